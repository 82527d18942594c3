import { closeSync, openSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { AttachmentContentEncoding } from '@cucumber/messages';
import type { Envelope } from '@cucumber/messages';
import type { Secrets } from '../secrets';
import { MESSAGES } from './report-folder';
import { RUN_FACTS } from './run-facts';
import type { RunFacts } from './run-facts';

// A secret such as "1234" could turn up by chance in these, and masking it would break the stream.
const STRUCTURAL = /^(id|\w+Ids?|elsewhere|status|mediaType|contentEncoding|keywordType|kind|platform|uri)$/;

/** Writes messages.ndjson as the run goes, so that it holds everything up to any sudden end. */
export class MessageLog {
  private file?: number;

  constructor(
    folder: string,
    private readonly secrets: Secrets,
  ) {
    this.file = openSync(join(folder, MESSAGES), 'w');
  }

  write(envelope: Envelope): void {
    const { attachment } = envelope;
    const isOpaque =
      attachment?.contentEncoding === AttachmentContentEncoding.BASE64 ||
      attachment?.mediaType.startsWith('application/vnd.tandem');
    if (this.file !== undefined)
      writeSync(this.file, `${JSON.stringify(isOpaque ? envelope : this.masked(envelope))}\n`);
  }

  writeFacts(facts: RunFacts): void {
    const body = JSON.stringify(this.masked(facts));
    this.write({ attachment: { body, mediaType: RUN_FACTS, contentEncoding: AttachmentContentEncoding.IDENTITY } });
  }

  close(): void {
    if (this.file !== undefined) closeSync(this.file);
    this.file = undefined;
  }

  private masked(value: unknown): unknown {
    if (typeof value === 'string') return this.secrets.mask(value);
    if (Array.isArray(value)) return value.map((item) => this.masked(item));
    if (typeof value !== 'object' || value === null) return value;
    return Object.fromEntries(
      Object.entries(value).map(([key, item]) => [key, STRUCTURAL.test(key) ? item : this.masked(item)]),
    );
  }
}
