import type { Point, Rect } from './tree';

export const bottomOf = (rect: Rect): number => rect.y + rect.height;

export const rightOf = (rect: Rect): number => rect.x + rect.width;

export const areaOf = (rect: Rect): number => (hasArea(rect) ? rect.width * rect.height : 0);

export const hasArea = (rect: Rect): boolean => rect.width > 0 && rect.height > 0;

export const centreOf = (rect: Rect): Point => ({ x: rect.x + rect.width / 2, y: rect.y + rect.height / 2 });

export function containsPoint(rect: Rect, { x, y }: Point): boolean {
  return x >= rect.x && x < rect.x + rect.width && y >= rect.y && y < bottomOf(rect);
}

/** Has no area when the two do not meet. */
export function intersection(a: Rect, b: Rect): Rect {
  const x = Math.max(a.x, b.x);
  const y = Math.max(a.y, b.y);
  return { x, y, width: Math.min(a.x + a.width, b.x + b.width) - x, height: Math.min(bottomOf(a), bottomOf(b)) - y };
}

export function sameRect(a: Rect, b: Rect): boolean {
  return a.x === b.x && a.y === b.y && a.width === b.width && a.height === b.height;
}

export const containsRect = (outer: Rect, inner: Rect): boolean => sameRect(intersection(outer, inner), inner);

/** The room between two rectangles, across and down. It is negative by as much as they overlap. */
export function gapBetween(a: Rect, b: Rect): Point {
  const { width, height } = intersection(a, b);
  return { x: -width, y: -height };
}

/** Whether two things stand on one line, as a reader would say: by more than a corner. */
export const onOneLine = (a: Rect, b: Rect): boolean => -gapBetween(a, b).y > 0.4 * Math.min(a.height, b.height);

export const overlap = (a: Rect, b: Rect): boolean => hasArea(intersection(a, b));

/** The least rectangle round all of them. It has no area if there are none. */
export function boundsOf(rects: readonly Rect[]): Rect {
  let [x, y, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const rect of rects) {
    x = Math.min(x, rect.x);
    y = Math.min(y, rect.y);
    right = Math.max(right, rightOf(rect));
    bottom = Math.max(bottom, bottomOf(rect));
  }
  return { x, y, width: right - x, height: bottom - y };
}

const PARTS_KEPT = 32;

/** The rectangles of `area` that nothing in `taken` reaches into, the largest first. They overlap one another. */
export function freeParts(area: Rect, taken: readonly Rect[]): Rect[] {
  const around = (part: Rect, hole: Rect): Rect[] => [
    { ...part, height: hole.y - part.y },
    { ...part, y: bottomOf(hole), height: bottomOf(part) - bottomOf(hole) },
    { ...part, width: hole.x - part.x },
    { ...part, x: rightOf(hole), width: rightOf(part) - rightOf(hole) },
  ];
  return taken.reduce(
    (parts, hole) =>
      parts
        .flatMap((part) => (overlap(part, hole) ? around(part, hole).filter(hasArea) : part))
        .sort((a, b) => areaOf(b) - areaOf(a))
        .slice(0, PARTS_KEPT),
    [area].filter(hasArea),
  );
}
