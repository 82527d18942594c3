import { startAppium } from '../appium/server';
import { chooseDevices } from '../devices/choose-devices';
import type { DeviceSpec } from '../devices/device-spec';
import { freePort, LOOPBACK } from '../processes/ports';
import { Services } from '../processes/services';
import type { Supervisor } from '../processes/supervisor';
import type { Profile } from '../profile/schema';

/** The services, devices and Appium server of a run. Nothing runs until `start`. */
export interface Infrastructure {
  /** With each service:// address filled in. */
  readonly profile: Profile;
  readonly devices: readonly DeviceSpec[];
  readonly appiumUrl: string;
  start(): Promise<void>;
}

/** `workers` is the number that need a device: none for a run that only calls the API. */
export async function planInfrastructure(
  written: Profile,
  workers: number,
  supervisor: Supervisor,
): Promise<Infrastructure> {
  const services = await Services.plan(written);
  const { api, app, appium, platform } = written;
  const profile = {
    ...written,
    api: { ...api, baseUrl: services.resolve(api.baseUrl) },
    app: { ...app, web: services.resolve(app.web), startUrl: services.resolve(app.startUrl) },
    appium: { url: services.resolve(appium.url) },
  };
  if (!platform || workers === 0)
    return { profile, devices: [], appiumUrl: '', start: () => services.start(supervisor) };

  const { reversePorts } = services;
  const pool = await chooseDevices({ profile, platform, workers, reversePorts, scratch: supervisor.scratch });
  const port = await freePort();
  return {
    profile,
    devices: pool.devices,
    appiumUrl: profile.appium.url ?? `http://${LOOPBACK}:${port}`,
    async start() {
      const server = profile.appium.url ? undefined : startAppium(supervisor, platform, port, pool.appiumEnv);
      await Promise.all([server, pool.start(supervisor), services.start(supervisor)]);
    },
  };
}
