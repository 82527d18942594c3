import type { Session } from '../appium/session';
import type { Recorder } from '../evidence/recorder';
import { adapterFor, appOn } from '../platform/adapters';
import type { App } from '../platform/app';
import type { Permissions } from '../platform/permissions';
import type { Phone } from '../platform/phone';
import type { DeviceInput, PlatformAdapter } from '../platform/platform-adapter';
import type { NativeView } from '../platform/read-source';
import type { Profile } from '../profile/schema';
import type { Control } from '../view/control';
import type { Setting } from '../view/locator';
import type { View } from '../view/view';
import { AppBuilds } from './app-builds';
import { AppLifecycle } from './app-lifecycle';
import { CrashWatch } from './crash-watch';
import { DeviceChanges } from './device-changes';
import { DeviceLog } from './device-log';
import { Foreground } from './foreground';
import { Keyboard } from './keyboard';
import { NativeSurface } from './surfaces/native-surface';
import { Surroundings } from './surroundings';
import { ActionRunner } from './waiting/action-runner';
import { Scrolling } from './waiting/scrolling';

/** The system's dialogs, as a wait for `awaited` meets them. */
export interface Dialogs {
  /** The one that is in the way, if any. */
  find(view: NativeView, awaited: object): Promise<{ readonly named: string } | undefined>;
  /** Also answers it if the profile says how, and says what was in the way. */
  settle(view: NativeView, awaited: object): Promise<string | undefined>;
}

/** The app's own pop-ups, as a wait for `awaited` meets them. */
export interface Popups {
  /** The one that `view` shows, unless it is what is awaited. */
  blocking(awaited: object, view?: View): Promise<{ readonly name: string; dismiss(): Promise<void> } | undefined>;
}

/** The parts through which elements reach one device during one scenario. */
export class DeviceContext {
  readonly adapter: PlatformAdapter;
  readonly app: App;
  readonly input: DeviceInput;
  readonly permissions: Permissions;
  readonly phone: Phone;
  readonly native: NativeSurface;
  readonly keyboard: Keyboard;
  readonly actions: ActionRunner;
  readonly scrolling: Scrolling;
  readonly log: DeviceLog;
  readonly crashes: CrashWatch;
  readonly foreground: Foreground;
  readonly changes: DeviceChanges;
  readonly lifecycle: AppLifecycle;
  readonly builds: AppBuilds;
  readonly surroundings: Surroundings;
  /** Each field as it was left after it was filled, by the description of its element. */
  readonly filled = new Map<string, Control>();
  dialogs?: Dialogs;
  popups?: Popups;
  pause?: () => Promise<void>;

  constructor(
    readonly session: Session,
    readonly profile: Profile,
    readonly recorder: Recorder,
  ) {
    this.adapter = adapterFor(session.device.platform);
    this.app = appOn(session, profile.app.startUrl);
    this.input = this.adapter.input(session);
    this.permissions = this.adapter.permissions(session);
    this.phone = this.adapter.phone(session);
    this.native = new NativeSurface(session, this.adapter, this.input);
    this.native.sources.keepsAll = profile.capture;
    this.actions = new ActionRunner(session, profile, recorder, () => this.lifecycle.launchIfDue());
    this.keyboard = new Keyboard(this);
    this.scrolling = new Scrolling(this);
    this.log = new DeviceLog(session, this.adapter);
    this.crashes = new CrashWatch(this);
    this.foreground = new Foreground(this);
    this.changes = new DeviceChanges(session, recorder);
    this.lifecycle = new AppLifecycle(this);
    this.builds = new AppBuilds(this);
    this.surroundings = new Surroundings(this);
  }

  get setting(): Setting {
    const { platform, version } = this.session.device;
    return { platform, version, locale: this.lifecycle.locale ?? 'en' };
  }
}
