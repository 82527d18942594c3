// What a look costs once the page source has arrived: parsing it, reading it and matching one locator.
import { readSource } from '../src/framework/platform/read-source';
import { match } from '../src/framework/view/match';
import { where } from '../src/framework/view/search';
import { parsePageSource } from '../src/page-source';
import { LARGE_SCREENS, sourceOf } from './large-screens';
import type { LargeScreen } from './large-screens';

const SIZES = [2_000, 20_000];
const ROUNDS = 5;

/** The median time of a look at each screen, at each size. */
export function readingTimes(): { screen: string; platform: 'android' | 'ios'; nodes: number; ms: number }[] {
  return LARGE_SCREENS.flatMap((large) => {
    const looks = SIZES.map((nodes) => ({ nodes, timeLook: timerFor(large, nodes), times: [] as number[] }));
    // With a small screen alone, the code would still be compiling, and the large one would seem to scale better.
    for (const { timeLook } of looks.toReversed()) timeLook();
    // In turn, and for as many nodes each, so that the machine's changing speed falls on both sizes alike.
    for (let round = 0; round < ROUNDS; round++) {
      for (const { nodes, timeLook, times } of looks) {
        const batch = Array.from({ length: Math.max(...SIZES) / nodes }, timeLook);
        times.push(batch.reduce((sum, ms) => sum + ms) / batch.length);
      }
    }
    return looks.map(({ nodes, times }) => {
      const ms = times.sort((a, b) => a - b)[Math.floor(ROUNDS / 2)] ?? NaN;
      return { screen: large.screen, platform: large.platform, nodes, ms };
    });
  });
}

function timerFor(large: LargeScreen, nodes: number): () => number {
  const { screen, platform, role } = large;
  const { xml, lastName } = sourceOf(large, nodes);
  const search = where({ is: 'role', value: role, name: lastName });
  return () => {
    const start = performance.now();
    const { length } = match(readSource(parsePageSource(xml), platform), search);
    if (length !== 1) throw new Error(`The ${platform} ${screen} has ${length} matches for the ${role} "${lastName}".`);
    return performance.now() - start;
  };
}
