import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DRIVERS } from '../src/framework/platforms';
import type { Platform } from '../src/framework/platforms';
import { freePort } from '../src/framework/processes/ports';
import { Supervisor } from '../src/framework/processes/supervisor';
import { loadProfile } from '../src/framework/profile/load-profile';
import { Infrastructure } from '../src/framework/runner/infrastructure';
import { Command, ROOT, sample, startCucumber, temporaryFolder } from '../test/support/project';
import type { Env } from '../test/support/project';
import { commandsIn, measure } from './measure';
import type { Measured } from './measure';

const PEER = join(__dirname, 'peer');

/** The virtual device that every contender gets. */
export interface Stage {
  readonly platform: Platform;
  readonly env: Env;
}

export const flat = (platform: Platform, latency = '50ms'): Stage => ({ platform, env: { VIRTUAL_LATENCY: latency } });

export const atPhoneCosts = (platform: Platform): Stage => ({ platform, env: { VIRTUAL_COSTS: 'phone' } });

/** The scenarios of these features whose names fit. */
export interface Work {
  readonly features: readonly string[];
  readonly name: string;
}

export const argumentsFor = ({ features, name }: Work): string[] => [...features, '--name', name];

export type Result = Measured & { readonly commands: number };

const LOGIN = 'src/suite/test-objects/login.test-object.ts';

/** The sample, logging in through the form as the other contenders do. */
function withForm(): string {
  const shipped = readFileSync(join(ROOT, LOGIN), 'utf8');
  const changed = shipped.replace(/this\.device\.launchWith\(.*\);/, 'this.logIn();');
  if (changed === shipped) throw new Error(`The login shortcut was not found in ${LOGIN}.`);
  return sample({ [LOGIN]: changed });
}

const WITH_FORM = withForm();

export async function tandemRun(args: readonly string[], stage = flat('android'), folder = WITH_FORM): Promise<Result> {
  const run = startCucumber(['-p', stage.platform, '-p', 'virtual', ...args], folder, stage.env);
  const measured = await measure(run);
  return { ...measured, commands: run.has('logs/appium.log') ? commandsIn(run.read('logs/appium.log')) : 0 };
}

/** Capabilities that serve Tandem's way of working, and would only slow another runner down. */
const TANDEMS_OWN = /Response|autoLaunch|enableMultiWindows|respectSystemAlerts|snapshotMaxDepth/;

/** Starts the same backend and virtual device as Tandem's run does, and like it on the clock. */
async function onDevice(
  { platform, env }: Stage,
  work: (given: Env, infrastructure: Infrastructure, logs: string) => Promise<Command>,
  log: string,
): Promise<Result> {
  const startedAt = Date.now();
  const logs = temporaryFolder();
  const supervisor = new Supervisor(logs);
  try {
    const { profile } = loadProfile(ROOT, [platform, 'virtual'], { ...env });
    const needs = { profile, title: 'bench', workers: 1, perScenario: 1, supervisor, warn: console.error };
    const infrastructure = await Infrastructure.plan({ ...needs, isDirect: true });
    // As in Tandem's run, the runner and Appium start meanwhile. They take longer, so the device is there for them.
    const started = Promise.all([infrastructure.startDevices(), infrastructure.startServices()]);
    const [device] = infrastructure.devices;
    const capabilities = Object.entries(device?.capabilities ?? {}).filter(([name]) => !TANDEMS_OWN.test(name));
    const sdk = join(supervisor.scratch, 'android-sdk');
    const given = {
      ANDROID_HOME: sdk,
      ANDROID_SDK_ROOT: sdk,
      CAPABILITIES: JSON.stringify(Object.fromEntries(capabilities)),
      SHOP_API_URL: infrastructure.profile.api.baseUrl,
      WIPE_URL: device?.wipeUrl,
    };
    const [measured] = await Promise.all([measure(await work(given, infrastructure, logs), startedAt), started]);
    return { ...measured, commands: commandsIn(readFileSync(join(logs, log), 'utf8')) };
  } finally {
    await supervisor.stop();
  }
}

export function installPeer(): void {
  if (!existsSync(join(PEER, 'node_modules', '.package-lock.json')))
    execSync('npm ci --ignore-scripts', { cwd: PEER, stdio: ['ignore', 2, 2] });
}

export const peerRun = (config: string, { features, name }: Work, stage: Stage): Promise<Result> =>
  onDevice(
    stage,
    async (given, _, logs) =>
      new Command(join(PEER, 'node_modules/@wdio/cli/bin/wdio.js'), ['run', config], PEER, {
        ...given,
        APPIUM: join(ROOT, 'node_modules/.bin/appium'),
        APPIUM_HOME: ROOT,
        APPIUM_PORT: String(await freePort()),
        DRIVER: DRIVERS[stage.platform].name,
        FEATURES: JSON.stringify(features.map((file) => join(ROOT, file))),
        SCENARIOS: name,
        LOGS: logs,
      }),
    'wdio-appium.log',
  );

export const floorRun = (args: readonly string[]): Promise<Result> =>
  onDevice(
    flat('android'),
    async (given, infrastructure) => {
      await infrastructure.startServer();
      const report = temporaryFolder();
      const own = ['--config', 'bench/floor/cucumber.js', '--format', `message:${join(report, 'messages.ndjson')}`];
      const run = startCucumber([...own, ...args], ROOT, { ...given, APPIUM_URL: infrastructure.appiumUrl });
      return Object.assign(run, { report });
    },
    'logs/appium.log',
  );
