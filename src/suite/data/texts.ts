import { join } from 'node:path';
import { readTexts } from '#tandem';

/** A text of the app's, in whichever language the phone is set to. */
export const translated = readTexts(join(__dirname, 'texts.yaml'));
