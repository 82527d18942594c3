import { Then, When } from '@cucumber/cucumber';
import type { DataTable } from '@cucumber/cucumber';
import { recordOf } from '#tandem';
import type { TandemWorld } from '#tandem';
import { ContactDetails } from '../data/contact-details';
import { DeliveryTest } from '../test-objects/delivery.test-object';
import { SettingsTest } from '../test-objects/settings.test-object';

When('I change my first name', function (this: TandemWorld) {
  return this.get(SettingsTest).changeFirstName();
});

Then('my settings and my account show my new name', function (this: TandemWorld) {
  return this.get(SettingsTest).expectFirstNameChanged();
});

Then('the shop greets me by my new name', function (this: TandemWorld) {
  return this.get(SettingsTest).expectGreetingByNewName();
});

When('I save these contact details:', function (this: TandemWorld, table: DataTable) {
  return this.get(SettingsTest).saveContactDetails(recordOf(table, ContactDetails));
});

When('I move to {word}', function (this: TandemWorld, city: string) {
  return this.get(SettingsTest).moveTo(city);
});

Then('my account holds those contact details', function (this: TandemWorld) {
  return this.get(SettingsTest).expectContactDetailsStored();
});

When('I subscribe to the newsletter', function (this: TandemWorld) {
  return this.get(SettingsTest).subscribe();
});

Then('my account is subscribed to the newsletter', function (this: TandemWorld) {
  return this.get(SettingsTest).expectSubscribed();
});

When('I ask to be contacted by letter', function (this: TandemWorld) {
  return this.get(SettingsTest).askForLetters();
});

Then('my account says to contact me by letter', function (this: TandemWorld) {
  return this.get(SettingsTest).expectContactByLetter();
});

When('I pick {string} for my deliveries', function (this: TandemWorld, provider: string) {
  return this.get(DeliveryTest).pickProvider(provider);
});

Then('my parcels are sent by {string}', function (this: TandemWorld, provider: string) {
  return this.get(DeliveryTest).expectProvider(provider);
});

When('I turn on order updates', function (this: TandemWorld) {
  return this.get(DeliveryTest).turnOnUpdates();
});

Then('I get order updates', function (this: TandemWorld) {
  return this.get(DeliveryTest).expectUpdates();
});
