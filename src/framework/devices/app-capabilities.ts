import type { Platform } from '../platform';
import type { Capabilities } from '../profile/capabilities';

/** Tells a driver which app to install, and which one a session is about. */
export function appCapabilities(platform: Platform, id: string | undefined, file: string | undefined): Capabilities {
  return { app: file, [platform === 'android' ? 'appPackage' : 'bundleId']: id };
}
