import { after } from 'node:test';
import { SessionPool } from '../../src/framework/devices/session-pool';
import { ELEMENT_KEY } from '../../src/framework/appium/session';
import { chooseDevices } from '../../src/framework/devices/choose-devices';
import type { DeviceSpec } from '../../src/framework/appium/device-spec';
import type { Platform } from '../../src/framework/platforms';
import { Supervisor } from '../../src/framework/processes/supervisor';
import { ProfileSchema } from '../../src/framework/profile/schema';
import { Scenario } from '../../src/framework/runner/scenario';
import { Secrets } from '../../src/framework/secrets';
import { Device } from '../../src/framework/ui/device';
import { containsPoint, descendantsOf, findAll, parsePageSource, rectOf } from '../../src/page-source';
import type { PageNode, Point, Strategy } from '../../src/page-source';
import { json, serve } from './http';
import { Page } from './page';
import { temporaryFolder } from './project';

export type Body = Record<string, unknown>;
export type Script = Record<string, (body: Body, ...parts: string[]) => unknown>;

export class WebDriverError extends Error {
  constructor(
    readonly code: string,
    message = code,
  ) {
    super(message);
  }
}

interface MethodMap {
  readonly executeMethodMap: Record<string, { params?: { required?: string[]; optional?: string[] } } | undefined>;
}

/** Holds a `mobile:` command against the installed driver's own list of commands and arguments. */
async function checkAgainstDriver(platform: Platform, script: string, args: Body): Promise<void> {
  const driver =
    platform === 'android'
      ? (await import('appium-uiautomator2-driver')).AndroidUiautomator2Driver
      : (await import('appium-xcuitest-driver')).XCUITestDriver;
  const method = (driver as unknown as MethodMap).executeMethodMap[script];
  const { required = [], optional = [] } = method?.params ?? {};
  const wrong = [
    ...required.filter((name) => !(name in args)),
    ...Object.keys(args).filter((name) => ![...required, ...optional].includes(name)),
  ];
  if (!method || wrong.length > 0) throw new Error(`The driver would refuse ${script} ${wrong.join()}`);
}

/**
 * A WebDriver server that answers from a page source and a script, for what a virtual device cannot do. Script keys are
 * routes below the session, or `mobile:` commands.
 */
export class ScriptedServer {
  /** The `mobile:` commands that change anything, the context switches, and each native tap with the id or label of what it hit. */
  readonly log: string[] = [];
  /** The W3C actions of each touch that moved. */
  readonly drags: string[] = [];
  /** What each page source that was asked for had in it. */
  readonly sources: string[] = [];
  /** The selector of each search. */
  readonly searches: string[] = [];
  capabilities: Body = {};
  source = '<hierarchy/>';
  scenario?: Scenario;

  constructor(
    private readonly platform: Platform,
    private readonly script: Script = {},
  ) {}

  async listen(): Promise<string> {
    const server = await serve(async ({ method, path, body }, response) => {
      try {
        const value = await this.answer(
          `${method} ${path.replace(/^\/session\/[^/]+/, '')}`,
          JSON.parse(body || '{}') as Body,
        );
        json(response, 200, { value: value ?? null });
      } catch (error) {
        const code = error instanceof WebDriverError ? error.code : 'unknown error';
        json(response, code === 'unknown error' ? 500 : 404, {
          value: { error: code, message: (error as Error).message },
        });
      }
    });
    after(() => server.close());
    return server.url;
  }

  /** Begins a scenario on it. `spec` changes what kind of device it passes for. */
  async connect(settings: object = {}, spec: Partial<DeviceSpec> = {}): Promise<Device> {
    const { platform } = this;
    const appiumUrl = await this.listen();
    const app = { id: 'com.example.app', path: '/builds/app', reset: 'none' };
    const profile = ProfileSchema.parse({ platform, appium: { url: appiumUrl }, app, ...settings });
    const scratch = temporaryFolder();
    const supervisor = new Supervisor();
    const request = {
      profile,
      platform,
      title: '',
      workers: 1,
      perScenario: 1,
      reversePorts: {},
      supervisor,
      warn: console.warn,
    };
    const { devices } = await chooseDevices(request).finally(() => supervisor.stop());
    const plan = {
      profile,
      seed: '',
      pid: process.pid,
      scratch,
      secretsFile: '',
      appiumUrl,
      devices: devices.map((it) => ({ ...it, ...spec })),
    };
    this.scenario = new Scenario(plan, new SessionPool(plan, 0), new Secrets(), '');
    await this.scenario.begin(1);
    return this.scenario.containerOf().get(Device);
  }

