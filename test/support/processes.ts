import assert from 'node:assert/strict';
import { readdirSync, readFileSync, readlinkSync } from 'node:fs';
import { until } from './project';

export const needsProc = { skip: process.platform !== 'linux' && 'reads /proc' };

function attempt<T>(read: () => T, fallback: T): T {
  try {
    return read();
  } catch {
    return fallback;
  }
}

const read = (file: string): string => attempt(() => readFileSync(file, 'latin1'), '');

/** The living processes with `mark` in their environment or arguments. */
export function processesOf(mark: string): { pid: number; command: string }[] {
  return readdirSync('/proc')
    .filter((name) => /^\d+$/.test(name))
    .map((pid) => ({ pid: Number(pid), command: read(`/proc/${pid}/cmdline`).replaceAll('\0', ' ') }))
    .filter(({ pid, command }) => command.includes(mark) || read(`/proc/${pid}/environ`).includes(mark));
}

/** A browser whose device was killed takes a moment to notice. What is left after that would stay for good. */
export async function assertNothingLeft(tmp: string): Promise<void> {
  await until('no process is left', () => processesOf(tmp).length === 0, 40_000).catch(() => undefined);
  assert.deepEqual([processesOf(tmp), readdirSync(tmp)], [[], []]);
}

/** Each IP socket that those processes hold, with its addresses in the kernel's hexadecimal. */
export function socketsOf(mark: string): { table: string; local: string; remote: string }[] {
  const links = processesOf(mark).flatMap(({ pid }) =>
    attempt(() => readdirSync(`/proc/${pid}/fd`), []).map((fd) =>
      attempt(() => readlinkSync(`/proc/${pid}/fd/${fd}`), ''),
    ),
  );
  return ['tcp', 'tcp6', 'udp', 'udp6'].flatMap((table) =>
    read(`/proc/net/${table}`)
      .split('\n')
      .map((line) => line.trim().split(/\s+/))
      .filter((columns) => links.includes(`socket:[${columns[9] ?? ''}]`))
      .map(([, local = '', remote = '']) => ({ table, local, remote })),
  );
}
