import { by, Screen, screen } from '#tandem';
import type { Words } from '#tandem';
import { translated } from '../data/texts';

@screen()
export class HomeScreen extends Screen {
  readonly greeting = this.text({ android: by.id('greeting'), ios: by.textStartingWith(translated('hello')) });
  private readonly logOutButton = this.button({ android: by.id('log-out'), ios: by.role('button', 'Log out') });

  open(section: Words): Promise<void> {
    return this.link(by.role('link', section)).tap();
  }

  logOut(): Promise<void> {
    return this.logOutButton.tap();
  }
}
