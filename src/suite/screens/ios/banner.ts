import { by, Screen, screen } from '#tandem';
import type { Text } from '#tandem';

/** Where Android shows a toast, the iOS app shows a banner of its own. */
@screen()
export class Banner extends Screen {
  saying(message: string): Text {
    return this.text(by.text(message));
  }
}
