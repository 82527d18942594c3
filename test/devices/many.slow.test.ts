import assert from 'node:assert/strict';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { counts, cucumber, project, sample, steps, tandem } from '../support/project';

describe('many devices', () => {
  it('skip a scenario for two people where there is only one, and say why', async () => {
    const run = await cucumber('--profile ios features/shopping-list.feature features/login.feature:6');
    assert.deepEqual([run.code, run.summary.counts], [0, counts({ passed: 1, skipped: 1 })]);
    assert.match(run.stdout, /skipped .*\(It needs 2 devices, and this run has 1 device.\)/);
    assert.match(run.read('junit.xml'), /<skipped message="It needs 2 devices/);
  });

  it('do not deadlock when every worker wants two', async () => {
    const folder = project({
      'profiles/p.yaml': 'platform: ios\napp: { id: a.b, web: www }',
      'www/index.html': '<p>Hello</p>',
      'features/f.feature': `Feature: F\n${'@devices:2\nScenario: Two\nGiven Ann and Ben\nScenario: One\nGiven Ann and Ann\n'.repeat(3)}Scenario: Greedy\nGiven Ann and Ben`,
      'src/suite/steps.ts': steps(`Given('{word} and {word}', function (one, other) {
        expect(this.as(one).get(Device) === this.as(other).get(Device)).toBe(one === other) });`),
    });
    const run = await cucumber('--profile p --parallel 2', folder);
    assert.deepEqual(run.summary.counts, counts({ passed: 6, failed: 1 }), run.output);
    assert.match(run.output, /There is no device for Ben: the scenario has 1 device, for Ann.\n +Tag it @devices:2/);
  });

  it('are refused before anything starts when there are fewer than workers', async () => {
    const run = await cucumber('--profile android --profile virtual --parallel 3', undefined, { VIRTUAL_COUNT: '2' });
    assert.match(run.output, /^--parallel 3 needs a device for each worker, but there are 2 devices/);
    assert.deepEqual([run.code, run.has('logs')], [1, false]);
  });

  it('get the longest scenarios first, once the history knows them', async () => {
    const folder = project({
      'profiles/p.yaml': '{}',
      'features/f.feature': `@api\nFeature: F\n${[0, 1, 2, 3, 4].map((n) => `Scenario: S${n}\nGiven a pause\n`).join('')}`,
      'src/suite/steps.ts': steps(`Given('a pause', () => new Promise((resolve) => setTimeout(resolve, 60)));`),
    });
    await cucumber('--profile p', folder);
    const file = join(folder, 'reports/history', readdirSync(join(folder, 'reports/history')).join());
    const history = JSON.parse(readFileSync(file, 'utf8')) as { scenarios: Record<string, { durationMs: number }> };
    // Measured times would put them in the order of the machine's hiccups.
    for (const [index, past] of Object.values(history.scenarios).entries()) {
      assert.ok(past.durationMs >= 50);
      past.durationMs = [10, 20, 30, 9000, 5000][index] ?? 0;
    }
    writeFileSync(file, JSON.stringify(history));
    const junit = (await cucumber('--profile p --parallel 2', folder)).read('junit.xml');
    assert.deepEqual(junit.match(/(?<=<testcase name=")S\d/g), ['S3', 'S4', 'S2', 'S1', 'S0']);
  });

  it('run a matrix side by side into one report', async () => {
    const run = await tandem('matrix android-13 android-14 ios+virtual -- --name updates', sample());
    assert.deepEqual([run.code, run.summary.counts], [0, counts({ passed: 3 })], run.output);
    assert.match(
      run.read('html/overview.html'),
      /<th>Android 13 \(Virtual phone\)<\/th><th>Android 14 \(Virtual phone\)<\/th><th>iOS 18.0/,
    );
    assert.match((await tandem('matrix android andriod')).output, /^There is no profile "andriod"/);
  });

  it('run shards, which merge into one report', async () => {
    const folder = sample();
    const shard = (n: number) =>
      cucumber(`--profile api --shard ${n}/2`, folder, { TANDEM_REPORT_DIR: join(folder, `shards/${n}`) });
    await Promise.all([shard(1), shard(2)]);
    const merged = await tandem('report shards shards/1', folder);
    assert.deepEqual([merged.code, merged.summary.counts], [0, counts({ passed: 4 })], merged.output);
  });
});
