import { parseClassChain } from './class-chain';
import { parseControlSelector } from './control-selector';
import { parsePredicate } from './predicate';
import { SelectorError } from './scanner';
import { attribute, attributesOf, buildTree, childrenOf, descendantsOf, parentOf } from './tree';
import type { NodeDraft, PageNode } from './tree';
import { parseUiSelector } from './ui-selector';
import { evaluateXPath } from './xpath-engine';

const PREFIXES = {
  '~': 'accessibility id',
  'id=': 'id',
  'android=': '-android uiautomator',
  '-ios predicate string:': '-ios predicate string',
  '-ios class chain:': '-ios class chain',
} as const;

/** A WebDriver locator strategy, under the name Appium gives it. */
export type Strategy = (typeof PREFIXES)[keyof typeof PREFIXES] | 'xpath' | 'class name';

export interface Selector {
  readonly using: Strategy;
  readonly value: string;
}

/** Reads WebdriverIO's selector notation. */
export function parseSelector(text: string): Selector {
  for (const [prefix, using] of Object.entries(PREFIXES)) {
    if (text.startsWith(prefix) && text !== prefix) return { using, value: text.slice(prefix.length) };
  }
  if (/^\(*\.{0,2}\//.test(text)) return { using: 'xpath', value: text };
  if (/^[\w.]+:id\/\S+$/.test(text)) return { using: 'id', value: text };
  if (/^(?:XCUIElementType\w+|[a-z]\w*(?:\.[\w$]+)+)$/.test(text)) return { using: 'class name', value: text };
  throw new SelectorError(
    `${JSON.stringify(text)} is not a selector. Write role=button[name="..."], text="...", ~label, id=..., ` +
      '//xpath, android=new UiSelector()..., -ios predicate string:..., -ios class chain:... or a class name.',
  );
}

export function formatSelector({ using, value }: Selector): string {
  return (Object.entries(PREFIXES).find(([, strategy]) => strategy === using)?.[0] ?? '') + value;
}

const XPATH_2_CALL = /(?<![\w-])(ends-with|matches|replace|(lower|upper)-case|exists|empty|string-join)\s*\(/g;

/** Throws for a selector that is malformed. A UiScrollable acts on the screen, so only a device can judge one. */
export function checkSelector(text: string): void {
  if (parseControlSelector(text) || /^android=\s*new UiScrollable\b/.test(text)) return;
  const selector = parseSelector(text);
  // Android's server knows XPath 2.0. Its functions are read as one of 1.0's, so that the rest is still checked.
  const value = selector.using === 'xpath' ? selector.value.replace(XPATH_2_CALL, 'concat("", "", ') : selector.value;
  try {
    findAll(buildTree({ type: 'empty', attributes: {}, children: [] }), { ...selector, value });
  } catch (error) {
    throw value === selector.value
      ? error
      : new SelectorError((error as Error).message.replace(value, () => selector.value));
  }
}

/** Every node below `scope` that the selector matches, hidden ones included. */
export function findAll(scope: PageNode, { using, value }: Selector): PageNode[] {
  const where = (test: (node: PageNode) => boolean): PageNode[] => descendantsOf(scope).filter(test);
  switch (using) {
    case 'accessibility id':
      return where((node) => (attribute(node, 'content-desc') ?? attribute(node, 'name')) === value);
    case 'id':
      return where((node) => {
        const id = attribute(node, 'resource-id') ?? attribute(node, 'name');
        return id === value || id?.endsWith(`:id/${value}`) === true;
      });
    case 'class name':
      return where((node) => (attribute(node, 'class') ?? node.tagName) === value);
    case '-android uiautomator':
      return parseUiSelector(value)(scope);
    case '-ios predicate string':
      // WebDriverAgent tries the scope itself too.
      return [...(scope.tagName === 'AppiumAUT' ? [] : [scope]), ...descendantsOf(scope)].filter(parsePredicate(value));
    case '-ios class chain':
      // The driver wraps the application in AppiumAUT; a chain starts below the application.
      return parseClassChain(value)(scope.tagName === 'AppiumAUT' ? (childrenOf(scope)[0] ?? scope) : scope);
    case 'xpath':
      return findByXPath(scope, value);
  }
}

/** Both on-device servers search from an element in a document that holds nothing but that element's own tree. */
function findByXPath(scope: PageNode, expression: string): PageNode[] {
  const isRoot = !parentOf(scope);
  const originals = new Map<unknown, PageNode>();
  const root = isRoot ? scope : buildTree(draftOf(scope), (copy, { original }) => originals.set(copy, original));
  // UiAutomator2 starts at that document, where "./X" can be the element alone. WebDriverAgent starts at the element.
  const context = isRoot || scope.hasAttribute('bounds') ? root.ownerDocument : root;
  let result: ReturnType<typeof evaluateXPath>;
  try {
    result = evaluateXPath(expression, context as unknown as Node);
  } catch (error) {
    throw new SelectorError(`${(error as Error).message} in: ${expression}`);
  }
  if (!Array.isArray(result) || result.some((node) => node.nodeType !== node.ELEMENT_NODE && isRoot)) {
    throw new SelectorError(`The XPath selects something other than elements: ${expression}`);
  }
  return isRoot ? (result as unknown as PageNode[]) : result.flatMap((node) => originals.get(node) ?? []);
}

interface Copy extends NodeDraft {
  readonly original: PageNode;
}

const draftOf = (original: PageNode): Copy => ({
  original,
  type: original.tagName,
  attributes: attributesOf(original),
  children: childrenOf(original).map(draftOf),
});
