import { Given, Then, When } from '@cucumber/cucumber';
import type { TandemWorld } from '#tandem';
import { LogTest } from './log.test-object';

Given('I have opened the demo {string} under {string}', function (this: TandemWorld, demo: string, category: string) {
  return this.get(LogTest).open(category, demo);
});

When('I add a line', function (this: TandemWorld) {
  return this.get(LogTest).addLine();
});

Then('the log says {string}', function (this: TandemWorld, text: string) {
  return this.get(LogTest).expectLog(text);
});
