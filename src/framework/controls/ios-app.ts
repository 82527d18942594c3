import type { Session } from '../appium/session';
import { InfrastructureError, messageOf } from '../errors';
import type { App } from './controls';

export class IosApp implements App {
  private locale?: string;

  constructor(private readonly session: Session) {}

  async clear(): Promise<void> {
    const { kind, wipeUrl, id } = this.session.device;
    if (wipeUrl) {
      const problem = await fetch(wipeUrl, { method: 'POST' }).then(
        (reply) => (reply.ok ? '' : reply.text()),
        messageOf,
      );
      if (problem) throw new InfrastructureError(`Could not erase the app's data on ${id}: ${problem}`);
    } else if (kind === 'simulator') {
      await this.stop();
      await this.session.mobile('clearApp', this.app);
      await this.session.mobile('clearKeychains');
    } else {
      // Nothing else erases an app's data on an iPhone.
      await this.reinstall();
    }
  }

  async reinstall(): Promise<void> {
    const { appFile } = this.session;
    await this.session.mobile('removeApp', this.app, { slow: true });
    await this.session.mobile('installApp', { app: appFile }, { slow: true });
  }

  async stop(): Promise<void> {
    await this.session.mobile('terminateApp', this.app);
  }

  async launch(): Promise<void> {
    const given = this.session.requested('processArguments') ?? {};
    const { args = [], env = {} } = (typeof given === 'string' ? JSON.parse(given) : given) as {
      args?: string[];
      env?: object;
    };
    const { locale } = this;
    const language = locale ? ['-AppleLanguages', `(${locale})`, '-AppleLocale', locale.replaceAll('-', '_')] : [];
    await this.session.mobile(
      'launchApp',
      { ...this.app, arguments: [...args, ...language], environment: env },
      { slow: true },
    );
  }

  async open(url: string): Promise<void> {
    await this.session.send((driver) => driver.executeScript('mobile: deepLink', [{ url, ...this.app }]));
  }

  setLocale(locale?: string): Promise<void> {
    this.locale = locale;
    return Promise.resolve();
  }

  /** A simulator keeps them when the data is cleared, and only a reinstall drops every kind. */
  async forgetPermissions(): Promise<void> {
    if (this.session.device.kind === 'simulator' && this.session.requested('app')) await this.reinstall();
  }

  private get app(): { bundleId: string } {
    return { bundleId: this.session.appId };
  }
}
