import { AsyncLocalStorage } from 'node:async_hooks';
import type { remote } from 'webdriverio' with { 'resolution-mode': 'import' };
import { describeDevice } from '../devices/device-spec';
import type { DeviceSpec } from '../devices/device-spec';
import { InfrastructureError, messageOf } from '../errors';
import type { Capabilities } from '../profile/capabilities';
import type { Profile } from '../profile/schema';
import { Step } from '../scenario/step';
import { CommandError, hasFault } from './command-error';

/** WebdriverIO's client. */
export type Driver = Awaited<ReturnType<typeof remote>>;
export type Command<T> = (driver: Driver) => Promise<T>;

export const NATIVE = 'NATIVE_APP';
const READ_TRIES = 5;

export interface SendOptions {
  /** The native context unless given. */
  readonly context?: string;
  /** Asks Appium to keep the request out of its log. */
  readonly secret?: boolean;
  /** For installs and launches, which get the time of a session start. */
  readonly slow?: boolean;
}

const requests = new AsyncLocalStorage<{ timeoutMs: number; secret?: boolean }>();

/** One Appium session. Every command to a device goes through here, and none is repeated behind the caller's back. */
export class Session {
  commands = 0;
  /** The session cannot be used again. */
  broken = false;
  /** In a mobile-browser session, the context of the page. */
  browserContext?: string;
  private context?: string = NATIVE;

  private constructor(
    readonly device: DeviceSpec,
    private readonly driver: Driver,
    private readonly timeouts: Profile['timeouts'],
  ) {}

  static async open(
    url: string,
    device: DeviceSpec,
    capabilities: Capabilities,
    timeouts: Profile['timeouts'],
  ): Promise<Session> {
    const { remote } = await import('webdriverio');
    const { protocol, hostname, port, pathname, username, password } = new URL(url);
    const login = Buffer.from(decodeURIComponent(`${username}:${password}`)).toString('base64');
    let driver: Driver;
    try {
      driver = await remote({
        ...{
          protocol: protocol.slice(0, -1),
          hostname,
          port: Number(port || (protocol === 'https:' ? 443 : 80)),
          path: pathname,
        },
        headers: username ? { Authorization: `Basic ${login}` } : undefined,
        capabilities: { ...capabilities, 'wdio:enforceWebDriverClassic': true },
        logLevel: 'silent',
        // WebdriverIO would resend a tap whose reply was lost.
        connectionRetryCount: 0,
        connectionRetryTimeout: timeouts.session,
        transformRequest: (request) => {
          const { timeoutMs, secret } = requests.getStore() ?? {};
          if (secret) (request.headers as Headers).set('X-Appium-Is-Sensitive', 'true');
          return timeoutMs ? { ...request, signal: AbortSignal.timeout(timeoutMs) } : request;
        },
      });
    } catch (error) {
      throw new InfrastructureError(`Could not start a session on ${describeDevice(device)}.\n${messageOf(error)}`);
    }
    const granted = driver.capabilities as Capabilities;
    const version =
      device.version ?? ((granted.platformVersion ?? granted['appium:platformVersion']) as string | undefined);
    const session = new Session({ ...device, version }, driver, timeouts);
    if (capabilities.browserName) {
      session.context = session.browserContext = (await session.repeatable((it) => it.getAppiumContext())) as string;
    }
    return session;
  }

  /** What the server says of the session. */
  get granted(): Capabilities {
    return this.driver.capabilities as Capabilities;
  }

  /** Sends a command exactly once. */
  async send<T>(command: Command<T>, options: SendOptions = {}): Promise<T> {
    const { context = NATIVE } = options;
    if (context !== this.context) {
      this.context = undefined;
      await this.retrying(() => this.transmit((driver) => driver.switchAppiumContext(context), { slow: true }));
      this.context = context;
    }
    return this.transmit(command, options);
  }

  /** For reads, and for commands that do no harm twice: sends again when the reply is lost. */
  repeatable<T>(command: Command<T>, options?: SendOptions): Promise<T> {
    return this.retrying(() => this.send(command, options));
  }

  /** A repeatable `mobile:` command. */
  mobile<T = unknown>(name: string, args: object = {}, options?: SendOptions): Promise<T> {
    return this.repeatable((driver) => driver.executeScript(`mobile: ${name}`, [args]) as Promise<T>, options);
  }

  async close(): Promise<void> {
    this.broken = true;
    await requests.run({ timeoutMs: this.timeouts.command }, () => this.driver.deleteSession()).catch(() => undefined);
  }

  private async retrying<T>(attempt: () => Promise<T>): Promise<T> {
    const began = Date.now();
    for (let tries = 1; ; tries++) {
      try {
        return await attempt();
      } catch (error) {
        if (!hasFault(error, 'lost')) throw error;
        if (tries === READ_TRIES || Date.now() - began >= this.timeouts.command) throw this.died(error);
      }
    }
  }

  private async transmit<T>(command: Command<T>, { secret, slow }: SendOptions): Promise<T> {
    Step.assertRunning();
    this.commands++;
    try {
      const timeoutMs = slow ? this.timeouts.session : this.timeouts.command;
      return await requests.run({ timeoutMs, secret }, () => command(this.driver));
    } catch (cause) {
      const error = new CommandError(cause);
      throw error.fault === 'gone' ? this.died(error) : error;
    }
  }

  private died(error: CommandError): InfrastructureError {
    this.broken = true;
    return new InfrastructureError(`Lost the connection to ${describeDevice(this.device)}.\n${error.message}`);
  }
}
