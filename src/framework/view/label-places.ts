// Where a label stands in relation to its control. Each function returns the label first, and then its subtitles.
import { bottomOf, centreOf, containsPoint, gapBetween, onOneLine, rightOf } from '../../page-source';
import type { Rect } from '../../page-source';
import type { Control } from './control';

/** What is near a control: the texts that name nothing yet, and the other fields and toggles. */
export interface Neighbours {
  readonly texts: readonly Control[];
  readonly rivals: readonly Control[];
}

const inReadingOrder = (texts: readonly Control[]): Control[] =>
  texts.toSorted((a, b) => (onOneLine(a.frame, b.frame) ? a.frame.x - b.frame.x : a.frame.y - b.frame.y));

const isLeftOf = (a: Control, b: Control): boolean => centreOf(a.frame).x < centreOf(b.frame).x;

const hasLetter = ({ label }: Control): boolean => /\p{L}/u.test(label);

/** The texts on its line, on the side where that line keeps its labels; or else those above it. */
export function toggleLabels(toggle: Control, near: Neighbours): Control[] {
  const { texts, rivals } = near;
  const gapTo = ({ frame }: Control): number => gapBetween(frame, toggle.frame).x;
  // A figure far off on its line is a price or a value.
  const worded = texts.filter((it) => hasLetter(it) || gapTo(it) < toggle.frame.height);
  const line = [...worded, ...rivals].filter(({ frame }) => onOneLine(frame, toggle.frame));
  const [before, after] = [line.filter((it) => isLeftOf(it, toggle)), line.filter((it) => !isLeftOf(it, toggle))];
  const left = before.filter((it) => !before.some((other) => rivals.includes(other) && !isLeftOf(other, it)));
  const right = after.filter((it) => !after.some((other) => rivals.includes(other) && !isLeftOf(it, other)));

  const distance = (side: Control[]): number => Math.min(...side.map(gapTo));
  const endsInRival = after.some((it) => rivals.includes(it) && !after.some((other) => isLeftOf(it, other)));
  // A checkbox and a radio mostly come before their labels.
  const lead = toggle.role === 'switch' ? 0 : toggle.frame.height;
  const follows = !endsInRival && distance(right) <= distance(left) + lead;
  const side = inReadingOrder(left.length === 0 || (right.length > 0 && follows) ? right : left);
  if (!side[0]) return titleFirst(lineAbove(toggle, near), texts);
  // A title over a long subtitle ends above the toggle.
  return titleFirst(
    side,
    texts.filter(({ frame }) => !rivals.some((rival) => onOneLine(rival.frame, frame))),
  );
}

/** The text that floats in it, stands before it on its line, or stands above it. */
export function fieldLabels(field: Control, near: Neighbours): Control[] {
  const { frame } = field;
  const worded = near.texts.filter((it) => hasLetter(it) && !it.isHeading && it.label !== field.value);
  const floating = worded.filter((it) => containsPoint(frame, centreOf(it.frame)) && it.frame.width <= frame.width);
  const previous = [...near.texts, ...near.rivals]
    .filter(({ index }) => index < field.index)
    .sort((a, b) => a.index - b.index)
    .at(-1);
  const beside = worded.filter(
    (it) => onOneLine(it.frame, frame) && gapBetween(it.frame, frame).x >= -frame.height / 4,
  );
  // The page's order says which side is the start of a line, and so serves scripts that run from the right.
  const leading =
    previous && beside.includes(previous)
      ? beside.filter((it) => it.index <= previous.index && isLeftOf(it, field) === isLeftOf(previous, field))
      : [];
  const left = field.name === '' ? beside.filter((it) => isLeftOf(it, field)) : [];
  // In running text, the line may break between a label and its field.
  const wrapped = worded.filter(
    (it) =>
      it === previous &&
      field.name === '' &&
      it.parent === field.parent &&
      Math.abs(frame.y - bottomOf(it.frame)) < it.frame.height / 2,
  );
  const place = [floating, inReadingOrder(leading), inReadingOrder(left)].find(({ length }) => length > 0);
  if (place) return place;
  const above = lineAbove(field, near);
  // The nearest line may only explain the label above it.
  return above[0] ? [...above, ...stackedOn(above[0], worded, 0.5)] : wrapped;
}

/** A control that has a name may stand under any text, so its label has to be closer, and in line with it. */
function lineAbove(control: Control, { texts, rivals }: Neighbours): Control[] {
  const { frame } = control;
  const isNamed = control.name !== '';
  const gapTo = (it: Control) => gapBetween(it.frame, frame);
  // A text on another control's line, or closer under another, is that one's label, caption or error.
  const isTaken = (text: Control): boolean =>
    rivals.some((rival) => {
      const { x, y } = gapBetween(rival.frame, text.frame);
      return onOneLine(rival.frame, text.frame) || (x < 0 && rival.frame.y < text.frame.y && y < gapTo(text).y);
    });
  const within = texts.filter((it) => {
    const reach = isNamed ? it.frame.height : Math.min(3 * it.frame.height, Math.max(frame.height, it.frame.height));
    return gapTo(it).y <= reach && centreOf(it.frame).y < frame.y && !it.isHeading && !isTaken(it);
  });
  const straight = within.filter((it) => gapTo(it).x < 0);
  // A button at the start of its line may have pushed the control out from under its label.
  const isPushed = (it: Control): boolean => !isNamed && gapTo(it).x < it.frame.height && isLeftOf(it, control);
  const over = straight.length > 0 ? straight : within.filter(isPushed);
  const lowest = over.find((it) => over.every((other) => bottomOf(other.frame) <= bottomOf(it.frame)));
  const line = inReadingOrder(over.filter((it) => lowest && onOneLine(it.frame, lowest.frame)));
  const [first] = line;
  if (!first || !isNamed) return line;
  const offsets = [first.frame.x - frame.x, rightOf(first.frame) - rightOf(frame)];
  const isInLine = offsets.some((offset) => Math.abs(offset) <= first.frame.height);
  return isInLine && first.frame.height <= 1.2 * frame.height ? line : [];
}

const titleFirst = (labels: readonly Control[], texts: readonly Control[]): Control[] =>
  labels[0] ? [...stackedOn(labels[0], texts, 0.25), ...labels] : [];

/** The text that lines up with `text`, no more than `share` of a line above it. */
function stackedOn(text: Control, texts: readonly Control[], share: number): Control[] {
  const edges = (frame: Rect): number[] => [frame.x, centreOf(frame).x, rightOf(frame)];
  return texts.filter(({ frame }) => {
    const gap = text.frame.y - bottomOf(frame);
    const linesUp = edges(frame).some((edge, index) => Math.abs(edge - (edges(text.frame)[index] ?? 0)) <= 2);
    return linesUp && gap >= -2 && gap <= share * Math.min(frame.height, text.frame.height);
  });
}
