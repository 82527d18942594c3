import { Then, When } from '@cucumber/cucumber';
import type { TandemWorld } from '#tandem';
import { AccountsApiTest } from '../test-objects/accounts-api.test-object';

When('I ask the API for my account', function (this: TandemWorld) {
  return this.get(AccountsApiTest).fetchOwnAccount();
});

When('I ask the API for my account without a token', function (this: TandemWorld) {
  return this.get(AccountsApiTest).fetchWithoutToken();
});

When('I ask the API for an account that does not exist', function (this: TandemWorld) {
  return this.get(AccountsApiTest).fetchUnknownAccount();
});

When('I ask the API for a second account with my email', function (this: TandemWorld) {
  return this.get(AccountsApiTest).createDuplicate();
});

Then('the API returns my details', function (this: TandemWorld) {
  return this.get(AccountsApiTest).expectOwnDetails();
});

Then('the API refuses with {int} {string}', function (this: TandemWorld, status: number, message: string) {
  return this.get(AccountsApiTest).expectRefusal(status, message);
});
