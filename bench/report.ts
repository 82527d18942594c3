// Usage: npm run bench:report
// Builds the reports of a real run of 5,000 scenarios with 500 screenshots, and of a tenth of that.
import { cucumber, project, startTandem, steps } from '../test/support/project';
import type { Files } from '../test/support/project';
import { Figures } from './figures';

const RUNS = 3;
const PER_FEATURE = 20;
const TELL_MEMORY = `--import "data:text/javascript,process.on('exit',()=>console.log('Peak',process.resourceUsage().maxRSS))"`;

// Noise does not compress, so each picture is 250 kB, as a phone's are.
const STEPS = steps(`import { randomBytes } from 'node:crypto';
import { PNG } from 'pngjs';
Given('step {int} passes', (_: number) => {});
Then('scenario {int} passes, unless it is a tenth', function (number: number) {
  if (number % 10 > 0) return;
  this.attach(PNG.sync.write({ width: 250, height: 250, data: randomBytes(250_000) }), { mediaType: 'image/png', fileName: 'Screenshot' });
  throw new Error('It failed.');
});`);

async function runOf(scenarios: number): Promise<{ folder: string; report: string }> {
  const files: Files = { 'profiles/api.yaml': 'retry: 0', 'src/suite/steps.ts': STEPS };
  const rows = Array.from({ length: PER_FEATURE }, (_, row) => `| ${row} |`).join('\n');
  for (let feature = 0; feature < scenarios / PER_FEATURE; feature++) {
    files[`features/${feature}.feature`] = `@api\nFeature: Number ${feature}\nScenario Outline: Row <n>
Given step 1 passes\nAnd step 2 passes\nAnd step 3 passes\nThen scenario <n> passes, unless it is a tenth\nExamples:\n| n |\n${rows}`;
  }
  const folder = project(files);
  const run = await cucumber('--profile api', folder);
  if (run.summary.counts.failed !== scenarios / 10) throw new Error(run.output.slice(-4000));
  return { folder, report: run.report };
}

async function main(): Promise<void> {
  const figures = new Figures();
  for (const scenarios of [500, 5000]) {
    const { folder, report } = await runOf(scenarios);
    for (let run = 0; run < RUNS; run++) {
      const began = Date.now();
      const { code, output } = await startTandem(['report', report], folder, { NODE_OPTIONS: TELL_MEMORY }).ended;
      if (code !== 0) throw new Error(output);
      figures.add(`${scenarios} scenarios`, {
        seconds: (Date.now() - began) / 1000,
        'peak MB': Number(/Peak (\d+)/.exec(output)?.[1]) / 1024,
      });
    }
  }
  console.log(
    `\n${figures.toString()}\nTime for ten times the scenarios: ${figures.ratio('5000 scenarios, seconds', '500 scenarios, seconds')} times`,
  );
}

void main();
