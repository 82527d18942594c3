import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** Page sources recorded on real devices by other projects. They are not part of this one. */
export const RECORDINGS = process.env.PAGE_SOURCES_DIR ?? '';

export const needsRecordings = { skip: RECORDINGS === '' && 'PAGE_SOURCES_DIR is not set' };

export const recording = (name: string): string => readFileSync(join(RECORDINGS, name), 'utf8');
