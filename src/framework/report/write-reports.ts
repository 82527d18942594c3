import { createReadStream, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { Attachment, Envelope } from '@cucumber/messages';
import { writeJson } from '../json-file';
import { evidenceStore } from './evidence-store';
import { writeHtml } from './html/write-html';
import { junitXml } from './junit';
import { MESSAGES } from './report-folder';
import { Results } from './results';
import type { Evidence, RunResult } from './results';
import { RunReader } from './run-reader';
import { summaryOf } from './summary';

/** Builds every report in `folder` from the message streams in the `sources` folders. */
export async function writeReports(sources: readonly string[], folder: string): Promise<Results> {
  const html = join(folder, 'html');
  rmSync(join(html, 'evidence'), { recursive: true, force: true });
  const keep = evidenceStore(html);
  const runs: RunResult[] = [];
  for (const source of sources) runs.push(await readRun(join(source, MESSAGES), keep));

  const results = new Results(runs);
  writeJson(join(folder, 'summary.json'), summaryOf(results));
  writeFileSync(join(folder, 'junit.xml'), junitXml(results));
  await writeHtml(results, html);
  return results;
}

async function readRun(file: string, keep: (attachment: Attachment) => Evidence): Promise<RunResult> {
  const reader = new RunReader(keep);
  for await (const line of createInterface({ input: createReadStream(file), crlfDelay: Infinity })) {
    reader.read(JSON.parse(line) as Envelope);
  }
  return reader.result();
}
