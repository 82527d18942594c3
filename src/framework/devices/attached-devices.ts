import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { SetupError } from '../errors';
import { freePort } from '../processes/ports';
import { appCapabilities } from './app-capabilities';
import type { DeviceRequest } from './choose-devices';
import type { DevicePool, DeviceSpec } from './device-spec';

type Found = Pick<DeviceSpec, 'id' | 'kind' | 'name' | 'version'>;

/** Android devices that adb lists as ready, or booted iOS simulators. */
export async function attachedDevices({ profile, platform, reversePorts }: DeviceRequest): Promise<DevicePool> {
  const found = await (platform === 'android' ? androidDevices() : simulators());
  const wishes = Array.isArray(profile.devices) ? profile.devices : undefined;
  const path = profile.app.path && resolve(profile.app.path);
  const devices: DeviceSpec[] = [];
  for (const device of found) {
    const wish = wishes?.find((entry) =>
      (['id', 'name', 'version'] as const).every((key) => [undefined, device[key]].includes(entry[key])),
    );
    if (wishes && !wish) continue;
    const ports = platform === 'android' ? { systemPort: await freePort() } : { wdaLocalPort: await freePort() };
    const capabilities = {
      ...appCapabilities(platform, profile.app.id, path),
      udid: device.id,
      ...ports,
    };
    devices.push({ ...device, platform, capabilities, wished: wish?.capabilities });
  }
  return {
    devices,
    async start() {
      if (path && !existsSync(path)) throw new SetupError(`"app.path" does not exist: ${path}`);
      for (const { id } of platform === 'android' ? devices : []) {
        for (const [from, to] of Object.entries(reversePorts))
          await adb('-s', id, 'reverse', `tcp:${from}`, `tcp:${to}`);
      }
    },
  };
}

async function output(program: string, args: string[]): Promise<string> {
  return (await promisify(execFile)(program, args, { timeout: 20_000 })).stdout.trim();
}

function adb(...args: string[]): Promise<string> {
  const sdk = process.env.ANDROID_HOME ?? process.env.ANDROID_SDK_ROOT;
  return output(sdk ? join(sdk, 'platform-tools', 'adb') : 'adb', args);
}

async function androidDevices(): Promise<Found[]> {
  const ids = [...(await adb('devices').catch(() => '')).matchAll(/^(\S+)\tdevice\s*$/gm)].map(([, id = '']) => id);
  return Promise.all(
    ids.map(async (id) => ({
      id,
      kind: id.startsWith('emulator-') ? 'emulator' : 'phone',
      name: await adb('-s', id, 'shell', 'getprop', 'ro.product.model'),
      version: await adb('-s', id, 'shell', 'getprop', 'ro.build.version.release'),
    })),
  );
}

async function simulators(): Promise<Found[]> {
  const json = await output('xcrun', ['simctl', 'list', 'devices', 'booted', '--json']).catch(() => '{"devices":{}}');
  const { devices } = JSON.parse(json) as { devices: Record<string, { udid: string; name: string }[]> };
  return Object.entries(devices).flatMap(([runtime, booted]) => {
    const version = /\.iOS-([\d-]+)$/.exec(runtime)?.[1]?.replaceAll('-', '.');
    return version ? booted.map(({ udid, name }) => ({ id: udid, kind: 'simulator' as const, name, version })) : [];
  });
}
