import { bottomOf, centreOf, containsPoint, gapBetween, hasArea, rightOf } from '../../page-source';
import type { Rect } from '../../page-source';
import { clusterOf } from './clusters';
import type { Cluster } from './clusters';
import type { Control } from './control';
import { seenPartOf } from './viewport';
import type { Side } from './search';

/** Two things that are this close to equally near are equally near, in pixels or points. */
const TOLERANCE = 2;

/** A thing to the left or right has to be on the same line, or the next row's would stand in for one that is missing. */
function liesAt(side: Side, frame: Rect, anchor: Rect): boolean {
  const { y } = centreOf(frame);
  if (side === 'below') return y >= bottomOf(anchor);
  if (side === 'above') return y <= anchor.y;
  // It may lie in the other's end, as an icon in a field does.
  const middle = centreOf(anchor).x;
  return gapBetween(frame, anchor).y < 0 && (side === 'left of' ? rightOf(frame) <= middle : frame.x >= middle);
}

/** Whether anything inside `bounds` could lie at that side. */
function reaches(side: Side, bounds: Rect, anchor: Rect): boolean {
  if (side === 'below') return bottomOf(bounds) >= bottomOf(anchor);
  if (side === 'above') return bounds.y <= anchor.y;
  const middle = centreOf(anchor).x;
  return gapBetween(bounds, anchor).y < 0 && (side === 'left of' ? bounds.x <= middle : rightOf(bounds) >= middle);
}

/** What is only scrolled out of sight keeps its place among the others. What is hidden where it stands has none. */
function hasPlace(control: Control): boolean {
  if (control.visible || control.behind || !hasArea(control.frame)) return control.visible;
  const seen = seenPartOf(control);
  return !seen || !containsPoint(seen, centreOf(control.frame));
}

/** For each anchor, the candidates on that side of it that are nearest to it: one, unless there is a tie. */
export function nearest(side: Side, candidates: readonly Control[], anchors: readonly Control[]): Control[] {
  const placed = anchors.some(({ visible }) => visible) ? candidates.filter(hasPlace) : [];
  const all = anchors.some(({ visible }) => !visible) ? candidates : [];
  const [forVisible, forHidden] = [clusterOf(placed), clusterOf(all)];
  const found = new Set<Control>();
  for (const anchor of anchors)
    for (const it of nearestIn(anchor.visible ? forVisible : forHidden, side, anchor)) found.add(it);
  return [...found];
}

function nearestIn(candidates: Cluster, side: Side, anchor: Control): Control[] {
  const distanceTo = (frame: Rect): number => {
    const { x, y } = gapBetween(frame, anchor.frame);
    return Math.hypot(Math.max(0, x), Math.max(0, y));
  };
  const found: Control[] = [];
  let least = Infinity;
  const visit = ({ bounds, halves, controls }: Cluster): void => {
    if (!reaches(side, bounds, anchor.frame) || distanceTo(bounds) > least + TOLERANCE) return;
    for (const it of controls) {
      if (it.holds(anchor) || anchor.holds(it) || !liesAt(side, it.frame, anchor.frame)) continue;
      found.push(it);
      least = Math.min(least, distanceTo(it.frame));
    }
    halves.toSorted((a, b) => distanceTo(a.bounds) - distanceTo(b.bounds)).forEach(visit);
  };
  visit(candidates);
  return found.filter(({ frame }) => distanceTo(frame) <= least + TOLERANCE);
}
