import { areaOf, bottomOf, containsRect, hasArea, overlap, rightOf } from '../../page-source';
import type { Rect } from '../../page-source';
import { quote, shorten } from '../wording';
import type { Control, Cover } from './control';
import { contentOf, isDocked, isLarge, isVeil, stacking } from './stacking';

export const KEYBOARD = 'the keyboard';

/** What the system draws over the app, and the screen that they share. */
export interface Surroundings {
  /** Absent where what lies outside it can be used all the same, as in a page's own context. */
  readonly screen?: Rect;
  /** Where the look shows one. */
  readonly keyboard?: Rect;
  /** The system's bars and banners, which have no controls in the view. */
  readonly overlays?: readonly Cover[];
  /** Whether a control that is cut off gives only its visible part, and what is off the screen is left out. */
  readonly clips: boolean;
}

/** What shares a control's place on the screen: the covers, and the frames of what lies under it or lets touches by. */
export function overlapping(control: Control, { screen, keyboard, overlays = [], clips }: Surroundings) {
  const keys = keyboard && !control.isSystemPart ? { frame: keyboard, description: KEYBOARD } : [];
  const covers: Cover[] = [keys, overlays].flat().filter(({ frame }) => overlap(frame, control.frame));
  const others: Rect[] = [];
  for (let own = control; screen && own.parent; own = own.parent) {
    for (const layer of own.parent.children.filter((it) => it !== own && reaches(it, control.frame))) {
      const order = stacking(layer, own, control.frame, screen);
      for (const part of solidParts(layer, screen, order === 'over')) {
        if (!overlap(part.frame, control.frame) || goesWith(part, control, screen)) continue;
        const isOver = order === 'over' || (order === 'likely over' && part.name !== '');
        const isCover = part.isBar ? runsUnder(part, control) : isOver && !letsTouchesBy(part, control, screen);
        if (isCover) covers.push({ frame: clips ? part.frame : withItsBar(part, screen), description: describe(part) });
        else others.push(part.frame);
      }
    }
  }
  return { covers, others };
}

const reaches = (layer: Control, frame: Rect): boolean =>
  overlap(layer.frame, frame) || layer.children.some((it) => reaches(it, frame));

/** What is added after a bar and does not scroll, such as a round button in a tab bar's middle, stands on it. */
const runsUnder = (bar: Control, { ancestors, index, visible }: Control): boolean =>
  !ancestors.some((it) => it.isBar || it.dialog) &&
  (!visible || index < bar.index || ancestors.some((it) => it.scrolls ?? it.isWebView));

/** The parts of a layer that may take touches. With `boxes`, a box that holds anything counts as a whole. */
function solidParts(layer: Control, screen: Rect, boxes: boolean): Control[] {
  if (layer.pieces || layer.isSystemPart) return [];
  const isLeaf = layer.isOperable || layer.children.length === 0;
  const isSolid = (): boolean => {
    if (isLarge(layer, screen)) return boxes && (isVeil(layer, screen) || layer.scrolls !== undefined);
    if (layer.isBar || (isLeaf && (layer.isWeb || contentOf(layer).length > 0))) return true;
    return boxes && (layer.takesTouches || isPanel(layer));
  };
  const isWhole = layer.visible && hasArea(layer.frame) && isSolid();
  const inner = layer.children.flatMap((it) =>
    isWhole && (layer.scrolls || containsRect(layer.frame, it.frame)) ? [] : solidParts(it, screen, boxes),
  );
  return isWhole ? [layer, ...inner] : inner;
}

/** A native box round a floating button or in the middle of a list lets touches by. A bar or a snackbar does not. */
function isPanel(box: Control): boolean {
  const { frame } = box;
  const content = contentOf(box).filter((it) => it !== box && overlap(it.frame, frame));
  const isAtSide = (it: Rect): boolean => Math.min(it.x - frame.x, rightOf(frame) - rightOf(it)) < frame.width / 4;
  const isOneButton = content.every(({ owner }) => owner && owner === content[0]?.owner);
  return box.isWeb ? content.length > 0 : !isOneButton && content.some((it) => isAtSide(it.frame));
}

/** WebKit leaves most boxes out. Words that float near the bottom of a page are taken to be in a bar there. */
function withItsBar({ frame, isWeb }: Control, screen: Rect): Rect {
  if (!isWeb || frame.width < 1.5 * frame.height || frame.y < screen.height * 0.75) return frame;
  const y = frame.y - screen.width / 25;
  return { ...screen, y, height: bottomOf(screen) - y };
}

/** It is meant to share the control's place: as its label, as the words round a link, or as a card's area for taps. */
function goesWith(part: Control, control: Control, screen: Rect): boolean {
  const subject = control.labels ?? control.owner ?? control;
  const content = contentOf(part);
  const isOwn = (it: Control): boolean => it.labels === subject || it === subject || it.owner === subject;
  if ((content.length > 0 && content.every(isOwn)) || wrapsRound(part, control, screen)) return true;

  const { frame, parent } = part;
  const spansCard = parent && !isLarge(parent, screen) && areaOf(frame) > 0.7 * areaOf(parent.frame);
  const isNamesake = content.every(({ label }) => label === '' || label.includes(control.label));
  return !subject.isOperable && spansCard === true && isNamesake && (part.isOperable || part.takesTouches);
}

/** A page's text of several lines has one frame, which takes in whatever stands on its first or its last line. */
function wrapsRound(text: Control, control: Control, screen: Rect): boolean {
  const [{ frame }, line] = [text, control.frame];
  const isInline = control.is(['link', 'text']) || line.height < screen.height / 30;
  const isAligned = [frame.y - line.y, bottomOf(frame) - bottomOf(line)].some((it) => Math.abs(it) < line.height / 3);
  const isParagraph = text.isWeb && text.role === 'text' && !isDocked(text, screen) && !isLarge(text, screen);
  return isParagraph && isInline && isAligned && text.parent?.holds(control) === true && frame.height > line.height;
}

/** A native text or picture that is laid on a control takes no touches. Nor do most of a page's empty boxes. */
function letsTouchesBy(part: Control, control: Control, screen: Rect): boolean {
  const isBar = isDocked(part, screen) && part.index > control.index;
  if (part.isWeb) return !part.takesTouches && !part.role && contentOf(part).length === 0 && !isBar;
  const isBare = (it: Control): boolean => !it.takesTouches && !it.isOperable && !it.roles.has('button');
  const isInSamePart = !!part.findAbove((it) => it.holds(control) && !isLarge(it, screen));
  const isLaidOn = part.children.length === 0 && containsRect(control.frame, part.frame);
  return (isInSamePart || isLaidOn) && isBare(part) && !part.hasInside((it) => !isBare(it));
}

function describe(part: Control): string {
  const words = contentOf(part).find(({ name }) => name.trim() !== '');
  const kind = part.isOperable ? part.role : part.isBar ? 'bar' : part.dialog ? 'dialog' : 'layer';
  const name = part.isOperable ? part.name : words?.name;
  if (name) return `the ${String(kind)} ${part.isOperable ? '' : 'with '}${quote(shorten(name, 60))}`;
  return part.id
    ? `the ${String(kind)} with the id ${quote(part.id)}`
    : `${kind === 'input' ? 'an' : 'a'} ${String(kind)} with no name`;
}
