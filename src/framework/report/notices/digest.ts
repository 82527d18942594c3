import { shorten } from '../../wording';
import { headline, titleOf } from '../results';
import type { Results } from '../results';
import { targetOf, VIRTUAL_NOTICE } from '../target';

const LISTED = 20;

/** A run in a few lines of plain text. */
export function digestOf(results: Results): { title: string; notes: string[]; failures: string[] } {
  const profiles = [...new Set(results.runs.map(({ facts }) => facts.profiles.join(' + ')))].join(', ');
  const failures = results.failed.map((it) =>
    shorten(`${it.feature.name}: ${titleOf(it)}, on ${targetOf(it.run)}. ${headline(it)}`, 400),
  );
  return {
    title: `${results.succeeded ? 'Passed' : 'Failed'}: ${profiles}, ${results.tally}`,
    notes: [...results.problems, ...(results.isVirtual ? [VIRTUAL_NOTICE] : [])],
    failures: [
      ...failures.slice(0, LISTED),
      ...(failures.length > LISTED ? [`and ${failures.length - LISTED} more`] : []),
    ],
  };
}
