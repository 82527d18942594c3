import { setTimeout as sleep } from 'node:timers/promises';
import { parsePageSource } from '../page-source';
import { messageOf } from '../framework/errors';
import { readSource } from '../framework/platform/read-source';
import type { NativeView } from '../framework/platform/read-source';
import type { Secrets } from '../framework/secrets';
import { ElementAssertions } from '../framework/ui/assertions';
import { Device } from '../framework/ui/device';
import type { DeviceContext } from '../framework/ui/device-context';
import type { Element } from '../framework/ui/element';
import { HANDLE } from '../framework/ui/handle';
import { notableIn } from '../framework/ui/inspect/notable';
import { Screen } from '../framework/ui/screen';
import { takeScreenshot } from '../framework/ui/screenshots';
import type { Locator } from '../framework/view/locator';
import { passwordIn } from './controls';
import { isCheck, kindFor } from './deeds';
import type { Deed } from './deeds';

/** Whoever asks has just seen the element, and is not to wait long for news that it has gone. */
const TIMEOUT_MS = 5000;
const STEADY_MS = 250;
/** A screen that never stands still is shown after this long on top of that, and a blank one after the second. */
const [MOVING_MS, BLANK_MS] = [1500, 10_000];

export interface Look {
  /** With its secrets in it. */
  readonly source: string;
  readonly view: NativeView;
  readonly picture?: Buffer;
}

/** Lends a device for one piece of work at a time. */
export type Lender = <T>(work: (context: DeviceContext) => Promise<T>) => Promise<T>;

class App extends Screen {
  readonly element: Element;

  constructor(device: Device, locator: Locator, { verb }: Deed) {
    super(device);
    this.element = this[kindFor(verb) ?? 'text'](locator, { timeout: TIMEOUT_MS });
  }
}

/** The app on a device, worked by hand through the same elements as a suite's. */
export class LiveApp {
  constructor(
    private readonly lend: Lender,
    readonly secrets: Secrets,
  ) {}

  /** The screen, once it has stood still for `steadyMs`. */
  look({ withPicture = false, steadyMs = STEADY_MS } = {}): Promise<Look> {
    return this.use(async ({ native, session }) => {
      const read = (source: string): Look => ({
        source,
        view: readSource(parsePageSource(source), session.device.platform),
      });
      const began = Date.now();
      let [look, changedAt] = [read(await native.sources.whole()), began];
      const isReady = (): boolean =>
        notableIn(look.view).some(({ visible }) => visible)
          ? Date.now() - changedAt >= steadyMs || Date.now() - began >= 4 * steadyMs + MOVING_MS
          : Date.now() - began >= BLANK_MS;
      while (steadyMs > 0 && !isReady()) {
        const source = await sleep(100).then(() => native.sources.whole());
        if (source !== look.source) [look, changedAt] = [read(source), Date.now()];
      }
      for (const control of look.view.controls) if (control.password) this.secrets.add(passwordIn(control) ?? '');
      return { ...look, picture: withPicture ? await takeScreenshot(session) : undefined };
    });
  }

  /** Without a locator, it is done to the device. */
  perform(deed: Deed, locator?: Locator): Promise<void> {
    const { verb, argument, isSecret } = deed;
    return this.use(async (context) => {
      const device = new Device(context);
      const element = locator && new App(device, locator, deed).element;
      const checks = element && isCheck(verb) ? new ElementAssertions(element[HANDLE]) : undefined;
      const subject: object = (verb.startsWith('not.') ? checks?.not : checks) ?? element ?? device;
      const method = Reflect.get(subject, verb.replace('not.', '')) as (...args: unknown[]) => Promise<void>;
      await method.call(subject, argument, isSecret ? { secret: true } : undefined);
    });
  }

  /** As before a scenario. */
  reset(): Promise<void> {
    return this.use(async ({ lifecycle }) => {
      await lifecycle.reset();
      await lifecycle.launchIfDue();
    });
  }

  private use<T>(work: (context: DeviceContext) => Promise<T>): Promise<T> {
    return this.lend(work).catch((error: unknown) => {
      throw Object.assign(error as Error, { message: this.secrets.mask(messageOf(error)) });
    });
  }
}
