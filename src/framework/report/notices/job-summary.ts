import { appendFileSync } from 'node:fs';
import type { Results } from '../results';
import { digestOf } from './digest';

/** Markdown takes any ASCII punctuation literally after a backslash. */
const literal = (text: string): string => text.replace(/\s+/g, ' ').replace(/[!-/:-@[-`{-~]/g, '\\$&');

/** On GitHub Actions, adds the result to the job's page. */
export function writeJobSummary(results: Results): void {
  const file = process.env.GITHUB_STEP_SUMMARY;
  if (!file) return;
  const { title, notes, failures } = digestOf(results);
  const list = failures.map((failure) => `- ${literal(failure)}`).join('\n');
  appendFileSync(file, `${[`### ${literal(title)}`, ...notes.map(literal), list].join('\n\n')}\n\n`);
}
