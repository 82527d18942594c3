import { existsSync, mkdirSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';

export const MESSAGES = 'messages.ndjson';
const OUTPUTS = ['html', 'logs', 'junit.xml', 'summary.json', MESSAGES];

/** Makes the run's folder. A dry run gets one only if $TANDEM_REPORT_DIR asks for it. */
export function openReportFolder(root: string, profiles: readonly string[], dryRun: boolean): string | undefined {
  const asked = process.env.TANDEM_REPORT_DIR;
  if (!asked) return dryRun ? undefined : freshFolder(join(root, 'reports'), profiles.join('+'));

  const folder = resolve(root, asked);
  // An earlier run's results must not pass for this one's. Whatever else is there is the user's.
  if (existsSync(join(folder, MESSAGES)))
    for (const name of OUTPUTS) rmSync(join(folder, name), { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  return folder;
}

export function freshFolder(parent: string, label: string): string {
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
