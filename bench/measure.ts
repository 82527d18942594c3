import { execFile } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { TimeConversion } from '@cucumber/messages';
import type { Envelope, Timestamp } from '@cucumber/messages';
import type { Command } from '../test/support/project';

/** What every runner needs, and none of them is to blame for. */
const SHARED = /appium.* (server|--base-path|--address)|virtual-device|backend\/main|build\.js/;

export interface Measured {
  readonly run: Command;
  readonly startedAt: number;
  readonly seconds: number;
  /** The most that the runner's own processes held at once, and the most that one of its workers did. */
  readonly megabytes: number;
  readonly workerMegabytes: number;
}

async function residentUnder(root: number): Promise<{ megabytes: number; command: string }[]> {
  const { stdout } = await promisify(execFile)('ps', ['-A', '-ww', '-o', 'pid=,ppid=,rss=,command='], {
    maxBuffer: 2 ** 26,
  });
  const all = [...stdout.matchAll(/^ *(\d+) +(\d+) +(\d+) (.*)$/gm)].map(
    ([, pid, parent, kilobytes, command = '']) => ({
      pid: Number(pid),
      parent: Number(parent),
      megabytes: Number(kilobytes) / 1024,
      command,
    }),
  );
  const own = all.filter(({ pid }) => pid === root);
  for (const { pid } of own) own.push(...all.filter(({ parent, command }) => parent === pid && !SHARED.test(command)));
  return own;
}

/** Follows a command to its end. A run that fails measures nothing. */
export async function measure(run: Command, startedAt = Date.now()): Promise<Measured> {
  const ending = run.ended.then(() => Date.now());
  let [megabytes, workerMegabytes] = [0, 0];
  while (!(await Promise.race([ending, sleep(500)]))) {
    const processes = await residentUnder(run.child.pid ?? 0);
    const workers = processes.filter(({ command }) => command.includes('run_worker'));
    megabytes = Math.max(megabytes, sum(processes.map((it) => it.megabytes)));
    workerMegabytes = Math.max(workerMegabytes, ...workers.map((it) => it.megabytes));
  }
  if (run.code !== 0) throw new Error(`${run.child.spawnargs.join(' ')} failed:\n${run.output.slice(-6000)}`);
  return { run, startedAt, seconds: ((await ending) - startedAt) / 1000, megabytes, workerMegabytes };
}

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

export const commandsIn = (appiumLog: string): number =>
  appiumLog.match(/--> (GET|POST|DELETE) \/session\//g)?.length ?? 0;

/** In seconds, from a run's messages. */
export function timings({ run, startedAt }: Measured): { firstStep: number; lastStep: number; scenarios: number } {
  const messages = run
    .read('messages.ndjson')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line) as Envelope);
  const at = (message?: { timestamp: Timestamp }): number =>
    message ? TimeConversion.timestampToMillisecondsSinceEpoch(message.timestamp) / 1000 : NaN;
  const steps = new Set(
    messages.flatMap(({ testCase }) => testCase?.testSteps ?? []).flatMap((it) => (it.pickleStepId ? it.id : [])),
  );
  const [started, finished] = (['testStepStarted', 'testStepFinished'] as const).map((key) =>
    messages.flatMap((message) => message[key] ?? []).filter(({ testStepId }) => steps.has(testStepId)),
  );
  const ends = messages.flatMap(({ testCaseFinished }) => testCaseFinished ?? []);
  return {
    firstStep: at(started?.[0]) - startedAt / 1000,
    lastStep: at(finished?.at(-1)) - at(started?.at(-1)),
    // The first scenario is left out, since it waits for the session.
    scenarios: at(ends.at(-1)) - at(ends[0]),
  };
}
