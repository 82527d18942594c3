import { expect, TestData, testObject } from '#tandem';
import { ProductsApi } from '../api/products.api';
import { ShoppingApi } from '../api/shopping.api';
import { BasketScreen } from '../screens/basket.screen';
import { HomeScreen } from '../screens/home.screen';

@testObject()
export class BasketTest {
  private product = { id: 0, title: '' };

  constructor(
    private readonly home: HomeScreen,
    private readonly screen: BasketScreen,
    private readonly products: ProductsApi,
    private readonly shopping: ShoppingApi,
    private readonly data: TestData,
  ) {}

  async startWith(quantity: number): Promise<void> {
    const product = this.data.pick(await this.products.all('phone'));
    this.product = { id: product.id, title: `${product.name}, ${product.size}` };
    await this.shopping.setQuantity(product, quantity).expectOk();
    await this.home.open('Basket');
    await this.expectQuantity(quantity);
  }

  changeQuantity(quantity: number): Promise<void> {
    return this.screen.changeQuantity(this.product.title, quantity);
  }

  async expectQuantity(quantity: number): Promise<void> {
    await expect(this.screen.basket.lineFor(this.product.title).quantity.value).toHaveText(String(quantity));
    expect(await this.shopping.basket().expectOk()).toMatchObject([{ product: { id: this.product.id }, quantity }]);
  }

  async placeOrder(): Promise<void> {
    await this.screen.placeOrder();
    await expect(this.screen.confirmation).toBeVisible();
  }

  async expectOneOrder(quantity: number): Promise<void> {
    await expect
      .poll('the orders', () => this.shopping.orders().expectOk())
      .toMatchObject([{ lines: [{ product: { id: this.product.id }, quantity }] }]);
  }
}
