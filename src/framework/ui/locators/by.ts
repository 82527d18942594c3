import type { Strategy } from '../../../page-source';
import { SetupError } from '../../errors';
import { inRange, PLATFORM_NAMES } from '../../platform';
import { joined, Locator, resolveLocators } from './locator';
import type { Locators } from './locator';
import { where } from './search';
import type { Condition, Role } from './search';
import { inLocale } from './words';
import type { Words } from './words';

type Property = Exclude<Condition['is'], 'role' | 'all' | 'any'>;

function property(is: Property, words: Words): Locator {
  return new Locator(({ locale }) => {
    const value = inLocale(words, locale);
    // One platform would match everything with it, and the other nothing.
    if (value === '') throw new SetupError(`The locator's ${is.replace(/ (containing|starting with)/, '')} is empty.`);
    return where({ is, value });
  });
}

const selector = (using: Strategy, value: string): Locator => new Locator(() => ({ kind: 'selector', using, value }));

/** Makes locators. Ids, labels and texts are matched literally, whatever characters they hold. */
export const by = {
  /** A resource id on Android, with or without its package; an accessibility identifier on iOS. */
  id: (id: string): Locator => property('id', id),
  /** A content description on Android; a name on iOS. */
  accessibilityId: (id: Words): Locator => property('accessibility id', id),
  /** The whole text or accessibility label. */
  text: (text: Words): Locator => property('text', text),
  /** A part of the text or accessibility label. */
  textContaining: (text: Words): Locator => property('text containing', text),
  /** The start of the text or accessibility label. */
  textStartingWith: (text: Words): Locator => property('text starting with', text),
  /** A kind of control, and optionally its text, label or placeholder. */
  role(role: Role, name?: Words): Locator {
    const kind = new Locator(() => where({ is: 'role', value: role }));
    return name === undefined ? kind : kind.and(property('named', name));
  },
  /** An Android class, an XCUIElementType, or a CSS class in a web view. */
  className: (name: string): Locator => property('class', name),
  /** A CSS selector, inside a web view. It also looks into open shadow roots. */
  css: (css: string): Locator => property('css', css),
  /** An XPath. Inside a widget, start it with a dot. */
  xpath: (xpath: string): Locator => selector('xpath', xpath),
  /** Android's `new UiSelector()...`. */
  uiSelector: (source: string): Locator => selector('-android uiautomator', source),
  /** An iOS predicate string. */
  predicate: (source: string): Locator => selector('-ios predicate string', source),
  /** An iOS class chain. */
  classChain: (source: string): Locator => selector('-ios class chain', source),
  /** Whatever any of these matches. */
  anyOf: (...options: [Locators, ...Locators[]]): Locator => joined('or', options),
  /** Each of these inside the one before. */
  chain: (...steps: [Locators, ...Locators[]]): Locator => joined('inside', steps),
  /** The locator under the first range that holds the device's OS version, as in `{ '>=13': a, '<13': b }`. */
  version(choices: Readonly<Record<string, Locators>>): Locator {
    return new Locator((setting) => {
      const { platform, version = '' } = setting;
      const [, choice] = Object.entries(choices).find(([range]) => inRange(version, range)) ?? [];
      if (choice) return resolveLocators(choice, setting);
      const ranges = Object.keys(choices).join(', ');
      throw new SetupError(`There is no locator for ${PLATFORM_NAMES[platform]} ${version}, only for: ${ranges}.`);
    });
  },
};
