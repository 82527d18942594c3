import { isData } from '../../framework/files/yaml-file';
import type { KeyPath } from '../../framework/files/yaml-file';
import { editorJsonSchema } from '../../framework/profile/json-schema';
import { MASK, SECRET_NAME, Secrets } from '../../framework/secrets';
import { chosenProfile, FLAG, parse, PROFILE, table } from '../command';
import type { Command } from '../command';

const DURATIONS = /^(timeouts\.\w+|virtual\.latency|services\.[^.]+\.timeout)$/;

const withUnit = (ms: number): string =>
  ms > 0 && ms % 60_000 === 0 ? `${ms / 60_000}m` : ms > 0 && ms % 1000 === 0 ? `${ms / 1000}s` : `${ms}ms`;

/** As it would be written in a profile. */
function shown(value: unknown, path: KeyPath, secrets: Secrets): unknown {
  if (Array.isArray(value)) return value.map((item, index) => shown(item, [...path, index], secrets));
  if (isData(value))
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, shown(item, [...path, key], secrets)]));
  if (typeof value === 'number' && DURATIONS.test(path.join('.'))) return withUnit(value);
  const isSecret =
    path[0] !== 'locators' && SECRET_NAME.test(String(path.at(-1))) && ['string', 'number'].includes(typeof value);
  return isSecret ? MASK : typeof value === 'string' ? secrets.mask(value) : value;
}

function leaves(value: unknown, path: KeyPath = []): [KeyPath, unknown][] {
  if (isData(value)) return Object.entries(value).flatMap(([key, item]) => leaves(item, [...path, key]));
  return value === undefined ? [] : [[path, value]];
}

export const run: Command = (args) => {
  const { values } = parse(args, { ...PROFILE, json: FLAG, schema: FLAG });
  if (values.schema) {
    console.log(JSON.stringify(editorJsonSchema(), null, 2));
    return true;
  }
  const loaded = chosenProfile(values.profile);
  const secrets = new Secrets();
  for (const secret of loaded.secrets) secrets.add(secret);
  const profile = shown(loaded.profile, [], secrets);

  const origin = (path: KeyPath): string => {
    const places = loaded.placesOf(path).map((place) => place.replace(/:\d+$/, ''));
    return (path[0] === 'tags' ? places.join(', ') : places.at(-1)) || '(default)';
  };
  const rows = leaves(profile).map(([path, value]) => [
    path.join('.'),
    typeof value === 'string' ? value : JSON.stringify(value),
    origin(path),
  ]);
  console.log(values.json ? JSON.stringify(profile, null, 2) : table(rows));
  return true;
};
