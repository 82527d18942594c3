import { ancestorsOf, childrenOf, descendantsOf, formatSelector } from '../../page-source';
import type { PageNode } from '../../page-source';
import { by } from '../ui/locators/by';
import type { Locator } from '../ui/locators/locator';
import { xpathLiteral } from '../ui/surfaces/android-dialect';
import type { Reading } from './reading';

/** A locator together with the code that makes it. */
export interface Written {
  readonly code: string;
  readonly locator: Locator;
  /** It goes by position, and breaks when the layout changes. */
  readonly isBrittle?: boolean;
}

const LONGEST_TEXT = 60;

/** A TypeScript string literal. */
function literal(text: string): string {
  const escaped = JSON.stringify(text)
    .slice(1, -1)
    .replace(/\\(.)|'/g, (all, symbol?: string) => (symbol === '"' ? '"' : symbol ? all : "\\'"));
  // These would be invisible in an editor, or would end the line.
  return `'${escaped.replace(/[\u0085\u00A0\u200B-\u200F\u2028-\u202F\u2066-\u2069\uFEFF]/g, (it) => `\\u${it.charCodeAt(0).toString(16).padStart(4, '0')}`)}'`;
}

type Maker = 'id' | 'accessibilityId' | 'text' | 'textStartingWith' | 'role' | 'className' | 'xpath';

export function write(maker: Maker, ...args: [string, string?]): Written {
  const code = `by.${maker}(${args.flatMap((arg) => (arg === undefined ? [] : literal(arg))).join(', ')})`;
  return { code, locator: (by[maker] as (...all: typeof args) => Locator)(...args) };
}

export const refine = (first: Written, method: 'and' | 'has', second: Written): Written => ({
  code: `${first.code}.${method}(${second.code})`,
  locator: first.locator[method](second.locator),
});

export const inside = (outer: Written, inner: Written): Written => ({
  code: `by.chain(${outer.code}, ${inner.code})`,
  locator: by.chain(outer.locator, inner.locator),
});

export const nth = ({ code, locator }: Written, index: number): Written => ({
  code: `${code}.nth(${index})`,
  locator: locator.nth(index),
  isBrittle: true,
});

/** What can be said of a node by itself, the most lasting first. */
export function ownWays(reading: Reading, node: PageNode): Written[] {
  const { id, description, text, label, role, type } = reading.describe(node);
  const shortened = (words: string): string =>
    Array.from(words)
      .slice(0, LONGEST_TEXT / 2)
      .join('');
  const byText =
    text && (text.length > LONGEST_TEXT ? write('textStartingWith', shortened(text)) : write('text', text));
  const named = [
    ...(id ? [write('id', id.replace(/^.*:id\//, '')), write('id', id)] : []),
    ...(description && description.length <= LONGEST_TEXT ? [write('accessibilityId', description)] : []),
    ...(role && role !== 'text' && label && label.length <= LONGEST_TEXT ? [write('role', role, label)] : []),
    ...(byText ? [byText] : []),
  ];
  const kind = role ? write('role', role) : write('className', type);
  return [...named, ...named.map((way) => refine(kind, 'and', way)), kind];
}

/** The ways to try for a node: by itself, by what it holds, by what holds it, and by a text beside it. */
function* ways(reading: Reading, node: PageNode): Generator<Written> {
  const own = ownWays(reading, node);
  const kind = own.at(-1) as Written;
  const ancestors = ancestorsOf(node).slice(0, 6);
  const textIn = (holder: PageNode): Written[] =>
    reading
      .textsIn(holder)
      .slice(0, 1)
      .map((text) => write('text', text));
  yield* own;
  for (const text of textIn(node)) yield* own.map((way) => refine(way, 'has', text));
  for (const ancestor of ancestors) {
    const { id, description } = reading.describe(ancestor);
    const [named] = id || description ? ownWays(reading, ancestor) : [];
    if (named) yield* [own[0] ?? kind, kind].map((way) => inside(named, way));
  }
  for (const holder of ancestors.slice(0, 3)) {
    yield* textIn(holder).map((text) => inside(refine(write('className', holder.tagName), 'has', text), kind));
  }

  const hasText = (it: PageNode): boolean => reading.describe(it).text !== '';
  const byText = (it: PageNode): string =>
    `//${it.tagName}[@${reading.setting.platform === 'ios' ? 'label' : 'text'}=${xpathLiteral(reading.describe(it).text)}]`;
  // React Native nests several nodes of one label.
  if (hasText(node)) yield write('xpath', `${byText(node)}[not(*)]`);
  for (const holder of [node, ...ancestors.slice(0, 3)]) {
    for (const anchor of descendantsOf(holder)
      .filter((it) => it !== node && hasText(it))
      .slice(0, 2)) {
      const up = '/..'.repeat(ancestorsOf(anchor).indexOf(holder) + 1);
      yield write('xpath', `${byText(anchor)}${up}${holder === node ? '' : `//${node.tagName}`}`);
    }
  }
  const siblings = ancestors[0] ? childrenOf(ancestors[0]) : [];
  const before = siblings.slice(0, siblings.indexOf(node));
  for (const anchor of before.filter(hasText).slice(-3).reverse()) {
    const between = before.slice(before.indexOf(anchor) + 1).filter(({ tagName }) => tagName === node.tagName);
    yield write('xpath', `${byText(anchor)}/following-sibling::${node.tagName}[${between.length + 1}]`);
  }
}

export function pathTo({ nodes }: Reading, node: PageNode): string {
  return `(//${node.tagName})[${nodes.filter(({ tagName }) => tagName === node.tagName).indexOf(node) + 1}]`;
}

export async function firstExact(
  reading: Reading,
  candidates: Iterable<Written>,
  wanted: readonly PageNode[],
): Promise<Written | undefined> {
  for (const candidate of candidates) {
    const matches = await reading.matches(candidate);
    if (matches.length === wanted.length && matches.every((match) => wanted.includes(match))) return candidate;
  }
  return undefined;
}

/** The most lasting locator that matches this node and no other, hidden ones included. */
export async function bestLocator(reading: Reading, node: PageNode): Promise<Written> {
  return (
    (await firstExact(reading, ways(reading, node), [node])) ?? {
      ...write('xpath', pathTo(reading, node)),
      isBrittle: true,
    }
  );
}

/** The same as a selector string, for a profile. */
export function selectorOf({ snapshot, setting }: Reading, { locator }: Written): string | undefined {
  const search = locator.resolve(setting);
  if (search.kind !== 'path') return search.kind === 'selector' ? formatSelector(search) : undefined;
  const [only] = search.hops.length === 1 && search.hops[0]?.has.length === 0 ? search.hops : [];
  const isPlain = only?.where.is === 'id' || only?.where.is === 'accessibility id';
  return formatSelector(
    isPlain && 'value' in only.where
      ? { using: only.where.is, value: only.where.value }
      : snapshot.dialect.compile(search.hops, false),
  );
}
