import { by, implementation } from '#tandem';
import { texts } from '../../data/texts';
import { Navigation } from '../navigation';

@implementation(Navigation, { platform: 'ios' })
export class IosNavigation extends Navigation {
  private readonly back = this.button(by.role('button', texts.back));

  goBack(): Promise<void> {
    return this.back.tap();
  }
}
