import type { NodeTest } from './predicate';
import { Scanner } from './scanner';
import { attribute, descendantsOf, parentOf } from './tree';
import type { PageNode } from './tree';

type Search = (root: PageNode) => PageNode[];

const TEXTS: Record<string, string> = {
  text: 'text',
  description: 'content-desc',
  resourceId: 'resource-id',
  className: 'class',
  packageName: 'package',
};
const TEXT_METHOD =
  /^(?:(?:text|description)(?:Contains|StartsWith|Matches)?|(?:resourceId|className|packageName)(?:Matches)?)$/;
const FLAG_METHOD = /^(?:checkable|checked|clickable|enabled|focusable|focused|longClickable|scrollable|selected)$/;

/** Parses one or more `new UiSelector()...` statements, as the UiAutomator2 server does. */
export function parseUiSelector(source: string): Search {
  const scanner = new Scanner(source);
  const searches = [selector(scanner)];
  while (scanner.sees(/;(?!\s*$)/)) searches.push(selector(scanner));
  scanner.expect(/;?\s*$/, '"." or the end');
  return (root) => [...new Set(searches.flatMap((search) => search(root)))];
}

function selector(scanner: Scanner): Search {
  const tests: NodeTest[] = [];
  const hops: ((nodes: PageNode[]) => PageNode[])[] = [];
  let instance: number | undefined;

  // The server lets a statement leave out the constructor.
  const constructed = scanner.sees(/(?:new\s+)?UiSelector\s*\(\s*\)/);
  for (let more = scanner.sees(/\./) || !constructed; more; more = scanner.sees(/\./)) {
    const method = scanner.expect(/\w+/, 'a UiSelector method');
    const at = scanner.position - method.length;
    if (method === 'new') scanner.refuse('Only UiSelector is supported', at);
    scanner.expect(/\(/, '"("');
    if (TEXT_METHOD.test(method)) {
      tests.push(textTest(scanner, method));
    } else if (FLAG_METHOD.test(method)) {
      const wanted = scanner.expect(/true|false/, 'true or false');
      tests.push((node) => attribute(node, method.replace('C', '-c')) === wanted);
    } else if (method === 'index') {
      const wanted = scanner.expect(/\d+/, 'a number');
      tests.push((node) => attribute(node, 'index') === wanted);
    } else if (method === 'instance') {
      instance = Number(scanner.expect(/\d+/, 'a number'));
    } else if (method === 'childSelector') {
      const search = selector(scanner);
      hops.push((nodes) => nodes.flatMap(search));
    } else if (method === 'fromParent') {
      const search = selector(scanner);
      hops.push((nodes) => [...new Set(nodes.flatMap((node) => parentOf(node) ?? []))].flatMap(search));
    } else {
      scanner.refuse(`Unsupported UiSelector method "${method}"`, at);
    }
    scanner.expect(/\)/, '")"');
  }

  return (root) => {
    const matches = descendantsOf(root).filter((node) => tests.every((test) => test(node)));
    const chosen = instance === undefined ? matches : matches.slice(instance, instance + 1);
    return hops.reduce((nodes, hop) => [...new Set(hop(nodes))], chosen);
  };
}

function textTest(scanner: Scanner, method: string): NodeTest {
  // The server's only escape is \" and every other backslash stays as it is.
  const wanted = scanner.expect(/"(.*?)(?<!\\)"/s, 'a text in double quotes').replaceAll('\\"', '"');
  const subject = method.replace(/Contains|StartsWith|Matches/, '');
  const read = (node: PageNode): string => attribute(node, TEXTS[subject] ?? subject) ?? '';
  if (method.endsWith('Matches')) {
    const regex = scanner.wholeMatch(wanted, 's');
    return (node) => regex.test(read(node));
  }
  // UiAutomator ignores case in the partial forms only.
  if (method.endsWith('Contains')) return (node) => read(node).toLowerCase().includes(wanted.toLowerCase());
  if (method.endsWith('StartsWith')) return (node) => read(node).toLowerCase().startsWith(wanted.toLowerCase());
  return (node) => read(node) === wanted;
}
