import { by, implementation } from '#tandem';
import { SettingsScreen } from '../settings.screen';

@implementation(SettingsScreen, { platform: 'android' })
export class AndroidSettingsScreen extends SettingsScreen {
  readonly signedInAs = this.text(by.id('signed-in-as'), { landmark: true });
  protected readonly firstName = this.input(by.id('first-name'));
  protected readonly email = this.input(by.id('email'));
  protected readonly country = this.select(by.id('country'));
  protected readonly address = this.input(by.id('address'));
  protected readonly phone = this.input(by.id('phone'));
  protected readonly newsletter = this.checkbox(by.id('newsletter'));
  protected readonly save = this.button(by.id('save'));
}
