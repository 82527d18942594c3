import { expect, testObject } from '#tandem';
import { Shopper } from '../data/shopper';
import { DeliveryScreen } from '../screens/delivery.screen';
import { HomeScreen } from '../screens/home.screen';
import { OrderUpdatesScreen } from '../screens/order-updates.screen';

@testObject()
export class DeliveryTest {
  constructor(
    private readonly home: HomeScreen,
    private readonly delivery: DeliveryScreen,
    private readonly updates: OrderUpdatesScreen,
    private readonly shopper: Shopper,
  ) {}

  async pickProvider(provider: string): Promise<void> {
    await this.home.open('Delivery');
    await this.delivery.pick(provider);
  }

  async expectProvider(provider: string): Promise<void> {
    await expect(this.delivery.chosen).toHaveText(`Sent by ${provider}`);
    expect((await this.shopper.stored()).provider).toBe(provider);
  }

  async turnOnUpdates(): Promise<void> {
    await this.home.open('Order updates');
    await this.updates.turnOn();
  }

  async expectUpdates(): Promise<void> {
    await expect(this.updates.state).toHaveText('Updates are on');
    expect((await this.shopper.stored()).orderUpdates).toBe(true);
  }
}
