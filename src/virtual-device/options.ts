/** What a virtual device is started with, as JSON in its first argument. */
export interface VirtualDeviceOptions {
  readonly id: string;
  readonly platform: 'android' | 'ios';
  readonly version: string;
  readonly appId: string;
  /** A folder with an index.html, or a URL. */
  readonly web: string;
  /** The platform's automation protocol on iOS; the stand-in adb's on Android. */
  readonly port: number;
  /** A POST to /wipe here does what reinstalling the app does on a phone. */
  readonly controlPort: number;
  /** Ports on the device's own localhost that lead to ports of this machine, like `adb reverse`. */
  readonly reversePorts?: Readonly<Record<number, number>>;
  /** The port of this machine that is its system proxy, and the file of a CA that the app trusts for that. */
  readonly systemProxyPort?: number;
  readonly authority?: string;
  /** The only hosts beyond loopback that the app can reach. */
  readonly allowHosts: readonly string[];
  readonly latencyMs: number;
  /** With `phone`, each command also takes as long as its work would on one. */
  readonly costs?: 'flat' | 'phone';
  readonly chaosSeed?: number;
}
