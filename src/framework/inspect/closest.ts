import { distance } from 'fastest-levenshtein';
import type { Handle } from '../ui/handle';
import type { Condition, Search } from '../ui/locators/search';
import type { Snapshot } from '../ui/surfaces/snapshot';
import { quote, shorten } from '../wording';
import { bestLocator } from './best-locator';
import { Reading } from './reading';

const OFFERED = 3;
const LEAST_LIKENESS = 0.35;

export const wordsOf = (text: string): string[] =>
  text
    .replace(/^.*:id\//, '')
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .toLowerCase()
    .match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];

/** From 0 to 1, by spelling or by shared words. */
function likeness(a: string, b: string): number {
  const [one, other] = [wordsOf(a.slice(0, 200)), wordsOf(b.slice(0, 200))];
  if (one.length === 0 || other.length === 0) return 0;
  const spelling = 1 - distance(one.join(''), other.join('')) / Math.max(one.join('').length, other.join('').length);
  const shared = one.filter((word) => other.includes(word)).length;
  return Math.max(spelling, (0.9 * (shared / one.length + shared / other.length)) / 2);
}

/** The ids and texts that the end of a search asks for. */
function soughtBy(search: Search): string[] {
  const inCondition = (it: Condition): string[] =>
    'parts' in it ? it.parts.flatMap(inCondition) : it.is === 'role' || it.is === 'class' ? [] : [it.value];
  switch (search.kind) {
    case 'path':
      return search.hops.slice(-1).flatMap(({ where, has }) => [where, ...has].flatMap(inCondition));
    case 'selector':
      return [...search.value.matchAll(/"(.+?)"|'(.+?)'/g)].map(([, double, single]) => double ?? single ?? '');
    case 'nth':
      return soughtBy(search.first);
    default:
      return [...(search.kind === 'inside' ? [] : soughtBy(search.first)), ...soughtBy(search.second)];
  }
}

/** For a locator that finds nothing: the likeliest elements, each with a locator to paste. Nothing is ever swapped in. */
export async function closestTo(handle: Handle, snapshot: Snapshot): Promise<string | undefined> {
  const reading = new Reading(snapshot.root);
  const sought = handle.search ? soughtBy(handle.search) : [];
  const kind = handle.owner.constructor.name.toLowerCase();
  // What another of the screen's locators finds is unlikely to be this one's.
  const siblings = (handle.parent?.declared ?? []).map(([, sibling]) => sibling.matches(snapshot).catch(() => []));
  const single = (await Promise.all(siblings)).filter((matches) => matches.length === 1);
  const taken = new Set(single.flat().map((found) => snapshot.nodeOf(found)));

  const candidates = new Set([...reading.meaningful(), ...reading.nodes.filter((node) => reading.describe(node).id)]);
  const ranked = [...candidates].map((node) => {
    const { id, label, text, role } = reading.describe(node);
    const nearest = (wanted: string[]): number =>
      Math.max(0, ...wanted.flatMap((it) => [id, label, text].map((own) => likeness(it, own))));
    const byName = Math.max(nearest(sought), 0.8 * nearest(handle.name.split('.').slice(-1)));
    return {
      node,
      score: byName + (role === kind ? (kind === 'text' ? 0.1 : LEAST_LIKENESS) : 0) - (taken.has(node) ? 0.5 : 0),
    };
  });
  const best = ranked
    .filter(({ score }) => score >= LEAST_LIKENESS)
    .sort((a, b) => b.score - a.score)
    .slice(0, OFFERED);

  const lines = best.map(async ({ node }) => {
    const { role, type, label } = reading.describe(node);
    return `\n  ${(await bestLocator(reading, node)).code}  // ${role ?? type}${label ? ` ${quote(shorten(label, 40))}` : ''}`;
  });
  return best.length > 0 ? `Closest on the screen:${(await Promise.all(lines)).join('')}` : undefined;
}
