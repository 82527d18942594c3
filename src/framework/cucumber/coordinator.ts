import { constants } from 'node:os';
import { inspect } from 'node:util';
import type { Plugin } from '@cucumber/cucumber/api';
import type { Pickle } from '@cucumber/messages';
import { SetupError } from '../errors';
import { Run } from '../run/run';
import { impliedTags, runsOn } from '../run/tags';
import { readCommandLine } from './command-line';

/** How long scenarios get to clean up after a signal. Ending the sessions and processes comes on top. */
const WIND_DOWN_MS = 4000;

/** The Cucumber plugin: ties a run to Cucumber's events, and to the process's signals and exit code. */
export const coordinate: Plugin['coordinator'] = ({ on, transform, environment }) => {
  const line = readCommandLine();
  const out = line.takesStdout ? process.stderr : process.stdout;
  const run = new Run(environment.cwd, line, (text) => out.write(text));
  const { platform } = run.loaded.profile;
  const pickles: Pickle[] = [];
  let hasParseError = false;
  let isRunning = false;
  let signalCode: number | undefined;

  const abort = async (error?: unknown): Promise<never> => {
    if (error !== undefined && signalCode === undefined) {
      const problem = run.mask(error instanceof SetupError ? error.message : inspect(error));
      console.error(problem);
      run.note({ problem });
    }
    await run.finish();
    return process.exit(signalCode ?? 1);
  };

  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.on(signal, () => {
      // npm and a terminal may each pass on the same Ctrl-C.
      if (signalCode !== undefined) return;
      signalCode = 128 + constants.signals[signal];
      run.interrupt();
      setTimeout(() => void abort(), isRunning ? WIND_DOWN_MS : 0);
    });
  }

  on('paths:resolve', ({ sourcePaths, unexpandedSourcePaths }) => {
    if (sourcePaths.length > 0) return;
    if (line.isRerun && unexpandedSourcePaths.length === 0) run.note({ mayBeEmpty: true });
    else void abort(new SetupError(`There is no feature file at: ${unexpandedSourcePaths.join(', ')}`));
  });

  on('message', (envelope) => {
    const { pickle, parseError } = envelope;
    if (pickle) {
      // Before Cucumber's own filter sees it, so that --tags and hooks' tags work on these too.
      pickle.tags = [...pickle.tags, ...impliedTags(pickle, platform).map((name) => ({ name, astNodeId: '' }))];
      pickles.push(pickle);
    }
    if (parseError) run.note({ problem: `Parse error in ${String(parseError.source.uri)} ${parseError.message}` });
    hasParseError ||= parseError !== undefined;
    run.record(envelope);
  });

  transform('pickles:filter', async (filtered) => {
    if (hasParseError) return [];
    const chosen = filtered.map(({ pickle }) => pickle);
    await run.prepare(pickles, chosen).catch(abort);
    isRunning = true;
    return filtered.filter(({ pickle }) => runsOn(pickle, platform));
  });

  return async () => {
    const succeeded = await run.finish();
    if (signalCode !== undefined) process.exit(signalCode);
    // Cucumber sets its own code after this, and counts a run of nothing as a success.
    if (!succeeded) process.once('exit', () => (process.exitCode = 1));
  };
};
