import { hasFault } from '../../appium/command-error';
import { describeDevice } from '../../appium/device-spec';
import type { Session } from '../../appium/session';
import type { Recorder } from '../../evidence/recorder';
import type { Profile } from '../../profile/schema';
import type { Tracer } from '../tracer';
import { LastLook } from './last-look';
import type { Purpose } from './last-look';
import { Motion } from './motion';
import { retry } from '../../waiting/retry';

/** Runs each wait and each input on one device, and puts it on the timeline. */
export class ActionRunner {
  readonly motion = new Motion();
  readonly lastLook = new LastLook();
  /** When the last input was sent, and when the last wait came to its end, before any tracing. */
  lastInputAt = 0;
  lastFoundAt = 0;
  /** The try that is running is the last of its wait, and so is to change nothing that it cannot see the end of. */
  isLastTry = false;
  /** Present while each action gets a screenshot. */
  tracer?: Tracer;

  constructor(
    private readonly session: Session,
    private readonly profile: Profile,
    private readonly recorder: Recorder,
    /** Launches the app, if that was put off until its first use. */
    private readonly launchIfDue: () => Promise<void> | undefined,
  ) {}

  async wait<T>(
    goal: string,
    timeoutMs: number | undefined,
    attempt: () => Promise<T>,
    purpose: Purpose = 'exacting',
  ): Promise<T> {
    const after = this.launchIfDue();
    const action = this.recorder.begin(goal);
    const device = describeDevice(this.session.device);
    const wait = { goal, after, action, device, onFailedTry: () => this.motion.markScreenChanged() };
    try {
      return await retry({ ...wait, timeoutMs: timeoutMs ?? this.profile.timeouts.element }, (isLast) => {
        this.isLastTry = isLast;
        this.lastLook.beginTry(goal, isLast ? 'exacting' : purpose);
        return attempt();
      });
    } finally {
      this.isLastTry = false;
      this.lastFoundAt = Date.now();
      await this.tracer?.finish(action);
    }
  }

  /** Something that needs no waiting, for the timeline. */
  async act<T>(what: string, work: () => Promise<T>): Promise<T> {
    await this.launchIfDue();
    return this.prepare(what, work);
  }

  /** The same, for what can be done before the app is launched. */
  async prepare<T>(what: string, work: () => Promise<T>): Promise<T> {
    const action = this.recorder.begin(what);
    const result = await work();
    action.tried(true);
    this.motion.markScreenChanged();
    await this.tracer?.finish(action);
    return result;
  }

  /** Does something that must not happen twice. If the reply is lost, whatever is waited for next shows if it did. */
  async once(what: string, input: () => Promise<unknown>): Promise<void> {
    this.lastInputAt = Date.now();
    try {
      await input();
    } catch (error) {
      if (!hasFault(error, 'lost')) throw error;
      this.recorder.note(`The reply to "${what}" was lost, so it may or may not have happened. It was not sent again.`);
    }
    this.motion.markScreenChanged();
  }
}