  private async answer(route: string, body: Body): Promise<unknown> {
    if (route === 'POST /execute/sync' && String(body.script).startsWith('mobile: ')) {
      const [name, [args = {}]] = [String(body.script), body.args as Body[]];
      await checkAgainstDriver(this.platform, name, args);
      if (name === 'mobile: source') return this.sourceWithout(String(args.excludedAttributes));
      if (!/(deviceScreenInfo|deviceInfo|queryAppState|isKeyboardShown)$/.test(name))
        this.log.push(`${name.slice('mobile: '.length)} ${JSON.stringify(args)}`);
      return this.script[name]?.(args);
    }
    if (route === 'GET /source') this.sources.push('whole');
    if (route === 'POST /elements') this.searches.push(String(body.value));
    if (route === 'POST /context') this.log.push(`context ${String(body.name)}`);
    for (const [key, handle] of [...Object.entries(this.script), ...Object.entries(this.defaults())]) {
      const parts = new RegExp(`^${key.replace(/:id/g, '([^/]+)')}$`).exec(route)?.slice(1);
      if (parts) return handle(body, ...parts);
    }
    throw new WebDriverError('unknown command', `The script has no ${route}`);
  }

  private async sourceWithout(attribute: string): Promise<string> {
    const whole = String(await this.answer('GET /source', {}));
    this.sources.splice(-1, 1, `without ${attribute}`);
    return whole.replace(new RegExp(` ${attribute}="[^"]*"`, 'g'), '');
  }

  private defaults(): Script {
    const root = parsePageSource(this.source);
    const nodes = descendantsOf(root);
    const find = ({ using, value }: Body, scope?: string): Body[] =>
      findAll(nodes[Number(scope)] ?? root, { using: using as Strategy, value: String(value) }).map((node) => ({
        [ELEMENT_KEY]: String(nodes.indexOf(node)),
        rect: rectOf(node),
        ...Object.fromEntries(Array.from(node.attributes, ({ name, value: text }) => [`attribute/${name}`, text])),
      }));
    const logTap = (node?: PageNode): void =>
      void this.log.push(`tap ${node?.getAttribute('resource-id') ?? node?.getAttribute('label') ?? ''}`);
    return {
      'POST /session': ({ capabilities }) => {
        this.capabilities = (capabilities as { alwaysMatch: Body }).alwaysMatch;
        const granted = Object.entries(this.capabilities).map(
          ([name, value]) => [name.replace('appium:', ''), value] as const,
        );
        return { sessionId: 'scripted', capabilities: { platformVersion: '15', ...Object.fromEntries(granted) } };
      },
      'GET /status': () => ({ ready: true }),
      'DELETE ': () => void this.log.push('end'),
      'GET /source': () => this.source,
      'GET /window/rect': () => ({ x: 0, y: 0, width: 400, height: 800 }),
      'POST /appium/settings': () => null,
      'GET /orientation': () => 'PORTRAIT',
      'GET /element/:id/rect': (_, id) => rectOf(nodes[Number(id)] ?? root),
      'GET /alert/text': () => Promise.reject(new WebDriverError('no such alert')),
      'POST /elements': (body) => find(body),
      'POST /element/:id/elements': find,
      'POST /element/:id/click': (_, id) => logTap(nodes[Number(id)]),
      'POST /actions': ({ actions }) => {
        const [{ actions: steps }] = actions as [{ actions: (Point & { type: string })[] }];
        const [point, ...moves] = steps.filter(({ type }) => type === 'pointerMove');
        if (!point || moves.length > 0) this.drags.push(JSON.stringify(steps));
        else logTap(nodes.findLast((node) => containsPoint(rectOf(node), point)));
      },
    };
  }
}

/** Begins a scenario on a scripted server that shows `source`, with nothing in its log yet. */
export async function showing(platform: Platform, source: string, script: Script = {}, settings: object = {}) {
  const server = new ScriptedServer(platform, script);
  server.source = source;
  const device = await server.connect(settings);
  server.log.length = 0;
  const evidence = (title: string): string =>
    (server.scenario?.recorder.drain() ?? []).flatMap((it) => (it.title === title ? String(it.body) : [])).join('\n');
  return { server, device, page: new Page(device), evidence };
}
