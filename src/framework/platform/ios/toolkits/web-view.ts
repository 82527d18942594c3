import { bottomOf, centreOf, containsPoint, hasArea, rightOf } from '../../../../page-source';
import { Rank } from '../../../view/control';
import type { Control } from '../../../view/control';
import { nameByPieces } from '../../toolkits/joined-words';
import { dropLabelFromValue, joinSentences, readMenuButton } from '../../toolkits/web-content';
import { kindOf, readNesting } from './node';

/** WebKit adds the role of a dialog or a landmark to its label, in the device's language. */
const DIALOG = /(?:^|, )(?:web (?:alert )?dialog|Web-?(?:warn)?dialog)$/i;
const LANDMARK =
  /(?:^|, )(?:banner|navigation|main|region|search|complementary|content information|article|tab panel|alert|application status|log|note|tooltip|web application)$/;

/** More than a text's line or a badge overhangs its box, in points. */
const LEAST_OVERFLOW = 24;

/** What WebKit shows of a page. Whatever iOS has no type for is `Other`. `previous` is its sibling. */
export function readWebContent(control: Control, previous?: Control): void {
  if (control.isSystemPart) return;
  if (kindOf(control) === 'Other') readOther(control, previous);
  // A checkbox and a radio look like a switch.
  if (control.role === 'switch') control.answerTo('radio');
  readNesting(control);
  joinSentences(control);
  if (control.is(['button', 'select'])) nameByPieces(control);

  control.scrolls ??= overflowOf(control);
  const { parent } = control;
  if (parent && kindOf(parent) === 'WebView' && isPage(control)) {
    // This is the page's title, which is not on the screen.
    control.label = '';
    control.texts.length = control.names.length = 0;
    // The page moves as a whole, inside the web view.
    const isLast = parent.children.findLast(isPage) === control;
    if (control.scrolls ?? (isLast && overflowOf(parent))) parent.scrolls = 'vertically';
    control.scrolls = undefined;
  }
}

const isPage = (it: Control): boolean => it.children.length > 0 && kindOf(it) === 'Other';

function readOther(control: Control, previous?: Control): void {
  const { label, value, children } = control;
  if (DIALOG.test(label)) control.dialog = 'maybe';
  if (control.dialog ?? (children.length > 0 && LANDMARK.test(label))) {
    const own = (control.text = control.label = label.replace(control.dialog ? DIALOG : LANDMARK, ''));
    control.say(own);
    control.goBy(own, Rank.own);
    if (own !== '') control.ids = control.accessibilityIds = [...control.ids, own];
  } else if (children.length > 0) {
    control.mayBeList =
      value === '' && !control.parent?.type.endsWith('WebView') && kindOf(children[0] ?? control) === 'Other';
    // A heading's value is its level.
    if (/^[1-6]$/.test(value)) for (const it of [control, ...control.descendants]) it.isHeading = true;
  } else if (/^[012]$/.test(value) && control.attribute('traits') !== '') {
    control.become('radio');
    control.answerTo('checkbox');
    control.checked = value === '1';
  } else if (value !== '') {
    control.become('select');
    control.say(value, Rank.part);
    const hasLabelBeside = previous && (previous.label === label || previous.hasInside((it) => it.label === label));
    if (!hasLabelBeside) dropLabelFromValue(control, label);
  } else if (label !== '' && control.attribute('accessible') === 'true' && !control.isHeading) {
    // An option, or a button that opens something.
    control.become('button');
    readMenuButton(control);
  } else if (label !== '') {
    control.become('text');
  }
}

/** Web content does not say that it scrolls. It is known by what sticks out of it, and cannot be seen there. */
function overflowOf(box: Control): Control['scrolls'] {
  const { frame } = box;
  if (box.isOperable || !hasArea(frame)) return undefined;
  const inside = box.children.filter((it) => hasArea(it.frame) && !it.isSystemPart);
  const overhang = (pick: (it: Control) => number): number => inside.reduce((most, it) => Math.max(most, pick(it)), 0);
  const down = overhang((it) => frame.y - it.frame.y) + overhang((it) => bottomOf(it.frame) - bottomOf(frame));
  const across = overhang((it) => frame.x - it.frame.x) + overhang((it) => rightOf(it.frame) - rightOf(frame));
  if (Math.max(down, across) <= LEAST_OVERFLOW) return undefined;
  const showsOutside = (it: Control): boolean =>
    it.visible && it.children.length === 0 && !containsPoint(frame, centreOf(it.frame));
  // A menu that hangs out of its box is wholly visible there, and nothing else in the box is hidden.
  if (box.hasInside(({ visible }) => !visible) ? inside.some(showsOutside) : box.hasInside(showsOutside))
    return undefined;
  return down > LEAST_OVERFLOW ? 'vertically' : 'sideways';
}
