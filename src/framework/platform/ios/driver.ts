import { hasFault } from '../../appium/command-error';
import type { DriverSetup, VirtualPhone } from '../platform-adapter';
import { closeVideoPort } from './video-port';
import { DEEPEST, source } from './source';

const CHOOSE_A_SOURCE = ['useJSONSource', 'pageSourceExcludedAttributes'];

/** The lines of the apps that were installed on the simulator, and what the system says of the one under test. */
function ownLines(id?: string): string {
  const installed =
    '(processImagePath CONTAINS "/Bundle/Application/" AND NOT processImagePath CONTAINS "WebDriverAgent")';
  return id ? `${installed} OR eventMessage CONTAINS ${JSON.stringify(id)}` : installed;
}

export const driver: DriverSetup = {
  serverArguments: [],

  capabilities: ({ kind }, app) => ({
    platformName: 'iOS',
    automationName: 'XCUITest',
    waitForIdleTimeout: 1,
    'settings[animationCoolOffTimeout]': 0.5,
    // Otherwise the app's elements seem within reach while a permission prompt covers them.
    'settings[respectSystemAlerts]': true,
    'settings[snapshotMaxDepth]': DEEPEST,
    // Otherwise a simulator's log is that of all its processes.
    iosSimulatorLogsPredicate: kind === 'simulator' && app ? ownLines(app.id) : undefined,
    // WebDriverAgent sees crashes and system alerts only for an app that it launched. But given an app on a virtual
    // device, the driver would ask usbmuxd about it.
    bundleId: kind === 'virtual' ? undefined : app?.id,
  }),

  // The driver keeps its first outcome of this for good, a lost reply included. Asked now, that costs only the session.
  async afterSessionStart(session) {
    await session.mobile('deviceScreenInfo').catch((error: unknown) => {
      if (!hasFault(error, 'other')) throw error;
    });
  },

  // A remote server may withhold the command, and a profile's own choice of a source would not count in it.
  leanSource(session) {
    const settings = session.requested('settings') as Record<string, unknown> | undefined;
    const isChosen = CHOOSE_A_SOURCE.some(
      (name) => settings?.[name] ?? session.requested(name) ?? session.requested(`settings[${name}]`),
    );
    if (isChosen || session.device.kind === 'remote') return undefined;
    return session.mobile<string>('source', { format: 'xml', excludedAttributes: source.slowAttribute });
  },

  // The default is a format that browsers do not play.
  videoOptions: { videoType: 'libx264', pixelFormat: 'yuv420p', videoScale: 'trunc(iw/4)*2:-2' },
  log: { type: 'syslog', skippedBy: 'skipLogCapture' },
};

export const virtual: VirtualPhone = {
  name: 'Virtual iPhone',
  version: '18.0',
  // The driver takes it for a real iPhone, whose data only a reinstall erases. There is no .ipa to install.
  describe: (webDriverAgentUrl, wipeUrl) =>
    Promise.resolve({ capabilities: { webDriverAgentUrl, skipLogCapture: true }, wipeUrl }),
  beforeStart: closeVideoPort,
};
