import { Given, Then, When } from '@cucumber/cucumber';
import type { TandemWorld } from '#tandem';
import { BasketTest } from '../test-objects/basket.test-object';

Given('my basket holds {int} of a product', function (this: TandemWorld, quantity: number) {
  return this.get(BasketTest).startWith(quantity);
});

When('I change the quantity to {int}', function (this: TandemWorld, quantity: number) {
  return this.get(BasketTest).changeQuantity(quantity);
});

Then('my basket shows {int} of that product', function (this: TandemWorld, quantity: number) {
  return this.get(BasketTest).expectQuantity(quantity);
});

When('I place my order', function (this: TandemWorld) {
  return this.get(BasketTest).placeOrder();
});

Then(
  'the shop has exactly one order from me, for {int} of that product',
  function (this: TandemWorld, quantity: number) {
    return this.get(BasketTest).expectOneOrder(quantity);
  },
);
