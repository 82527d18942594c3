import type { Results } from './results';

/** The content of summary.json. */
export function summaryOf(results: Results): object {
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
