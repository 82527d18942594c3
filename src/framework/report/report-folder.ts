import { existsSync, mkdirSync, readdirSync, rmSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';

export const MESSAGES = 'messages.ndjson';
export const RERUN = '@rerun.txt';
const OUTPUTS = ['html', 'logs', 'runs', 'junit.xml', 'summary.json', RERUN, MESSAGES];
const RUN_FOLDER = /^\d{4}-\d\d-\d\d_\d\d-\d\d-\d\d-/;
const DAY_MS = 24 * 3_600_000;

/** Makes a fresh folder in reports/, or readies the one that was asked for. */
export function openReportFolder(root: string, profiles: readonly string[], asked: string | undefined): string {
  if (!asked) return freshFolder(join(root, 'reports'), profiles.join('+'));

  const folder = resolve(root, asked);
  // An earlier run's results must not pass for this one's. Whatever else is there is the user's.
  if (existsSync(join(folder, MESSAGES)))
    for (const name of OUTPUTS) rmSync(join(folder, name), { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  return folder;
}

/** The folders that runs have made in reports/, newest first. */
export function runFolders(root: string): string[] {
  const parent = join(root, 'reports');
  return (existsSync(parent) ? readdirSync(parent, { withFileTypes: true }) : [])
    .filter(
      (entry) => entry.isDirectory() && RUN_FOLDER.test(entry.name) && existsSync(join(parent, entry.name, MESSAGES)),
    )
    .map(({ name }) => join(parent, name))
    .sort()
    .reverse();
}

/** Spares `own`, and any run that may still be going. */
export function pruneRunFolders(root: string, keep: number, own: string): void {
  for (const folder of runFolders(root)
    .filter((it) => it !== own)
    .slice(keep - 1)) {
    const lastWritten = statSync(join(folder, MESSAGES), { throwIfNoEntry: false })?.mtimeMs ?? 0;
    if (existsSync(join(folder, 'summary.json')) || Date.now() - lastWritten > DAY_MS)
      rmSync(folder, { recursive: true, force: true });
  }
}

function freshFolder(parent: string, label: string): string {
  const now = new Date();
  const local = new Date(now.getTime() - now.getTimezoneOffset() * 60_000);
  const time = local.toISOString().slice(0, 19).replace('T', '_').replaceAll(':', '-');
  mkdirSync(parent, { recursive: true });
  for (let copy = 1; ; copy++) {
    const folder = join(parent, `${time}-${label}${copy > 1 ? `-${copy}` : ''}`);
    // Returns nothing when another run has made it first.
    if (mkdirSync(folder, { recursive: true })) return folder;
  }
}
