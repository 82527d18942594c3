import type { Examples, GherkinDocument, Pickle, PickleStep, Rule, Scenario, Step, TableRow } from '@cucumber/messages';
import type { Described, ScenarioSource, StepResult } from './results';

function described({ keyword, name, description }: Described): Described {
  return { keyword, name, description: description.replace(/^[ \t]+/gm, '').trim() };
}

/** Looks up what a pickle leaves out of its feature file. */
export class GherkinIndex {
  private readonly scenarios = new Map<
    string,
    { scenario: Scenario; feature: ScenarioSource['feature']; rule?: Described }
  >();
  private readonly rows = new Map<string, { row: TableRow; examples: Examples }>();
  private readonly steps = new Map<string, Step>();

  add({ feature: written }: GherkinDocument): void {
    if (!written) return;
    const feature = { ...described(written), tags: written.tags.map(({ name }) => name) };
    const visit = (children: typeof written.children, within?: Rule): void => {
      for (const { background, scenario, rule } of children) {
        if (rule) visit(rule.children, rule);
        for (const step of (background ?? scenario)?.steps ?? []) this.steps.set(step.id, step);
        if (scenario) this.scenarios.set(scenario.id, { scenario, feature, rule: within && described(within) });
        for (const examples of scenario?.examples ?? [])
          for (const row of examples.tableBody) this.rows.set(row.id, { row, examples });
      }
    };
    visit(written.children);
  }

  source({ astNodeIds: [scenarioId = '', rowId = ''], name, uri, tags }: Pickle): ScenarioSource {
    const entry = this.scenarios.get(scenarioId);
    if (!entry) throw new Error(`The messages hold the scenario "${name}", but not its feature.`);
    const { scenario, feature, rule } = entry;
    const { row, examples } = this.rows.get(rowId) ?? {};
    const cells = row?.cells.map(
      ({ value }, column) => [examples?.tableHeader?.cells[column]?.value ?? '', value] as const,
    );
    return {
      ...described(scenario),
      name,
      feature,
      rule,
      example: cells && Object.fromEntries(cells),
      uri: uri.replaceAll('\\', '/'),
      line: (row ?? scenario).location.line,
      tags: tags.map((tag) => tag.name),
    };
  }

  lineOf({ astNodeIds: [stepId = ''] }: PickleStep): number {
    return this.steps.get(stepId)?.location.line ?? 0;
  }

  step({
    astNodeIds: [stepId = ''],
    text,
    argument,
  }: PickleStep): Pick<StepResult, 'keyword' | 'text' | 'table' | 'docString'> {
    const table = argument?.dataTable?.rows.map(({ cells }) => cells.map(({ value }) => value));
    return {
      keyword: this.steps.get(stepId)?.keyword.trim() ?? '',
      text,
      table,
      docString: argument?.docString?.content,
    };
  }
}
