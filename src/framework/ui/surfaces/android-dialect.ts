import { attribute, hasArea } from '../../../page-source';
import { SetupError } from '../../errors';
import type { Condition, Hop, Role } from '../locators/search';
import { CSS_OUTSIDE_WEB_VIEW } from './dialect';
import type { Dialect } from './dialect';

const widgets = (...names: string[]): string[] => names.map((name) => `android.widget.${name}`);

const CLASSES: Record<Exclude<Role, 'link'>, string[]> = {
  text: widgets('TextView'),
  button: widgets('Button', 'ImageButton'),
  input: widgets('EditText', 'AutoCompleteTextView', 'MultiAutoCompleteTextView'),
  checkbox: widgets('CheckBox', 'Switch', 'ToggleButton'),
  radio: widgets('RadioButton'),
  select: widgets('Spinner'),
  image: widgets('ImageView', 'Image'),
  progress: widgets('ProgressBar'),
};
const CONTROLS = [CLASSES.button, CLASSES.input, CLASSES.checkbox, CLASSES.radio, CLASSES.select].flat();

/** XPath 1.0 has no escapes, so a text with both kinds of quote is put together from pieces. */
export function xpathLiteral(text: string): string {
  if (!text.includes('"')) return `"${text}"`;
  return text.includes("'") ? `concat("${text.split('"').join(`", '"', "`)}")` : `'${text}'`;
}

function test(condition: Condition): string {
  if ('parts' in condition) return `(${condition.parts.map(test).join(condition.is === 'all' ? ' and ' : ' or ')})`;
  const value = xpathLiteral(condition.value);
  const either = (tests: string[]): string => `(${tests.join(' or ')})`;
  const texts = ['@text', '@content-desc'];
  switch (condition.is) {
    case 'id':
      // The id strategy adds the app's package, and so misses the bare ids of WebView, Compose and React Native.
      return either([`@resource-id=${value}`, `substring-after(@resource-id, ":id/")=${value}`]);
    case 'accessibility id':
      return `@content-desc=${value}`;
    case 'class':
      return `@class=${value}`;
    case 'text':
      return either(texts.map((name) => `${name}=${value}`));
    case 'named':
      return either([...texts, '@hint'].map((name) => `${name}=${value}`));
    case 'text containing':
      return either(texts.map((name) => `contains(${name}, ${value})`));
    case 'text starting with':
      return either(texts.map((name) => `starts-with(${name}, ${value})`));
    case 'role':
      if (condition.value === 'link') return '(@class="android.view.View" and @clickable="true" and @content-desc!="")';
      return either(CLASSES[condition.value].map((name) => `@class="${name}"`));
    case 'css':
      throw new SetupError(CSS_OUTSIDE_WEB_VIEW);
  }
}

const step = ({ where, has }: Hop): string =>
  `//*[${test(where)}]${has.map((inner) => `[descendant-or-self::*[${test(inner)}]]`).join('')}`;

export const androidDialect: Dialect = {
  attributes: [
    'class',
    'text',
    'content-desc',
    'hint',
    'resource-id',
    'displayed',
    'enabled',
    'checked',
    'focused',
    'password',
    'clickable',
  ],
  clips: true,

  compile: (hops, scoped) => ({ using: 'xpath', value: `${scoped ? '.' : ''}${hops.map(step).join('')}` }),

  facts(read, rect) {
    const type = read('class');
    const isInput = CLASSES.input.includes(type);
    // An empty field reports its hint as its text.
    const value = isInput && read('text') === read('hint') ? '' : read('text');
    const flag = (name: string): boolean => read(name) === 'true';
    return {
      type,
      rect,
      value,
      isInput,
      placeholder: read('hint'),
      text: isInput ? value : value || read('content-desc'),
      visible: read('displayed') !== 'false' && hasArea(rect),
      enabled: flag('enabled'),
      checked: flag('checked'),
      focused: flag('focused'),
      password: flag('password'),
      isControl: flag('clickable') || CONTROLS.includes(type),
    };
  },

  roleOf: (type) => Object.entries(CLASSES).find(([, names]) => names.includes(type))?.[0] as Role | undefined,

  scrolls: (node) => attribute(node, 'scrollable') === 'true',
};
