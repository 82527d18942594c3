import { Cleanup, testObject } from '#tandem';
import { UsersApi } from '../api/users.api';
import { Shopper } from '../data/shopper';
import { LoginScreen } from '../screens/login.screen';
import { SignUpScreen } from '../screens/sign-up.screen';

@testObject()
export class SignUpTest {
  constructor(
    private readonly login: LoginScreen,
    private readonly form: SignUpScreen,
    private readonly users: UsersApi,
    private readonly shopper: Shopper,
    private readonly cleanup: Cleanup,
  ) {}

  async signUp(): Promise<void> {
    // The app makes this account, so the API client cannot know to remove it.
    this.cleanup.add('delete the new account', async () => {
      const attempt = this.users.logIn(this.shopper);
      if ((await attempt.received()).status !== 401) await this.users.delete(await attempt.expectOk()).expectOk();
    });
    await this.submitForm();
  }

  async submitForm(): Promise<void> {
    await this.login.openSignUp();
    await this.form.signUp(this.shopper);
  }
}
