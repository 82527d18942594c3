import { Then, When } from '@cucumber/cucumber';
import type { TandemWorld } from '#tandem';
import { ProductsTest } from '../test-objects/products.test-object';

When('I search for {string}', function (this: TandemWorld, query: string) {
  return this.get(ProductsTest).search(query);
});

Then('I see all {int} matching products', function (this: TandemWorld, count: number) {
  return this.get(ProductsTest).expectResults(count);
});

When('I open the catalogue', function (this: TandemWorld) {
  return this.get(ProductsTest).openCatalogue();
});

Then('I see all {int} products', function (this: TandemWorld, count: number) {
  return this.get(ProductsTest).expectCatalogue(count);
});

When('I open {string} in {string} from the catalogue', function (this: TandemWorld, name: string, size: string) {
  return this.get(ProductsTest).openFromCatalogue(name, size);
});

When('I follow a link to a product', function (this: TandemWorld) {
  return this.get(ProductsTest).followLink();
});

Then('I see that product and its price', function (this: TandemWorld) {
  return this.get(ProductsTest).expectProduct();
});

Then('its picture looks as it should', function (this: TandemWorld) {
  return this.get(ProductsTest).expectPicture();
});
