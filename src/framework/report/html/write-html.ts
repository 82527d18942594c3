import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { formatDuration } from '../../wording';
import { escape, markup } from '../markup';
import type { Results, ScenarioResult } from '../results';
import { targetOf } from '../target';
import { VIRTUAL_NOTICE } from '../terminal';
import { featureJson } from './reporter-json';

/** Writes the multiple-cucumber-html-reporter report: an index, and a page for each feature and target. */
export async function writeHtml(results: Results, folder: string): Promise<void> {
  const pages = new Map<string, [ScenarioResult, ...ScenarioResult[]]>();
  for (const scenario of results.scenarios) {
    const key = `${scenario.uri} ${targetOf(scenario.run)}`;
    if (!pages.get(key)?.push(scenario)) pages.set(key, [scenario]);
  }
  const features = [...pages.values()].map((scenarios, index) => featureJson(`feature-${index + 1}`, scenarios));

  const { generate } = await import('multiple-cucumber-html-reporter');
  // The reporter reads every JSON file in the folder it is given.
  const jsonDir = mkdtempSync(join(tmpdir(), 'tandem-report-'));
  try {
    writeFileSync(join(jsonDir, 'features.json'), JSON.stringify(features));
    rmSync(join(folder, 'features'), { recursive: true, force: true });
    const title = `Tandem${results.isVirtual ? ' (virtual device)' : ''}`;
    generate({
      ...{
        jsonDir,
        reportPath: folder,
        pageTitle: title,
        reportName: title,
        customData: { title: 'Run', data: runRows(results) },
      },
      ...{ disableLog: true, staticFilePath: true, displayDuration: true, durationInMS: true },
      customStyle: join(__dirname, 'reporter.css'),
      pageFooter: markup`<p class="notice">${results.isVirtual && VIRTUAL_NOTICE}</p>`.source + OPEN_FAILURES,
    });
  } finally {
    rmSync(jsonDir, { recursive: true });
  }
  // The reporter copies its styles and scripts along with the first feature, so without one they are missing.
  const assets = join(dirname(require.resolve('multiple-cucumber-html-reporter/package.json')), 'templates', 'assets');
  if (features.length === 0) cpSync(assets, join(folder, 'assets'), { recursive: true });
}

const OPEN_FAILURES = `<script>
for (const error of document.querySelectorAll('[id$="-error"]')) {
  error.closest('.x_content').style.display = 'block';
  for (const part of [error, document.getElementById(error.id.replace(/^error(.*)error$/, 'info$1html'))]) part?.classList.add('show');
}
</script>`;

function runRows(results: Results): { label: string; value: string }[] {
  const each = (get: (run: Results['runs'][number]) => string | undefined): string =>
    [...new Set(results.runs.map(get))].join('; ');
  const rows = {
    Result: [results.succeeded ? 'Passed' : 'Failed', ...results.problems].join('. '),
    Profile: each(({ facts }) => facts.profiles.join(' + ')),
    Device: results.devices.map(({ name, version, kind }) => `${name} ${version ?? ''} (${kind})`).join('; '),
    App: each(({ facts }) => facts.appId),
    'Data seed': each(({ facts }) => facts.seed),
    Started: `${new Date(results.startedAt).toISOString().slice(0, 16).replace('T', ' ')} UTC, ${formatDuration(results.durationMs)}`,
    Flaky: results.counts.flaky > 0 ? `${results.counts.flaky}, counted here as passed` : '',
  };
  return Object.entries(rows).flatMap(([label, value]) => (value ? { label, value: escape(value) } : []));
}
