import { z } from 'zod';
import { messageOf } from '../errors';

// The kinds of value that a profile has. Each takes the spellings that people use for it.

const UNITS: Record<string, number> = { ms: 1, s: 1000, sec: 1000, m: 60_000, min: 60_000, h: 3_600_000 };
const DURATION = /^(\d+(?:\.\d+)?) ?(ms|s|sec|m|min|h)$/;
const LONGEST_MS = 24 * 3_600_000;
const BOOLEANS = new Map(Object.entries({ true: true, yes: true, on: true, false: false, no: false, off: false }));

export const asBoolean = (value: unknown): unknown =>
  typeof value === 'string' ? (BOOLEANS.get(value.toLowerCase()) ?? value) : value;

export const text = z.preprocess(
  (value) => (typeof value === 'number' || typeof value === 'boolean' ? String(value) : value),
  z.string(),
);

export const flag = z.preprocess(asBoolean, z.boolean());

export const whole = (min: number, max = 1e9) =>
  z.preprocess(
    (value) => (typeof value === 'string' && /^\d+$/.test(value) ? Number(value) : value),
    z.int().min(min).max(max),
  );

export const oneOf = <const Names extends readonly [string, ...string[]]>(names: Names) =>
  z.preprocess((value) => (typeof value === 'string' ? value.toLowerCase() : value), z.enum(names));

// eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- it is in the inferred return type
export const onOrOff = <const Other extends string>(other: Other) =>
  z.preprocess(
    (value) => ({ true: 'on', false: 'off' })[String(asBoolean(value))] ?? value,
    oneOf(['on', 'off', other]),
  );

export const parsedBy = <T>(parse: (source: string) => T) =>
  text.transform((source, context) => {
    try {
      return parse(source);
    } catch (error) {
      context.addIssue({ code: 'custom', message: messageOf(error) });
      return z.NEVER;
    }
  });

/** A text that `parse` accepts. */
export const checkedBy = (parse: (source: string) => unknown) =>
  parsedBy((source) => [parse(source), source][1] as string);

/** In milliseconds. */
export const duration = parsedBy((source) => {
  const [, amount, unit = ''] = DURATION.exec(source === '0' ? '0s' : source.toLowerCase()) ?? [];
  const ms = Math.round(Number(amount) * (UNITS[unit] ?? NaN));
  if (ms <= LONGEST_MS) return ms;
  throw new Error(`Expected a duration of up to 24h with its unit, such as 500ms, 10s or 2m, but found "${source}".`);
});

export const matching = (pattern: RegExp, expected: string) =>
  text.refine((value) => pattern.test(value), `Expected ${expected}.`);

export const url = text.refine(
  (value) => /^(https?|service):\/\//.test(value) && URL.canParse(value),
  'Expected a URL that starts with http://, https:// or service://.',
);

/** Keys with defaults, which an absent section has too. */
export const section = <Shape extends z.ZodRawShape>(shape: Shape) => z.strictObject(shape).prefault({} as never);
