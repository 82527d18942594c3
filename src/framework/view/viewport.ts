import { hasArea, intersection } from '../../page-source';
import type { Rect } from '../../page-source';
import type { Control } from './control';

/** What scrolls a control, if anything does. */
export const scrollerOf = (control: Control): Control | undefined =>
  control.findAbove(({ scrolls, frame }) => scrolls && hasArea(frame));

/** The visible area of that. */
export function viewportOf(control: Control): Rect | undefined {
  const scroller = scrollerOf(control);
  return scroller && seenPartOf(scroller);
}

/** What the screen and the scrollers around it leave of a control. */
export function seenPartOf(control: Control): Rect | undefined {
  const clips = control.ancestors.filter((it) => hasArea(it.frame) && (it.scrolls ?? !it.parent?.parent));
  const area = clips.map(({ frame }) => frame).reduce(intersection, control.frame);
  return hasArea(area) ? area : undefined;
}
