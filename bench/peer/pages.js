// Page objects as WebdriverIO's docs advise: lazy selectors, and its own waiting in place of any pause.
const { $ } = require('@wdio/globals');

const byId = (id) => $(`android=new UiSelector().resourceId("${id}")`);
const byText = (text) => $(`android=new UiSelector().text("${text}")`);

exports.login = {
  get submit() {
    return byId('log-in');
  },
  async logIn(email, password) {
    await byId('email').setValue(email);
    await byId('password').setValue(password);
    await this.submit.click();
  },
  async signUp({ firstName, email, password }) {
    await $('~Create an account').click();
    await byId('first-name').setValue(firstName);
    await byId('email').setValue(email);
    await byId('password').setValue(password);
    await byId('create').click();
  },
};

exports.home = {
  get greeting() {
    return byId('greeting');
  },
  open: (section) => $(`~${section}`).click(),
  logOut: () => byId('log-out').click(),
};

exports.notes = {
  get note() {
    return byId('note');
  },
  get saved() {
    return byText('Saved');
  },
  async write(note) {
    await this.note.setValue(note);
    await byId('save').click();
  },
};

exports.stores = {
  get result() {
    return byId('status');
  },
  findNearest: () => byId('locate').click(),
};

exports.basket = {
  get quantity() {
    return $('//*[@content-desc="Quantity"]/android.widget.TextView');
  },
  get confirmation() {
    return $('android=new UiSelector().textStartsWith("Order placed")');
  },
  async changeQuantity(quantity) {
    await byText('Change').click();
    const shown = Number(await $('//*[@content-desc="Amount"]/android.widget.TextView').getText());
    const more = await byText('More');
    for (let taps = shown; taps < quantity; taps++) await more.click();
    await byId('apply').click();
  },
  placeOrder: () => byId('order').click(),
};

const PERMISSION = 'com.android.permissioncontroller:id/permission';

exports.system = {
  get alert() {
    return $('id=android:id/message');
  },
  get toast() {
    return $('//android.widget.Toast');
  },
  get permission() {
    return $(`id=${PERMISSION}_message`);
  },
  acceptAlert: () => $('id=android:id/button1').click(),
  allow: () => $(`id=${PERMISSION}_allow_foreground_only_button`).click(),
  deny: () => $(`id=${PERMISSION}_deny_button`).click(),
};
