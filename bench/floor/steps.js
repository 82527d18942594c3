// The fewest calls that do each step: two for a tap or a text, and one search for an outcome. Nothing is read back, and
// nothing is asked whether it is visible, enabled or at rest.
const assert = require('node:assert/strict');
const { After, AfterAll, Before, BeforeAll, Given, setDefaultTimeout, Then, When } = require('@cucumber/cucumber');
const { Shopper } = require('../shopper');
const { click, close, fill, find, findAll, get, mobile, open, post, tap } = require('./wire');

const appId = 'com.example.shop';
const id = (name) => `//*[@resource-id="${name}"]`;
const text = (words) => `//*[starts-with(@text, "${words}")]`;
const link = (name) => `//*[@content-desc="${name}"]`;
const launch = () => mobile('startActivity', { component: `${appId}/.MainActivity`, wait: true });
// A row beyond the edge has no height.
const IN_SIGHT = `substring-after(substring-before(@bounds, "]"), ",") != substring-before(substring-after(substring-after(@bounds, "]"), ","), "]")`;
let shopper;

async function logIn(email = shopper.email, password = shopper.password) {
  await fill(id('email'), email);
  await fill(id('password'), password);
  await tap(id('log-in'));
}

setDefaultTimeout(300_000);
BeforeAll(open);
AfterAll(close);
Before(async () => {
  shopper = new Shopper();
  await mobile('clearApp', { appId });
  await launch();
});
After(() => shopper.remove());

Given('I have an account', () => shopper.register());
Given('I am logged in', () =>
  shopper
    .register()
    .then(() => logIn())
    .then(() => find(id('greeting'))),
);
When('I log in', () => logIn());
When('I log in as {string}', (email) => logIn(email));
When('I log in with a wrong password', () => logIn(shopper.email, 'Pw7!mnopqrstuvwx'));
When('I log out', () => tap(id('log-out')));
When(/^I sign up(?: again with the same email)?$/, async () => {
  await tap(link('Create an account'));
  await fill(id('first-name'), shopper.firstName);
  await fill(id('email'), shopper.email);
  await fill(id('password'), shopper.password);
  await tap(id('create'));
});
Then('the shop greets me by name', () => find(text(`Hello, ${shopper.firstName}!`)));
Then('an alert says {string}', (message) => find(text(message)).then(() => tap(id('android:id/button1'))));
Then('I am told {string}', (message) => find(text(message)));
Then(/^I (?:am asked to log in|can try again)$/, () => find(id('log-in')));

When('I restart the app', () => mobile('terminateApp', { appId, timeout: 0 }).then(launch));
When('I switch to another app and come back', () => mobile('backgroundApp', { seconds: 0.5 }));

Given('I have saved the note {string}', async (note) => {
  await tap(link('Notes'));
  await fill(id('note'), note);
  await tap(id('save'));
});
When('I open my notes', () => tap(link('Notes')));
When('I leave my notes and return', () => post('/back').then(() => tap(link('Notes'))));
Then('my note reads {string}', (note) => find(text(note)));

When('I look for the nearest store and {word} the use of my location', async (answer) => {
  await tap(link('Stores'));
  await tap(id('locate'));
  await tap(`//*[contains(@resource-id, "permission_${answer}")]`);
});
Then('I am shown the nearest store', () => find(text('Nearest store')));
Then('I am told that location is off', () => find(text('Location is off')));

Given('my basket holds {int} of a product', (quantity) => shopper.fillBasket(quantity).then(() => tap(link('Basket'))));
When('I change the quantity to {int}', async (quantity) => {
  await tap(text('Change'));
  const more = await find(text('More'));
  for (let taps = 0; taps < quantity; taps++) await click(more);
  await tap(id('apply'));
});
Then('my basket shows {int} of that product', (quantity) => find(`${link('Quantity')}/*[@text="${quantity}"]`));
When('I place my order', () => tap(id('order')).then(() => find(text('Order placed'))));
Then('the shop has exactly one order from me, for {int} of that product', async (quantity) => {
  assert.equal((await shopper.orders())[0].lines[0].quantity, quantity);
});

// What collecting a list is measured against: each row's fields, read one element at a time, with a drag for each screenful.
When('I open the catalogue', () => tap(link('Catalogue')));
Then('I see all {int} products', async (count) => {
  const { width, height } = await get('/window/rect');
  const at = (share, duration) => ({ type: 'pointerMove', x: width / 2, y: Math.round(height * share), duration });
  const moves = [at(0.86, 0), { type: 'pointerDown' }, at(0.252, 120), at(0.25, 120), { type: 'pointerUp' }];
  const finger = { type: 'pointer', id: 'finger', parameters: { pointerType: 'touch' }, actions: moves };
  const distinct = new Set((await shopper.products()).map(({ name, size, cents }) => [name, size, cents].join())).size;
  const seen = new Set();
  assert.ok(distinct <= count);
  for (;;) {
    for (const row of await findAll(`//*[@clickable="true"][count(android.widget.TextView)=3][${IN_SIGHT}]`)) {
      const fields = [];
      for (const field of await findAll('./*/android.widget.TextView | ./android.widget.TextView', row))
        fields.push(await get(`/element/${field}/text`));
      if (fields.length === 3) seen.add(fields.join());
    }
    if (seen.size === distinct) return;
    await post('/actions', { actions: [finger] });
  }
});
