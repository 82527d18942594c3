import { setTimeout as sleep } from 'node:timers/promises';
import type { VirtualDeviceOptions } from './options';

/** What a phone takes, in milliseconds. docs/performance.md gives each figure's source, or says that it is assumed. */
const PRICES = {
  /** A request to the automation server, or an adb command. */
  request: { android: 20, ios: 20 },
  /** Fetching one node from the app. */
  node: { android: 2.5, ios: 2.45 },
  /** Writing one attribute of one node as XML. On iOS the node's price covers all but the two that are asked for. */
  attribute: { android: 0.03, ios: 0 },
  /** Asking the app whether one node is `visible`, or whether it is `accessible`. */
  question: { android: 0, ios: 4.9 },
  /** What a search adds for each node, and what it adds in place of that if it is by XPath. */
  comparison: { android: 0, ios: 0.55 },
  xpath: { android: 0.75, ios: 3.55 },
  /** The search of the home screen's process that `respectSystemAlerts` adds to a look or a touch. */
  springboard: { android: 0, ios: 50 },
  touch: { android: 50, ios: 300 },
  key: { android: 0, ios: 1000 / 60 },
  launch: { android: 1500, ios: 2000 },
  wipe: { android: 500, ios: 3000 },
  session: { android: 3000, ios: 5000 },
};

/** How many of each a command uses. */
export type Work = Partial<Record<keyof typeof PRICES, number>>;

type Payer = Pick<VirtualDeviceOptions, 'platform' | 'latencyMs' | 'costs'>;

export function priceOf({ platform, latencyMs, costs }: Payer, work: Work): number {
  const items = costs === 'phone' ? (Object.entries(work) as [keyof Work, number][]) : [];
  return items.reduce((sum, [item, count]) => sum + count * PRICES[item][platform], (work.request ?? 0) * latencyMs);
}

/** Takes as long as `work` would. */
export async function charge(payer: Payer, work: Work): Promise<void> {
  const ms = priceOf(payer, work);
  if (ms > 0) await sleep(ms);
}
