import { by, implementation } from '#tandem';
import { translated } from '../../data/texts';
import { Navigation } from '../navigation';

@implementation(Navigation, { platform: 'ios' })
export class IosNavigation extends Navigation {
  private readonly back = this.button(by.role('button', translated('back')));

  goBack(): Promise<void> {
    return this.back.tap();
  }
}
