import { Device, expect, testObject } from '#tandem';

@testObject()
export class LaunchTest {
  constructor(private readonly device: Device) {}

  start(): Promise<void> {
    return this.device.restartApp();
  }

  async expectOpen(): Promise<void> {
    await expect.poll('that the app is in front', () => this.device.isAppInFront()).toBe(true);
    await this.device.checkpoint('The first screen');
  }
}
