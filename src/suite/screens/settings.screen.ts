import { by, Screen } from '#tandem';
import type { Button, Checkbox, Input, Select, Text } from '#tandem';
import type { ContactDetails } from '../data/contact-details';
import { translated } from '../data/texts';

export abstract class SettingsScreen extends Screen {
  abstract readonly signedInAs: Text;
  readonly saved = this.text(by.text(translated('saved')));
  protected abstract readonly firstName: Input;
  protected abstract readonly email: Input;
  protected abstract readonly country: Select;
  protected abstract readonly address: Input;
  protected abstract readonly phone: Input;
  protected abstract readonly newsletter: Checkbox;
  protected abstract readonly save: Button;

  async changeFirstName(name: string): Promise<void> {
    await this.firstName.fill(name);
    await this.save.tap();
  }

  async changeContactDetails({ country, address, email, phone }: ContactDetails): Promise<void> {
    await this.email.fill(email);
    await this.country.choose(country);
    await this.address.fill(address);
    await this.phone.fill(phone);
    await this.save.tap();
  }

  async subscribe(): Promise<void> {
    await this.newsletter.check();
    await this.save.tap();
  }

  async askForContactBy(way: string): Promise<void> {
    await this.radio(by.role('radio', way)).check();
    await this.save.tap();
  }
}
