import { by, Link, Screen, screen } from '#tandem';

@screen()
export class DeliveryScreen extends Screen {
  private readonly providers = this.list(by.role('link'), Link);
  readonly chosen = this.text(by.textStartingWith('Sent by'));

  pick(provider: string): Promise<void> {
    return this.providers.row(by.text(provider)).tap();
  }
}
