import { attribute, childrenOf, descendantsOf, findAll, PageSourceError, rectOf } from '../../page-source';
import type { PageNode } from '../../page-source';
import { SetupError } from '../errors';
import { PLATFORMS } from '../platforms';
import type { Platform } from '../platforms';
import { Control } from '../view/control';
import type { Cover } from '../view/control';
import { completeView } from '../view/view';
import type { Draft, View } from '../view/view';
import { source as android } from './android/source';
import { source as ios } from './ios/source';
import type { Windows } from './platform-adapter';

/** Not through the adapters, so that a browser can read a page source too. */
export const SOURCE_RULES = { android, ios };

/** A view that was read from a page source. */
export interface NativeView extends View, Windows {
  readonly platform: Platform;
  /** A rule asked some node for the platform's `slowAttribute`. */
  readonly needsSlowAttribute: boolean;
  readonly nodeOf: (control: Control) => PageNode;
}

export const isNative = (view: View): view is NativeView => 'nodeOf' in view;

function platformOf(root: PageNode): Platform {
  const nodes = [root, ...descendantsOf(root)];
  const platform = PLATFORMS.findLast((it) => nodes.some((node) => SOURCE_RULES[it].recognises(node)));
  if (platform) return platform;
  throw new PageSourceError(`This is XML, but no page source of Android or iOS: it begins with <${root.tagName}>.`);
}

/** `overlays` are known from another look. */
export function readSource(source: PageNode, platform = platformOf(source), overlays?: readonly Cover[]): NativeView {
  const rules = SOURCE_RULES[platform];
  const windows = { overlays, ...rules.sortWindows(source) };
  const [nodes, controls] = [new Map<Control, PageNode>(), new Map<PageNode, Control>()];
  let needsSlowAttribute = false;
  const build = (node: PageNode, parent?: Control): Control => {
    const type = attribute(node, rules.typeAttribute) || node.tagName;
    const read = (name: string): string | undefined => {
      needsSlowAttribute ||= name === rules.slowAttribute;
      return attribute(node, name);
    };
    const control = new Control(type, rectOf(node), read, parent);
    nodes.set(control, node);
    controls.set(node, control);
    for (const child of childrenOf(node)) build(child, control);
    return control;
  };
  const root = build(source);
  const nodeOf = (control: Control): PageNode => nodes.get(control.pieces?.[0] ?? control) ?? source;

  const select: Draft['select'] = (selector, scope) => {
    if (selector.using === 'css')
      throw new SetupError('by.css() works inside a web view only. Declare the element in a this.webView(...).');
    return findAll(nodeOf(scope), selector).flatMap((node) => controls.get(node) ?? []);
  };
  const view = completeView({ ...windows, ...rules.read(root), root, select });
  return { ...windows, ...view, platform, nodeOf, needsSlowAttribute };
}
