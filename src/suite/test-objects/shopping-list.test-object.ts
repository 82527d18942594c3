import { by, expect, testObject } from '#tandem';
import { ShoppingApi } from '../api/shopping.api';
import { Shopper } from '../data/shopper';
import { HomeScreen } from '../screens/home.screen';
import { ShoppingListScreen } from '../screens/shopping-list.screen';
import { LoginTest } from './login.test-object';

/** Each person in a scenario gets one of their own, with their own phone and account behind it. */
@testObject()
export class ShoppingListTest {
  constructor(
    private readonly login: LoginTest,
    private readonly home: HomeScreen,
    private readonly list: ShoppingListScreen,
    private readonly shopping: ShoppingApi,
    private readonly shopper: Shopper,
  ) {}

  async shareWith(other: ShoppingListTest): Promise<void> {
    await Promise.all([this.login.startLoggedIn(), other.login.startLoggedIn()]);
    await this.shopping.shareListWith(other.shopper.email).expectOk();
    await Promise.all([this.home.open('Shopping list'), other.home.open('Shopping list')]);
  }

  add(item: string): Promise<void> {
    return this.list.add(item);
  }

  async expectItem(item: string): Promise<void> {
    await expect(this.list.items.row(by.text(item))).toBeVisible();
  }
}
