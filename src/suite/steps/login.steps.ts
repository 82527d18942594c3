import { Given, Then, When } from '@cucumber/cucumber';
import type { TandemWorld } from '#tandem';
import { Shopper } from '../data/shopper';
import { LoginTest } from '../test-objects/login.test-object';
import { NoticeTest } from '../test-objects/notice.test-object';
import { SignUpTest } from '../test-objects/sign-up.test-object';

Given('I have an account', function (this: TandemWorld) {
  return this.get(Shopper).register();
});

Given('I am logged in', function (this: TandemWorld) {
  return this.get(LoginTest).startLoggedIn();
});

When('I log in', function (this: TandemWorld) {
  return this.get(LoginTest).logIn();
});

When('I log in as {string}', function (this: TandemWorld, email: string) {
  return this.get(LoginTest).logIn(email);
});

When('I log in with a wrong password', function (this: TandemWorld) {
  return this.get(LoginTest).logInWithWrongPassword();
});

When('I log out', function (this: TandemWorld) {
  return this.get(LoginTest).logOut();
});

When('I sign up', function (this: TandemWorld) {
  return this.get(SignUpTest).signUp();
});

When('I sign up again with the same email', function (this: TandemWorld) {
  return this.get(SignUpTest).submitForm();
});

Then('the shop greets me by name', function (this: TandemWorld) {
  return this.get(LoginTest).expectGreeting();
});

Then('the shop greets me as {string}', function (this: TandemWorld, name: string) {
  return this.get(LoginTest).expectGreeting(name);
});

Then('an alert says {string}', function (this: TandemWorld, message: string) {
  return this.get(LoginTest).acknowledgeAlert(message);
});

Then('I am told {string}', function (this: TandemWorld, message: string) {
  return this.get(NoticeTest).expectNotice(message);
});

Then('I am asked to log in', function (this: TandemWorld) {
  return this.get(LoginTest).expectLoginScreen();
});

Then('I can try again', function (this: TandemWorld) {
  return this.get(LoginTest).expectLoginScreen();
});

Then('I reach the shop within {int} seconds', function (this: TandemWorld, seconds: number) {
  return this.get(LoginTest).expectHomeWithin(seconds);
});

Then('every control for logging in is labelled and large enough', function (this: TandemWorld) {
  return this.get(LoginTest).expectAccessibleLogin();
});
