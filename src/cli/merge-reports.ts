import { createReadStream, createWriteStream, existsSync, readdirSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { SetupError } from '../framework/errors';
import { MESSAGES } from '../framework/report/report-folder';

/** The run folders that a path stands for: itself, the one its messages are in, or those just inside it. */
export function runsAt(path: string): string[] {
  if (!existsSync(path)) throw new SetupError(`There is nothing at ${path}.`);
  const folder = resolve(statSync(path).isDirectory() ? path : dirname(path));
  const isRun = (it: string): boolean => existsSync(join(it, MESSAGES));
  const runs = isRun(folder)
    ? [folder]
    : readdirSync(folder)
        .sort()
        .map((name) => join(folder, name))
        .filter(isRun);
  if (runs.length === 0) throw new SetupError(`There is no ${MESSAGES} in ${path}, or in a folder just inside it.`);
  return runs;
}

/** A merged report's messages are those of its runs, one after another. */
export async function mergeMessages(runs: readonly string[], folder: string): Promise<void> {
  await pipeline(
    async function* () {
      for (const run of runs) {
        yield* createReadStream(join(run, MESSAGES));
        yield '\n';
      }
    },
    createWriteStream(join(folder, MESSAGES)),
  );
}
