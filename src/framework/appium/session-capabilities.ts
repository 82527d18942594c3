import type { DeviceSpec } from '../devices/device-spec';
import type { Platform } from '../platform';
import { withPrefixes } from '../profile/capabilities';
import type { Capabilities } from '../profile/capabilities';
import { merge } from '../profile/layer';
import type { Profile } from '../profile/schema';
import { DIALECTS } from '../ui/surfaces/dialects';

const DEFAULTS: Record<Platform, Capabilities> = {
  android: {
    platformName: 'Android',
    automationName: 'UiAutomator2',
    disableWindowAnimation: true,
    // The default makes each command take ten seconds on a screen that never rests. Elements wait for themselves.
    'settings[waitForIdleTimeout]': 50,
    'settings[waitForSelectorTimeout]': 0,
  },
  ios: {
    platformName: 'iOS',
    automationName: 'XCUITest',
    waitForIdleTimeout: 1,
    'settings[animationCoolOffTimeout]': 0.5,
    // Otherwise the app's elements seem within reach while a permission prompt covers them.
    'settings[respectSystemAlerts]': true,
  },
};

/** The framework's defaults, then the device's own, then the profile's, then those it lists for this device. */
export function sessionCapabilities(
  profile: Profile,
  { platform, kind, capabilities, wished }: DeviceSpec,
): Capabilities {
  const inBrowser = 'browserName' in profile.capabilities;
  const layers = [
    DEFAULTS[platform],
    {
      // A pause at a breakpoint must not end the session. The run ends it, or the server's own end does.
      newCommandTimeout: 3600,
      'settings[shouldUseCompactResponses]': false,
      'settings[elementResponseAttributes]': [
        'rect',
        ...DIALECTS[platform].attributes.map((it) => `attribute/${it}`),
      ].join(),
      [platform === 'android' ? 'appPackage' : 'bundleId']:
        kind === 'virtual' || inBrowser ? undefined : profile.app.id,
      // Each scenario resets and launches the app itself, so the first one is like any other.
      ...(!inBrowser && { autoLaunch: false }),
      ...(['relaunch', 'none'].includes(profile.app.reset) && { noReset: true }),
    },
    capabilities,
    profile.capabilities,
    wished ?? {},
    // In a profile these say which devices will do, and a device has been chosen by now.
    { udid: capabilities.udid, platformVersion: capabilities.platformVersion },
  ];
  const given = layers.map((layer) =>
    withPrefixes(Object.fromEntries(Object.entries(layer).filter(([, it]) => it !== undefined))),
  );
  const { 'appium:avd': avd, ...chosen } = given.reduce(merge);
  return capabilities.udid ? chosen : { ...chosen, 'appium:avd': avd };
}
