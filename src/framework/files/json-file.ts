import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';

/** A reader sees the old content or the new, never a part. */
export function writeJson(file: string, data: unknown): void {
  const draft = `${file}.${process.pid}.tmp`;
  writeFileSync(draft, `${JSON.stringify(data, null, 2)}\n`);
  renameSync(draft, file);
}

export function readJson(file: string): unknown {
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : undefined;
}
