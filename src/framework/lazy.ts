import { createRequire } from 'node:module';

/** A package that is loaded on first use, because most runs or the first steps of one do without it. */
export const lazy =
  // eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- the caller names the package's type
  <Package>(name: string) =>
    (): Package =>
      createRequire(__filename)(name) as Package;
