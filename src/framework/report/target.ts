import { PLATFORM_NAMES } from '../platform';
import type { RunFacts } from './run-facts';

/** What a run tested on, as in "Android 14". The shards of one run share it; the runs of a matrix do not. */
export function targetOf({ platform, devices }: RunFacts): string {
  if (!platform) return 'API';
  const versions = [...new Set(devices.flatMap(({ version }) => version ?? []))].sort();
  return `${PLATFORM_NAMES[platform]} ${versions.join(', ')}`.trim();
}
