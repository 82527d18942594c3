import { buildTree, findAll } from '../page-source';
import type { NodeDraft, PageNode, Point, Selector } from '../page-source';
import type { WebNode } from './accessibility/web-node';
import { ProtocolError } from './automation-server';

export interface NativeNode extends NodeDraft {
  /** The same for as long as the thing it stands for is not drawn anew. */
  readonly key: string;
  readonly children: readonly NativeNode[];
  /** Where a tap on it lands, in dp or points. */
  readonly target: Point;
  readonly web?: WebNode;
}

/** Both servers leave out what lies deeper than `levels`, and give no sign of that. */
export const cutAt = (levels: number, node: NativeNode): NativeNode => ({
  ...node,
  children: levels > 1 ? node.children.map((child) => cutAt(levels - 1, child)) : [],
});

/** One reading of the screen in a platform's dialect, with the element ids that automation hands out. */
export class NativeTree {
  readonly root: PageNode;
  private readonly sources = new Map<PageNode, NativeNode>();

  constructor(
    root: NativeNode,
    private readonly drawing: number,
  ) {
    this.root = buildTree(root, (node, source) => this.sources.set(node, source));
  }

  get size(): number {
    return this.sources.size;
  }

  find(selector: Selector, scopeId?: string): { id: string; node: PageNode }[] {
    const scope = scopeId ? this.element(scopeId).node : this.root;
    return findAll(scope, selector).map((node) => ({ id: this.idOf(node), node }));
  }

  findWeb(web: WebNode): { id: string; node: PageNode }[] {
    return [...this.sources]
      .filter(([, source]) => source.web?.key === web.key)
      .map(([node]) => ({ id: this.idOf(node), node }));
  }

  element(id: string): NativeNode & { node: PageNode } {
    for (const [node, source] of this.sources) {
      if (this.idOf(node) === id) return { ...source, node };
    }
    throw new ProtocolError('stale element reference', `The element '${id}' does not exist in DOM anymore`);
  }

  private idOf(node: PageNode): string {
    return `${this.drawing}-${this.sources.get(node)?.key ?? ''}`;
  }
}

/** The attributes that an XPath names, which are all that either server writes out for it. */
export const attributesIn = (xpath: string): string[] => [...new Set(xpath.match(/(?<=@)[\w-]+/g))];

/** The fields that the session's settings ask for with each element. */
export const responseFields = (settings: Record<string, unknown>): string[] =>
  settings.shouldUseCompactResponses === false ? String(settings.elementResponseAttributes).split(',') : [];

/** An element as both servers report it: its id, and the fields that the session's settings ask for. */
export function elementReply(id: string, settings: Record<string, unknown>, read: (field: string) => unknown): object {
  return {
    ELEMENT: id,
    'element-6066-11e4-a52e-4f735466cecf': id,
    ...Object.fromEntries(responseFields(settings).map((field) => [field, read(field) ?? null])),
  };
}

export function firstOf(elements: object[]): object {
  if (!elements[0]) throw new ProtocolError('no such element', 'An element could not be located on the page');
  return elements[0];
}
