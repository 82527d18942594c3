import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { counts, cucumber, project, steps } from '../support/project';
import type { Command } from '../support/project';

/** Source code that counts the sessions which Appium has been asked for. */
const SESSIONS = `const sessions = () => {
  const [fs, log] = [require('node:fs'), process.env.TANDEM_REPORT_DIR + '/logs/appium.log'];
  return fs.existsSync(log) ? fs.readFileSync(log, 'utf8').split('--> POST /session ').length - 1 : 0;
};`;
const LISTEN = "require('node:net').createServer().listen(process.env.PORT, process.env.HOST)";

function suite(platform: string, { support = '', service = LISTEN }): string {
  return project({
    'profiles/p.yaml': `platform: ${platform}\napp: { id: a.b, web: www }\nservices: { shop: { command: node shop.js } }`,
    'shop.js': `${SESSIONS}\n${service}`,
    'www/index.html': '<p>Hello</p>',
    'features/f.feature': `Feature: F\n${'Scenario: One\nGiven nothing\n'.repeat(2)}`,
    'src/suite/steps.ts': steps(`${SESSIONS}\nGiven('nothing', () => undefined);\n${support}`),
    'profiles/slow.yaml': 'virtual: { count: 3, costs: phone }',
  });
}

function assertPassed(run: Command, sessions: number): void {
  assert.deepEqual([run.code, run.summary.counts], [0, counts({ passed: 2 })], run.output);
  const log = run.read('logs/appium.log');
  const sent = [/--> POST .session /g, /--> DELETE .session/g].map((it) => log.match(it)?.length);
  assert.deepEqual(sent, [sessions, sessions]);
}

describe('a local session', () => {
  it('opens while the workers load, and each worker waits for its own', async () => {
    const support = `for (let tries = 0; process.env.CUCUMBER_WORKER_ID && sessions() < 2; tries++) {
      if (tries === 600) process.exit(1);
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100);
    }`;
    assertPassed(await cucumber('--profile p --profile slow --parallel 2', suite('ios', { support })), 2);
  });

  it('opens while the services start', async () => {
    const service = `const timer = setInterval(() => sessions() > 0 && (clearInterval(timer), ${LISTEN}), 50);`;
    assertPassed(await cucumber('--profile p', suite('android', { service })), 1);
  });

  it('waits for the services if it launches the app', async () => {
    const service = `setTimeout(() => (sessions() > 0 ? process.exit(1) : ${LISTEN}), 12_000);`;
    assertPassed(await cucumber('--profile p', suite('ios', { service })), 1);
  });

  it('does not hide a service that fails meanwhile', async () => {
    const service = `setInterval(() => sessions() > 0 && process.exit(3), 50);`;
    const run = await cucumber('--profile p', suite('android', { service }));
    assert.equal(run.code, 1);
    assert.match(run.output, /The service "shop" ended with exit code 3/);
    assert.doesNotMatch(run.output, /passed {2}F: One|\n +at /);
  });

  it("waits for the suite's own BeforeAll, which may ready the app", async () => {
    const support =
      'BeforeAll(() => new Promise((go) => setTimeout(go, 1000)).then(() => expect(sessions()).toBe(0)));';
    assertPassed(await cucumber('--profile p', suite('android', { support })), 1);
    assertPassed(await cucumber('--profile p --profile slow --parallel 1', suite('ios', { support })), 1);
  });
});
