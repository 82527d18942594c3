import fs from 'node:fs';
import { relative } from 'node:path';
import { Readable } from 'node:stream';
import { MEGABYTE, readText } from '../files/text-file';

/**
 * Cucumber reads every feature as UTF-8, and a plugin has no say in that. So for each file that is not, its one read is
 * answered with the decoded text. A converted copy would not do: its path would show in reports and rerun files.
 */
export function decodeFeatures(paths: readonly string[], warn: (warning: string) => void): void {
  const decoded = new Map<unknown, string>();
  for (const path of paths) {
    const text = readText(relative('', path), { maxBytes: 5 * MEGABYTE, warn });
    if (text !== fs.readFileSync(path, 'utf8').replaceAll('\r\n', '\n')) decoded.set(path, text);
  }
  if (decoded.size === 0) return;

  const { createReadStream } = fs;
  fs.createReadStream = (path, options) => {
    const text = decoded.get(path);
    decoded.delete(path);
    if (decoded.size === 0) fs.createReadStream = createReadStream;
    return text === undefined ? createReadStream(path, options) : (Readable.from([text]) as fs.ReadStream);
  };
}
