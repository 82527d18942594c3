import { isData } from './layer';
import type { KeyPath } from './layer';

export type Environment = Readonly<Record<string, string | undefined>>;

const VARIABLE = /\$(\$?)\{([A-Za-z_]\w*)(?::-([^}]*))?\}/g;

/** Fills in `${NAME}` and `${NAME:-default}` in parsed values, so a variable can never add YAML. `$${` stays `${`. */
export function fillVariables(
  value: unknown,
  env: Environment,
  onUse: (name: string, value: string | undefined, path: KeyPath) => void,
  path: KeyPath = [],
): unknown {
  const inner = (item: unknown, key: PropertyKey): unknown => fillVariables(item, env, onUse, [...path, key]);
  if (Array.isArray(value)) return value.map(inner);
  if (isData(value)) return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, inner(item, key)]));
  if (typeof value !== 'string') return value;

  const filled = value.replace(VARIABLE, (written, escaped: string, name: string, fallback?: string) => {
    if (escaped) return written.slice(1);
    // CI systems set a missing secret to the empty string.
    const found = env[name] || fallback;
    onUse(name, found, path);
    return found ?? written;
  });
  // "${NAME:-}" leaves the key unset.
  return filled === '' && value !== '' ? undefined : filled;
}
