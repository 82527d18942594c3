/** The command that runs one of Tandem's own modules, compiled or not. */
export function ownProgram(file: string): [string, ...string[]] {
  return [
    process.execPath,
    ...(file.endsWith('.ts') ? ['--require', require.resolve('tandem-bdd/register')] : []),
    file,
  ];
}
