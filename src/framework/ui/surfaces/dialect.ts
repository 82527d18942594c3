import type { PageNode, Rect, Selector } from '../../../page-source';
import type { Hop, Role } from '../locators/search';
import type { Facts } from './surface';

/** How one platform's automation names, finds and describes elements. */
export interface Dialect {
  /** The attributes that `facts` reads. A session asks for them with each match, so one command tells it all. */
  readonly attributes: readonly string[];
  /** Whether the page source gives a cut-off element's visible part only, and leaves out what is off screen. */
  readonly clips: boolean;
  compile(hops: readonly Hop[], scoped: boolean): Selector;
  facts(read: (attribute: string) => string, rect: Rect): Facts;
  roleOf(type: string): Role | undefined;
  /** Whether the node says of itself that it scrolls. */
  scrolls(node: PageNode): boolean;
}

export const CSS_OUTSIDE_WEB_VIEW =
  'by.css() works inside a web view only. Declare the element in a this.webView(...).';
