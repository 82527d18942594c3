const { driver, expect } = require('@wdio/globals');
const { button, text } = require('./selectors');

const app = { bundleId: 'com.example.shop' };

const alertText = () => driver.waitUntil(() => driver.getAlertText().catch(() => false));

module.exports = {
  async reset() {
    // What a reinstall does on an iPhone. Tandem asks the virtual one for the same.
    await fetch(process.env.WIPE_URL, { method: 'POST' });
    await driver.execute('mobile: launchApp', app);
  },
  async restart() {
    await driver.execute('mobile: terminateApp', app);
    await driver.execute('mobile: launchApp', app);
  },
  back: () => button('Back').click(),
  expectNotice: (message) => expect(text(message)).toBeDisplayed(),
  async acknowledgeAlert(message) {
    expect(await alertText()).toBe(message);
    await driver.acceptAlert();
  },
  async answerPrompt(answer) {
    expect(await alertText()).toMatch(/location/);
    const buttonLabel = answer === 'allow' ? 'Allow While Using App' : 'Don’t Allow';
    await driver.execute('mobile: alert', { action: 'accept', buttonLabel });
  },
};
