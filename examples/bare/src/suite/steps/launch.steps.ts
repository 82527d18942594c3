import { Then, When } from '@cucumber/cucumber';
import type { TandemWorld } from '#tandem';
import { LaunchTest } from '../test-objects/launch.test-object';

When('I start the app', function (this: TandemWorld) {
  return this.get(LaunchTest).start();
});

Then('the app is open', function (this: TandemWorld) {
  return this.get(LaunchTest).expectOpen();
});
