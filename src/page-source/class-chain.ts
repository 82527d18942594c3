import { parsePredicate } from './predicate';
import type { NodeTest } from './predicate';
import { Scanner } from './scanner';
import { childrenOf, descendantsOf } from './tree';
import type { PageNode } from './tree';

interface Link {
  readonly anyDepth: boolean;
  readonly tests: NodeTest[];
  index?: number;
}

/** Parses WebDriverAgent's class chain. The result searches below the node it is given. */
export function parseClassChain(source: string): (root: PageNode) => PageNode[] {
  const scanner = new Scanner(source);
  const links = [link(scanner)];
  while (scanner.sees(/\//)) links.push(link(scanner));
  scanner.expect(/$/, '"/" or the end');

  return (root) =>
    links.reduce(
      (parents, { anyDepth, tests, index }) => {
        const reached = new Set<PageNode>();
        for (const parent of parents) {
          if (anyDepth && reached.has(parent)) continue;
          for (const node of anyDepth ? descendantsOf(parent) : childrenOf(parent)) reached.add(node);
        }
        const matches = descendantsOf(root).filter((node) => reached.has(node) && tests.every((test) => test(node)));
        if (index === undefined) return matches;
        // Unlike XPath's, the index counts over all matches so far, not within each parent.
        const picked = matches.at(index > 0 ? index - 1 : index);
        return picked ? [picked] : [];
      },
      [root],
    );
}

function link(scanner: Scanner): Link {
  const result: Link = { anyDepth: scanner.sees(/\*\*\//), tests: [] };
  const type = scanner.expect(/\*|XCUIElementType\w+/, 'an XCUIElementType or "*"');
  if (type !== '*' && type !== 'XCUIElementTypeAny') result.tests.push((node) => node.tagName === type);

  while (result.index === undefined && scanner.sees(/\[/)) {
    const own = scanner.accept(/`((?:[^`]|``)*)`/);
    const inner = own === undefined ? scanner.accept(/\$((?:[^$]|\$\$)*)\$/) : undefined;
    if (own !== undefined) {
      result.tests.push(parsePredicate(own.replaceAll('``', '`')));
    } else if (inner !== undefined) {
      const test = parsePredicate(inner.split('$$').join('$'));
      result.tests.push((node) => test(node) || descendantsOf(node).some(test));
    } else {
      result.index = Number(scanner.expect(/-?[1-9]\d*/, 'a `predicate`, a $predicate$ or an index other than 0'));
    }
    scanner.expect(/\]/, '"]"');
  }
  return result;
}
