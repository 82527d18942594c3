import { join } from 'node:path';
import { describeDevice } from '../devices/device-spec';
import { PLATFORM_NAMES } from '../platform';
import { counted } from '../wording';
import type { Results } from './results';
import type { RunFacts } from './run-facts';

export const VIRTUAL_NOTICE =
  'This ran on a virtual device: the real Appium driver in front of a browser, not a phone.';

export function openingLines(facts: RunFacts, scenarios: number): string {
  const { profiles, platform, devices, backend, seed, dryRun, elsewhere } = facts;
  const isVirtual = devices.some(({ kind }) => kind === 'virtual');
  const other = PLATFORM_NAMES[platform === 'android' ? 'ios' : 'android'];
  const named = devices.flatMap((device) =>
    platform ? `${describeDevice({ ...device, platform })} (${device.id})` : [],
  );
  const rows = [
    ['Device', named.join('; ') || `none (${dryRun ? 'a dry run' : 'no scenario needs one'})`],
    ['Backend', backend?.replace(/\/\/[^/]*@/, '//') ?? 'none'],
    [
      'Scenarios',
      `${scenarios}${platform ? `; ${counted(elsewhere.length, 'more belongs', 'more belong')} to ${other} only` : ''}`,
    ],
    ['Data seed', `${seed} (to replay it, set TANDEM_SEED=${seed})`],
  ];
  const title = `Tandem: profile ${profiles.join(' + ')}${isVirtual ? ', on a virtual device (not a phone)' : ''}`;
  return `${title}\n${rows.map(([label = '', value = '']) => `  ${label.padEnd(10)} ${value}\n`).join('')}\n`;
}

export function closingLines(results: Results, folder: string): string {
  const shownAlready = results.runs.map(({ facts }) => facts.problem);
  const lines = [
    ...results.problems.filter((problem) => !shownAlready.includes(problem)),
    ...(results.isVirtual && results.scenarios.length > 0 ? [VIRTUAL_NOTICE] : []),
    `Report: ${join(folder, 'html', 'index.html')}`,
  ];
  return `\n${lines.join('\n')}\n`;
}
