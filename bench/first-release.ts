import { execFileSync } from 'node:child_process';
import { cpSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, sample, temporaryFolder } from '../test/support/project';

const FIRST_RELEASE = '35344c6';

/** Two projects with the first release's features: that release as it was, and today's sample with its login shortcut. */
export function thenAndNow(): { then: string; now: string } {
  const then = temporaryFolder();
  const input = execFileSync('git', ['archive', FIRST_RELEASE], { cwd: ROOT, maxBuffer: 2 ** 28 });
  execFileSync('tar', ['-x'], { cwd: then, input });
  symlinkSync(join(ROOT, 'node_modules'), join(then, 'node_modules'));

  const now = sample();
  rmSync(join(now, 'features'), { recursive: true });
  cpSync(join(then, 'features'), join(now, 'features'), { recursive: true });
  return { then, now };
}
