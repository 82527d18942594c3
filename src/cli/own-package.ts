import { join } from 'node:path';
import { readJson } from '../framework/files/json-file';

export type Section = Record<string, string | undefined>;

export interface Manifest {
  readonly name?: string;
  readonly version?: string;
  readonly type?: string;
  readonly imports?: Section;
  readonly scripts?: Section;
  readonly dependencies?: Section;
  readonly devDependencies?: Section;
}

export const PACKAGE = join(__dirname, '..', '..');

export const ownManifest = () => readJson(join(PACKAGE, 'package.json')) as Manifest & { engines: { node: string } };
