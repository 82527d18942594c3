import { implementation } from '#tandem';
import { Navigation } from '../navigation';

@implementation(Navigation, { platform: 'android' })
export class AndroidNavigation extends Navigation {
  goBack(): Promise<void> {
    return this.device.back();
  }
}
