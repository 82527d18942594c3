import { containsRect, hasArea, intersection } from '../../../page-source';
import type { Rect } from '../../../page-source';
import type { Query, Search } from '../locators/search';

/** What one look tells of an element. */
export interface Facts {
  readonly type: string;
  readonly text: string;
  /** What a field or a select holds. A placeholder does not count. */
  readonly value: string;
  readonly placeholder: string;
  readonly rect: Rect;
  readonly visible: boolean;
  readonly enabled: boolean;
  readonly checked: boolean;
  readonly focused: boolean;
  readonly password: boolean;
  readonly isControl: boolean;
  readonly isInput: boolean;
}

/** An element as it was at one moment. None is kept from one try to the next. */
export interface Found extends Facts {
  readonly id: string;
  attribute(name: string): Promise<string | undefined>;
  /** Sent once. */
  tap(): Promise<void>;
  /** Replaces the field's text. */
  enter(text: string, secret: boolean): Promise<void>;
}

/** Where elements are looked for: the native screen, a web page, or one page source. */
export interface Surface {
  readonly kind: 'native' | 'web' | 'snapshot';
  /** A search that failed may come back as one with no match. */
  readonly hidesFailures?: boolean;
  /** The matches inside `scope`, hidden ones included. */
  find(query: Query, scope?: Found): Promise<Found[]>;
}

/** Runs a search from its root. */
export async function search(surface: Surface, what: Search, scope?: Found): Promise<Found[]> {
  if (what.kind === 'path' || what.kind === 'selector') {
    return (await surface.find(what, scope)).filter(({ id }) => id !== scope?.id);
  }
  const firsts = await search(surface, what.first, scope);
  if (what.kind === 'nth') return [visibleOf(firsts).at(what.index) ?? []].flat();

  const results: Found[] = [];
  const seconds = what.kind === 'inside' ? [] : await search(surface, what.second, scope);
  // Looking inside a match costs a command, and is of use only where something that it should contain lies.
  const mayContain = ({ rect }: Found): boolean =>
    what.second.kind !== 'path' || seconds.some((it) => !hasArea(it.rect) || hasArea(intersection(it.rect, rect)));
  for (const first of firsts) {
    if (what.kind === 'inside') results.push(...(await search(surface, what.second, first)));
    else if (what.kind === 'or' || seconds.some(({ id }) => id === first.id)) results.push(first);
    else if (what.kind === 'has' && mayContain(first) && (await search(surface, what.second, first)).length > 0)
      results.push(first);
  }
  if (what.kind === 'or') results.push(...seconds);
  return [...new Map(results.map((found) => [found.id, found])).values()];
}

export const visibleOf = (matches: readonly Found[]): Found[] =>
  withoutEchoes(matches.filter(({ visible }) => visible));

/**
 * A link, a button or a heading often repeats its text in a node inside it. The pair counts once: as the control if the
 * outer one is a control, and otherwise as the inner one.
 */
export function withoutEchoes(matches: readonly Found[]): Found[] {
  const echoes = new Set<Found>();
  for (const [index, outer] of matches.entries()) {
    for (const inner of matches.slice(index + 1)) {
      if (outer.text === '' || inner.text !== outer.text || !containsRect(outer.rect, inner.rect)) continue;
      if (outer.type !== inner.type) echoes.add(outer.isControl ? inner : outer);
    }
  }
  return matches.filter((found) => !echoes.has(found));
}
