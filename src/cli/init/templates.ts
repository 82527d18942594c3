import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join, posix, relative, sep } from 'node:path';
import { stringify } from 'yaml';
import { readAppFile } from '../../framework/devices/app-file';
import { SetupError } from '../../framework/errors';
import { PLATFORM_NAMES } from '../../framework/platform';
import { PACKAGE } from '../own-package';

type Files = Record<string, string | Buffer>;

const COMMON = ['cucumber.js', 'tsconfig.json', 'profile.schema.json', '.vscode'];
const SAMPLE = ['features', 'profiles', 'baselines', 'src/suite', 'apps/shop', '.github/workflows'];
const ADD_ONS = ['smoke', 'regression', 'nightly', 'capture'].map((name) => `profiles/${name}.yaml`);
const BUILT = /^apps\/shop\/(build$|www\/app\.js)/;

/** The package's own files at or under `paths`. */
function copied(paths: readonly string[], from = PACKAGE): Files {
  const entries = (path: string): [string, Buffer][] => {
    if (BUILT.test(path)) return [];
    if (statSync(join(from, path)).isFile()) return [[path, readFileSync(join(from, path))]];
    return readdirSync(join(from, path)).flatMap((name) => entries(posix.join(path, name)));
  };
  return Object.fromEntries(paths.flatMap(entries));
}

export const sampleFiles = (): Files => copied([...COMMON, ...SAMPLE]);

/** A profile for each app, and one scenario that launches it. */
export async function bareFiles(apps: readonly string[]): Promise<Files> {
  const files = copied([...COMMON, ...ADD_ONS]);
  files['profiles/base.yaml'] =
    `# What every run shares. Other profiles extend this one.\n${stringify({ formatVersion: 1, excludeTags: ['@wip'] })}`;
  for (const path of apps) {
    const { platform, id } = await readAppFile(path);
    const file = `profiles/${platform}.yaml`;
    if (file in files)
      throw new SetupError(`Two of the apps are for ${PLATFORM_NAMES[platform]}. Give one for each platform.`);
    // A profile would take these two characters for the start of a variable.
    const written = relative('', path)
      .replaceAll(sep, '/')
      .replaceAll('${', () => '$${');
    files[file] = stringify({ extends: 'base', platform, app: { id, path: written } });
  }
  return { ...files, ...copied(['features', 'src'], join(PACKAGE, 'examples', 'bare')) };
}
