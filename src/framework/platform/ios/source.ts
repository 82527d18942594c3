import type { Selector } from '../../../page-source';
import type { PlatformAdapter } from '../platform-adapter';
import { readIos } from './toolkits/reader';
import { sortWindows } from './windows';

/** WebDriverAgent's default is 50, which React Native reaches. With more than this, a deep screen cannot be read at all. */
export const DEEPEST = 62;

/** WebDriverAgent reads these only for a selector that names them. */
const NOT_IN_SOURCE = /(selected|focused|hittable|minValue|maxValue|nativeFrame|customActions)\b/i;

function needsDevice({ using, value }: Selector): boolean {
  // The driver puts a root of its own round the page source, which the device's tree does not have.
  const startsAtRoot = using === 'xpath' && /^\(*\/[^/]/.test(value);
  return using === '-android uiautomator' || startsAtRoot || NOT_IN_SOURCE.test(value.replace(/"[^"]*"|'[^']*'/g, ''));
}

/** A form's password is of another type than its other fields, and any search costs a snapshot of the whole screen. */
const FIELDS = ['XCUIElementTypeTextField', 'XCUIElementTypeSecureTextField'];
const ANY_FIELD: Selector = {
  using: '-ios predicate string',
  value: FIELDS.map((it) => `type == "${it}"`).join(' OR '),
};

export const source: PlatformAdapter['source'] = {
  recognises: ({ tagName }) => tagName.startsWith('XCUIElementType'),
  sortWindows,
  read: readIos,
  deepest: DEEPEST,
  typeAttribute: 'type',
  wordAttributes: ['label'],
  optionalAttributes: ['name', 'label', 'value', 'placeholderValue'],
  // WebDriverAgent asks the app for it, node by node.
  slowAttribute: 'accessible',
  searchFor: (type) =>
    FIELDS.includes(type)
      ? { selector: ANY_FIELD, types: FIELDS }
      : { selector: { using: 'class name', value: type }, types: [type] },
  needsDevice,
  hidesFailedSearches: true,
};
