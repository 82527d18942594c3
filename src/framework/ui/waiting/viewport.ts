import { ancestorsOf, childrenOf, containsRect, hasArea, intersection, rectOf } from '../../../page-source';
import type { PageNode, Rect } from '../../../page-source';
import type { Snapshot } from '../surfaces/snapshot';

/**
 * The visible area of what scrolls `nodes`, if anything does. Web content on iOS does not say that it scrolls, and is
 * known by its overflow.
 */
export function viewportOf(nodes: readonly PageNode[], { dialect }: Snapshot): Rect | undefined {
  const ancestors = (nodes[0] ? ancestorsOf(nodes[0]) : []).filter((node) => hasArea(rectOf(node)));
  const overflows = (node: PageNode): boolean =>
    !dialect.clips &&
    [...nodes, ...childrenOf(node)].map(rectOf).some((rect) => hasArea(rect) && sticksOut(rect, rectOf(node)));
  const scroller = ancestors.findIndex((node) => dialect.scrolls(node) || overflows(node));
  const area = scroller < 0 ? undefined : ancestors.slice(scroller).map(rectOf).reduce(intersection);
  return area && hasArea(area) ? area : undefined;
}

/** By more than rounding would. */
function sticksOut(rect: Rect, { x, y, width, height }: Rect): boolean {
  return !containsRect({ x: x - 2, y: y - 2, width: width + 4, height: height + 4 }, rect);
}
