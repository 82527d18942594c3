import { ancestorsOf, attribute, childrenOf, descendantsOf, PageSourceError } from '../../page-source';
import type { PageNode } from '../../page-source';
import type { Platform } from '../platform';
import type { Locator, Setting } from '../ui/locators/locator';
import type { Role } from '../ui/locators/search';
import { DIALECTS } from '../ui/surfaces/dialects';
import { Snapshot } from '../ui/surfaces/snapshot';
import { search } from '../ui/surfaces/surface';

/** What a person would want to know of a node. */
export interface Description {
  readonly type: string;
  readonly role?: Role;
  /** Set by a developer, and never shown. */
  readonly id: string;
  /** Android's content description. */
  readonly description: string;
  /** What it shows. A field's content is not counted, since it changes. */
  readonly text: string;
  /** What a screen reader would call it, leaving aside what is inside it. */
  readonly label: string;
  readonly isControl: boolean;
  readonly visible: boolean;
}

const SYSTEM_PARTS = /^XCUIElementType(Keyboard|StatusBar)$/;

/** Its label is in the device's language, so it is known by its value. */
export const isScrollBar = (node: PageNode): boolean =>
  node.tagName === 'XCUIElementTypeOther' &&
  /^\d+\s?%$/.test(attribute(node, 'value') ?? '') &&
  /\d/.test(attribute(node, 'label') ?? '');

/** A page source, read for what is on it rather than for one locator. */
export class Reading {
  readonly snapshot: Snapshot;
  readonly nodes: readonly PageNode[];
  readonly setting: Setting;
  private readonly matched = new Map<string, PageNode[]>();

  constructor(root: PageNode) {
    this.nodes = descendantsOf(root);
    const platform: Platform = [root, ...this.nodes].some(({ tagName }) => tagName.startsWith('XCUIElementType'))
      ? 'ios'
      : 'android';
    if (
      platform === 'android' &&
      root.tagName !== 'hierarchy' &&
      !this.nodes.some((node) => attribute(node, 'bounds'))
    ) {
      throw new PageSourceError(`This is XML, but no page source of Android or iOS: it begins with <${root.tagName}>.`);
    }
    this.snapshot = new Snapshot(root, DIALECTS[platform]);
    this.setting = { platform, locale: 'en' };
  }

  describe(node: PageNode): Description {
    const { type, isInput, isControl, placeholder, visible } = this.snapshot.found(node);
    const read = (name: string): string => attribute(node, name) ?? '';
    const role = this.snapshot.dialect.roleOf(type || node.tagName);
    const common = { type: type || node.tagName, role, isControl, visible };
    if (this.setting.platform === 'ios') {
      // With no identifier, iOS repeats the label as the name.
      const id = read('name') === read('label') ? '' : read('name');
      return { ...common, id, description: '', text: read('label'), label: read('label') || placeholder };
    }
    const [text, description] = [isInput ? '' : read('text'), read('content-desc')];
    return { ...common, id: read('resource-id'), description, text, label: description || text || placeholder };
  }

  /** The texts of what is inside a node. */
  textsIn(node: PageNode): string[] {
    return descendantsOf(node)
      .map((it) => this.describe(it))
      .flatMap(({ text, description }) => (text.trim() ? text : description.trim() ? description : []));
  }

  /** Controls, and whatever says something of its own. */
  meaningful(): PageNode[] {
    return this.nodes.filter((node) => {
      const { label, id, role, isControl } = this.describe(node);
      const above = ancestorsOf(node);
      if (above.some(({ tagName }) => SYSTEM_PARTS.test(tagName)) || isScrollBar(node)) return false;
      if (isControl) return true;
      if (
        above.some(
          (it) => this.describe(it).isControl && (label === '' ? role === 'image' : this.describe(it).label === label),
        )
      )
        return false;
      // On iOS a container takes its label from its children.
      const isLeaf =
        childrenOf(node).length === 0 || (this.setting.platform === 'android' && !node.tagName.endsWith('WebView'));
      return isLeaf && (label.trim() !== '' || (id !== '' && (role === 'text' || role === 'image')));
    });
  }

  /** Hidden ones included. */
  async matches({ code, locator }: { code: string; locator: Locator }, within?: PageNode): Promise<PageNode[]> {
    const known = within ? undefined : this.matched.get(code);
    const { snapshot, setting } = this;
    const nodes =
      known ??
      (await search(snapshot, locator.resolve(setting), within && snapshot.found(within))).map((it) =>
        snapshot.nodeOf(it),
      );
    if (!within) this.matched.set(code, nodes);
    return nodes;
  }
}
