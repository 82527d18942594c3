import { Given, Then, When } from '@cucumber/cucumber';
import type { TandemWorld } from '#tandem';
import { ShoppingListTest } from '../test-objects/shopping-list.test-object';

Given('{word} and {word} share a shopping list', function (this: TandemWorld, one: string, other: string) {
  return this.as(one).get(ShoppingListTest).shareWith(this.as(other).get(ShoppingListTest));
});

When('{word} adds {string} to the list', function (this: TandemWorld, person: string, item: string) {
  return this.as(person).get(ShoppingListTest).add(item);
});

Then('{word} sees {string} on the list', function (this: TandemWorld, person: string, item: string) {
  return this.as(person).get(ShoppingListTest).expectItem(item);
});
