import type { Session } from '../appium/session';
import { shellLine } from '../wording';
import type { App } from './controls';

const SETTINGS_APP = 'io.appium.settings';

export class AndroidApp implements App {
  private ownLocale?: string;

  constructor(private readonly session: Session) {}

  async clear(): Promise<void> {
    await this.session.mobile('clearApp', { appId: this.session.appId });
    await this.grantAgain();
  }

  async reinstall(): Promise<void> {
    const { appId, appFile } = this.session;
    await this.session.mobile('removeApp', { appId }, { slow: true });
    await this.session.mobile('installApp', { appPath: appFile, allowTestPackages: true }, { slow: true });
    await this.grantAgain();
  }

  async stop(): Promise<void> {
    // A force-stop is done when it returns, so the driver need not poll for it.
    await this.session.mobile('terminateApp', { appId: this.session.appId, timeout: 0 });
  }

  async launch(): Promise<void> {
    const { appId } = this.session;
    const activity = this.session.requested('appActivity');
    if (typeof activity !== 'string') return this.session.mobile('activateApp', { appId }, { slow: true });
    const intent = {
      component: shellLine([`${appId}/${activity}`]),
      action: 'android.intent.action.MAIN',
      flags: '0x10200000',
    };
    await this.session.mobile('startActivity', { ...intent, wait: true }, { slow: true });
  }

  /** Not `mobile: deepLink`, which hands the address to the device's shell with only its ampersands escaped. */
  async open(url: string): Promise<void> {
    const { appId } = this.session;
    const intent = { action: 'android.intent.action.VIEW', uri: shellLine([url]), package: appId, wait: true };
    const output = String(await this.session.send((driver) => driver.executeScript('mobile: startActivity', [intent])));
    if (/unable to resolve intent/i.test(output)) throw new Error(`${appId} does not handle the link ${url}`);
  }

  /** The way the driver does it at the start of a session, which it offers no command for. */
  async setLocale(locale?: string): Promise<void> {
    this.ownLocale ??= (await this.session.mobile<{ locale: string }>('deviceInfo')).locale
      .replace(/_#.*/, '')
      .replace('_', '-');
    const { language, region = '', script } = new Intl.Locale(locale ?? this.ownLocale).maximize();
    const extras = Object.entries({ lang: language, country: region, ...(language === 'zh' && { script }) });
    await this.session.mobile('changePermissions', {
      permissions: 'android.permission.CHANGE_CONFIGURATION',
      appPackage: SETTINGS_APP,
    });
    await this.session.mobile('broadcast', {
      action: `${SETTINGS_APP}.locale`,
      component: `${SETTINGS_APP}/.receivers.LocaleSettingReceiver`,
      extras: extras.map(([name, value]) => ['s', name, value]),
    });
  }

  /** Clearing data takes away what the driver granted when it installed the app. */
  private async grantAgain(): Promise<void> {
    if (this.session.requested('autoGrantPermissions') !== true) return;
    await this.session.mobile('changePermissions', { permissions: 'all', appPackage: this.session.appId });
  }
}
