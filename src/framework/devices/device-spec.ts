import { PLATFORM_NAMES } from '../platform';
import type { Platform } from '../platform';
import type { Capabilities } from '../profile/capabilities';
import type { Supervisor } from '../processes/supervisor';

/** All that a worker needs to open a session on one device. It travels as JSON. */
export interface DeviceSpec {
  readonly id: string;
  readonly kind: 'virtual' | 'emulator' | 'simulator' | 'phone' | 'remote';
  readonly platform: Platform;
  readonly name: string;
  /** Unknown until the session starts when a remote server chooses the device. */
  readonly version?: string;
  readonly appId?: string;
  readonly capabilities: Capabilities;
  /** The capabilities of its entry in the profile's list of devices. */
  readonly wished?: Capabilities;
  /** Where a POST erases the app's data, on a device whose provider does that in place of the driver. */
  readonly wipeUrl?: string;
}

/** The devices chosen for a run. Nothing runs until `start`. */
export interface DevicePool {
  readonly devices: readonly DeviceSpec[];
  /** What a local Appium server needs in its environment to reach them. */
  readonly appiumEnv?: NodeJS.ProcessEnv;
  start(supervisor: Supervisor): Promise<void>;
}

export function describeDevice({ name, platform, version }: Pick<DeviceSpec, 'name' | 'platform' | 'version'>): string {
  return `${name}, ${[PLATFORM_NAMES[platform], version].join(' ').trim()}`;
}
