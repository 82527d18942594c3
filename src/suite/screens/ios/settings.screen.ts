import { by, implementation } from '#tandem';
import { translated } from '../../data/texts';
import { SettingsScreen } from '../settings.screen';

@implementation(SettingsScreen, { platform: 'ios' })
export class IosSettingsScreen extends SettingsScreen {
  readonly signedInAs = this.text(by.textStartingWith(translated('signedInAs')), { landmark: true });
  protected readonly firstName = this.input(by.role('input', translated('firstName')));
  protected readonly email = this.input(by.role('input', translated('email')));
  protected readonly country = this.select(by.className('XCUIElementTypeOther').and(by.text(translated('country'))));
  protected readonly address = this.input(by.role('input', translated('address')));
  protected readonly phone = this.input(by.role('input', translated('phone')));
  protected readonly newsletter = this.checkbox(by.role('checkbox', 'Newsletter'));
  protected readonly save = this.button(by.role('button', translated('save')));
}
