// Usage: npm run bench -- [peers] [list] [parallel] [scale] [--runs 3] [--json]
import { parseArgs } from 'node:util';
import { sample } from '../test/support/project';
import { floorRun, installPeer, peerRun, tandemRun } from './contenders';
import type { Result } from './contenders';
import { Figures } from './figures';
import { timings } from './measure';

const FEATURES = ['basket', 'login', 'notes', 'sign-up', 'stores'].map((name) => `features/${name}.feature`);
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

const PARTS: Record<string, () => Promise<void>> = {
  async peers() {
    installPeer();
    const own = await tandemRun(FEATURES);
    const { firstStep, scenarios } = timings(own);
    figures.add('Tandem', { ...whole(own), 'scenario seconds': scenarios, 'seconds to first step': firstStep });
    figures.add('WebdriverIO', whole(await peerRun('wdio.conf.js', FEATURES)));
    figures.add('WebdriverIO tuned', whole(await peerRun('wdio.tuned.conf.js', FEATURES)));
    const floor = await floorRun(FEATURES);
    figures.add('Floor', { commands: floor.commands, 'scenario seconds': timings(floor).scenarios });
    figures.add('Dry run', { seconds: (await tandemRun(['--dry-run'])).seconds });
  },

  async list() {
    for (const [name, run] of Object.entries({ collected: tandemRun, 'by element': floorRun })) {
      const result = await run(CATALOGUE);
      figures.add(`List ${name}`, { seconds: timings(result).lastStep, commands: result.commands });
    }
  },

  async parallel() {
    for (const [name, workers] of Object.entries({ '1 device': [], '4 devices': ['--parallel', '4'] }))
      figures.add(name, whole(await tandemRun(['--tags', 'not @devices:2', ...workers], '200ms')));
  },

  async scale() {
    for (const count of [100, 1000]) {
      const folder = suiteOf(count);
      const args = ['-p', 'light', '--parallel', '1'];
      // Compiles the copy, which a first run would be charged for.
      await tandemRun([...args, 'features/many/0.feature:2'], '0ms', folder);
      const { seconds, workerMegabytes } = await tandemRun([...args, 'features/many'], '0ms', folder);
      figures.add(`${count} scenarios`, { seconds, 'worker MB': workerMegabytes });
    }
  },
};

async function main(): Promise<void> {
  const options = { json: { type: 'boolean' }, runs: { type: 'string', default: '3' } } as const;
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const unknown = positionals.find((name) => !(name in PARTS));
  if (unknown) throw new Error(`There is no part "${unknown}". Known: ${Object.keys(PARTS).join(', ')}.`);

  // Fills the caches, as any run before would have.
  await tandemRun(['features/login.feature:6']);
  for (const name of positionals.length > 0 ? positionals : Object.keys(PARTS))
    for (let run = 0; run < Number(values.runs); run++) await PARTS[name]?.();

  const ratios = Object.entries({
    speedupVsWdio: figures.ratio('WebdriverIO, seconds', 'Tandem, seconds'),
    speedupVsWdioTuned: figures.ratio('WebdriverIO tuned, seconds', 'Tandem, seconds'),
    overFloor: figures.ratio('Tandem, scenario seconds', 'Floor, scenario seconds'),
    listSpeedup: figures.ratio('List by element, seconds', 'List collected, seconds'),
    parallelSpeedup: figures.ratio('1 device, seconds', '4 devices, seconds'),
    firstStepSeconds: figures.median('Tandem, seconds to first step'),
    dryRunSeconds: figures.median('Dry run, seconds'),
    scaleTime: figures.ratio('1000 scenarios, seconds', '100 scenarios, seconds'),
    scaleMemory: figures.ratio('1000 scenarios, worker MB', '100 scenarios, worker MB'),
  }).filter(([, value]) => !Number.isNaN(value));
  console.log(`\n${figures.toString()}\n`);
  console.log(values.json ? JSON.stringify(Object.fromEntries(ratios)) : ratios.map((it) => it.join(': ')).join('\n'));
}

void main();
