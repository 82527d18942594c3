import { failureOf, lastAttempt } from './results';
import type { ScenarioResult } from './results';

/** Where to look first, and why. */
export const CAUSES = {
  'The app': 'It showed something other than what was expected.',
  'A locator':
    'An element was not found, or not uniquely. The screen may have changed, or the app may not have got there.',
  'The API': 'The backend did not answer as expected.',
  Infrastructure: 'A device, Appium or the connection failed. This says nothing about the app.',
  'The suite': 'A step, a profile or the test code needs mending.',
};

export type Cause = keyof typeof CAUSES;

const BY_TYPE: [RegExp, Cause][] = [
  [/^LocatorError$/, 'A locator'],
  [/^ApiError$/, 'The API'],
  [/^(InfrastructureError|CommandError|Interrupted)$/, 'Infrastructure'],
  [/^((Setup|Selector|Type|Reference|Range|Syntax)Error|UNDEFINED|AMBIGUOUS|PENDING)$/, 'The suite'],
];

export function causeOf(scenario: ScenarioResult): Cause {
  const type = failureOf(lastAttempt(scenario))?.error?.type ?? '';
  return BY_TYPE.find(([pattern]) => pattern.test(type))?.[1] ?? 'The app';
}
