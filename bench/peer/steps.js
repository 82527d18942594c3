const { After, Before, Given, Then, When } = require('@wdio/cucumber-framework');
const { driver, expect } = require('@wdio/globals');
const { Shopper } = require('../shopper');
const { basket, home, login, notes, stores } = require('./pages');
const { isIos } = require('./selectors');

const device = require(isIos ? './ios' : './android');
let shopper;

Before(() => {
  shopper = new Shopper();
  return device.reset();
});
After(() => shopper.remove());

Given('I have an account', () => shopper.register());
Given('I am logged in', async () => {
  await shopper.register();
  await login.logIn(shopper.email, shopper.password);
  await expect(home.greeting).toBeDisplayed();
});
When('I log in', () => login.logIn(shopper.email, shopper.password));
When('I log in as {string}', (email) => login.logIn(email, shopper.password));
When('I log in with a wrong password', () => login.logIn(shopper.email, 'Pw7!mnopqrstuvwx'));
When('I log out', async () => {
  await home.logOut();
  await expect(home.greeting).not.toBeDisplayed();
});
When(/^I sign up(?: again with the same email)?$/, () => login.signUp(shopper));
// On iOS the text of a heading is its level.
Then('the shop greets me by name', () =>
  expect(home.greeting).toHaveAttribute(isIos ? 'label' : 'text', `Hello, ${shopper.firstName}!`),
);
Then('an alert says {string}', device.acknowledgeAlert);
Then('I am told {string}', device.expectNotice);
Then(/^I (?:am asked to log in|can try again)$/, () => expect(login.submit).toBeDisplayed());

When('I restart the app', device.restart);
When('I switch to another app and come back', () => driver.execute('mobile: backgroundApp', { seconds: 0.5 }));

Given('I have saved the note {string}', async (note) => {
  await home.open('Notes');
  await notes.write(note);
  await expect(notes.saved).toBeDisplayed();
});
When('I open my notes', () => home.open('Notes'));
When('I leave my notes and return', async () => {
  await device.back();
  await home.open('Notes');
});
Then('my note reads {string}', (note) => expect(notes.note).toHaveText(note));

When('I look for the nearest store and {word} the use of my location', async (answer) => {
  await home.open('Stores');
  await stores.findNearest();
  await device.answerPrompt(answer);
});
Then('I am shown the nearest store', () => expect(stores.result('Nearest')).toHaveText(/^Nearest store: \w/));
Then('I am told that location is off', () => expect(stores.result('Location')).toHaveText('Location is off'));

async function expectQuantity(quantity) {
  await expect(basket.quantity).toHaveText(String(quantity));
  expect(await shopper.basket()).toMatchObject([{ quantity }]);
}

Given('my basket holds {int} of a product', async (quantity) => {
  await shopper.fillBasket(quantity);
  await home.open('Basket');
  await expectQuantity(quantity);
});
When('I change the quantity to {int}', (quantity) => basket.changeQuantity(quantity));
Then('my basket shows {int} of that product', expectQuantity);
When('I place my order', async () => {
  await basket.placeOrder();
  await expect(basket.confirmation).toBeDisplayed();
});
Then('the shop has exactly one order from me, for {int} of that product', async (quantity) => {
  expect(await shopper.orders()).toMatchObject([{ lines: [{ quantity }] }]);
});
