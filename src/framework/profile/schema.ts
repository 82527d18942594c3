import { parse as parseTagExpression } from '@cucumber/tag-expressions';
import { z } from 'zod';
import { parseSelector } from '../../page-source';
import { messageOf } from '../errors';
import { parseLocale } from '../locale';
import { PLATFORMS } from '../platform';

const UNITS: Record<string, number> = { ms: 1, s: 1000, m: 60_000, h: 3_600_000 };
const DURATION = /^(\d+(?:\.\d+)?) ?(ms|s|m|h)$/;

const text = z.preprocess((value) => (typeof value === 'number' ? String(value) : value), z.string());
const whole = (min: number) =>
  z.preprocess((value) => (typeof value === 'string' && /^\d+$/.test(value) ? Number(value) : value), z.int().min(min));
const oneOf = <const Names extends readonly [string, ...string[]]>(names: Names) =>
  z.preprocess((value) => (typeof value === 'string' ? value.toLowerCase() : value), z.enum(names));
const SPELLINGS: Record<string, boolean | undefined> = {
  true: true,
  yes: true,
  on: true,
  false: false,
  no: false,
  off: false,
};
export const asBoolean = (value: unknown): unknown =>
  typeof value === 'string' ? (SPELLINGS[value.toLowerCase()] ?? value) : value;
const flag = z.preprocess(asBoolean, z.boolean());
const onOrOff = <const Other extends string>(other: Other) =>
  z.preprocess(
    (value) => ({ true: 'on', false: 'off' })[String(asBoolean(value))] ?? value,
    oneOf(['on', 'off', other]),
  );
const parsedBy = (parse: (source: string) => unknown) =>
  text.superRefine((source, context) => {
    try {
      parse(source);
    } catch (error) {
      context.addIssue({ code: 'custom', message: messageOf(error) });
    }
  });
const duration = text
  .refine((value) => DURATION.test(value), 'Expected a duration with its unit, such as 500ms, 10s or 2m.')
  .transform((value) => {
    const [, amount, unit = ''] = DURATION.exec(value) ?? [];
    return Number(amount) * (UNITS[unit] ?? 1);
  });
const url = text.refine(
  (value) => /^(https?|service):\/\//.test(value) && URL.canParse(value),
  'Expected a URL that starts with http://, https:// or service://.',
);
const section = <Shape extends z.ZodRawShape>(shape: Shape) => z.strictObject(shape).prefault({} as never);
const capabilities = z.record(z.string(), z.unknown()).default({});
const selector = parsedBy(parseSelector);

const Service = z.strictObject({
  command: text,
  cwd: text.optional(),
  env: z.record(z.string(), text).default({}),
  ready: text.optional(),
  devicePort: whole(1).optional(),
  timeout: duration.prefault('60s'),
});

const DeviceWish = z.strictObject({
  id: text.optional(),
  name: text.optional(),
  version: text.optional(),
  capabilities,
});

export const ProfileSchema = z.strictObject({
  formatVersion: z.literal(1, 'This release reads format version 1. Upgrade tandem-bdd.').default(1),
  platform: oneOf(PLATFORMS).optional(),
  app: section({
    id: text.optional(),
    path: text.optional(),
    web: text.optional(),
    buildWeb: text.optional(),
    startUrl: url.optional(),
    reset: oneOf(['clear', 'reinstall', 'relaunch', 'none']).default('clear'),
    locale: parsedBy(parseLocale).optional(),
  }),
  devices: z.union([oneOf(['auto', 'attached', 'virtual']), z.array(DeviceWish).min(1)]).default('auto'),
  signing: section({
    teamId: text.optional(),
    identity: text.default('Apple Development'),
    agentBundleId: text.optional(),
  }),
  appium: section({ url: url.optional() }),
  cloud: z
    .strictObject({
      provider: oneOf(['browserstack', 'saucelabs']),
      user: text,
      accessKey: text,
      region: text.refine((value) => /^[a-z0-9-]+$/.test(value), 'Expected a region, such as eu-central-1.').optional(),
      apiUrl: url.optional(),
      project: text.optional(),
      build: text.optional(),
    })
    .optional(),
  capabilities,
  services: z.record(z.string().regex(/^[a-z][a-z0-9-]*$/), z.union([z.literal(false), Service])).default({}),
  api: section({
    baseUrl: url.optional(),
    headers: z.record(z.string(), text).default({}),
    auth: z.union([z.strictObject({ bearer: text }), z.strictObject({ user: text, password: text })]).optional(),
  }),
  tags: parsedBy(parseTagExpression).optional(),
  excludeTags: z
    .array(text.refine((tag) => /^@[^\s()\\]+$/.test(tag), 'Expected one tag, such as "@wip".'))
    .default([]),
  retry: whole(0).default(0),
  failOnFlaky: flag.default(false),
  trace: onOrOff('retry').default('retry'),
  video: onOrOff('failure').default('off'),
  report: section({ keep: whole(1).default(20), history: text.default('reports/history') }),
  notify: section({
    when: oneOf(['always', 'failure']).default('failure'),
    link: url.optional(),
    webhook: url.optional(),
    email: z
      .strictObject({
        smtp: text.refine(
          (value) => /^smtps?:\/\//.test(value) && URL.canParse(value),
          'Expected a URL such as smtps://user:password@host.',
        ),
        from: text,
        to: z.union([text, z.array(text).min(1)]),
      })
      .optional(),
  }),
  timeouts: section({
    element: duration.prefault('10s'),
    step: duration.prefault('2m'),
    api: duration.prefault('15s'),
    command: duration.prefault('60s'),
    session: duration.prefault('10m'),
  }),
  locators: z
    .record(z.string(), z.union([selector, z.strictObject({ android: selector.optional(), ios: selector.optional() })]))
    .default({}),
  dialogs: section({
    alert: oneOf(['fail', 'accept', 'dismiss']).default('fail'),
    permission: oneOf(['fail', 'allow', 'deny']).default('fail'),
    notResponding: oneOf(['fail', 'wait', 'close']).default('fail'),
  }),
  virtual: section({
    count: whole(1).optional(),
    latency: duration.prefault('0ms'),
    chaos: whole(0).optional(),
    allowHosts: z.array(text.refine((host) => /^[\w.-]+$/.test(host), 'Expected a host name.')).default([]),
  }),
});

/** The merged profile of a run, with defaults filled in and durations in milliseconds. */
export type Profile = z.output<typeof ProfileSchema>;
export type Service = z.output<typeof Service>;
export type DeviceWish = z.output<typeof DeviceWish>;
