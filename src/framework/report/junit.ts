import { markup } from './markup';
import type { Markup } from './markup';
import { durationOf, failureOf, lastAttempt, skipReason, titleOf } from './results';
import type { Attempt, Results, ScenarioResult } from './results';
import { targetOf } from './target';

const seconds = (ms: number): string => (ms / 1000).toFixed(3);

/** One test suite for each feature and target. A flaky scenario passes, and keeps its failures as Surefire does. */
export function junitXml(results: Results): string {
  const suites = new Map<string, ScenarioResult[]>();
  for (const scenario of results.scenarios) {
    const name = `${scenario.feature.name} on ${targetOf(scenario.run)}`;
    if (!suites.get(name)?.push(scenario)) suites.set(name, [scenario]);
  }
  const body = [...suites].map(
    ([name, scenarios]) =>
      markup`  <testsuite name="${name}" ${totals(scenarios)}>\n${scenarios.map((it) => testCase(it, name))}  </testsuite>\n`,
  );
  return markup`<?xml version="1.0" encoding="UTF-8"?>\n<testsuites name="Tandem" ${totals(results.scenarios)}>\n${body}</testsuites>\n`
    .source;
}

function totals(scenarios: readonly ScenarioResult[]): Markup {
  const count = (wanted: string): number => scenarios.filter(({ status }) => status === wanted).length;
  const time = seconds(scenarios.reduce((sum, it) => sum + durationOf(lastAttempt(it)), 0));
  return markup`tests="${scenarios.length}" failures="${count('failed')}" errors="0" skipped="${count('skipped')}" time="${time}"`;
}

function testCase(scenario: ScenarioResult, suite: string): Markup {
  const { status, attempts, uri, line } = scenario;
  const last = lastAttempt(scenario);
  const inside = [
    status === 'failed' && failure('failure', last),
    status === 'skipped' && markup`<skipped message="${skipReason(scenario)}"/>`,
    attempts.slice(0, -1).map((attempt) => failure(status === 'flaky' ? 'flakyFailure' : 'rerunFailure', attempt)),
  ];
  const where = markup`classname="${suite}" file="${uri}" line="${line}"`;
  return markup`    <testcase name="${titleOf(scenario)}" ${where} time="${seconds(durationOf(last))}">${inside}</testcase>\n`;
}

function failure(tag: string, attempt: Attempt): Markup | undefined {
  const { keyword, text, error } = failureOf(attempt) ?? {};
  if (!error) return undefined;
  const detail = markup`${keyword} ${text}\n${error.message}`;
  const content = tag === 'failure' ? detail : markup`<stackTrace>${detail}</stackTrace>`;
  return markup`<${tag} type="${error.type}" message="${error.message.split('\n')[0]}">${content}</${tag}>`;
}
