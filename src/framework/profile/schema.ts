import { parse as parseTagExpression } from '@cucumber/tag-expressions';
import { z } from 'zod';
import { checkSelector } from '../../page-source';
import { parseLocale } from '../locale';
import { PLATFORMS } from '../platforms';
import { LaunchSection } from './launch';
import { checkedBy, duration, flag, matching, oneOf, onOrOff, parsedBy, section, text, url, whole } from './values';

const capabilities = z
  .record(z.string(), z.unknown())
  .default({})
  .describe('Passed to the driver. The appium: prefix is optional.');
const selector = checkedBy(checkSelector);
const timeout = duration.refine((ms) => ms > 0, 'Expected more than no time.');

const devicePort = whole(1, 65_535).describe("The port of the device's own localhost that leads to it.");

const Service = z.strictObject({
  command: text.describe('Run by the shell, with HOST and PORT set to a free loopback address.'),
  cwd: text.optional(),
  env: z.record(z.string(), text).default({}),
  ready: text.optional().describe('A path that answers 2xx once it is ready. Without one, an open port counts.'),
  devicePort: devicePort.optional(),
  timeout: timeout.prefault('60s'),
});

const ownName = z.string().regex(/^[a-z][a-z0-9-]*$/, 'A name here has lower-case letters, digits and hyphens.');

