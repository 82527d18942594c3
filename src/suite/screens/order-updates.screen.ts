import { by, Screen, screen } from '#tandem';

/** Serves wherever no more specific implementation does. */
@screen()
export class OrderUpdatesScreen extends Screen {
  readonly state = this.text(by.textStartingWith('Updates are'));
  private readonly toggle = this.checkbox(by.role('checkbox', 'Order updates'));

  turnOn(): Promise<void> {
    return this.toggle.check();
  }
}
