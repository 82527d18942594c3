import { TOGGLES } from '../../../view/control';
import type { Control } from '../../../view/control';
import { flag } from './node';

/**
 * Compose spreads a control over several nodes. The parent has the state and the test tag, one child has the words,
 * and an empty child that takes no taps has the class.
 */
export function readCompose(control: Control): void {
  if (control.type !== 'android.view.View' && control.role !== 'input') return;
  const isControl = control.role === 'input' || flag(control, 'clickable') || control.checked !== undefined;
  const marker = isControl || !control.enabled ? control.children.find(isRoleMarker) : undefined;
  if (marker?.role) {
    control.become(marker.role, 'stated');
    if (marker.is(TOGGLES)) control.checked ??= control.selected;
    marker.role = undefined;
    marker.isPassive = false;
  } else if (control.checked !== undefined && !control.role) {
    // Only a switch has no class. A row that toggles or selects as a whole may have none either.
    control.become('switch');
    if (control.hasInside(({ label }) => label !== '')) control.answerTo('radio');
  }
  // The chosen one of a group takes no taps, and is no less a control of its own for that.
  if (marker) control.isPassive = false;
}

const isRoleMarker = (child: Control): boolean =>
  child.is(['button', 'checkbox', 'radio', 'select']) &&
  child.children.length === 0 &&
  child.names.length === 0 &&
  child.id === '' &&
  !['clickable', 'checkable', 'focusable'].some((name) => flag(child, name));
