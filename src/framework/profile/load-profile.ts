import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { nearest, SetupError, suggest } from '../errors';
import { SECRET_NAME, secretsIn } from '../secrets';
import { explain } from './explain';
import { merge, parseLayer, pathKey } from './layer';
import type { Data, KeyPath, Layer } from './layer';
import { ProfileSchema } from './schema';
import type { Profile } from './schema';
import { fillVariables } from './variables';
import type { Environment } from './variables';

const FOLDER = 'profiles';

export interface LoadedProfile {
  readonly names: readonly string[];
  readonly profile: Profile;
  /** What is to be masked: values under a secret's name, in the profile or the environment. */
  readonly secrets: readonly string[];
}

/** Each profile's name and file. */
export function listProfiles(root: string): Map<string, string> {
  const files = existsSync(join(root, FOLDER)) ? readdirSync(join(root, FOLDER)).sort() : [];
  const named = files.filter((file) => /^[^.].*\.ya?ml$/.test(file));
  return new Map(named.map((file) => [file.replace(/\.ya?ml$/, ''), `${FOLDER}/${file}`]));
}

/** Layers the named profiles left to right and checks the result. Throws every mistake at once. */
export function loadProfile(root: string, names: readonly string[], env: Environment): LoadedProfile {
  const problems: string[] = [];
  const layers = readLayers(root, names, problems);
  const placeOf = (path: KeyPath, among = layers): string =>
    among.findLast(({ places }) => places.has(pathKey(path)))?.places.get(pathKey(path)) ??
    placeOf(path.slice(0, -1), among);

  const secrets: string[] = [];
  const unset = new Set<string>();
  const fill = (data: Data, among: Layer[]): Data =>
    fillVariables(data, env, (name, value, path) => {
      if (value !== undefined && SECRET_NAME.test(name)) secrets.push(value);
      if (value !== undefined) return;
      unset.add(pathKey(path));
      problems.push(
        `${placeOf(path, among)}  "${path.join('.')}" needs the environment variable ${name}, which is not set.`,
      );
    }) as Data;
  const check = (data: Data, among: Layer[]): Profile | undefined => {
    const result = ProfileSchema.safeParse(fill(data, among), { reportInput: true });
    for (const { path, message } of explain(result.error?.issues ?? [])) {
      if (!unset.has(pathKey(path))) problems.push(`${placeOf(path, among)}  ${message}`);
    }
    return result.data;
  };

  // Platforms must agree and tags add up, so these two are read from every layer and not only from the top one.
  const own = layers.map((layer) => ({
    layer,
    ...check({ platform: layer.data.platform, tags: layer.data.tags }, [layer]),
  }));
  const [first, ...others] = own.filter(({ platform }) => platform);
  const rival = others.find(({ platform }) => platform !== first?.platform);
  if (first && rival) {
    problems.push(
      `${placeOf(['platform'], [rival.layer])}  Two platforms at once: "${String(rival.platform)}" here and ` +
        `"${String(first.platform)}" in ${placeOf(['platform'], [first.layer])}. Run them one at a time.`,
    );
  }
  const tags = own.flatMap((layer) => layer.tags ?? []);
  const merged = layers.map(({ data }) => data).reduce(merge, {});
  const profile = check({ ...merged, platform: first?.platform, tags: allOf(tags) }, layers);

  if (!profile || problems.length > 0) throw new SetupError([...new Set(problems)].join('\n'));
  // Whoever has a webhook's address can post to it.
  return {
    names,
    profile,
    secrets: [...secrets, ...secretsIn(profile), ...(profile.notify.webhook ? [profile.notify.webhook] : [])],
  };
}

/** Which scenarios a profile selects. */
export function tagExpression({ tags, excludeTags }: Profile): string | undefined {
  return allOf([tags ?? [], excludeTags.map((tag) => `not ${tag}`)].flat());
}

export function allOf(expressions: readonly string[]): string | undefined {
  return expressions.length > 1 ? expressions.map((expression) => `(${expression})`).join(' and ') : expressions[0];
}

/** Each file counts once, where it is first reached: a shared base does not undo what an earlier profile set. */
function readLayers(root: string, names: readonly string[], problems: string[]): Layer[] {
  const files = listProfiles(root);
  const known = [...files.keys()];
  const listing =
    known.length > 0 ? `Profiles: ${known.join(', ')}` : `There is no YAML file in ${join(root, FOLDER)}.`;
  if (names.length === 0) throw new SetupError('Choose a profile, as in: npx cucumber-js --profile android', listing);

  const layers = new Map<string, Layer>();
  const visit = (name: string, file: string, trail: string[]): void => {
    if (layers.has(name)) return;
    const { data, places } = parseLayer(file, readFileSync(join(root, file), 'utf8'), problems);
    const { extends: parents = [], ...rest } = data;
    const place = places.get(pathKey(['extends'])) ?? file;
    for (const parent of [parents].flat().map(String)) {
      const parentFile = files.get(parent);
      if (!parentFile) problems.push(`${place}  "extends" names no profile: "${parent}". ${suggest(parent, known)}`);
      else if (trail.includes(parent))
        problems.push(`${place}  "extends" goes in a circle: ${[...trail, parent].join(' > ')}.`);
      else visit(parent, parentFile, [...trail, parent]);
    }
    layers.set(name, { data: rest, places });
  };

  for (const name of names) {
    const file = files.get(name);
    const guess = nearest(name, known);
    if (!file)
      throw new SetupError(`There is no profile "${name}".${guess ? ` Did you mean "${guess}"?` : ''}`, listing);
    visit(name, file, [name]);
  }
  return [...layers.values()];
}
