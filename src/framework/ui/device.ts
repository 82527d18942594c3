import { flick, stroke } from '../controls/gestures';
import type { Direction } from '../controls/gestures';
import { SetupError } from '../errors';
import { parseLocale } from '../locale';
import type { Platform } from '../platform';
import type { Stage } from './stage';
import { NotYet } from './waiting/retry';

export const STAGE = Symbol('stage');

/** The phone, and the app's life on it. What a scenario changes here is changed back when it ends. */
export class Device {
  readonly #stage?: Stage;

  /** @internal */
  constructor(stage?: Stage) {
    this.#stage = stage;
  }

  /** @internal */
  get [STAGE](): Stage {
    if (!this.#stage) throw new SetupError('This scenario has no device, because it is tagged @api.');
    return this.#stage;
  }

  /** Which operating system it runs. */
  get platform(): Platform {
    return this[STAGE].setting.platform;
  }

  /** The OS version, such as "14". */
  get version(): string | undefined {
    return this[STAGE].setting.version;
  }

  /** Flicks a finger across the screen. */
  async swipe(direction: Direction): Promise<void> {
    const stage = this[STAGE];
    const path = stroke(await stage.session.screen(), direction);
    await stage.once(`swipe ${direction}`, () => flick(stage.session, ...path));
  }

  /** Goes back one screen. The keyboard is closed first, since Android's Back would close that and no more. */
  async back(): Promise<void> {
    const stage = this[STAGE];
    await this.hideKeyboard();
    await stage.once('go back', () => stage.controls.back());
  }

  /** Whether the keyboard is up right now. */
  async isKeyboardShown(): Promise<boolean> {
    return (await this[STAGE].controls.keyboard()) !== undefined;
  }

  /** Closes the keyboard if it is up. Actions do this by themselves when it is in their way. */
  async hideKeyboard(): Promise<void> {
    const stage = this[STAGE];
    await stage.wait('close the keyboard', undefined, async () => {
      if (!(await stage.controls.hideKeyboard())) throw new NotYet('it stayed up');
    });
    stage.keyboardMayBeUp = false;
    stage.stir();
  }

  /** Turns the device. */
  async rotate(orientation: 'portrait' | 'landscape'): Promise<void> {
    const stage = this[STAGE];
    const { session } = stage;
    if (!stage.undo.has('orientation')) {
      const original = await session.repeatable((driver) => driver.getOrientation());
      stage.undo.set('orientation', () => session.rotate(original));
    }
    await session.rotate(orientation.toUpperCase());
    stage.stir();
  }

  /** Sends the app to the background for `ms` milliseconds, then brings it back. */
  async background(ms = 1000): Promise<void> {
    const stage = this[STAGE];
    await stage.session.mobile('backgroundApp', { seconds: ms / 1000 }, { slow: true });
    stage.stir();
  }

  /** Stops the app and starts it again, with its data kept. */
  async restartApp(): Promise<void> {
    await this[STAGE].app.stop();
    await this[STAGE].launch();
  }

  /** Opens a deep link in the app, or an address in a mobile-browser session. */
  openLink(url: string): Promise<void> {
    const stage = this[STAGE];
    return stage.once(`open ${url}`, () => stage.app.open(url));
  }

  /** Restarts the app in a locale such as "de-DE". Translated locators and texts follow it. */
  async setLocale(locale: string): Promise<void> {
    await this[STAGE].setLocale(parseLocale(locale));
    await this.restartApp();
  }

  /** Sends one of the driver's own `mobile:` commands, once, for what Tandem has no method for. */
  async mobile(command: string, args: object = {}): Promise<unknown> {
    const stage = this[STAGE];
    const result: unknown = await stage.session.send((driver) => driver.executeScript(`mobile: ${command}`, [args]));
    stage.stir();
    return result;
  }
}
