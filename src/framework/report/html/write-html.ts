import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { formatDuration } from '../../wording';
import type { History } from '../history';
import { markup } from '../markup';
import type { Markup } from '../markup';
import { titleOf } from '../results';
import type { Attempt, Results, ScenarioResult } from '../results';
import { targetOf, VIRTUAL_NOTICE } from '../target';
import { evidenceOf, timelineOf } from './evidence';
import { overviewPage, startOf } from './overview';
import { featureJson } from './reporter-json';
import type { Traces } from './reporter-json';
import { tracePage } from './trace-page';

// Opens each failure and the scenario that a link points to, and names an earlier attempt's icon for what it is.
const ON_LOAD = `<script>
const unfold = (part) => part?.closest('.x_panel').querySelector('.x_content').style.setProperty('display', 'block');
for (const error of document.querySelectorAll('.scenario-step-collapse[id$="-error"]')) {
  unfold(error);
  for (const part of [error, document.getElementById(error.id.replace(/^error(.*)error$/, 'info$1html'))]) part?.classList.add('show');
}
unfold(document.getElementById(location.hash.slice(1)));
for (const icon of document.querySelectorAll('.label:has(.fa-flash)')) icon.title = 'This failure does not count';
</script>`;

/** Writes the overview, the traces, and multiple-cucumber-html-reporter's index with a page for each feature and target. */
export async function writeHtml(results: Results, history: History, folder: string): Promise<void> {
  const pages = new Map<string, { id: string; scenarios: [ScenarioResult, ...ScenarioResult[]] }>();
  const links = new Map<ScenarioResult, string>();
  for (const scenario of results.scenarios.toSorted((a, b) => a.uri.localeCompare(b.uri) || a.line - b.line)) {
    const key = `${scenario.uri} ${targetOf(scenario.run)}`;
    if (!pages.get(key)?.scenarios.push(scenario))
      pages.set(key, { id: `feature-${pages.size + 1}`, scenarios: [scenario] });
    links.set(
      scenario,
      `features/${String(pages.get(key)?.id)}.html#scenario-${String(pages.get(key)?.scenarios.length)}`,
    );
  }
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'overview.html'), overviewPage(results, history, links));
  const traces = writeTraces(results, folder);

  const { generate } = await import('multiple-cucumber-html-reporter');
  // The reporter reads every JSON file in the folder it is given.
  const jsonDir = mkdtempSync(join(tmpdir(), 'tandem-report-'));
  try {
    writeFileSync(
      join(jsonDir, 'features.json'),
      JSON.stringify([...pages.values()].map((it) => featureJson(it.id, it.scenarios, traces))),
    );
    const title = `Tandem${results.isVirtual ? ' (virtual device)' : ''}`;
    generate({
      jsonDir,
      reportPath: folder,
      pageTitle: title,
      reportName: title,
      customData: { title: 'Run', data: runRows(results) },
      disableLog: true,
      staticFilePath: true,
      displayDuration: true,
      durationInMS: true,
      customStyle: join(__dirname, 'reporter.css'),
      pageFooter: markup`<p class="notice">${results.isVirtual && VIRTUAL_NOTICE}</p>`.source + ON_LOAD,
    });
  } finally {
    rmSync(jsonDir, { recursive: true });
  }
  // The reporter copies its styles and scripts along with the first feature, so without one they are missing.
  const assets = join(dirname(require.resolve('multiple-cucumber-html-reporter/package.json')), 'templates', 'assets');
  if (pages.size === 0) cpSync(assets, join(folder, 'assets'), { recursive: true });
}

function writeTraces({ scenarios }: Results, folder: string): Traces {
  const traces = new Map<Attempt, string>();
  for (const scenario of scenarios) {
    for (const attempt of scenario.attempts.filter((it) => timelineOf(it).some(({ frame }) => frame))) {
      const file = `traces/${traces.size + 1}.html`;
      mkdirSync(join(folder, 'traces'), { recursive: true });
      writeFileSync(join(folder, file), tracePage(titleOf(scenario), timelineOf(attempt), evidenceOf(attempt)));
      traces.set(attempt, file);
    }
  }
  return traces;
}

function runRows(results: Results): { label: string; value: string }[] {
  const all = results.runs.map(({ facts }) => facts);
  const listed = (values: (string | undefined)[]): string => [...new Set(values)].filter(Boolean).join('; ');
  const sessions = all.flatMap(({ links }) => links).filter(({ url }) => /^https?:\/\//.test(url));
  const rows: Record<string, Markup | string | false> = {
    Result: markup`${[results.succeeded ? 'Passed.' : 'Failed.', ...results.problems].join(' ')} <a href="overview.html">Overview</a>`,
    Profile: listed(all.map(({ profiles }) => profiles.join(' + '))),
    Device: listed(all.map(targetOf)),
    App: listed(all.map(({ appId }) => appId)),
    'Data seed': listed(all.map(({ seed }) => seed)),
    Started: `${startOf(results)}, ${formatDuration(results.durationMs)}`,
    Flaky: results.counts.flaky > 0 && `${results.counts.flaky}, counted here as passed`,
    Cloud: sessions.length > 0 && markup`${sessions.map(({ title, url }) => markup`<a href="${url}">${title}</a> `)}`,
  };
  return Object.entries(rows).flatMap(([label, value]) => (value ? { label, value: markup`${value}`.source } : []));
}
