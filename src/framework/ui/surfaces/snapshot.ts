import { attribute, findAll, rectOf } from '../../../page-source';
import type { PageNode } from '../../../page-source';
import { SetupError } from '../../errors';
import type { Query } from '../locators/search';
import type { Dialect } from './dialect';
import type { Found, Surface } from './surface';

/** One page source, searched without a word to the device. */
export class Snapshot implements Surface {
  readonly kind = 'snapshot';
  private readonly nodes: PageNode[] = [];
  private readonly ids = new Map<PageNode, string>();

  constructor(
    readonly root: PageNode,
    readonly dialect: Dialect,
  ) {}

  find(query: Query, scope?: Found): Promise<Found[]> {
    const selector = query.kind === 'path' ? this.dialect.compile(query.hops, scope !== undefined) : query;
    return Promise.resolve(findAll(scope ? this.nodeOf(scope) : this.root, selector).map((node) => this.found(node)));
  }

  /** The same page source, in which whatever is there counts as visible. */
  allVisible(): Surface {
    const find = async (query: Query, scope?: Found) =>
      (await this.find(query, scope)).map((it) => ({ ...it, visible: true }));
    return { kind: this.kind, find };
  }

  nodeOf({ id }: Found): PageNode {
    return this.nodes[Number(id)] ?? this.root;
  }

  found(node: PageNode): Found {
    const id = this.ids.get(node) ?? String(this.nodes.push(node) - 1);
    this.ids.set(node, id);
    const readOnly = (): never => {
      throw new SetupError('This element comes from a page source, so it can be read but not touched.');
    };
    return {
      ...this.dialect.facts((name) => attribute(node, name) ?? '', rectOf(node)),
      id,
      tap: readOnly,
      enter: readOnly,
      attribute: (name) => Promise.resolve(attribute(node, name)),
    };
  }
}
