// The xpath package takes quadratic time in three places, and has no option for any of them: it puts two siblings in
// order by walking through all the others, checks each node of a set against every other, and takes a step from a node
// as many times as the step before reached it. What stands in for those here gives the same results.
import * as xpath from 'xpath';

interface NodeSet {
  nodes: Node[];
  size: number;
  tree: unknown;
  addArray: (this: NodeSet, nodes: Node[]) => void;
}

/** The package exports these without types. */
const { PathExpr, XNodeSet } = xpath as unknown as {
  PathExpr: { applySteps: (steps: unknown[], context: unknown, nodes: Node[]) => Node[] };
  XNodeSet: { prototype: NodeSet };
};

/** As `xpath.select`. The package is put back as it was afterwards, since a suite may use it too. */
export function evaluateXPath(expression: string, context: Node): xpath.SelectReturnType {
  const [{ applySteps }, { addArray }] = [PathExpr, XNodeSet.prototype];
  numberNodes(context.ownerDocument ?? context);
  XNodeSet.prototype.addArray = addDistinct;
  PathExpr.applySteps = (steps, state, nodes) =>
    steps.reduce<Node[]>((reached, step) => distinct(applySteps([step], state, reached)), nodes);
  try {
    return xpath.select(expression, context);
  } finally {
    XNodeSet.prototype.addArray = addArray;
    PathExpr.applySteps = applySteps;
  }
}

const distinct = (nodes: Node[]): Node[] => (nodes.length > 1 ? [...new Set(nodes)] : nodes);

function addDistinct(this: NodeSet, nodes: Node[]): void {
  this.nodes = distinct(this.nodes.concat(nodes));
  this.size = this.nodes.length;
  this.tree = null;
}

/** Has each node of a document tell its order from another by their numbers. An attribute has none. */
function numberNodes(document: Node): void {
  const numbers = new Map<Node, number>();
  function compare(this: Node, other: Node): number {
    const [own, others] = [numbers.get(this), numbers.get(other)];
    if (own === undefined || others === undefined)
      return (Object.getPrototypeOf(this) as Node).compareDocumentPosition.call(this, other);
    if (own === others) return 0;
    return own < others ? this.DOCUMENT_POSITION_FOLLOWING : this.DOCUMENT_POSITION_PRECEDING;
  }
  const visit = (node: Node): void => {
    numbers.set(node, numbers.size);
    node.compareDocumentPosition = compare;
    for (let child = node.firstChild; child; child = child.nextSibling) visit(child);
  };
  visit(document);
}
