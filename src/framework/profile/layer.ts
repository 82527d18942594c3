import { MEGABYTE, readText } from '../files/text-file';
import { isData, parseYaml, pathKey } from '../files/yaml-file';
import type { Data, KeyPath } from '../files/yaml-file';
import { capabilityName } from './capabilities';
import { ProfileSchema } from './schema';

/** One profile file. */
export interface Layer {
  readonly name: string;
  readonly data: Data;
  /** "file:line:column" of each key, by its `pathKey`. */
  readonly places: ReadonlyMap<string, string>;
}

/** What is wrong with a profile, and what is only doubtful. */
export interface Findings {
  readonly problems: string[];
  readonly warnings: string[];
}

export function readLayer(name: string, file: string, { problems, warnings }: Findings): Layer {
  const text = readText(file, { maxBytes: MEGABYTE, warn: (warning) => warnings.push(warning) });
  const { value, anchored, ...parsed } = parseYaml(file, text, problems);
  const places = new Map(parsed.places);
  const written = value ?? {};
  if (!isData(written)) problems.push(`${file}:1:1  Expected keys and values, such as "platform: android".`);

  const onlyHoldsAnAnchor = (key: string): boolean =>
    key.startsWith('x-') || (anchored.includes(key) && !(key in ProfileSchema.shape));
  const data = Object.fromEntries(
    Object.entries(isData(written) ? written : {}).filter(([key]) => !onlyHoldsAnAnchor(key)),
  );
  const unify = (holder: unknown, path: KeyPath): void => {
    if (isData(holder) && isData(holder.capabilities))
      holder.capabilities = inOneSpelling(holder.capabilities, [...path, 'capabilities'], places, problems);
  };
  unify(data, []);
  if (Array.isArray(data.devices)) data.devices.forEach((device, index) => unify(device, ['devices', index]));
  return { name, data, places };
}

/** Bare, prefixed and under `appium:options`, a capability is the same one. */
function inOneSpelling(written: Data, path: KeyPath, places: Map<string, string>, problems: string[]): Data {
  const entries = Object.entries(written).flatMap(([key, value]): [KeyPath, string, unknown][] =>
    capabilityName(key) === 'appium:options' && isData(value)
      ? Object.entries(value).map(([inner, item]) => [[key, inner], inner, item])
      : [[[key], key, value]],
  );
  const unified = new Map<string, unknown>();
  for (const [at, key, value] of entries) {
    const name = capabilityName(key);
    const place = places.get(pathKey([...path, ...at])) ?? '';
    if (unified.has(name) && JSON.stringify(unified.get(name)) !== JSON.stringify(value)) {
      problems.push(`${place}  Duplicate key "${[...path, key].join('.')}": another spelling of it has another value.`);
    }
    unified.set(name, value);
    places.set(pathKey([...path, name]), place);
  }
  return Object.fromEntries(unified);
}

/** Maps merge; lists and scalars replace. */
export function merge(under: Data, over: Data): Data {
  const merged = Object.entries(over).map(([key, value]) => {
    const below = under[key];
    return [key, isData(below) && isData(value) ? merge(below, value) : value] as const;
  });
  return { ...under, ...Object.fromEntries(merged) };
}
