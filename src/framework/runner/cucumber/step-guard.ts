import { setImmediate as nextTurn } from 'node:timers/promises';
import { inspect } from 'node:util';
import type { World } from '@cucumber/cucumber';
import { messageOf, SetupError } from '../../errors';
import { isInterrupted, noteProblem } from '../run-plan';
import type { RunPlan } from '../run-plan';
import { Step } from '../../evidence/step';
import { markBetweenSteps } from '../../evidence/suite-waits';
import type { Secrets } from '../../secrets';
import { indent } from '../../wording';
import { presentable } from './presentable';
import type { Definition } from './variadic-steps';
import { scenarios } from './world';

export class Interrupted extends Error {
  override name = 'Interrupted';
  override message = 'The run was interrupted.';
}

/** One call of a step's or a hook's function. */
interface Call {
  readonly step: Step;
  readonly world: World;
  readonly fail: (error: unknown) => void;
  hasFailed?: boolean;
}

type Callback = (error?: Error | null, result?: unknown) => void;

/** Runs around every step and hook: bounds what it may do, hands its evidence to Cucumber, and tidies its error. */
export class StepGuard {
  /** The file and line of each world's scenario. BeforeAll and AfterAll hooks have none. */
  readonly places = new WeakMap<World, string>();
  private readonly calls = new WeakMap<Step, Call>();
  private current?: Call;
  private overrun?: string;

  constructor(
    private readonly plan: RunPlan,
    private readonly secrets: Secrets,
  ) {}

  wrap(code: Definition): Definition {
    const run = this.run.bind(this);
    return function (...args) {
      // What cleans up after a scenario must finish, interrupted or not.
      const isAfterHook = typeof args[0] === 'object' && args[0] !== null && 'result' in args[0];
      const takesCallback = code.length === args.length;
      if (!takesCallback) return run(this, isAfterHook, () => code.apply(this, args));

      const done = args.pop() as Callback;
      let returned: unknown;
      const untilCalledBack = (): Promise<unknown> =>
        new Promise((resolve, reject) => {
          const callback: Callback = (error, result) =>
            error === undefined || error === null ? resolve(result) : reject(error);
          returned = code.call(this, ...args, callback);
        });
      run(this, isAfterHook, untilCalledBack).then((result) => done(null, result), done);
      return returned;
    };
  }

  /** What a step was still waiting for when Cucumber gave up on it. */
  takeOverrun(): string | undefined {
    const { overrun } = this;
    this.overrun = undefined;
    return overrun;
  }

  /** An error that nothing caught fails the scenario that it came from. If that is over, it fails the run. */
  blame(thrown: unknown, isRejection: boolean): void {
    const origin = Step.current && this.calls.get(Step.current);
    // What a failed step had begun is bound to fail too.
    if (isRejection && origin?.hasFailed) return;
    const error = isRejection ? missingAwait('A promise failed with nothing waiting for it.', thrown) : thrown;
    if (origin && origin.world === this.current?.world) {
      this.current.fail(error);
      return;
    }

    const shown = presentable(error, this.secrets);
    const place = origin && this.places.get(origin.world);
    const source = place ? `The scenario at ${place}` : 'Code outside any scenario';
    const text = shown instanceof Error ? String(shown.stack) : this.secrets.mask(inspect(shown));
    noteProblem(this.plan.scratch, `${source} left an error that nothing caught.\n${indent(text)}`);
  }

  /** Says why the run is cut short, if the process is ending in the middle of a step or a hook. */
  explainExit(code: number): void {
    if (!this.current || isInterrupted(this.plan.scratch)) return;
    const place = this.places.get(this.current.world) ?? 'a BeforeAll or AfterAll hook';
    noteProblem(
      this.plan.scratch,
      `The process ended with exit code ${code} during ${place}. Look for a call of process.exit().`,
    );
  }

  private async run(world: World, mustFinish: boolean, work: () => unknown): Promise<unknown> {
    if (this.current) {
      this.current.hasFailed = true;
      this.overrun = this.current.step.end()?.message ?? this.overrun;
    }
    const step = new Step(this.plan.profile.timeouts.element, scenarios.get(world)?.recorder);
    const strays: unknown[] = [];
    let giveUp: (error: unknown) => void;
    const givenUp = new Promise((_, reject) => (giveUp = reject));
    const fail = (error: unknown): void => (mustFinish ? void strays.push(error) : giveUp(error));
    const call: Call = (this.current = { step, world, fail });
    this.calls.set(step, call);
    const check = (): unknown => isInterrupted(this.plan.scratch) && giveUp(new Interrupted());
    const watch = mustFinish ? undefined : setInterval(check, 100).unref();
    markBetweenSteps(false);
    try {
      const result = await Promise.race([givenUp, step.run(async () => await work())]);
      const unfinished = step.end();
      if (this.current === call) markBetweenSteps(true);
      // Node tells of an unhandled rejection only once the promises that are ready have run.
      await Promise.race([givenUp, nextTurn()]);
      if (strays.length > 0) throw strays[0];
      if (unfinished) throw missingAwait('The step ended while something was being waited for.', unfinished);
      return result;
    } catch (error) {
      call.hasFailed = true;
      throw presentable(error, this.secrets);
    } finally {
      clearInterval(watch);
      step.end();
      // A step that Cucumber gave up on leaves its evidence to the next one.
      if (this.current === call) {
        this.current = undefined;
        for (const { title, mediaType, body } of scenarios.get(world)?.recorder.drain() ?? [])
          world.attach(body as string, { mediaType, fileName: title });
      }
    }
  }
}

function missingAwait(sign: string, error: unknown): SetupError {
  const missing = new SetupError(`${sign} An "await" is missing.\n${indent(messageOf(error))}`);
  return Object.assign(missing, error instanceof Error && { stack: error.stack, cause: error.cause });
}
