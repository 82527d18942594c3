import { expect, TestData, testObject } from '#tandem';
import { Shopper } from '../data/shopper';
import { texts } from '../data/texts';
import { HomeScreen } from '../screens/home.screen';
import { Navigation } from '../screens/navigation';
import { SettingsScreen } from '../screens/settings.screen';
import type { ContactDetails } from '../screens/settings.screen';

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

  saveContactDetails(table: Record<string, string>): Promise<void> {
    const { Country: country = '', Address: address = '', Email: email = '', Phone: phone = '' } = table;
    // Two scenarios at once cannot both have the same email.
    const details = (this.details = {
      country,
      address,
      phone,
      email: email.includes('@') ? email : this.data.email(),
    });
    return this.change(() => this.settings.changeContactDetails(details));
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
    await this.home.open(texts.settings);
    await edit();
    await expect(this.settings.saved).toBeVisible();
  }
}
