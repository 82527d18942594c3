import type { Point } from '../../page-source';
import type { DriverElement } from '../appium/client';
import { doubleTap, drag, flick, pinch, press, tap } from '../appium/gestures';
import { ELEMENT_KEY } from '../appium/session';
import type { Session } from '../appium/session';
import { SetupError } from '../errors';
import type { Control } from '../view/control';
import { pinchIn } from '../view/pinch';
import { stroke } from '../view/scroll-area';
import type { Direction } from '../view/scroll-area';
import { pointIn, spotOf } from '../view/spot';
import { fieldOf } from '../view/state';
import { HANDLE } from './handle';
import type { Handle, WaitOptions } from './handle';
import { ElementWait } from './waiting/element-wait';
import type { Aim } from './waiting/element-wait';

const LONG_PRESS_MS = 800;

/** Waits for the one visible match, and reads from it. */
export function read<T>(handle: Handle, options: WaitOptions, get: (control: Control) => T | Promise<T>): Promise<T> {
  const wait = new ElementWait(handle);
  return handle.wait('read', options, async () => get(await wait.visible()));
}

/** Waits until the element can be touched, and gives it one input. */
function touch(
  handle: Handle,
  verb: string,
  options: WaitOptions,
  input: (control: Control) => Promise<void>,
  aim?: Aim,
): Promise<void> {
  const wait = new ElementWait(handle);
  const attempt = async (): Promise<void> => {
    const control = await wait.actionable(aim);
    await handle.context.actions.tracer?.shoot();
    await handle.context.actions.once(`${verb} ${handle.name}`, () => input(control));
    handle.context.keyboard.mayBeUp ||= fieldOf(control.owner ?? control.labels ?? control)?.role === 'input';
  };
  return handle.wait(verb, options, attempt, 'action');
}

/** The session, for a gesture on an element. */
export function fingerOn({ surface, context }: Handle): Session {
  // A page measures in its own pixels from its own corner.
  if (surface.kind === 'web')
    throw new SetupError('Gestures need the native screen. Declare the element outside the web view.');
  return context.session;
}

export function checkShare(name: string, share: number): void {
  if (!(share >= 0 && share <= 1)) throw new SetupError(`${name} is a share from 0 to 1, and cannot be ${share}.`);
}

/** Something on the screen. It is looked up afresh by each call, and each call waits for it. */
export class Element {
  /** @internal */
  readonly [HANDLE]: Handle;

  /** @internal */
  constructor(handle: Handle) {
    this[HANDLE] = handle;
    handle.owner = this;
  }

  /** Its text, or its accessibility label if it has none. */
  text(options: WaitOptions = {}): Promise<string> {
    return read(this[HANDLE], options, ({ text }) => text);
  }

  /** An attribute, under the platform's own name for it. */
  attribute(name: string, options: WaitOptions = {}): Promise<string | undefined> {
    return read(this[HANDLE], options, (control) => this[HANDLE].surface.attribute(control, name));
  }

  /** Whether it is visible right now. To wait for that, use `expect(element).toBeVisible()`. */
  isVisible(): Promise<boolean> {
    const handle = this[HANDLE];
    const wait = new ElementWait(handle, 'never');
    return handle.wait('look for', {}, async () => (await wait.count()) > 0);
  }

  /** Scrolls until it is visible. Actions and reads do this by themselves. */
  async scrollIntoView(options: WaitOptions = {}): Promise<void> {
    const wait = new ElementWait(this[HANDLE], 'asked');
    await this[HANDLE].wait('scroll to', options, () => wait.visible());
  }

  /**
   * Taps once it is visible, enabled, uncovered and at rest. The tap is never sent twice. `at` is a point in shares
   * of its width and height, from its top left corner.
   */
  tap(options: WaitOptions & { at?: Point } = {}): Promise<void> {
    const [handle, { at }] = [this[HANDLE], options];
    if (!at) return touch(handle, 'tap', options, (control) => handle.surface.tap(control));
    for (const axis of ['x', 'y'] as const) checkShare(`"at.${axis}"`, at[axis]);
    const session = fingerOn(handle);
    const aim: Aim = (control, view) => spotOf(control, pointIn(control, at), view);
    return touch(handle, `tap at ${at.x}, ${at.y} of`, options, (spot) => tap(session, spot.tap), aim);
  }

  /** Taps twice, as one gesture. */
  doubleTap(options: WaitOptions = {}): Promise<void> {
    return touch(this[HANDLE], 'double-tap', options, (control) => doubleTap(fingerOn(this[HANDLE]), control.tap));
  }

  /** Moves two fingers on it until they are `scale` times as far apart: above 1 to zoom in, and below 1 to zoom out. */
  pinch(scale: number, options: WaitOptions = {}): Promise<void> {
    if (!(scale >= 0.1 && scale <= 10) || scale === 1)
      throw new SetupError(`One pinch scales by 0.1 to 10, other than 1, and cannot scale by ${scale}.`);
    return touch(this[HANDLE], `pinch by ${scale}`, options, (control) =>
      pinch(fingerOn(this[HANDLE]), pinchIn(control.aim().free ?? control.frame, scale)),
    );
  }

  /** Keeps a finger on it for `duration` milliseconds. */
  longPress({ duration = LONG_PRESS_MS, ...options }: WaitOptions & { duration?: number } = {}): Promise<void> {
    return touch(this[HANDLE], 'long-press', options, (control) =>
      press(fingerOn(this[HANDLE]), control.tap, duration),
    );
  }

  /** Flicks a finger across it. */
  swipe(direction: Direction, options: WaitOptions = {}): Promise<void> {
    return touch(this[HANDLE], 'swipe', options, (control) =>
      flick(fingerOn(this[HANDLE]), ...stroke(control.aim().free ?? control.frame, direction)),
    );
  }

  /** Holds it for `hold` milliseconds, then drags it onto another element on the same screen. */
  dragTo(target: Element, { hold = LONG_PRESS_MS, ...options }: WaitOptions & { hold?: number } = {}): Promise<void> {
    const destination = new ElementWait(target[HANDLE], 'never');
    return touch(this[HANDLE], `drag to ${target[HANDLE].description} from`, options, async (control) =>
      drag(fingerOn(target[HANDLE]), control.tap, (await destination.visible()).tap, hold),
    );
  }

  /** Waits for it, and runs `work` once on WebdriverIO's own element, for what Tandem has no method for. */
  async withElement<T>(work: (element: DriverElement) => Promise<T>, options: WaitOptions = {}): Promise<T> {
    const handle = this[HANDLE];
    const { actions, session, crashes } = handle.context;
    const { id, view } = await read(handle, options, (control) => handle.surface.element(control));
    return actions.act(`use WebdriverIO on ${handle.name}`, () =>
      session
        .lend(async (driver) => work(await driver.$({ [ELEMENT_KEY]: id }).getElement()), view)
        .catch((error: unknown) => crashes.explain(error)),
    );
  }
}

/** A label or a message. */
export class Text extends Element {}

/** A button. */
export class Button extends Element {}

/** A link. */
export class Link extends Element {}
