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
  needsDevice,
  hidesFailedSearches: true,
};
