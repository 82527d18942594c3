import { areaOf, centreOf, containsPoint, sameRect } from '../../page-source';
import type { Control } from './control';
import { only, TOGGLES } from './control';

/** A container that is much larger than the control inside it is a part of the layout, and no wrapper. */
const LEAST_SHARE = 0.25;

/** Tells each control whose part it is, or what it only wraps. */
export function findOwners(controls: readonly Control[]): void {
  findWrappers(controls);
  for (const control of controls) {
    const around = control.parent?.isOperable ? control.parent : control.parent?.around;
    control.around = around;
    control.owner = control.isOperable ? control : (control.target ?? around);
    if (around && (control.isPassive || control.owner === around)) control.enabled &&= around.enabled;
  }
}

function findWrappers(controls: readonly Control[]): void {
  // For each node with anything in it: the control that is all it holds, or null if it holds more.
  const contents = new Map<Control, Control | null>();
  for (const control of controls.toReversed()) {
    const inside = control.children.map((child) => contents.get(child)).filter((it) => it !== undefined);
    const sole = only(inside);
    const wrapped = sole && isWrapper(control, sole) ? sole : null;
    if (wrapped && control.roles.get('button') === 'inferred' && onlyListens(control, wrapped)) control.loseRole();

    if (control.isOperable) contents.set(control, control);
    else if (inside.length > 0 || control.label !== '') contents.set(control, wrapped);
    if (!wrapped || control.isOperable) continue;
    if (control.label !== '' || areaOf(wrapped.frame) >= LEAST_SHARE * areaOf(control.frame))
      control.target ??= wrapped;
  }
}

/** It has no words but the control's, or lends its own to the control, as a tooltip and a web component's host do. */
function isWrapper({ label, frame }: Control, sole: Control): boolean {
  const isOver = sole.label === '' && sole.is(TOGGLES) && containsPoint(sole.frame, centreOf(frame));
  return label === '' || label === sole.label || isOver || sameRect(sole.frame, frame);
}

/** It takes taps only to give a small switch a larger area for the finger, or to hear of those on the control in it. */
function onlyListens(control: Control, wrapped: Control): boolean {
  return (
    control.role === 'button' &&
    (wrapped.is(TOGGLES) || (control.label === '' && sameRect(wrapped.frame, control.frame)))
  );
}
