import { parseArgs } from 'node:util';
import type { ParseArgsConfig } from 'node:util';
import { messageOf, SetupError } from '../framework/errors';
import { Supervisor } from '../framework/processes/supervisor';
import { loadProfile } from '../framework/profile/load-profile';
import type { LoadedProfile } from '../framework/profile/load-profile';

/** Takes the arguments after its name, and returns whether all was well. */
export type Command = (args: string[]) => Promise<boolean> | boolean;

export const PROFILE = { profile: { type: 'string', short: 'p', multiple: true } } as const;
export const FLAG = { type: 'boolean' } as const;
export const TEXT = { type: 'string' } as const;

export function parse<const Options extends ParseArgsConfig['options']>(
  args: string[],
  options: Options,
  mostPositionals = 0,
): ReturnType<typeof parseArgs<{ args: string[]; options: Options; allowPositionals: true }>> {
  try {
    const parsed = parseArgs({ args, options, allowPositionals: true });
    if (parsed.positionals.length > mostPositionals)
      throw new Error(`Unexpected argument "${parsed.positionals[mostPositionals] ?? ''}"`);
    return parsed;
  } catch (error) {
    throw new SetupError(`${messageOf(error).replace(/\. To specify.*/s, '')}.`, 'See: tandem --help');
  }
}

export function chosenProfile(names: readonly string[] = []): LoadedProfile {
  const loaded = loadProfile(process.cwd(), names, process.env);
  for (const warning of loaded.warnings) console.error(`Warning: ${warning}`);
  return loaded;
}

/** Whatever `work` starts is ended when it is done, or on Ctrl-C. */
export async function supervised<T>(
  { secrets }: LoadedProfile,
  work: (supervisor: Supervisor) => Promise<T>,
): Promise<T> {
  const supervisor = new Supervisor();
  for (const secret of secrets) supervisor.secrets.add(secret);
  for (const signal of ['SIGINT', 'SIGTERM'])
    process.once(signal, () => void supervisor.stop().then(() => process.exit(130)));
  try {
    return await work(supervisor);
  } catch (error) {
    throw error instanceof SetupError ? new SetupError(supervisor.secrets.mask(error.message)) : error;
  } finally {
    await supervisor.stop();
  }
}

export function table(rows: readonly (readonly string[])[]): string {
  const width = (column: number): number => Math.min(48, Math.max(...rows.map((row) => row[column]?.length ?? 0)));
  const widths = rows[0]?.map((_, column) => width(column)) ?? [];
  return rows
    .map((row) =>
      row
        .map((text, column) => text.padEnd(widths[column] ?? 0))
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}
