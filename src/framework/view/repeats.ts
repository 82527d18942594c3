import type { Match } from './conditions';
import { TOGGLES } from './control';
import type { Control } from './control';

const wordsOf = ({ label, text }: Control): string => label || text;

/**
 * Toolkits say one thing in several nodes: a button and its text, React Native's wrappers, a switch and the text beside
 * it. Of the matches that are one thing, this keeps one. With `areNodes`, as for Appium's own selectors, only a node
 * and its echo of another type are one.
 */
export function withoutRepeats(matches: readonly Match[], areNodes: boolean): Match[] {
  const dropped = new Set<Control>();
  const ranks = new Map(matches.map(({ control, rank }) => [control, rank]));
  const fold = (repeat: Control, kept: Control): void => {
    // What is on the screen is never given up for what is not.
    const [lost, left] = repeat.visible && !kept.visible ? [kept, repeat] : [repeat, kept];
    dropped.add(lost);
    ranks.set(left, Math.min(ranks.get(left) ?? Infinity, ranks.get(lost) ?? Infinity));
  };

  for (const { control } of matches) if (control.pieces?.some((piece) => ranks.has(piece))) dropped.add(control);

  const includes = searchingOnward();
  let open: Control[] = [];
  for (const { control: inner } of matches) {
    open = open.filter((outer) => outer.holds(inner));
    for (const outer of open.filter((it) => (areNodes ? isEcho(it, inner) : isRepeat(it, inner, includes)))) {
      // Where a row's label only includes a text, the text is what was asked for.
      const isWhole =
        inner.label === '' || wordsOf(outer) === wordsOf(inner) || (outer.id !== '' && outer.id === inner.id);
      if (outer.isOperable && isWhole) fold(inner, outer);
      else fold(outer, inner);
    }
    open.push(inner);
  }

  const firsts = new Map<string, Control>();
  for (const { control } of areNodes ? [] : matches) {
    const subject = control.labels ?? control.owner;
    if (!subject || dropped.has(control) || wordsOf(control) === '') continue;
    const key = `${subject.index} ${wordsOf(control)}`;
    const first = firsts.get(key);
    if (first?.role === 'text' && control.role === 'text') continue;
    const prefersFirst = first && (first.is(TOGGLES) || (control.role !== 'text' && !control.is(TOGGLES)));
    if (first) fold(prefersFirst ? control : first, prefersFirst ? first : control);
    if (!prefersFirst) firsts.set(key, control);
  }
  return matches
    .filter(({ control }) => !dropped.has(control))
    .map((match) => ({ ...match, rank: ranks.get(match.control) ?? match.rank }));
}

const isEcho = (outer: Control, inner: Control): boolean =>
  outer.type !== inner.type && outer.text !== '' && outer.text === inner.text;

type Includes = (outer: Control, words: string) => boolean;

/**
 * Tells whether a control's label includes some words. React Native labels a view with all the words inside it, in
 * their order, so each search starts where the last one in that label ended.
 */
function searchingOnward(): Includes {
  const places = new Map<Control, number>();
  return (outer, words) => {
    const from = places.get(outer) ?? 0;
    const onward = outer.label.indexOf(words, from);
    const place = onward < 0 ? outer.label.lastIndexOf(words, from) : onward;
    if (place >= 0) places.set(outer, place);
    return place >= 0;
  };
}

function isRepeat(outer: Control, inner: Control, includes: Includes): boolean {
  const [said, repeated] = [wordsOf(outer), wordsOf(inner)];
  const isOneControl = outer.owner !== undefined && outer.owner === inner.owner;
  if (outer.role !== 'input' && said !== '' && said === repeated) return true;
  if (isOneControl && outer.id !== '' && outer.id === inner.id) return true;
  // A knob, or the node that only gives a Compose control its class.
  if (isOneControl && outer.isOperable && inner.label === '' && outer.role && inner.roles.has(outer.role)) return true;
  return outer.label !== '' && repeated !== '' && (isOneControl || !outer.isOperable) && includes(outer, repeated);
}

/** What a search inside a control looks through: the control with all that only wraps it or goes by its words. */
export function scopeOf(control: Control): Control {
  const isWrapper = (it: Control): boolean => it.target === control || (it.label !== '' && it.label === control.label);
  const hasContents = control.hasInside(({ label }) => label !== '' && label !== control.label);
  return (hasContents ? undefined : control.ancestors.findLast(isWrapper)) ?? control;
}
