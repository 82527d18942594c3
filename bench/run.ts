// Usage: npm run bench -- [PART ...] [--runs N] [--json]
import { parseArgs } from 'node:util';
import { priceOf } from '../src/virtual-device/costs';
import { sample } from '../test/support/project';
import { argumentsFor, atPhoneCosts, flat, floorRun, installPeer, peerRun, tandemRun } from './contenders';
import type { Result, Stage, Work } from './contenders';
import { Figures } from './figures';
import { thenAndNow } from './first-release';
import { timings } from './measure';
import { readingTimes } from './reading';

/** The 14 scenarios that every contender has steps for. */
const SHARED: Work = {
  features: ['basket', 'login', 'notes', 'sign-up', 'stores'].map((name) => `features/${name}.feature`),
  name: '^(?!The nearest store depends)',
};
const CATALOGUE = ['--name', 'The catalogue lists every product'];

const PER_FEATURE = 20;

const figures = new Figures();
const whole = ({ seconds, commands, megabytes }: Result) => ({ seconds, commands, 'peak MB': megabytes });

/** Scenarios so light that whatever grows with their number shows: an account made and removed, and one look. */
function suiteOf(count: number): string {
  const scenarios = Array.from(
    { length: PER_FEATURE },
    (_, n) => `Scenario: Number ${n}\nGiven I have an account\nThen I am asked to log in\n`,
  );
  const features = Array.from(
    { length: count / PER_FEATURE },
    (_, n) => [`features/many/${n}.feature`, `Feature: Number ${n}\n${scenarios.join('')}`] as const,
  );
  return sample({ 'profiles/light.yaml': 'app: { reset: none }', ...Object.fromEntries(features) });
}

async function race(stage: Stage, where = ''): Promise<void> {
  installPeer();
  const own = await tandemRun(argumentsFor(SHARED), stage);
  const { firstStep, scenarios } = timings(own);
  figures.add(`Tandem${where}`, { ...whole(own), 'scenario seconds': scenarios, 'seconds to first step': firstStep });
  figures.add(`WebdriverIO${where}`, whole(await peerRun('wdio.conf.js', SHARED, stage)));
  figures.add(`WebdriverIO tuned${where}`, whole(await peerRun('wdio.tuned.conf.js', SHARED, stage)));
}

/** Each race's name in the figures, by the end of its keys. */
const RACES = {
  '': '',
  Ios: ' on iOS',
  AndroidPhoneCosts: " on Android at a phone's costs",
  IosPhoneCosts: " on iOS at a phone's costs",
};

/** These mostly wait, and so vary little, or repeat themselves. They are run once, and the others 3 times. */
const LONG = ['phone', 'reading', 'list', 'parallel', 'scale', 'release'];

