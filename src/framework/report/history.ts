import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { readJson, writeJson } from '../files/json-file';
import { durationOf, failureOf, keyOf, lastAttempt } from './results';
import type { RunResult, ScenarioResult } from './results';
import { targetOf } from './target';

const KEPT_PER_TARGET = 50;

const Past = z.object({ status: z.enum(['passed', 'failed', 'flaky']), durationMs: z.number() });
const Entry = z.object({
  formatVersion: z.literal(1),
  target: z.string(),
  startedAt: z.number(),
  scenarios: z.record(z.string(), Past),
});

export type Past = z.infer<typeof Past>;
type Entry = z.infer<typeof Entry> & { file: string };

/**
 * How each scenario fared in earlier runs. Each run adds a file of its own, so runs at once need no lock. A file that
 * this release cannot read is passed over and left alone.
 */
export class History {
  private readonly entries: Entry[];

  constructor(private readonly folder: string) {
    const files = existsSync(folder) ? readdirSync(folder).filter((name) => name.endsWith('.json')) : [];
    this.entries = files.flatMap((name) => read(join(folder, name))).sort((a, b) => a.startedAt - b.startedAt);
  }

  /** Its earlier results on the same target, oldest first. */
  before(scenario: ScenarioResult): Past[] {
    const [target, key] = [targetOf(scenario.run), keyOf(scenario)];
    return this.entries.flatMap(
      (it) => (it.target === target && it.startedAt < scenario.run.startedAt && it.scenarios[key]) || [],
    );
  }

  /** How long each scenario last took, on any target. */
  durations(): Map<string, number> {
    return new Map(
      this.entries.flatMap(({ scenarios }) =>
        Object.entries(scenarios).map(([key, it]) => [key, it.durationMs] as const),
      ),
    );
  }

  /** Adding the same run again changes nothing. */
  add({ facts, scenarios }: RunResult): void {
    const judged = scenarios.flatMap((scenario) => {
      const past = asPast(scenario);
      return past ? [[keyOf(scenario), past] as const] : [];
    });
    const { startedAt } = facts;
    const file = join(
      this.folder,
      `${startedAt}-${createHash('sha256').update(facts.id).digest('hex').slice(0, 8)}.json`,
    );
    if (judged.length === 0 || existsSync(file)) return;

    const entry = {
      formatVersion: 1,
      target: targetOf(facts),
      startedAt,
      scenarios: Object.fromEntries(judged),
    } as const;
    mkdirSync(this.folder, { recursive: true });
    writeJson(file, entry);
    const others = this.entries.filter(({ target }) => target === entry.target);
    for (const old of others.slice(0, 1 - KEPT_PER_TARGET)) rmSync(old.file, { force: true });
  }
}

/** Nothing for a scenario that was skipped or interrupted, which says nothing about it. */
export function asPast(scenario: ScenarioResult): Past | undefined {
  const status = scenario.isExcused ? 'failed' : scenario.status;
  if (status === 'skipped' || failureOf(lastAttempt(scenario))?.error?.type === 'Interrupted') return undefined;
  return { status, durationMs: Math.round(durationOf(lastAttempt(scenario))) };
}

function read(file: string): Entry[] {
  try {
    return [{ ...Entry.parse(readJson(file)), file }];
  } catch {
    return [];
  }
}
