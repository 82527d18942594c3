// Page objects as WebdriverIO's docs advise: lazy selectors, and its own waiting in place of any pause.
const { button, field, link, text, textIn } = require('./selectors');

exports.login = {
  get submit() {
    return button('Log in');
  },
  async logIn(email, password) {
    await field('email', 'Email').setValue(email);
    await field('password', 'Password').setValue(password);
    await this.submit.click();
  },
  async signUp({ firstName, email, password }) {
    await link('Create an account').click();
    await field('first-name', 'First name').setValue(firstName);
    await field('email', 'Email').setValue(email);
    await field('password', 'Password').setValue(password);
    await button('Sign up').click();
  },
};

exports.home = {
  get greeting() {
    return text('Hello, ');
  },
  open: (section) => link(section).click(),
  logOut: () => button('Log out').click(),
};

exports.notes = {
  get note() {
    return field('note', 'Your note', 'TextView');
  },
  get saved() {
    return text('Saved');
  },
  async write(note) {
    await this.note.setValue(note);
    await button('Save').click();
  },
};

exports.stores = {
  result: text,
  findNearest: () => button('Find the nearest store').click(),
};

exports.basket = {
  get quantity() {
    return textIn('Quantity');
  },
  get confirmation() {
    return text('Order placed');
  },
  async changeQuantity(quantity) {
    await button('Change').click();
    const shown = Number(await textIn('Amount').getText());
    const more = await button('More');
    for (let taps = shown; taps < quantity; taps++) await more.click();
    await button('Apply').click();
  },
  placeOrder: () => button('Place order').click(),
};
