import { escape, markup } from '../markup';
import type { Markup } from '../markup';
import { failureOf, lastAttempt, titleOf } from '../results';
import type { Attempt, ScenarioResult, StepResult } from '../results';
import { evidenceMarkup } from './evidence';

// multiple-cucumber-html-reporter puts nearly every field into its pages as HTML, and garbles "<" in the rest. So every
// text is escaped here, once, into a form that its own replacements leave alone.

/** One page of the report: a feature's scenarios on one target. */
export function featureJson(id: string, scenarios: readonly [ScenarioResult, ...ScenarioResult[]]): object {
  const [{ feature, uri, run }] = scenarios;
  const used = scenarios.flatMap((scenario) => lastAttempt(scenario).devices);
  const listed = (values: (string | undefined)[]): string => escape([...new Set(values)].join(', '));
  return {
    ...{ id, uri: escape(uri), name: escape(feature.name), description: escape(feature.description) },
    tags: feature.tags.map((name) => ({ name: escape(name) })),
    metadata: {
      device: listed(used.map(({ name }) => name)) || 'none',
      platform: { name: run.platform ?? 'API', version: listed(used.map(({ version }) => version)) },
      app: { name: escape(run.appId ?? 'none'), version: '' },
    },
    elements: scenarios.map(scenarioJson),
  };
}

function scenarioJson(scenario: ScenarioResult): object {
  const { keyword, rule, example, status, attempts, uri, line } = scenario;
  const shown = lastAttempt(scenario).steps.filter(
    (step) => !step.isHook || step.outcome === 'failed' || step.evidence.length > 0,
  );
  const notes = [
    rule && `${rule.keyword}: ${rule.name}\n${rule.description}`.trim(),
    scenario.description,
    example &&
      `Example: ${Object.entries(example)
        .map((cell) => cell.join(' = '))
        .join(', ')}`,
    [`${uri}:${line}`, ...lastAttempt(scenario).devices.map(({ id }) => id)].join(' on '),
  ];
  // The reporter counts a scenario by its steps, and leaves one without any out of its totals.
  const agrees = shown.some(({ outcome }) => outcome === (status === 'flaky' ? 'passed' : status));
  return {
    keyword: escape(keyword),
    name: escape(titleOf(scenario) + (status === 'flaky' ? ' [flaky]' : '')),
    description: escape(notes.filter(Boolean).join('\n')),
    tags: scenario.tags.map((name) => ({ name: escape(name) })),
    steps: [
      ...shown.map(stepJson),
      ...(agrees
        ? []
        : [{ keyword: 'Scenario', name: status, result: { status: status === 'flaky' ? 'passed' : status } }]),
      ...attempts.slice(0, -1).map(earlierAttemptJson),
    ],
  };
}

function stepJson({ keyword, text, table, docString, evidence, outcome, durationMs, error }: StepResult): object {
  return {
    ...{ keyword: escape(keyword), name: escape(text) },
    result: { status: outcome, duration: durationMs, error_message: error && escape(error.message) },
    arguments: [
      { rows: table?.map((cells) => ({ cells: cells.map(escape) })), content: docString && escape(docString) },
    ],
    embeddings: evidence.length > 0 ? embedded(markup`${evidence.map(evidenceMarkup)}`) : undefined,
  };
}

/** Hidden steps are shown but not counted, unless they failed. */
function earlierAttemptJson(attempt: Attempt, index: number): object {
  const { keyword = '', text = '', error } = failureOf(attempt) ?? {};
  const evidence = attempt.steps.flatMap((step) => step.evidence).map(evidenceMarkup);
  return {
    ...{ keyword: `Attempt ${index + 1} failed at:`, name: escape(`${keyword} ${text}`), hidden: true },
    result: { status: 'ambiguous' },
    embeddings: embedded(markup`<pre class="attempt">${error?.message}</pre>${evidence}`),
  };
}

function embedded(content: Markup): object[] {
  return [
    {
      mime_type: 'text/html',
      data: Buffer.from(markup`<div class="evidence">${content}</div>`.source).toString('base64'),
    },
  ];
}
