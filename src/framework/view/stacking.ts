import { areaOf, bottomOf, boundsOf, centreOf, containsPoint, containsRect } from '../../page-source';
import { onOneLine, overlap, rightOf } from '../../page-source';
import type { Rect } from '../../page-source';
import type { Control } from './control';
import { oncePerControl } from './once-per-control';

/** Only Android's own views say what is drawn over what. Elsewhere that is told from how things are laid out. */

/** `likely` rests on the order of the source alone. */
export type Stacking = 'over' | 'likely over' | 'under';

/** What a person sees or works in a layer, as against the boxes that hold such things. */
export const contentOf = oncePerControl((layer): readonly Control[] =>
  [layer, ...layer.descendants].filter(
    (it) => it.visible && !it.isSystemPart && (it.isOperable || it.role === 'progress' || it.label.trim() !== ''),
  ),
);

export const isLarge = ({ frame }: Control, screen: Rect): boolean => areaOf(frame) > areaOf(screen) / 2;

/** A layer that keeps a person from the whole page: it listens for taps, or has a little content in its middle. */
export const isVeil = oncePerControl((layer, screen: Rect): boolean => {
  if (!isLarge(layer, screen) || layer.scrolls) return false;
  const runsOn = layer.hasInside(({ visible, label }) => !visible && label !== '');
  if (runsOn && !layer.takesTouches) return false;
  const inside = contentOf(layer).filter((it) => it !== layer);
  const content = boundsOf(inside.map(({ frame }) => frame));
  const { x, y, width, height } = layer.frame;
  const middle = { x: x + width / 4, y: y + height / 4, width: width / 2, height: height / 2 };
  const isCentred = containsPoint(middle, centreOf(content)) && areaOf(content) < areaOf(layer.frame) / 3;
  // A plain native view lets touches through.
  if (!layer.isWeb) return layer.takesTouches || (isCentred && inside.some(({ role }) => role === 'progress'));
  // The host of a toast lets them through too. It has a box with the words, and not the words themselves.
  const hasOnlyWords = contentOf(layer).length > 0 && layer.children.every(({ role }) => role === 'text');
  return layer.takesTouches || isCentred || (hasOnlyWords && inside.length < 2);
});

/** How `layer` lies to `other`, a sibling that it overlaps at `place`. */
export function stacking(layer: Control, other: Control, place: Rect, screen: Rect): Stacking {
  if (layer.drawingOrder !== other.drawingOrder) return layer.drawingOrder > other.drawingOrder ? 'over' : 'under';
  const [earlier, later] = layer.index < other.index ? [layer, other] : [other, layer];
  const top = layer.isWeb ? topInPage(earlier, later, place, screen) : nativeTop(earlier, later, screen);
  if (top) return top === layer ? 'over' : 'under';
  return layer === later ? 'likely over' : 'under';
}

const scrolls = oncePerControl(
  (layer): boolean => layer.scrolls === 'vertically' || layer.hasInside((it) => it.scrolls === 'vertically'),
);

function nativeTop(earlier: Control, later: Control, screen: Rect): Control | undefined {
  const pair = [later, earlier];
  // Flutter lists a dialog's barrier after the dialog, and nothing that is behind it.
  const isBarrier = isLarge(later, screen) && later.children.length === 0;
  const small = pair.find((it) => !isLarge(it, screen) && !scrolls(it));
  if (isBarrier || (isVeil(later, screen) && !scrolls(later))) return isBarrier ? earlier : later;
  return pair.find((it) => it.isBar || it.dialog) ?? (pair.some(scrolls) ? small : undefined);
}

