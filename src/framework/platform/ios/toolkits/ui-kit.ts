import { containsRect, hasArea, intersection } from '../../../../page-source';
import { FIELDS, only, Rank, TOGGLES } from '../../../view/control';
import type { Control } from '../../../view/control';
import { nameByPieces } from '../../toolkits/joined-words';
import { kindOf, readNesting } from './node';

/** UIKit, and SwiftUI and Flutter, which tell automation of their controls through it. */
export function readUiKit(control: Control): void {
  const kind = kindOf(control);
  if (kind === 'Cell') readCell(control);
  if (kind === 'Button' && control.role === 'button') readButton(control);
  if (kind === 'TabBar' || kind === 'SegmentedControl') {
    for (const tab of control.descendants.filter((it) => it.is(['button', 'tab']))) {
      tab.become('tab', 'stated');
      tab.checked = tab.selected;
    }
  }
  // The bar above a picker ends in its Done button, in whatever language.
  const last = kind === 'Toolbar' ? control.descendants.findLast(({ role }) => role === 'button') : undefined;
  if (last) last.confirms = true;
  if (kind === 'Table' || kind === 'CollectionView') readList(control);
  if (control.scrolls && control.children.some(({ frame }) => frame.width > control.frame.width + 8))
    control.scrolls = 'sideways';
  // Unlike a table, a scroll view whose content fits need not even bounce.
  if (kind === 'ScrollView')
    control.mayNotScroll = !control.hasInside(({ frame }) => hasArea(frame) && !containsRect(control.frame, frame));
  readNesting(control);
  if (control.isOperable) nameByPieces(control);
}

function readButton(button: Control): void {
  button.isSelectable = true;
  if (button.selected) button.checked = true;
  // A menu picker is a button labelled "Title, Choice", with the choice as a text inside it.
  const choice = button.descendants.find(({ role, label }) => role === 'text' && button.label.endsWith(`, ${label}`));
  if (!choice) return;
  button.answerTo('select');
  button.value ||= choice.label;
  button.goBy(button.label.slice(0, -choice.label.length - 2), Rank.inside);
}

/** A cell is tapped as a whole, unless it is there only to hold a control. */
function readCell(cell: Control): void {
  cell.answerTo('row', 'stated');
  const parts = cell.descendants;
  for (const part of parts) {
    // The arrow at the end of a row is a button that is never enabled.
    if (part.role === 'button' && !part.enabled && part.ids[0]?.startsWith('chevron')) {
      part.role = undefined;
      part.isSystemPart = true;
    }
    // What is in a cell that was never drawn reports a place at the top of the table.
    if (!cell.visible && hasArea(cell.frame) && !hasArea(intersection(part.frame, cell.frame))) part.frame = cell.frame;
  }
  const controls = parts.filter((it) => it.isOperable);
  const held = only(controls.filter((it) => it.is([...TOGGLES, ...FIELDS])));
  const labels = new Set(controls.map(({ label }) => label));
  const hasOwnWords = parts.some((it) => it.role === 'text' && !labels.has(it.label));
  if (held?.is(TOGGLES)) cell.target = held;
  if (held?.role === 'input' || held?.role === 'slider' || cell.target || (controls.length > 0 && !hasOwnWords)) return;
  cell.become('button');
  cell.isSelectable = true;
  if (cell.selected) cell.checked = true;
}

/** A heading or a note between cells looks like one of React Native's touchables. */
function readList(list: Control): void {
  for (const child of list.children.filter((it) => kindOf(it) === 'Other')) {
    for (const it of [child, ...child.descendants]) if (it.role === 'text') it.roles.delete('button');
  }
}
