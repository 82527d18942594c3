import { expect, TestData, testObject } from '#tandem';
import type { ApiResponse } from '#tandem';
import { UsersApi } from '../api/users.api';
import { Shopper } from '../data/shopper';

@testObject()
export class AccountsApiTest {
  private last?: ApiResponse<unknown>;

  constructor(
    private readonly users: UsersApi,
    private readonly shopper: Shopper,
    private readonly data: TestData,
  ) {}

  fetchOwnAccount(): Promise<void> {
    return this.ask(this.users.byId(this.shopper.id, this.shopper.token));
  }

  fetchWithoutToken(): Promise<void> {
    return this.ask(this.users.byId(this.shopper.id));
  }

  fetchUnknownAccount(): Promise<void> {
    return this.ask(this.users.byId(this.data.id(), this.shopper.token));
  }

  createDuplicate(): Promise<void> {
    return this.ask(this.users.create(this.shopper));
  }

  async expectOwnDetails(): Promise<void> {
    const { id, email, firstName } = this.shopper;
    expect(await this.response.expectOk(200)).toMatchObject({ id, email, firstName });
  }

  async expectRefusal(status: number, message: string): Promise<void> {
    await this.response.expectError(status, message);
  }

  private async ask(response: ApiResponse<unknown>): Promise<void> {
    await (this.last = response).received();
  }

  private get response(): ApiResponse<unknown> {
    if (!this.last) throw new Error('The API has not been asked anything yet.');
    return this.last;
  }
}
