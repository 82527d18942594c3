import { Then, When } from '@cucumber/cucumber';
import type { TandemWorld } from '#tandem';
import { StoresTest } from '../test-objects/stores.test-object';

When('I look for the nearest store and allow the use of my location', function (this: TandemWorld) {
  return this.get(StoresTest).findNearest('allow');
});

When('I look for the nearest store and deny the use of my location', function (this: TandemWorld) {
  return this.get(StoresTest).findNearest('deny');
});

Then('I am shown the nearest store', function (this: TandemWorld) {
  return this.get(StoresTest).expectStore();
});

Then('I am told that location is off', function (this: TandemWorld) {
  return this.get(StoresTest).expectLocationOff();
});
