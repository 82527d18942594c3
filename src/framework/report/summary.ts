import type { Results } from './results';

type Summed = Pick<
  Results,
  | 'succeeded'
  | 'counts'
  | 'excused'
  | 'problems'
  | 'isVirtual'
  | 'devices'
  | 'scenarios'
  | 'startedAt'
  | 'durationMs'
  | 'runs'
>;

/** The content of summary.json. */
export function summaryOf(results: Summed): object {
  const { counts, devices, durationMs, problems, runs, scenarios } = results;
  return {
    formatVersion: 1,
    succeeded: results.succeeded,
    counts,
    quarantined: results.excused.length,
    problems,
    virtual: results.isVirtual,
    devices,
    deviceCommands: scenarios.flatMap(({ attempts }) => attempts).reduce((sum, { commands }) => sum + commands, 0),
    startedAt: new Date(results.startedAt).toISOString(),
    durationMs,
    runs: runs.map(({ facts: { profiles, platform, seed, links } }) => ({ profiles, platform, seed, links })),
  };
}

/** For a run that did not get as far as to have results. */
export function summaryOfNoRun(startedAt: number, problem: string): object {
  const counts = { passed: 0, failed: 0, flaky: 0, skipped: 0 };
  const none = { succeeded: false, isVirtual: false, counts, excused: [], devices: [], scenarios: [], runs: [] };
  return summaryOf({ ...none, problems: [problem], startedAt, durationMs: Date.now() - startedAt });
}
