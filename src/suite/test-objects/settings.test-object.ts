import { expect, TestData, testObject } from '#tandem';
import { addressIn } from '../data/contact-details';
import type { ContactDetails } from '../data/contact-details';
import { Shopper } from '../data/shopper';
import { translated } from '../data/texts';
import { HomeScreen } from '../screens/home.screen';
import { Navigation } from '../screens/navigation';
import { SettingsScreen } from '../screens/settings.screen';

@testObject()
export class SettingsTest {
  private details?: ContactDetails;

  constructor(
    private readonly home: HomeScreen,
    private readonly settings: SettingsScreen,
    private readonly navigation: Navigation,
    private readonly shopper: Shopper,
    private readonly data: TestData,
  ) {}

  changeFirstName(): Promise<void> {
    return this.change(() => this.settings.changeFirstName(this.shopper.takeAnotherName()));
  }

  async expectFirstNameChanged(): Promise<void> {
    await expect(this.settings.signedInAs).toHaveText(`Signed in as ${this.shopper.firstName}`);
    expect((await this.shopper.stored()).firstName).toBe(this.shopper.firstName);
  }

  async expectGreetingByNewName(): Promise<void> {
    await this.navigation.goBack();
    await expect(this.home.greeting).toHaveText(`Hello, ${this.shopper.firstName}!`);
  }

  saveContactDetails(given: ContactDetails): Promise<void> {
    // Two scenarios at once cannot both have the same email.
    const details = (this.details = { ...given, email: given.email.includes('@') ? given.email : this.data.email() });
    return this.change(() => this.settings.changeContactDetails(details));
  }

  async moveTo(city: string): Promise<void> {
    await this.saveContactDetails({ ...(await addressIn(city)), email: this.shopper.email });
  }

  async expectContactDetailsStored(): Promise<void> {
    const { country, address, email, phone } = await this.shopper.stored();
    expect({ country, address, email, phone }).toEqual(this.details);
  }

  subscribe(): Promise<void> {
    return this.change(() => this.settings.subscribe());
  }

  async expectSubscribed(): Promise<void> {
    expect((await this.shopper.stored()).newsletter).toBe(true);
  }

  askForLetters(): Promise<void> {
    return this.change(() => this.settings.askForContactBy('Letter'));
  }

  async expectContactByLetter(): Promise<void> {
    expect((await this.shopper.stored()).contactBy).toBe('post');
  }

  private async change(edit: () => Promise<void>): Promise<void> {
    await this.home.open(translated('settings'));
    await edit();
    await expect(this.settings.saved).toBeVisible();
  }
}
