import type { Role } from '../../../../page-source';
import { Rank } from '../../../view/control';
import type { Control } from '../../../view/control';
import { hasTrait, kindOf } from './node';

/** iOS has no such roles, so React Native writes them into the value, before the state. */
const ROLES: Record<string, Role | undefined> = {
  checkbox: 'checkbox',
  'radio button': 'radio',
  switch: 'switch',
  'combo box': 'select',
  tab: 'tab',
  'progress bar': 'progress',
};

/** React Native's views are `Other`, each labelled with all the words inside it. Flutter's plain nodes are too. */
export function readReactNative(control: Control): void {
  if (control.isSystemPart || !['Other', 'Button'].includes(kindOf(control))) return;
  if (!control.role && control.label !== '') readPlainView(control);

  const words = control.value.split(', ');
  const role = ROLES[words[0] ?? ''];
  const state = words.find((word) => ['checked', 'unchecked', 'mixed'].includes(word));
  if (role ?? state) control.become(role ?? 'checkbox', 'stated');
  if (control.role !== 'select' && control.is(['checkbox', 'radio', 'switch']))
    control.checked = state ? state === 'checked' : words.includes('1') || control.selected;
  if (role === 'select')
    control.value = words
      .slice(1)
      .filter((word) => !/^(expanded|collapsed|busy)$/.test(word))
      .join(', ');

  // React Navigation's tabs.
  const [, title] = /^(.+), tab, \d+ of \d+$/s.exec(control.label) ?? [];
  if (title === undefined) return;
  control.become('tab');
  control.goBy(title, Rank.part);
}

/** Nothing tells a touchable with no role from a text that is drawn by hand, so it answers to both. */
function readPlainView(view: Control): void {
  const hasWordsInside = view.hasInside(({ label }) => label !== '');
  if (hasTrait(view, 'Adjustable')) view.become('slider');
  else if (!hasWordsInside) view.become('text');
  if (view.isOperable || view.isHeading || hasTrait(view, 'StaticText')) return;
  if (hasWordsInside && view.attribute('accessible') === 'true' && !view.hasInside((it) => it.is(['input', 'switch'])))
    view.become('button');
  else if (!hasWordsInside && view.attribute('accessible') !== 'false') view.answerTo('button');
}
