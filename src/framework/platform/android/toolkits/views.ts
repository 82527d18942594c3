import { areaOf, gapBetween, onOneLine } from '../../../../page-source';
import type { Rect } from '../../../../page-source';
import { only } from '../../../view/control';
import type { Control } from '../../../view/control';
import { flag } from './node';

/** Android's own views, and React Native, which is made of them. Any view may take taps, whatever its class. */
export function readViews(control: Control, screen: Rect): void {
  const isDescribed = control.accessibilityIds.length > 0;
  if (control.scrolls && isRow(control.children)) control.scrolls = 'sideways';
  // A pager shows one page, and does not say which way it turns.
  const page = control.type.endsWith('ScrollView') ? undefined : only(control.children);
  control.mayNotScroll = page !== undefined && areaOf(page.frame) > 0.8 * areaOf(control.frame);
  if (control.isOperable) return;

  // React Native's touchables are not clickable in older versions, or while they are disabled.
  const isTouchable =
    control.type === 'android.view.ViewGroup' && isDescribed && (flag(control, 'focusable') || !control.enabled);
  if (control.checked !== undefined) control.become('checkbox');
  else if (takesTaps(control, screen) || isTouchable) control.become('button');
  else if (control.role === undefined && control.label !== '') readWords(control);
}

/** A list that runs sideways has no class of its own. Its items stand on one line. */
function isRow([first, ...others]: readonly Control[]): boolean {
  const isBeside = ({ frame }: Control): boolean =>
    !!first && onOneLine(frame, first.frame) && gapBetween(frame, first.frame).x >= 0;
  return others.length > 0 && others.every(isBeside);
}

/** A layout that takes taps only so that they do not reach what is behind it is no button. */
export function takesTaps(control: Control, screen: Rect): boolean {
  if (!flag(control, 'clickable') || control.scrolls || control.isList) return false;
  const share = areaOf(control.frame) / areaOf(screen);
  if (share > 0.25 && control.hasInside(({ role }) => role === 'input')) return false;
  return flag(control, 'focusable') ? share <= 0.5 || !holdsSeveral(control) : share <= 0.5 && !holdsSeveral(control);
}

function holdsSeveral(layout: Control): boolean {
  let count = 0;
  return layout.hasInside((it) => it.isOperable && ++count > 1);
}

/** A view with a description and nothing inside is a picture, or text that it draws itself. */
function readWords(control: Control): void {
  if (control.value !== '') control.become('text');
  else if (control.children.length === 0) control.become('image');
}