const PARTS: Record<string, () => Promise<void> | void> = {
  async peers() {
    await race(flat('android'));
    const floor = await floorRun(argumentsFor(SHARED));
    figures.add('Floor', { commands: floor.commands, 'scenario seconds': timings(floor).scenarios });
    figures.add('Dry run', { seconds: (await tandemRun(['--dry-run'])).seconds });
  },

  ios: () => race(flat('ios'), RACES.Ios),

  async phone() {
    await race(atPhoneCosts('android'), RACES.AndroidPhoneCosts);
    await race(atPhoneCosts('ios'), RACES.IosPhoneCosts);
  },

  reading() {
    const all = readingTimes();
    const small = all.filter(({ nodes }) => nodes === 2000);
    const large = small.map((it) =>
      all.find((big) => big !== it && big.screen === it.screen && big.platform === it.platform),
    );
    // A phone's look costs at least the fetching of its nodes.
    const shares = small.map(
      ({ platform, nodes, ms }) => ms / priceOf({ platform, latencyMs: 0, costs: 'phone' }, { node: nodes }),
    );
    figures.add('Reading, at worst', {
      'ms for 2,000 nodes': Math.max(...small.map(({ ms }) => ms)),
      "share of a phone's look": Math.max(...shares),
      'growth to 20,000': Math.max(...small.map(({ ms }, index) => (large[index]?.ms ?? NaN) / ms)),
    });
  },

  async release() {
    for (const [name, folder] of Object.entries(thenAndNow())) {
      await tandemRun(['features/login.feature:6'], flat('android'), folder);
      const result = await tandemRun(['--tags', 'not @devices:2'], flat('android'), folder);
      figures.add(`Shipped suite ${name}`, { ...whole(result), 'scenario seconds': timings(result).scenarios });
    }
  },

  async list() {
    for (const [name, run] of Object.entries({ collected: tandemRun, 'by element': floorRun })) {
      const result = await run(CATALOGUE);
      figures.add(`List ${name}`, { seconds: timings(result).lastStep, commands: result.commands });
    }
  },

  async parallel() {
    for (const [name, workers] of Object.entries({ '1 device': [], '4 devices': ['--parallel', '4'] }))
      figures.add(name, whole(await tandemRun(['--tags', 'not @devices:2', ...workers], flat('android', '200ms'))));
  },

  async scale() {
    for (const count of [100, 1000]) {
      const folder = suiteOf(count);
      const args = ['-p', 'light', '--parallel', '1'];
      // Compiles the copy, which a first run would be charged for.
      await tandemRun([...args, 'features/many/0.feature:2'], flat('android', '0ms'), folder);
      const { seconds, workerMegabytes } = await tandemRun([...args, 'features/many'], flat('android', '0ms'), folder);
      figures.add(`${count} scenarios`, { seconds, 'worker MB': workerMegabytes });
    }
  },
};

async function main(): Promise<void> {
  const options = { json: { type: 'boolean' }, runs: { type: 'string' } } as const;
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const unknown = positionals.find((name) => !(name in PARTS));
  if (unknown) throw new Error(`There is no part "${unknown}". Known: ${Object.keys(PARTS).join(', ')}.`);

  // Fills the caches, as any run before would have.
  await tandemRun(['features/login.feature:6']);
  for (const name of positionals.length > 0 ? positionals : Object.keys(PARTS))
    for (let run = 0; run < Number(values.runs ?? (LONG.includes(name) ? 1 : 3)); run++) await PARTS[name]?.();

  const speedups = Object.entries(RACES).flatMap(([key, where]): [string, number][] => [
    [`speedupVsWdio${key}`, figures.ratio(`WebdriverIO${where}, seconds`, `Tandem${where}, seconds`)],
    [`speedupVsWdioTuned${key}`, figures.ratio(`WebdriverIO tuned${where}, seconds`, `Tandem${where}, seconds`)],
  ]);
  const ratios = Object.entries({
    ...Object.fromEntries(speedups),
    overFloor: figures.ratio('Tandem, scenario seconds', 'Floor, scenario seconds'),
    listSpeedup: figures.ratio('List by element, seconds', 'List collected, seconds'),
    parallelSpeedup: figures.ratio('1 device, seconds', '4 devices, seconds'),
    firstStepSeconds: figures.median('Tandem, seconds to first step'),
    dryRunSeconds: figures.median('Dry run, seconds'),
    scaleTime: figures.ratio('1000 scenarios, seconds', '100 scenarios, seconds'),
    scaleMemory: figures.ratio('1000 scenarios, worker MB', '100 scenarios, worker MB'),
    readingShareOfLook: figures.median("Reading, at worst, share of a phone's look"),
    readingGrowth: figures.median('Reading, at worst, growth to 20,000'),
    speedupVsFirstRelease: figures.ratio('Shipped suite then, scenario seconds', 'Shipped suite now, scenario seconds'),
  }).filter(([, value]) => !Number.isNaN(value));
  console.log(`\n${figures.toString()}\n`);
  console.log(values.json ? JSON.stringify(Object.fromEntries(ratios)) : ratios.map((it) => it.join(': ')).join('\n'));
}

void main();
