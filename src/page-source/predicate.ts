import { Scanner } from './scanner';
import { attribute, rectOf } from './tree';
import type { PageNode } from './tree';

export type NodeTest = (node: PageNode) => boolean;
type Value = string | number | null;

const FLAGS = ['enabled', 'visible', 'accessible', 'selected', 'focused', 'hittable'];
const TEXTS = ['name', 'label', 'value', 'type', 'placeholderValue', 'traits'];
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t' };

/** Parses an NSPredicate string, as WebDriverAgent evaluates it against an element. */
export function parsePredicate(source: string): NodeTest {
  const scanner = new Scanner(source);
  const test = disjunction(scanner);
  scanner.expect(/$/, 'AND, OR or the end');
  return test;
}

function disjunction(scanner: Scanner): NodeTest {
  const tests = [conjunction(scanner)];
  while (scanner.sees(/OR\b|\|\|/i)) tests.push(conjunction(scanner));
  return (node) => tests.some((test) => test(node));
}

function conjunction(scanner: Scanner): NodeTest {
  const tests = [term(scanner)];
  while (scanner.sees(/AND\b|&&/i)) tests.push(term(scanner));
  return (node) => tests.every((test) => test(node));
}

function term(scanner: Scanner): NodeTest {
  if (scanner.sees(/NOT\b|!/i)) {
    const negated = term(scanner);
    return (node) => !negated(node);
  }
  if (scanner.sees(/TRUEPREDICATE\b/i)) return () => true;
  if (scanner.sees(/FALSEPREDICATE\b/i)) return () => false;
  if (!scanner.sees(/\(/)) return comparison(scanner);
  const inner = disjunction(scanner);
  scanner.expect(/\)/, '")"');
  return inner;
}

function comparison(scanner: Scanner): NodeTest {
  const read = property(scanner);
  const operator = scanner
    .expect(/==|!=|<>|<=|>=|[=<>]|(?:CONTAINS|BEGINSWITH|ENDSWITH|LIKE|MATCHES|IN)\b/i, 'an operator')
    .toUpperCase();
  const options = scanner.accept(/\[([cd]{1,2})\]/) ?? '';
  const plain = (text: string): string => (options.includes('d') ? text.normalize('NFD').replace(/\p{M}/gu, '') : text);
  const fold = (value: Value): Value => {
    if (typeof value !== 'string') return value;
    return options.includes('c') ? plain(value).toLowerCase() : plain(value);
  };

  if (operator === 'IN') {
    scanner.expect(/\{/, '"{"');
    const members = [fold(literal(scanner))];
    while (scanner.sees(/,/)) members.push(fold(literal(scanner)));
    scanner.expect(/\}/, '"}"');
    return (node) => members.includes(fold(read(node)));
  }

  const written = literal(scanner);
  const wanted = fold(written);
  const onText = (test: (text: string) => boolean): NodeTest => {
    return (node) => {
      const value = fold(read(node));
      return typeof value === 'string' && test(value);
    };
  };
  const onPattern = (pattern: string): NodeTest => {
    const regex = scanner.wholeMatch(plain(pattern), options.includes('c') ? 'is' : 's');
    return onText((text) => regex.test(text));
  };
  const onOrder = (test: (value: string | number, bound: string | number) => boolean): NodeTest => {
    return (node) => {
      const value = fold(read(node));
      return value !== null && wanted !== null && typeof value === typeof wanted && test(value, wanted);
    };
  };
  const part = String(wanted);
  switch (operator) {
    case 'CONTAINS':
      return onText((text) => part !== '' && text.includes(part));
    case 'BEGINSWITH':
      return onText((text) => part !== '' && text.startsWith(part));
    case 'ENDSWITH':
      return onText((text) => part !== '' && text.endsWith(part));
    case 'MATCHES':
      return onPattern(String(written));
    case 'LIKE':
      return onPattern(String(written).replace(/\\?\W/g, likeToRegex));
    case '<':
      return onOrder((value, bound) => value < bound);
    case '<=':
      return onOrder((value, bound) => value <= bound);
    case '>':
      return onOrder((value, bound) => value > bound);
    case '>=':
      return onOrder((value, bound) => value >= bound);
    case '!=':
    case '<>':
      return (node) => fold(read(node)) !== wanted;
    default:
      return (node) => fold(read(node)) === wanted;
  }
}

function likeToRegex(symbol: string): string {
  if (symbol === '*') return '.*';
  return symbol === '?' ? '.' : `\\${symbol.slice(-1)}`;
}

function property(scanner: Scanner): (node: PageNode) => Value {
  const written = scanner.expect(/[a-z][\w.]*/i, 'an attribute name');
  const name = written.replace(/^(?:isWD|wd)([A-Z])/, (_, first: string) => first.toLowerCase());
  if (TEXTS.includes(name)) return (node) => attribute(node, name) ?? null;
  if (FLAGS.includes(name)) return (node) => Number(attribute(node, name) === 'true');
  if (name === 'index') return (node) => Number(attribute(node, name));
  const side = /^rect\.(x|y|width|height)$/.exec(name)?.[1];
  if (side) return (node) => rectOf(node)[side as 'x' | 'y' | 'width' | 'height'];
  return scanner.refuse(`Unknown attribute "${written}"`, scanner.position - written.length);
}

function literal(scanner: Scanner): Value {
  const quoted = scanner.accept(/"((?:[^"\\]|\\.)*)"/s) ?? scanner.accept(/'((?:[^'\\]|\\.)*)'/s);
  if (quoted !== undefined) return quoted.replace(/\\(.)/gs, (_, symbol: string) => ESCAPES[symbol] ?? symbol);
  if (scanner.sees(/(?:TRUE|YES)\b/i)) return 1;
  if (scanner.sees(/(?:FALSE|NO)\b/i)) return 0;
  if (scanner.sees(/(?:NIL|NULL)\b/i)) return null;
  return Number(scanner.expect(/-?\d+(?:\.\d+)?/, 'a quoted text, a number, true, false or nil'));
}
