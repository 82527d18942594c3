import { areaOf, bottomOf, sameRect } from '../../../../page-source';
import type { Rect } from '../../../../page-source';
import { only, Rank } from '../../../view/control';
import type { Control } from '../../../view/control';
import { dropLabelFromValue, joinSentences, readMenuButton } from '../../toolkits/web-content';
import { flag } from './node';
import { takesTaps } from './views';

/** What Chromium shows of a page. */
export function readWebContent(control: Control, screen: Rect): void {
  if (control.isWebView) {
    // This is the page's title, which is not on the screen.
    control.label = '';
    control.texts.length = control.names.length = 0;
  } else if (control.type === 'android.app.Dialog' || control.type === 'android.app.AlertDialog') {
    control.dialog = 'maybe';
  } else if (control.type === 'android.widget.TabWidget') {
    for (const tab of control.descendants.filter((it) => it.is(['button', 'link']))) {
      tab.become('tab', 'stated');
      tab.checked = tab.selected;
    }
  } else if (control.role === 'button' && control.value === '' && control.label !== '') {
    readMenuButton(control);
  } else if (control.role === 'input') {
    splitHint(control);
  } else if (control.role === 'select') {
    dropLabelFromValue(control, control.placeholder);
    control.text = control.value || control.text;
  } else if (control.role === 'text' && control.label === '' && !flag(control, 'clickable')) {
    // Any empty box is a TextView.
    control.loseRole();
  } else if (!control.isOperable) {
    readPlainNode(control, screen);
  }
  joinSentences(control);
  const box = alertIn(control, screen);
  if (box) box.dialog = 'maybe';
}

/** An alert has no class of its own. It is a box with a button, alone in the middle of a layer that covers the page. */
function alertIn(layer: Control, screen: Rect): Control | undefined {
  const { frame, parent } = layer;
  const isLayer =
    parent && parent.children[0] !== layer && sameRect(frame, parent.frame) && areaOf(frame) > 0.75 * areaOf(screen);
  const box = isLayer ? only(layer.children.filter((it) => it.children.length > 0 || it.label !== '')) : undefined;
  const margins = box ? [box.frame.y - frame.y, bottomOf(frame) - bottomOf(box.frame)] : [0];
  // A page may centre a card too, but it neither dims what is behind that nor gives it the focus.
  const isRaised =
    box && (flag(box, 'focusable') || layer.children.some((it) => it !== box && sameRect(it.frame, frame)));
  const isInMiddle = Math.min(...margins) > frame.height / 8;
  return isRaised && isInMiddle && box.hasInside(({ role }) => role === 'button') ? box : undefined;
}

/** Chromium joins a field's label, placeholder and description with spaces. Each may begin where a phrase could. */
function splitHint(field: Control): void {
  const hint = field.placeholder;
  for (const { index } of hint.matchAll(/ (?=\P{Ll}|\S*[@.])/gu)) {
    const [label, rest] = [hint.slice(0, index), hint.slice(index + 1)];
    field.goBy(label, Rank.doubtful);
    // One word at the end is more likely the label's own, as in "Confirm Password".
    if (/\P{L}/u.test(rest)) field.goBy(rest, Rank.doubtful);
  }
}

/** Chromium has no class for a link, a select, an option or a tab. */
function readPlainNode(control: Control, screen: Rect): void {
  const isLeaf = control.children.length === 0;
  const isActive = control.type === 'android.view.View' && flag(control, 'clickable');
  const holdsItems = (it: Control): boolean => it.type.endsWith('TabWidget') || (it.isList && flag(it, 'clickable'));
  if (control.role === undefined && control.label.trim() !== '' && isLeaf) control.become('text');
  if (control.checked !== undefined) {
    control.become('checkbox');
  } else if (isActive && control.accessibilityIds.some((it) => it.trim() !== '')) {
    control.become('link', 'stated');
  } else if (
    isActive &&
    isLeaf &&
    flag(control, 'focusable') &&
    control.value + control.placeholder !== '' &&
    !control.findAbove(holdsItems)
  ) {
    control.roles.delete('text');
    control.answerTo('button');
    control.become('select');
    control.label = '';
  } else if (takesTaps(control, screen)) {
    control.become('button');
  }
}