const Backend = z.strictObject({
  url: matching(/^https?:\/\/[^/@?#\s]+(\/[^?#\s]*)?$/, 'a URL with no login and no query').refine(
    (it) => URL.canParse(it),
    'Expected a URL.',
  ),
  devicePort,
});

const SystemProxy = z.strictObject({
  hosts: z
    .array(
      matching(/^(\*\.)?[a-z\d][a-z\d.-]*$/, 'a host name in lower case, such as api.example.com or *.example.com'),
    )
    .min(1)
    .describe("Those of the app's backends. What the phone sends to others is passed on unread."),
  certificate: text
    .default('network/ca.pem')
    .describe('Of the CA that signs for them. It is made if both files are missing.'),
  key: text.default('network/ca.key'),
});

const DeviceFilter = z.strictObject({
  id: text.optional(),
  name: text.optional().describe('An emulator or simulator that is named is booted if it is off.'),
  version: text.optional().describe('An OS version, or a range such as ">=13".'),
  capabilities,
});

const Cloud = z.strictObject({
  provider: oneOf(['browserstack', 'saucelabs']),
  user: text,
  accessKey: text,
  region: matching(/^[a-z0-9-]+$/, 'a region, such as eu-central-1').optional(),
  apiUrl: url.optional(),
  project: text.optional(),
  build: text.optional(),
});

const Email = z.strictObject({
  smtp: text.refine(
    (value) => /^smtps?:\/\//.test(value) && URL.canParse(value),
    'Expected a URL such as smtps://user:password@host.',
  ),
  from: text,
  to: z.union([text, z.array(text).min(1)]),
});

const TagLink = z.strictObject({
  tag: checkedBy((pattern) => new RegExp(pattern)).describe('A pattern for a whole tag, such as SHOP-\\d+.'),
  url: matching(/^https?:\/\/.*\{id\}/, 'an address with {id} in it').optional(),
  junit: text.default('requirements').describe('The property of junit.xml that takes the id.'),
});

export const ProfileSchema = z.strictObject({
  formatVersion: whole(1)
    .refine((version) => version === 1, 'This release reads format version 1. Upgrade tandem-bdd.')
    .default(1),
  platform: oneOf(PLATFORMS).optional().describe('Absent for a run that only calls the API.'),
  protected: flag.default(false).describe("Refuses to run unless TANDEM_ALLOW_PROTECTED holds this profile's name."),
  app: section({
    id: text.optional().describe('The package name or bundle id.'),
    path: text
      .optional()
      .describe('An .apk, .apks, .app, .app.zip or .ipa, or a URL. Without it, the installed app is used.'),
    web: text.optional().describe('For the virtual device: the folder or URL of a web or hybrid app.'),
    buildWeb: text.optional().describe('A command that builds app.web before a virtual device needs it.'),
    startUrl: url.optional().describe('Where each scenario of a mobile-browser session starts.'),
    reset: oneOf(['clear', 'reinstall', 'relaunch', 'none'])
      .default('clear')
      .describe('What is done to the app before each scenario.'),
    locale: parsedBy(parseLocale).optional().describe('The locale that each scenario starts in, such as de-DE.'),
    launch: LaunchSection.describe('How the app starts.'),
  }),
  devices: z
    .union([oneOf(['auto', 'attached', 'virtual']), z.array(DeviceFilter).min(1)])
    .default('auto')
    .describe('auto takes attached devices, or else a virtual one. A list says which devices will do.'),
  signing: section({
    teamId: text.optional(),
    identity: text.default('Apple Development'),
    agentBundleId: text.optional(),
  }).describe('How WebDriverAgent is signed for an iPhone.'),
  appium: section({ url: url.optional() }).describe(
    'An Appium server or a Selenium Grid. Without one, a server is started.',
  ),
  cloud: Cloud.optional(),
  capabilities,
  services: z
    .record(ownName, z.union([z.preprocess((value) => flag.safeParse(value).data ?? value, z.literal(false)), Service]))
    .default({})
    .describe('Commands that run for as long as the run. service://NAME is the address of one; false drops one.'),
  network: section({
    backends: z
      .record(ownName, Backend)
      .default({})
      .describe('Remote servers that the app reaches as it does a service.'),
    systemProxy: SystemProxy.optional().describe('On Android, for an app whose address is fixed.'),
  }).describe('What else Network stands before, beside each service that has a devicePort.'),
  api: section({
    baseUrl: url.optional(),
    headers: z.record(z.string(), text).default({}),
    auth: z.union([z.strictObject({ bearer: text }), z.strictObject({ user: text, password: text })]).optional(),
    followRedirects: flag.optional().describe('Unset, only a redirect that adds HTTPS or a final slash is followed.'),
    keepCookies: flag.default(true).describe("Sends each person's cookies back, until the scenario ends."),
  }),
  tags: checkedBy(parseTagExpression).optional().describe('A tag expression. Those of layered profiles must all hold.'),
  excludeTags: z
    .array(matching(/^@[^\s()\\]+$/, 'one tag, such as "@wip"'))
    .default([])
    .describe('Left out, unless a later profile replaces the list.'),
  retry: whole(0, 100).default(0),
  failOnFlaky: flag.default(false).describe('Fails a run in which a scenario passed only on a retry.'),
  trace: onOrOff('retry').default('retry').describe('When each action gets a screenshot.'),
  video: onOrOff('failure').default('off').describe('When a video is kept.'),
  capture: flag.default(false).describe('Keeps a page source for each element that is used, for tandem check.'),
  baselines: text.default('baselines').describe('The folder of the screenshots that toMatchScreenshot compares with.'),
  report: section({
    keep: whole(1).default(20).describe('How many run folders reports/ keeps.'),
    history: text.default('reports/history'),
  }),
  links: z
    .record(z.string(), TagLink)
    .default({})
    .describe("Tags that stand for something in another tool. {id} is the pattern's first group, or else the tag."),
  notify: section({
    when: oneOf(['always', 'failure']).default('failure'),
    link: url.optional().describe('Added to each notice, such as the address of the CI job.'),
    webhook: url.optional(),
    email: Email.optional(),
  }),
  timeouts: section({
    element: duration.prefault('10s').describe('For an action or an assertion.'),
    step: timeout.prefault('2m'),
    api: timeout.prefault('15s'),
    command: timeout.prefault('60s').describe('For one device command.'),
    session: timeout.prefault('10m').describe('For booting a device, starting a session and installing the app.'),
  }),
  locators: z
    .record(z.string(), z.union([selector, z.strictObject({ android: selector.optional(), ios: selector.optional() })]))
    .default({})
    .describe('Selectors that replace declared locators, by names such as SettingsScreen.save.'),
  dialogs: section({
    alert: oneOf(['fail', 'accept', 'dismiss']).default('fail'),
    permission: oneOf(['fail', 'allow', 'deny']).default('fail'),
    notResponding: oneOf(['fail', 'wait', 'close']).default('fail'),
  }).describe('How a system dialog that no step expects is answered.'),
  virtual: section({
    count: whole(1, 64).optional().describe('As many as there are workers, unless given.'),
    latency: duration.prefault('0ms').describe('Added to each device command.'),
    costs: oneOf(['flat', 'phone'])
      .default('flat')
      .describe('With phone, each command also takes about as long as on one.'),
    chaos: whole(0, Number.MAX_SAFE_INTEGER).optional().describe('A seed that makes the device misbehave.'),
    allowHosts: z
      .array(matching(/^[\w.-]+$/, 'a host name'))
      .default([])
      .describe("Hosts that the app may reach, beside the API's."),
  }),
});

/** The merged profile of a run, with defaults filled in and durations in milliseconds. */
export type Profile = z.output<typeof ProfileSchema>;
export type Service = z.output<typeof Service>;
export type DeviceFilter = z.output<typeof DeviceFilter>;
