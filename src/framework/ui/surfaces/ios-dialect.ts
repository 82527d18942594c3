import { hasArea } from '../../../page-source';
import { SetupError } from '../../errors';
import type { Condition, Hop, Role } from '../locators/search';
import { CSS_OUTSIDE_WEB_VIEW } from './dialect';
import type { Dialect } from './dialect';

const types = (...names: string[]): string[] => names.map((name) => `XCUIElementType${name}`);

const TYPES: Record<Role, string[]> = {
  text: types('StaticText'),
  button: types('Button'),
  link: types('Link'),
  input: types('TextField', 'SecureTextField', 'SearchField', 'TextView'),
  checkbox: types('Switch', 'CheckBox', 'Toggle'),
  radio: types('RadioButton'),
  select: types('PopUpButton', 'PickerWheel'),
  image: types('Image'),
  progress: types('ActivityIndicator', 'ProgressIndicator'),
};
const CONTROLS = [
  TYPES.button,
  TYPES.link,
  TYPES.input,
  TYPES.checkbox,
  TYPES.radio,
  TYPES.select,
  types('Cell'),
].flat();
const SCROLLERS = types('Table', 'CollectionView', 'ScrollView');
const ESCAPES: Record<string, string> = { '\n': 'n', '\r': 'r', '\t': 't' };

const predicateLiteral = (text: string): string =>
  `"${text.replace(/[\\"\n\r\t]/g, (symbol) => `\\${ESCAPES[symbol] ?? symbol}`)}"`;

function test(condition: Condition): string {
  if ('parts' in condition) return `(${condition.parts.map(test).join(condition.is === 'all' ? ' AND ' : ' OR ')})`;
  const value = predicateLiteral(condition.value);
  switch (condition.is) {
    case 'id':
    case 'accessibility id':
      return `name == ${value}`;
    case 'class':
      return `type == ${value}`;
    case 'text':
      return `label == ${value}`;
    case 'named':
      return `(label == ${value} OR placeholderValue == ${value})`;
    case 'text containing':
      return `label CONTAINS ${value}`;
    case 'text starting with':
      return `label BEGINSWITH ${value}`;
    case 'role':
      return `type IN {${TYPES[condition.value].map(predicateLiteral).join(', ')}}`;
    case 'css':
      throw new SetupError(CSS_OUTSIDE_WEB_VIEW);
  }
}

const enclosed = (mark: string, condition: Condition): string =>
  `[${mark}${test(condition).replaceAll(mark, () => mark + mark)}${mark}]`;

const link = ({ where, has }: Hop): string =>
  `**/*${enclosed('`', where)}${has.map((it) => enclosed('$', it)).join('')}`;

export const iosDialect: Dialect = {
  attributes: ['type', 'name', 'label', 'value', 'placeholderValue', 'visible', 'enabled', 'selected'],
  clips: false,

  // Either is far quicker than XPath, for which WebDriverAgent must first write out the whole screen.
  compile(hops) {
    const [only] = hops;
    if (only && hops.length === 1 && only.has.length === 0)
      return { using: '-ios predicate string', value: test(only.where) };
    return { using: '-ios class chain', value: hops.map(link).join('/') };
  },

  facts(read, rect) {
    const type = read('type');
    const isInput = TYPES.input.includes(type);
    // An empty field reports its placeholder as its value.
    const value = isInput && read('value') === read('placeholderValue') ? '' : read('value');
    const flag = (name: string): boolean => ['true', '1'].includes(read(name));
    return {
      type,
      rect,
      value,
      isInput,
      placeholder: read('placeholderValue'),
      // The value of anything else is a state, such as a switch's "1" or a heading's level.
      text: isInput ? value : type === 'XCUIElementTypeStaticText' ? value || read('label') : read('label') || value,
      visible: read('visible') !== '' ? flag('visible') && hasArea(rect) : hasArea(rect),
      enabled: flag('enabled'),
      checked: (!isInput && value === '1') || flag('selected'),
      focused: false,
      password: type === 'XCUIElementTypeSecureTextField',
      isControl: CONTROLS.includes(type),
    };
  },

  roleOf: (type) => Object.entries(TYPES).find(([, names]) => names.includes(type))?.[0] as Role | undefined,

  scrolls: (node) => SCROLLERS.includes(node.tagName),
};
