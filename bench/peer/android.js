const { $, driver, expect } = require('@wdio/globals');

const app = { appId: 'com.example.shop' };
const PERMISSION = 'id=com.android.permissioncontroller:id/permission';
let isNewSession = true;

module.exports = {
  async reset() {
    // A new session has just cleared and started the app.
    if (!isNewSession) {
      await driver.execute('mobile: clearApp', app);
      await driver.execute('mobile: activateApp', app);
    }
    isNewSession = false;
  },
  async restart() {
    await driver.execute('mobile: terminateApp', app);
    await driver.execute('mobile: activateApp', app);
  },
  async back() {
    if (await driver.isKeyboardShown()) await driver.hideKeyboard();
    await driver.back();
  },
  expectNotice: (message) => expect($('//android.widget.Toast')).toHaveText(message),
  async acknowledgeAlert(message) {
    await expect($('id=android:id/message')).toHaveText(message);
    await $('id=android:id/button1').click();
  },
  async answerPrompt(answer) {
    await expect($(`${PERMISSION}_message`)).toHaveText(/location/);
    await $(`${PERMISSION}_${answer === 'allow' ? 'allow_foreground_only' : 'deny'}_button`).click();
  },
};
