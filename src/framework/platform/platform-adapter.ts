import type { PageNode, Selector } from '../../page-source';
import type { DeviceSpec } from '../appium/device-spec';
import type { Session } from '../appium/session';
import type { Supervisor } from '../processes/supervisor';
import type { Capabilities } from '../profile/capabilities';
import type { Control } from '../view/control';
import type { Draft, View } from '../view/view';
import type { App } from './app';
import type { Permissions } from './permissions';
import type { Phone } from './phone';
import type { SystemScreens } from './system-screens';
import type { Toolchain } from './toolchain';

/** All that the rest of the framework knows of Android or of iOS. */
export interface PlatformAdapter {
  readonly source: SourceRules;
  readonly driver: DriverSetup;
  readonly display: Display;
  readonly crashes: CrashRules;
  readonly systemScreens: SystemScreens;
  readonly toolchain: Toolchain;
  readonly virtual: VirtualPhone;
  app(session: Session): App;
  input(session: Session): DeviceInput;
  permissions(session: Session): Permissions;
  phone(session: Session): Phone;
}

/** What a page source says of the screen as a whole. */
export interface Windows extends Pick<Draft, 'keyboard' | 'overlays'> {
  /** The id of the app in front, where the source gives it. */
  readonly app?: string;
  readonly isHomeScreen: boolean;
  /** It has nothing of any app, as happens between two screens. */
  readonly isEmpty: boolean;
  /** It would show the keyboard, if that were up. */
  readonly tellsKeyboard?: boolean;
}

/** What the platform's page source means, and what it leaves out. */
export interface SourceRules {
  /** Whether a node can only have come from this platform. */
  recognises(node: PageNode): boolean;
  /** Tells whose screen a source shows, and takes from it what is no part of that. */
  sortWindows(source: PageNode): Windows;
  /** Fills in the controls below `root` from their nodes' attributes. */
  read(root: Control): Pick<Draft, 'screen' | 'keyboard' | 'clips'>;
  /** How many levels of a screen a session reads. Anything deeper is left out with no sign. */
  readonly deepest: number;
  /** The attribute that holds a node's class, and those that hold its words. */
  readonly typeAttribute: string;
  readonly wordAttributes: readonly string[];
  /** Attributes that are left out only when they are empty. */
  readonly optionalAttributes: readonly string[];
  /** One that takes the device long to get, and that few screens need. */
  readonly slowAttribute?: string;
  /** The cheapest search for the nodes of a type, and all the types that it finds. */
  searchFor(type: string): { readonly selector: Selector; readonly types: readonly string[] };
  /** Whether a selector could mean something else on the device than on its page source. */
  needsDevice(selector: Selector): boolean;
  /** Whether the driver answers a search that failed with no matches. */
  readonly hidesFailedSearches: boolean;
}

/** How the platform's Appium driver is started, and asked for evidence. */
export interface DriverSetup {
  /** What the Appium server needs on its command line for real devices. */
  readonly serverArguments: readonly string[];
  /** The framework's defaults. `app` is absent in a mobile-browser session. */
  capabilities(device: DeviceSpec, app?: { readonly id?: string }): Capabilities;
  /** Readies a device for a new session, and returns what that needs beyond the device's own capabilities. */
  beforeSession?(device: DeviceSpec, replacesOne: boolean): Promise<Capabilities>;
  afterSessionStart?(session: Session): Promise<void>;
  /** The page source without its `slowAttribute`, where this session can be asked for that. */
  leanSource?(session: Session): Promise<string> | undefined;
  readonly videoOptions: object;
  /** The device log's name, and the capability that turns it off. */
  readonly log: { readonly type: string; readonly skippedBy: string };
}

export interface Crash {
  readonly app: string;
  readonly isHang?: boolean;
  /** One line, such as the exception. */
  readonly reason?: string;
  readonly report: string;
}

/** Where the platform tells of a crash. */
export interface CrashRules {
  /** Present where the device's log tells of each, at once. `lines` are those that `read` needs. */
  readonly inLog?: { readonly lines: RegExp; read(lines: readonly string[]): Crash[] };
  /** Waits for the report on an app that has gone, where that is written apart. */
  report?(session: Session, since: number): Promise<Crash | undefined>;
}

/** The page source measures in pixels on one platform and in points on the other. */
export interface Display {
  /** The least size of what a finger has to hit, in the platform's density-independent unit. */
  readonly smallestTarget: { readonly size: number; readonly unit: string };
  /** How many of the page source's units make one of those. */
  density(session: Session): Promise<number>;
  /** How many pixels of a screenshot that is `width` wide make one of the page source's units. */
  screenshotScale(session: Session, width: number): Promise<number>;
}

/** How the driver is made to reach a virtual device. */
export interface VirtualPhone {
  readonly name: string;
  readonly version: string;
  /** Throws where this machine cannot run one. */
  checkHost?(): void;
  /** The addresses are those of the device's automation server, and of its way to erase the app's data. */
  describe(serverUrl: string, wipeUrl: string): Promise<Pick<DeviceSpec, 'capabilities' | 'wipeUrl'>>;
  beforeStart?(supervisor: Supervisor): void;
}

/** One page that the app shows in a web view. */
export interface WebView {
  readonly title: string;
  readonly url: string;
  /** Appium's name for it. */
  readonly context: string;
  /** On Android, one context holds all of an app's pages. */
  readonly window?: string;
}

/** One way to close the keyboard. */
export interface KeyboardWay {
  /** The input, where this screen offers it. */
  on(view: View): (() => Promise<unknown>) | undefined;
  /** What it does, if that may be more than close the keyboard. Completes "Tandem ...". */
  readonly risk?: string;
  readonly takesMs: number;
}

/** The input that each platform takes in its own way. A touch is the same on both, and is in `appium/gestures.ts`. */
export interface DeviceInput {
  /** Whether the driver gives a field the focus before it sends it text. */
  readonly focusesFields: boolean;
  enter(field: { id: string; isEmpty: boolean }, text: string, secret: boolean): Promise<void>;
  /** Sent once, key by key, after what the field holds. With `isAtEnd`, it was last typed into and has not changed. */
  type(field: { id: string; control: Control; isAtEnd: boolean }, text: string, secret: boolean): Promise<void>;
  /** Whether a tap on a slider's track moves its knob there. */
  readonly tapsMoveSliders: boolean;
  /** Whether it is known that a drag's slow end keeps a list from flinging, however fast the rest of it was. */
  readonly takesQuickDrags: boolean;
  /** Sent once, to the field given or else the one with the focus. `key` is a character or a W3C name. */
  press(key: string, fieldId?: string): Promise<void>;
  /** For a page source that does not tell. */
  isKeyboardUp?(): Promise<boolean>;
  /** The safest first. */
  readonly waysToCloseKeyboard: readonly KeyboardWay[];
  readonly backClosesKeyboard: boolean;
  /** Sent once. */
  back(look: () => Promise<View>): Promise<void>;
  webViews(): Promise<WebView[]>;
}
