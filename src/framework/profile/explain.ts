import { z } from 'zod';
import { suggest } from '../errors';
import type { KeyPath } from './layer';
import { ProfileSchema } from './schema';

type Issue = z.core.$ZodIssue;

const KINDS: Record<string, string> = {
  ...{ object: 'keys and values', record: 'keys and values', array: 'a list', string: 'a text' },
  ...{ int: 'a whole number', number: 'a whole number', boolean: 'true or false' },
};

/** Turns the schema's complaints into sentences, each with the path of its key. */
export function explain(issues: readonly Issue[], under: KeyPath = []): { path: KeyPath; message: string }[] {
  return issues.flatMap((issue) => {
    const path = [...under, ...issue.path];
    const about = (problem: string) => [{ path, message: `"${path.join('.')}": ${problem}` }];
    const found = issue.input === undefined ? 'it is missing' : `found ${JSON.stringify(issue.input)}`;
    switch (issue.code) {
      case 'unrecognized_keys':
        return issue.keys.map((key) => ({
          path: [...path, key],
          message: `Unknown key "${[...path, key].join('.')}". ${suggest(key, keysAt(path))}`,
        }));
      case 'invalid_union':
        return explain(closestBranch(issue.errors, issue.input), path);
      case 'invalid_type':
        return about(`Expected ${KINDS[issue.expected] ?? issue.expected}, but ${found}.`);
      case 'invalid_key':
        return about('A name here has lower-case letters, digits and hyphens.');
      case 'invalid_value':
        if (typeof issue.values[0] !== 'string') return about(issue.message);
        return about(
          `Unknown value ${JSON.stringify(issue.input)}. ${suggest(String(issue.input), issue.values.map(String))}`,
        );
      default:
        return about(issue.message);
    }
  });
}

/** The alternative that the writer was aiming at: of the right kind, and with the fewest faults. */
function closestBranch(branches: Issue[][], input: unknown): Issue[] {
  const wrongKind = ({ path, code }: Issue): boolean =>
    path.length === 0 && (code === 'invalid_type' || (code === 'invalid_value' && typeof input === 'object'));
  const cost = (issues: Issue[]): number => issues.length + (issues.some(wrongKind) ? 100 : 0);
  return branches.toSorted((a, b) => cost(a) - cost(b))[0] ?? [];
}

function keysAt(path: KeyPath): string[] {
  type Schema = z.core.JSONSchema.BaseSchema;
  const alternatives = (schema: Schema): Schema[] => schema.anyOf ?? [schema];
  const step = (schema: Schema, key: PropertyKey): unknown =>
    schema.properties?.[String(key)] ?? schema.items ?? schema.additionalProperties;
  const root = z.toJSONSchema(ProfileSchema, { io: 'input' }) as Schema;
  const schemas = path.reduce(
    (reached, key) => reached.flatMap((schema) => alternatives((step(schema, key) || {}) as Schema)),
    [root],
  );
  return [
    ...(path.length === 0 ? ['extends'] : []),
    ...schemas.flatMap((schema) => Object.keys(schema.properties ?? {})),
  ];
}
