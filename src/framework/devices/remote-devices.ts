import type { DeviceWish } from '../profile/schema';
import { appCapabilities } from './app-capabilities';
import type { DeviceRequest } from './choose-devices';
import type { DevicePool } from './device-spec';

/** Devices behind `appium.url`. Without a list, the server picks one for each worker. */
export function remoteDevices({ profile, platform, workers }: DeviceRequest): DevicePool {
  const anyDevice = (): DeviceWish => ({ capabilities: {} });
  const wishes = Array.isArray(profile.devices) ? profile.devices : Array.from({ length: workers }, anyDevice);
  return {
    devices: wishes.map(({ id, name, version, capabilities }, index) => ({
      ...{
        id: id ?? `remote-${platform}-${index + 1}`,
        kind: 'remote',
        platform,
        version,
        name: name ?? id ?? 'Remote device',
      },
      capabilities: {
        ...appCapabilities(platform, profile.app.id, profile.app.path),
        ...{ udid: id, deviceName: name, platformVersion: version },
      },
      wished: capabilities,
    })),
    start: () => Promise.resolve(),
  };
}
