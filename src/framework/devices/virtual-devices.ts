import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { writeAndroidSdk } from '../../virtual-device/android/sdk';
import type { VirtualDeviceOptions } from '../../virtual-device/options';
import { SetupError } from '../errors';
import { adapterFor } from '../platform/adapters';
import { ownProgram } from '../processes/own-program';
import { freePort, isListening, LOOPBACK } from '../processes/ports';
import type { DeviceSpec } from '../appium/device-spec';
import type { DevicePool, DeviceRequest } from './device-pool';
import { checkWebServer } from './web-server';
import { requestedVersion } from './device-filters';

export async function virtualDevices(request: DeviceRequest): Promise<DevicePool> {
  const { profile, platform, workers, reversePorts } = request;
  const { scratch } = request.supervisor;
  const { app, virtual } = profile;
  const { id: appId, web } = app;
  if (!appId || !web)
    throw new SetupError('A virtual device needs "app.id", and "app.web" with the folder or URL of a web app.');
  if (profile.appium.url)
    throw new SetupError('A virtual device needs an Appium server of its own. Remove "appium.url".');
  const model = adapterFor(platform).virtual;
  model.checkHost?.();

  const isUrl = /^https?:/.test(web);
  const reachable = [profile.api.baseUrl, isUrl ? web : undefined].flatMap((url) => (url ? new URL(url).hostname : []));
  const allowHosts = [...reachable, ...virtual.allowHosts].filter((host) => host !== LOOPBACK && host !== 'localhost');
  const phones = await Promise.all(
    Array.from({ length: virtual.count ?? workers }, async (_, index): Promise<VirtualDeviceOptions> => ({
      ...((await request.portsFor?.('virtual')) ?? { reversePorts }),
      authority: profile.network.systemProxy?.certificate,
      id: `virtual-${platform}-${index + 1}`,
      platform,
      version: requestedVersion(profile) ?? model.version,
      appId,
      web: isUrl ? web : resolve(web),
      allowHosts,
      port: await freePort(),
      controlPort: await freePort(),
      latencyMs: virtual.latency,
      costs: virtual.costs,
      chaosSeed: virtual.chaos === undefined ? undefined : virtual.chaos + index * 1000,
    })),
  );
  const sdk = join(scratch, 'android-sdk');
  writeAndroidSdk(sdk, phones);

  return {
    devices: await Promise.all(phones.map(describe)),
    // Left alone, the XCUITest driver would ask this machine's usbmuxd about the device.
    appiumEnv: { ANDROID_HOME: sdk, ANDROID_SDK_ROOT: sdk, USBMUXD_SOCKET_ADDRESS: `unix:${join(scratch, 'usbmuxd')}` },
    async start() {
      const { supervisor } = request;
      model.beforeStart?.(supervisor);
      const timeoutMs = profile.timeouts.session;
      const build = async (): Promise<void> => {
        if (app.buildWeb)
          await supervisor.start({ title: '"app.buildWeb"', command: app.buildWeb, log: 'build.log', timeoutMs });
        if (!isUrl && !existsSync(join(web, 'index.html')))
          throw new SetupError(`"app.web" has no index.html: ${resolve(web)}`);
      };
      const boot = (phone: VirtualDeviceOptions): Promise<void> =>
        supervisor.start({
          title: phone.id,
          log: `${phone.id}.log`,
          timeoutMs,
          env: { TMPDIR: scratch },
          command: [...ownProgram(require.resolve('../../virtual-device/main')), JSON.stringify(phone)],
          isReady: () => isListening(phone.controlPort),
          restarts: 3,
        });
      await Promise.all([build(), ...phones.map(boot)]);
      return {};
    },
    checkApp: isUrl ? () => checkWebServer(web) : undefined,
  };
}

async function describe(phone: VirtualDeviceOptions): Promise<DeviceSpec> {
  const { id, platform, version, port, controlPort, reversePorts, systemProxyPort } = phone;
  const model = adapterFor(platform).virtual;
  const own = await model.describe(`http://${LOOPBACK}:${port}`, `http://${LOOPBACK}:${controlPort}/wipe`);
  const capabilities = { udid: id, platformVersion: version, ...own.capabilities };
  return {
    id,
    kind: 'virtual',
    platform,
    version,
    name: model.name,
    reversePorts,
    systemProxyPort,
    ...own,
    capabilities,
  };
}
