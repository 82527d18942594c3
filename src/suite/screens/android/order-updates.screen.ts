import { by, implementation } from '#tandem';
import { OrderUpdatesScreen } from '../order-updates.screen';

/** From Android 14 on, a button takes the switch's place. */
@implementation(OrderUpdatesScreen, { platform: 'android', version: '>=14' })
export class Android14OrderUpdatesScreen extends OrderUpdatesScreen {
  private readonly turnOnButton = this.button(by.role('button', 'Turn on'));

  override turnOn(): Promise<void> {
    return this.turnOnButton.tap();
  }
}
