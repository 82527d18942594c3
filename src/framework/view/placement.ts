import { areaOf, bottomOf, containsRect, hasArea, intersection, overlap } from '../../page-source';
import type { Rect } from '../../page-source';
import { aimAt } from './aim';
import type { Aim, Control } from './control';
import type { Surroundings } from './covers';
import { seenPartOf } from './viewport';

/** Works out what can be seen of each control and where to tap it. Returns the dialog on top. */
export function placeControls(controls: readonly Control[], surroundings: Surroundings): Control | undefined {
  const { screen } = surroundings;
  for (const control of controls) {
    if (screen && hasArea(control.frame) && !hasArea(intersection(control.frame, screen))) control.visible = false;
  }
  const dialog = controls.findLast((it) => it.dialog && it.visible);
  const blocksAll = dialog && (dialog.dialog === 'modal' || looksModal(dialog, screen));

  for (const control of controls) {
    // A row may do something of its own, besides holding a switch.
    const target = control.roles.get('row') === 'stated' ? undefined : control.target;
    let aim: Aim | undefined;
    control.aim = () => (aim ??= target?.aim() ?? aimAt(control, surroundings));
    if (!dialog || dialog.holds(control) || control.holds(dialog) || control.isSystemPart) continue;
    // What a dialog opens, such as a select's list or a toast, is drawn after it.
    if (control.index > dialog.last && (dialog.dialog === 'modal' || isOver(control, dialog, screen))) continue;
    if (
      blocksAll ||
      (overlap(dialog.frame, control.frame) && containsRect(dialog.frame, seenPartOf(control) ?? control.frame))
    )
      Object.assign(control, { visible: false, behind: dialog });
  }
  if (blocksAll) dialog.dialog = 'modal';
  return dialog;
}

function isOver(control: Control, dialog: Control, screen: Rect | undefined): boolean {
  const own: Control[] = [];
  for (let it: Control | undefined = control; it && !it.holds(dialog); it = it.parent) own.push(it);
  const isPopUp = (it: Control): boolean => it.isList && hasArea(intersection(it.frame, dialog.frame));
  const layer = own.at(-1);
  // Where the dialog comes first of all, what follows it is the page.
  const followsPage = layer?.parent?.children[0]?.holds(dialog) === false;
  return own.some(isPopUp) || (followsPage && !!screen && areaOf(layer.frame) > 0.75 * areaOf(screen));
}

/** A notice along the top or the bottom edge, such as one about cookies, leaves the page in use. */
function looksModal({ frame, parent }: Control, screen: Rect | undefined): boolean {
  if (!screen) return false;
  const margin = screen.height / 8;
  const isAtEdge = frame.y < screen.y + margin || bottomOf(frame) > bottomOf(screen) - margin;
  const hasBackdrop = parent?.children.length === 1 && !parent.scrolls && areaOf(parent.frame) > 0.75 * areaOf(screen);
  return !isAtEdge || hasBackdrop || areaOf(frame) > areaOf(screen) / 2;
}
