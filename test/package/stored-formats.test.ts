import assert from 'node:assert/strict';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { tandem, temporaryFolder } from '../support/project';
import { filesIn } from '../support/report';

// These files are never regenerated. A new format version gets a folder of its own beside them.
describe('what format version 1 stored', () => {
  it('opens whole: a profile, a run with its summary, and the history before it', async () => {
    const { 'run/summary.json': summary = '', ...stored } = filesIn(join(__dirname, 'format-1'));
    const folder = temporaryFolder(stored);
    assert.equal((await tandem('report run --profile api', folder)).code, 0);

    const rebuilt = filesIn(join(folder, 'run'));
    const now = JSON.parse(rebuilt['summary.json'] ?? '') as object;
    assert.deepEqual(now, { ...now, ...(JSON.parse(summary) as object) });
    assert.match(rebuilt['html/overview.html'] ?? '', /Newly failed<\/h3><ul><li><a [^>]*>Changed<[^]*flaky in 2 of 2/);
  });
});
