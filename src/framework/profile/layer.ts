import { isAlias, isMap, isScalar, isSeq, LineCounter, parseDocument } from 'yaml';
import type { Document, Node } from 'yaml';
import { capabilityName } from './capabilities';

export type Data = Record<string, unknown>;
export type KeyPath = readonly PropertyKey[];

/** One profile file. */
export interface Layer {
  readonly data: Data;
  /** "file:line:column" of each key, by its `pathKey`. */
  readonly places: ReadonlyMap<string, string>;
}

export const pathKey = (path: KeyPath): string => JSON.stringify(path.map(String));

export const isData = (value: unknown): value is Data =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Reads a profile's YAML, keeping each key's place. Mistakes are added to `problems`. */
export function parseLayer(file: string, source: string, problems: string[]): Layer {
  const lineCounter = new LineCounter();
  const document = parseDocument(source, { lineCounter, prettyErrors: false });
  const at = (offset = 0): string => {
    const { line, col } = lineCounter.linePos(offset);
    return `${file}:${line}:${col}`;
  };
  const places = new Map([[pathKey([]), at()]]);
  problems.push(...document.errors.map((error) => `${at(error.pos[0])}  ${error.message}.`));
  if (document.errors.length > 0) return { data: {}, places };

  const data =
    plain(document.contents, [], document, (path, node) => places.set(pathKey(path), at(node.range?.[0]))) ?? {};
  if (isData(data)) return { data, places };
  problems.push(`${at()}  Expected keys and values, such as "platform: android".`);
  return { data: {}, places };
}

function plain(node: unknown, path: KeyPath, document: Document, mark: (path: KeyPath, node: Node) => void): unknown {
  if (isAlias(node)) return plain(node.resolve(document), path, document, mark);
  if (isScalar(node)) {
    // 17.10, 8.0 and 1e5 would come back from a number as something else.
    return typeof node.value === 'number' && String(node.value) !== node.source ? node.source : node.value;
  }
  if (isSeq(node)) {
    return node.items.map((item, index) => {
      mark([...path, index], item as Node);
      return plain(item, [...path, index], document, mark);
    });
  }
  if (!isMap(node)) return null;
  return Object.fromEntries(
    node.items.flatMap(({ key, value }) => {
      const name = path.at(-1) === 'capabilities' ? capabilityName(String(key)) : String(key);
      mark([...path, name], key as Node);
      const content = plain(value, [...path, name], document, mark);
      return content === null ? [] : [[name, content]];
    }),
  );
}

/** Maps merge; lists and scalars replace. */
export function merge(under: Data, over: Data): Data {
  const merged = Object.entries(over).map(([key, value]) => {
    const below = under[key];
    return [key, isData(below) && isData(value) ? merge(below, value) : value] as const;
  });
  return { ...under, ...Object.fromEntries(merged) };
}
