import { messageOf, SetupError } from '../../framework/errors';
import { MEGABYTE, readText } from '../../framework/files/text-file';
import { ownManifest } from '../own-package';
import type { Manifest, Section } from '../own-package';

const FOR_ANY_SUITE = /^(@cucumber\/cucumber|@types\/node|typescript|zod)$/;
const FOR_THE_SAMPLE = /^(@capacitor\/|esbuild$)/;

const picked = (section: Section | undefined, test: (name: string) => boolean): Section =>
  Object.fromEntries(Object.entries(section ?? {}).filter(([name]) => test(name)));

/** The project's package.json with what the suite needs. Nothing that it says already is changed. */
export function extendedManifest(withSample: boolean): string {
  const own = ownManifest();
  let [text, theirs]: [string, Manifest] = ['', {}];
  try {
    theirs = JSON.parse((text = readText('package.json', { maxBytes: MEGABYTE, warn: console.error }))) as Manifest;
  } catch (error) {
    throw new SetupError(
      `No package.json could be read: ${messageOf(error)}`,
      'In a new folder, start with: npm init -y',
    );
  }
  if (theirs.type === 'module' || (theirs.imports?.['#tandem'] ?? own.name) !== own.name) {
    const clash =
      theirs.type === 'module' ? '"type": "module", and a suite is CommonJS' : 'another "#tandem" under "imports"';
    throw new SetupError(`package.json has ${clash}.`, 'Give the suite a folder and a package.json of its own.');
  }

  const needed = picked(
    { ...own.dependencies, ...own.devDependencies },
    (name) => (FOR_ANY_SUITE.test(name) || (withSample && FOR_THE_SAMPLE.test(name))) && !theirs.dependencies?.[name],
  );
  const extended = {
    ...theirs,
    imports: { ...theirs.imports, '#tandem': own.name },
    scripts: { ...picked(own.scripts, (name) => withSample && name.startsWith('app:')), ...theirs.scripts },
    devDependencies: { ...needed, ...theirs.devDependencies },
  };
  return `${JSON.stringify(extended, null, /^[ \t]+/m.exec(text)?.[0] ?? 2)}\n`;
}
