import {
  areaOf,
  bottomOf,
  centreOf,
  containsPoint,
  freeParts,
  gapBetween,
  onOneLine,
  overlap,
} from '../../page-source';
import type { Point, Rect } from '../../page-source';
import { clusterOf } from './clusters';
import type { Cluster } from './clusters';
import type { Control } from './control';
import { overlapping } from './covers';
import type { View } from './view';
import { seenPartOf } from './viewport';

/** The way the finger moves. */
export type Direction = 'up' | 'down' | 'left' | 'right';

/** The most of an area that one stroke covers. Its edges belong to bars and to the system's own gestures. */
export const REACH = 0.7;

/** A stroke centred in `area`, `length` long or as long as fits. */
export function stroke(area: Rect, direction: Direction, length = Infinity): [from: Point, to: Point] {
  const [axis, size] = isUpright(direction) ? (['y', 'height'] as const) : (['x', 'width'] as const);
  const half = (Math.min(length, area[size] * REACH) / 2) * (direction === 'down' || direction === 'right' ? 1 : -1);
  const centre = centreOf(area);
  return [
    { ...centre, [axis]: centre[axis] - half },
    { ...centre, [axis]: centre[axis] + half },
  ];
}

export const isUpright = (direction: Direction): boolean => direction === 'up' || direction === 'down';

/** The largest part of a scroller that neither a bar, the keyboard nor any of `also` lies over. */
export function clearPartOf(scroller: Control, view: View, ...also: Rect[]): Rect | undefined {
  const seen = seenPartOf(scroller);
  const covers = overlapping(scroller, view).covers.map(({ frame }) => frame);
  const [part] = seen ? freeParts(seen, [...covers, ...also]) : [];
  return seen && part && areaOf(part) > areaOf(seen) / 10 ? part : undefined;
}

/** A stroke that moves this scroller and nothing else: it starts clear of covers, sliders, wheels and inner scrollers. */
export function strokeIn(scroller: Control, view: View, direction: Direction, length: number) {
  const area = clearPartOf(scroller, view);
  if (!area) return undefined;
  const isInner = (it: Control): boolean => it.scrolls === scroller.scrolls && areaOf(it.frame) < areaOf(area) / 2;
  const isTall = (it: Control): boolean => it.role === 'input' && it.frame.height > area.height / 6;
  const isPressed = (it: Control): boolean =>
    scroller.mayNotScroll && (it.takesTouches || it.roles.has('button') || it.isOperable);
  const takesDrag = (it: Control): boolean => it.turns || it.role === 'slider' || isInner(it) || isTall(it);
  const taken = scroller.descendants.filter((it) => takesDrag(it) || isPressed(it));
  const [from, to] = stroke(area, direction, length);
  const shifts = [0, 0.1, -0.1, 0.2, -0.2, 0.3, -0.3, 0.45, -0.45];
  const moves = shifts.flatMap((y) => shifts.map((x) => ({ x: x * area.width, y: y * area.height })));
  return moves
    .map((by) => [from, to].map(({ x, y }) => ({ x: x + by.x, y: y + by.y })) as [from: Point, to: Point])
    .find(
      ([start, end]) =>
        containsPoint(area, start) &&
        containsPoint(area, end) &&
        !taken.some(({ frame }) => containsPoint(frame, start)),
    );
}

/** What a person could scroll up and down, the largest first: in the dialog or the pop-up on top, if there is one. */
export function scrollersIn({ controls, dialog, root, screen }: View): Control[] {
  const popUp = root.children.findLast((it) => it.takesTouches && it.drawingOrder > 0);
  // iOS may call a list hidden while its rows are in sight.
  const isShown = (it: Control): boolean => !it.behind && (it.visible || it.children.some(({ visible }) => visible));
  const isInReach = (it: Control): boolean => dialog?.dialog !== 'modal' || it.index >= dialog.index;
  const all = controls.filter((it) => it.scrolls === 'vertically' && !it.isSystemPart && isShown(it) && isInReach(it));
  // A picker that an app draws itself is a row of small lists.
  const isSmall = ({ frame }: Control): boolean => !!screen && frame.height < screen.height / 2;
  const small = clusterOf(all.filter(isSmall));
  const isWheel = (it: Control): boolean => isSmall(it) && hasBeside(it.frame, small);
  const lists = all.filter((it) => !isWheel(it) && !it.findAbove(({ turns }) => turns));
  const inPopUp = lists.filter((it) => popUp?.holds(it));
  return (inPopUp.length > 0 ? inPopUp : lists).reverse().sort((a, b) => areaOf(b.frame) - areaOf(a.frame));
}

const hasBeside = (own: Rect, { bounds, halves, controls }: Cluster): boolean =>
  gapBetween(own, bounds).y < 0 &&
  (controls.some(({ frame }) => onOneLine(own, frame) && !overlap(own, frame)) ||
    halves.some((half) => hasBeside(own, half)));

/** How much a scroller's source shows to lie above its top. A page on Android says only that something does. */
export function listedAbove(scroller: Control): number {
  const top = scroller.frame.y;
  const texts = scroller.descendants.filter(({ label }) => label !== '').map(({ frame }) => frame);
  if (texts.some((it) => it.height === 0 && it.width > 0 && Math.abs(it.y - top) <= 2)) return Infinity;
  return texts.reduce((most, it) => (it.width > 0 && bottomOf(it) <= top ? Math.max(most, top - it.y) : most), 0);
}
