import { startAppium } from '../appium/server';
import { chooseDevices } from '../devices/choose-devices';
import type { DeviceSpec } from '../appium/device-spec';
import type { DevicePool, DeviceRequest } from '../devices/device-pool';
import type { NetworkPlan } from '../network/plan';
import { RunProxy } from '../network/run-proxy';
import { adapterFor } from '../platform/adapters';
import { freePort, LOOPBACK } from '../processes/ports';
import { Services } from './services';
import { merge } from '../profile/layer';
import type { Profile } from '../profile/schema';

/** `workers` is the number that need a device: none for a run that only calls the API. */
export type Needs = Omit<DeviceRequest, 'platform' | 'reversePorts' | 'portsFor'> & {
  /** No proxy stands between the devices and the services. */
  readonly isDirect?: boolean;
};

/** The services, devices, proxy and Appium server of a run. Nothing runs until `start`. */
export class Infrastructure {
  devices: readonly DeviceSpec[];
  readonly appiumUrl: string;

  private constructor(
    /** With each service:// address filled in. */
    readonly profile: Profile,
    private readonly needs: Needs,
    private readonly services: Services,
    private readonly port: number,
    private readonly pool?: DevicePool,
    private readonly proxy?: RunProxy,
  ) {
    this.devices = pool?.devices ?? [];
    this.appiumUrl = pool?.appiumUrl ?? `http://${LOOPBACK}:${port}`;
  }

  static async plan(needs: Needs): Promise<Infrastructure> {
    const services = await Services.plan(needs.profile);
    const profile = services.resolveIn(needs.profile);
    const { platform } = profile;
    if (!platform || needs.workers === 0) return new Infrastructure(profile, needs, services, await freePort());

    const { forDevices } = services;
    const proxy = needs.isDirect ? undefined : await RunProxy.create(profile, forDevices, needs.warn);
    const reversePorts =
      proxy?.sharedPorts ?? Object.fromEntries(forDevices.map((it) => [it.devicePort, Number(new URL(it.url).port)]));
    const pool = await chooseDevices({ ...needs, profile, platform, reversePorts, portsFor: proxy?.portsFor });
    await proxy?.watch(pool.devices);
    return new Infrastructure(profile, needs, services, await freePort(), pool, proxy);
  }

  /** Another reading of the same profile, with each service:// address filled in. */
  resolve(profile: Profile): Profile {
    return this.services.resolveIn(profile);
  }

  get network(): NetworkPlan | undefined {
    return this.proxy?.plan;
  }

  /** The server is not the run's own. */
  get isRemote(): boolean {
    return this.pool?.appiumUrl !== undefined;
  }

  /** `onDevicesUp` is called once sessions can be opened. Unless those launch the app, its backends may still be starting. */
  async start(onDevicesUp?: () => void): Promise<void> {
    const devices = Promise.all([this.startServer(), this.startDevices()]);
    const backends = Promise.all([this.startServices(), this.proxy?.start(this.needs.supervisor)]);
    const isEarly = this.devices.every(({ capabilities }) => capabilities['appium:autoLaunch'] === false);
    await Promise.all([backends, devices.then(() => isEarly && onDevicesUp?.())]);
    await this.checkApp();
    if (!isEarly) onDevicesUp?.();
  }

  async checkApp(): Promise<void> {
    await this.pool?.checkApp?.();
  }

  startServices(): Promise<void> {
    return this.services.start(this.needs.supervisor);
  }

  async startServer(): Promise<void> {
    const { pool, profile, needs, port } = this;
    if (!pool || pool.appiumUrl || !profile.platform) return;
    const args = pool.devices[0]?.kind === 'virtual' ? [] : adapterFor(profile.platform).driver.serverArguments;
    await startAppium(needs.supervisor, profile.platform, port, { args, env: pool.appiumEnv });
  }

  async startDevices(): Promise<void> {
    const learnt = (await this.pool?.start()) ?? {};
    this.devices = this.devices.map((device) => ({ ...device, capabilities: merge(device.capabilities, learnt) }));
  }
}
