import { helper, TestData } from '#tandem';
import { UsersApi } from '../api/users.api';
import type { Login, User } from '../api/users.api';

const NAMES = ['Amara', 'Björn', 'Chloé', 'Dev', 'Eun-ji', 'Farid', 'Grace', 'Hiro'];

/** The "I" of a scenario. */
@helper()
export class Shopper {
  firstName: string;
  readonly email: string;
  readonly password: string;
  private login?: Login;

  constructor(
    private readonly data: TestData,
    private readonly users: UsersApi,
  ) {
    this.firstName = data.pick(NAMES);
    this.email = data.email();
    this.password = data.password();
  }

  get id(): string {
    return this.account.user.id;
  }

  get token(): string {
    return this.account.token;
  }

  async register(): Promise<void> {
    this.login = await this.users.create(this).expectOk(201);
  }

  takeAnotherName(): string {
    return (this.firstName = this.data.pick(NAMES.filter((name) => name !== this.firstName)));
  }

  /** What the backend holds now. */
  stored(): Promise<User> {
    return this.users.byId(this.id, this.token).expectOk();
  }

  private get account(): Login {
    if (!this.login) throw new Error('The shopper has no account yet. Start with "Given I have an account".');
    return this.login;
  }
}
