import { Given, When } from '@cucumber/cucumber';
import type { TandemWorld } from '#tandem';
import { PhoneTest } from '../test-objects/phone.test-object';

Given('my phone is set to {word}', function (this: TandemWorld, language: string) {
  return this.get(PhoneTest).setLanguage(language);
});

When('I restart the app', function (this: TandemWorld) {
  return this.get(PhoneTest).restartApp();
});

When('I switch to another app and come back', function (this: TandemWorld) {
  return this.get(PhoneTest).leaveAppAndReturn();
});
