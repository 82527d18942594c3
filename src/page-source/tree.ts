import { DOMImplementation, DOMParser, XMLSerializer } from '@xmldom/xmldom';
import type { Element } from '@xmldom/xmldom';

/** One node of a page source. Its tag is the Android class or the XCUIElementType. */
export type PageNode = Element;

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Rect extends Point {
  readonly width: number;
  readonly height: number;
}

/** The makings of a node, for code that produces page sources. Undefined attributes are left out. */
export interface NodeDraft {
  readonly type: string;
  readonly attributes: Record<string, string | number | boolean | undefined>;
  readonly children: readonly NodeDraft[];
}

const DEEPEST = 500;

export class PageSourceError extends Error {}

/** Reads Appium's Android or iOS format, or a `uiautomator dump`, and returns the root node. */
export function parsePageSource(xml: string): PageNode {
  if (/<!(DOCTYPE|ENTITY)/.test(xml)) {
    throw new PageSourceError('The page source declares a DOCTYPE or an entity, which no driver writes.');
  }
  let problem: string | undefined;
  const parser = new DOMParser({
    locator: false,
    onError: (level, message) => {
      if (level !== 'warning') problem ??= message;
    },
    // The default follows XML 1.1 and would turn U+2028 and U+0085 in the app's text into line feeds.
    normalizeLineEndings: (source) => source.replace(/\r\n?/g, '\n'),
  });
  let root: PageNode | null = null;
  try {
    root = parser.parseFromString(xml.trimStart(), 'text/xml').documentElement;
  } catch (error) {
    problem ??= String(error);
  }
  if (problem !== undefined || !root) {
    throw new PageSourceError(`The page source is not well-formed XML: ${problem?.slice(0, 200) ?? 'it is empty'}`);
  }
  let level = [root];
  for (let depth = 0; level.length > 0; depth++, level = level.flatMap(childrenOf)) {
    if (depth > DEEPEST)
      throw new PageSourceError(`The page source is nested more than ${DEEPEST} deep, which no screen is.`);
  }
  return childrenOf(root)[0]?.tagName === 'node' ? buildTree(namedByClass(root)) : root;
}

/** A dump calls every node `node`; Appium names them by class, and selectors are written for Appium. */
function namedByClass(node: PageNode): NodeDraft {
  const type = node.tagName === 'node' ? attribute(node, 'class') || 'android.view.View' : node.tagName;
  return {
    type: type.replace(/[^\w.-]+/g, '.'),
    attributes: attributesOf(node),
    children: childrenOf(node).map(namedByClass),
  };
}

export function buildTree<Draft extends NodeDraft>(
  draft: Draft,
  onNode?: (node: PageNode, draft: Draft) => void,
): PageNode {
  const document = new DOMImplementation().createDocument(null, '');
  const build = (from: Draft): PageNode => {
    const node = document.createElement(from.type);
    for (const [name, value] of Object.entries(from.attributes)) {
      if (value !== undefined) node.setAttribute(name, String(value));
    }
    for (const child of from.children) node.appendChild(build(child as Draft));
    onNode?.(node, from);
    return node;
  };
  const root = build(draft);
  document.appendChild(root);
  return root;
}

export function toXml(root: PageNode): string {
  return `<?xml version="1.0" encoding="UTF-8"?>\n${new XMLSerializer().serializeToString(root)}`;
}

export function attribute(node: PageNode, name: string): string | undefined {
  return node.getAttribute(name) ?? undefined;
}

export function attributesOf(node: PageNode): Record<string, string> {
  return Object.fromEntries(Array.from(node.attributes, ({ name, value }) => [name, value]));
}

export function childrenOf(node: PageNode): PageNode[] {
  const children: PageNode[] = [];
  for (let child = node.firstChild; child; child = child.nextSibling) {
    if (child.nodeType === child.ELEMENT_NODE) children.push(child as PageNode);
  }
  return children;
}

/** In document order. */
export function descendantsOf(node: PageNode): PageNode[] {
  const all: PageNode[] = [];
  const visit = (child: PageNode): void => {
    all.push(child);
    childrenOf(child).forEach(visit);
  };
  childrenOf(node).forEach(visit);
  return all;
}

/** The root has none. */
export function parentOf({ parentNode }: PageNode): PageNode | undefined {
  return parentNode && parentNode.nodeType === parentNode.ELEMENT_NODE ? (parentNode as PageNode) : undefined;
}

/** Pixels on Android, where an off-screen node may have a negative size; points on iOS. */
export function rectOf(node: PageNode): Rect {
  const bounds = attribute(node, 'bounds')?.match(/-?\d+/g)?.map(Number);
  if (bounds) {
    const [x = 0, y = 0, right = 0, bottom = 0] = bounds;
    return { x, y, width: right - x, height: bottom - y };
  }
  const read = (name: string): number => Number(attribute(node, name) ?? 0);
  return { x: read('x'), y: read('y'), width: read('width'), height: read('height') };
}
