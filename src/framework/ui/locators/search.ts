import type { Selector } from '../../../page-source';
import { quote } from '../../wording';

/** What a control is for, whatever each platform calls it. */
export type Role = 'text' | 'button' | 'link' | 'input' | 'checkbox' | 'radio' | 'select' | 'image' | 'progress';

type Property =
  'id' | 'accessibility id' | 'class' | 'css' | 'named' | 'text' | 'text containing' | 'text starting with';

/** Something that is true of one element by itself. */
export type Condition =
  | { readonly is: Property; readonly value: string }
  | { readonly is: 'role'; readonly value: Role }
  | { readonly is: 'all' | 'any'; readonly parts: readonly Condition[] };

export interface Hop {
  readonly where: Condition;
  /** Each is true of the element or of something inside it. */
  readonly has: readonly Condition[];
}

/** What one command can find: each hop of a path lies inside the one before. */
export type Query =
  { readonly kind: 'path'; readonly hops: readonly Hop[] } | ({ readonly kind: 'selector' } & Selector);

/** A locator once its platform, OS version and language are known. */
export type Search =
  | Query
  | { readonly kind: 'inside' | 'or' | 'and' | 'has'; readonly first: Search; readonly second: Search }
  | { readonly kind: 'nth'; readonly first: Search; readonly index: number };

export const where = (condition: Condition): Search => ({ kind: 'path', hops: [{ where: condition, has: [] }] });

/** Joins two searches, into a single query where one can say the same. */
export function combine(kind: 'inside' | 'or' | 'and' | 'has', first: Search, second: Search): Search {
  if (first.kind !== 'path' || second.kind !== 'path') return { kind, first, second };
  if (kind === 'inside') return { kind: 'path', hops: [...first.hops, ...second.hops] };

  const [last, [other, ...deeper]] = [first.hops.at(-1), second.hops];
  if (!last || !other || other.has.length > 0 || deeper.length > 0) return { kind, first, second };
  const ending = (hop: Hop): Search => ({ kind: 'path', hops: [...first.hops.slice(0, -1), hop] });
  if (kind === 'has') return ending({ ...last, has: [...last.has, other.where] });
  if (kind === 'and') return ending({ ...last, where: { is: 'all', parts: [last.where, other.where] } });
  const isPlain = first.hops.length === 1 && last.has.length === 0;
  return isPlain ? where({ is: 'any', parts: [last.where, other.where] }) : { kind, first, second };
}

/** A selector string's id, label and class are as forgiving as those of `by`. */
export function fromSelector(selector: Selector): Search {
  const { using, value } = selector;
  if (using === 'id' || using === 'accessibility id') return where({ is: using, value });
  return using === 'class name' ? where({ is: 'class', value }) : { kind: 'selector', ...selector };
}

export function describeSearch(search: Search): string {
  switch (search.kind) {
    case 'path':
      return search.hops.map((hop) => [hop.where, ...hop.has].map(describeCondition).join(' with ')).join(' > ');
    case 'selector':
      return `${search.using} ${search.value}`;
    case 'nth':
      return `${describeSearch(search.first)}, index ${search.index}`;
    default: {
      const joint = { inside: '>', or: 'or', and: 'and', has: 'with' }[search.kind];
      return `${describeSearch(search.first)} ${joint} ${describeSearch(search.second)}`;
    }
  }
}

function describeCondition(condition: Condition): string {
  if (!('parts' in condition))
    return condition.is === 'role' ? condition.value : `${condition.is} ${quote(condition.value)}`;
  return condition.parts.map(describeCondition).join(condition.is === 'any' ? ' or ' : ' ');
}
