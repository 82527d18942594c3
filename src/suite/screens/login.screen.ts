import { by, Screen, screen } from '#tandem';

// Android shows a web page's ids to automation. iOS does not, so there a control goes by its label.
@screen()
export class LoginScreen extends Screen {
  private readonly submit = this.button({ android: by.id('log-in'), ios: by.role('button', 'Log in') });
  private readonly email = this.input({ android: by.id('email'), ios: by.role('input', 'Email') });
  private readonly password = this.input({ android: by.id('password'), ios: by.role('input', 'Password') });
  private readonly signUp = this.link(by.role('link', 'Create an account'));

  async logIn(email: string, password: string): Promise<void> {
    await this.email.fill(email);
    await this.password.fill(password);
    await this.submit.tap();
  }

  openSignUp(): Promise<void> {
    return this.signUp.tap();
  }
}
