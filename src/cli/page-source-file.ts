import { SetupError } from '../framework/errors';
import { MEGABYTE, readText } from '../framework/files/text-file';
import { Reading } from '../framework/inspect/reading';
import { PageSourceError, parsePageSource } from '../page-source';

export function readPageSource(file: string): Reading {
  const text = readText(file, { maxBytes: 10 * MEGABYTE, warn: (warning) => console.error(`Warning: ${warning}`) });
  try {
    // `uiautomator dump /dev/tty` ends with this notice, misspelt as it is.
    return new Reading(parsePageSource(text.replace(/UI hierchary dumped to: \S+\s*$/, '')));
  } catch (error) {
    throw error instanceof PageSourceError ? new SetupError(`${file}  ${error.message}`) : error;
  }
}
