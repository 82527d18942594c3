import { sessionCapabilities } from '../appium/session-capabilities';
import { SetupError } from '../errors';
import { PLATFORM_NAMES } from '../platform';
import type { Platform } from '../platform';
import type { Profile } from '../profile/schema';
import { counted } from '../wording';
import { attachedDevices } from './attached-devices';
import type { DevicePool } from './device-spec';
import { remoteDevices } from './remote-devices';
import { virtualDevices } from './virtual-devices';

export interface DeviceRequest {
  readonly profile: Profile;
  readonly platform: Platform;
  readonly workers: number;
  readonly reversePorts: Record<number, number>;
  readonly scratch: string;
}

export async function chooseDevices(request: DeviceRequest): Promise<DevicePool> {
  const pool = await poolFor(request);
  const { profile, workers } = request;
  const devices = pool.devices.map((it) => ({
    ...it,
    appId: profile.app.id,
    capabilities: sessionCapabilities(profile, it),
  }));
  if (devices.length >= workers) return { ...pool, devices };
  throw new SetupError(
    `--parallel ${request.workers} needs a device for each worker, but there ${pool.devices.length === 1 ? 'is' : 'are'} ` +
      `${counted(pool.devices.length, 'device')}: ${pool.devices.map(({ id }) => id).join(', ')}.`,
  );
}

async function poolFor(request: DeviceRequest): Promise<DevicePool> {
  const { devices, appium, app } = request.profile;
  if (devices === 'virtual') return virtualDevices(request);
  if (appium.url) return remoteDevices(request);
  const attached = await attachedDevices(request);
  if (attached.devices.length > 0) return attached;
  if (devices === 'auto' && app.web) return virtualDevices(request);
  throw new SetupError(
    `No ${PLATFORM_NAMES[request.platform]} device is attached.`,
    request.platform === 'android'
      ? 'Start an emulator, or plug in a phone with USB debugging on, until "adb devices" lists it.'
      : 'Boot a simulator with "xcrun simctl boot NAME". This needs a Mac with Xcode.',
  );
}