function topInPage(earlier: Control, later: Control, place: Rect, screen: Rect): Control | undefined {
  const pair = [later, earlier];
  const hasVeil = isVeil(later, screen);
  const drawer = hasVeil && contentOf(later).length > 0 ? undefined : pair.find((it) => isDrawer(it, screen));
  const known = pair.find(({ dialog }) => dialog) ?? drawer;
  if (known ?? hasVeil) return known ?? later;
  if (dropsDown(earlier, later, place, screen)) return earlier;
  if (isLarge(earlier, screen)) return isLarge(later, screen) ? undefined : later;
  // Within one component, what is laid on something follows it.
  if (earlier.parent && !isLarge(earlier.parent, screen) && !earlier.parent.scrolls) return later;
  const [floater, other] = pair.filter((it) => !isInFlow(it, screen));
  if (floater && !other) return floater;
  const isHeader = isDocked(earlier, screen) && earlier.frame.y < centreOf(screen).y && !isLaidOn(later, earlier);
  if (isHeader && (!floater || !isDocked(later, screen))) return earlier;
  if (!isLarge(later, screen)) return later;
  // The page goes on from its top, after what was put before it.
  return floater && later.frame.y < earlier.frame.y ? earlier : undefined;
}

const pageOf = (layer: Control, screen: Rect): Rect =>
  layer.findAbove((it) => it.scrolls ?? it.isWebView)?.frame ?? screen;

const isNear = (a: number, b: number): boolean => Math.abs(a - b) <= 2;

/** A band across the top or the bottom of the page. */
export function isDocked(layer: Control, screen: Rect): boolean {
  const [{ frame }, page] = [layer, pageOf(layer, screen)];
  const isAtEdge = isNear(frame.y, page.y) || isNear(bottomOf(frame), bottomOf(page));
  return isAtEdge && isNear(frame.width, page.width) && frame.height < page.height / 3 && !layer.isOperable;
}

/** A panel down one side of the page. */
function isDrawer(layer: Control, screen: Rect): boolean {
  const [{ frame }, page] = [layer, pageOf(layer, screen)];
  const isAtSide = isNear(frame.x, page.x) !== isNear(rightOf(frame), rightOf(page));
  return isAtSide && isNear(frame.height, page.height) && contentOf(layer).length > 0;
}

/** A badge or a button may be laid on a page's first block. What has scrolled under a header comes from above it. */
function isLaidOn(layer: Control, block: Control): boolean {
  if (!containsRect(block.frame, layer.frame)) return false;
  const { siblings, place } = placeOf(block);
  for (let index = place + 1; index < siblings.length; index++)
    if ((siblings[index]?.frame.y ?? Infinity) <= block.frame.y) return false;
  return true;
}

const isColumn = oncePerControl((menu): boolean => {
  const [first, second] = contentOf(menu).filter((it) => it !== menu && it.isOperable);
  return !!first && !!second && !onOneLine(first.frame, second.frame);
});

/** A menu hangs out of the box that holds it, or is a column of choices that the flow goes on under. */
function dropsDown(menu: Control, later: Control, place: Rect, screen: Rect): boolean {
  if (isDocked(later, screen) && !isLarge(later, screen)) return false;
  const hangsOut = !overlap(menu.frame, place);
  return (
    (hangsOut || (!isLarge(menu, screen) && isColumn(menu))) && isInFlow(later, screen, hangsOut ? undefined : menu)
  );
}

/** It stands right after the sibling before it or right before the next, or it begins a page that was not scrolled. */
function isInFlow(layer: Control, screen: Rect, leftOut?: Control): boolean {
  const { siblings, place } = placeOf(layer);
  const [previous, next] = [-1, 1].map((step) => {
    const neighbour = siblings[place + step];
    return neighbour && neighbour === leftOut ? siblings[place + 2 * step] : neighbour;
  });
  const follows = (it: Rect, before: Rect): boolean => {
    const gap = it.y - bottomOf(before);
    return (gap >= -1 && gap < screen.height / 8) || (onOneLine(it, before) && !overlap(it, before));
  };
  if (next && follows(next.frame, layer.frame)) return true;
  return previous ? follows(layer.frame, previous.frame) : !!next && next.frame.y > layer.frame.y;
}

const flowOf = oncePerControl(({ children }) => {
  const siblings = children.filter(({ pieces }) => !pieces);
  return { siblings, places: new Map(siblings.map((it, place) => [it, place])) };
});

/** The nodes of a layer's parent, and its place among them. A sentence has none, and gives -1. */
function placeOf(layer: Control): { siblings: readonly Control[]; place: number } {
  const flow = layer.parent && flowOf(layer.parent);
  return { siblings: flow?.siblings ?? [], place: flow?.places.get(layer) ?? -1 };
}
