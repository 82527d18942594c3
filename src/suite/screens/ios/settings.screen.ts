import { by, implementation } from '#tandem';
import { texts } from '../../data/texts';
import { SettingsScreen } from '../settings.screen';

@implementation(SettingsScreen, { platform: 'ios' })
export class IosSettingsScreen extends SettingsScreen {
  readonly signedInAs = this.text(by.textStartingWith(texts.signedInAs), { landmark: true });
  protected readonly firstName = this.input(by.role('input', texts.firstName));
  protected readonly email = this.input(by.role('input', texts.email));
  protected readonly country = this.select(by.className('XCUIElementTypeOther').and(by.text(texts.country)));
  protected readonly address = this.input(by.role('input', texts.address));
  protected readonly phone = this.input(by.role('input', texts.phone));
  protected readonly newsletter = this.checkbox(by.role('checkbox', 'Newsletter'));
  protected readonly save = this.button(by.role('button', texts.save));
}
