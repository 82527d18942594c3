import { existsSync, readdirSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { nearest, SetupError, suggest } from '../errors';
import { pathKey } from '../files/yaml-file';
import { readLayer } from './layer';
import type { Findings, Layer } from './layer';

const EXTENSION = /\.ya?ml$/i;

/** Each profile's name, with its file. Two files of one name are a mistake only once that profile is used. */
export function listProfiles(root: string): Map<string, string[]> {
  const folder = join(root, 'profiles');
  const profiles = new Map<string, string[]>();
  for (const file of existsSync(folder) ? readdirSync(folder).sort() : []) {
    const name = file.replace(EXTENSION, '');
    if (name !== file && !name.startsWith('.'))
      profiles.set(name, [...(profiles.get(name) ?? []), relative('', join(folder, file))]);
  }
  return profiles;
}

/** Each file counts once, where it is first reached: a shared base does not undo what an earlier profile set. */
export function readLayers(root: string, names: readonly string[], findings: Findings): Layer[] {
  const files = listProfiles(root);
  const known = [...files.keys()].sort();
  const listing =
    known.length > 0 ? `Profiles: ${known.join(', ')}` : `There is no YAML file in ${resolve(root, 'profiles')}.`;
  if (names.length === 0) throw new SetupError('Choose a profile, as in: --profile android', listing);

  const layers = new Map<string, Layer>();
  const visit = (name: string, trail: string[]): void => {
    const [file = '', twin] = files.get(name) ?? [];
    if (layers.has(name)) return;
    if (twin) findings.problems.push(`${twin}:1:1  The profile "${name}" is also in ${file}. Keep one of the two.`);
    const layer = readLayer(name, file, findings);
    const { extends: parents = [], ...data } = layer.data;
    const refuse = (problem: string): number =>
      findings.problems.push(`${layer.places.get(pathKey(['extends'])) ?? file}  "extends" ${problem}`);
    for (const written of [parents].flat()) {
      const parent =
        typeof written === 'string' ? written.replace(/^\.\//, '').replace(EXTENSION, '') : JSON.stringify(written);
      if (!files.has(parent)) refuse(`names no profile: "${parent}". ${suggest(parent, known)}`);
      else if (trail.includes(parent)) refuse(`goes in a circle: ${[...trail, parent].join(' > ')}.`);
      else visit(parent, [...trail, parent]);
    }
    layers.set(name, { ...layer, data });
  };

  for (const name of names) {
    const guess = nearest(name, known);
    if (!files.has(name))
      throw new SetupError(`There is no profile "${name}".${guess ? ` Did you mean "${guess}"?` : ''}`, listing);
    visit(name, [name]);
  }
  return [...layers.values()];
}
