import { expect, implementation, Toast } from '#tandem';
import { Banner } from '../screens/ios/banner';

/** How the app points out a small mistake. The whole check differs between the platforms. */
export abstract class NoticeTest {
  abstract expectNotice(message: string): Promise<void>;
}

@implementation(NoticeTest, { platform: 'android' })
export class AndroidNoticeTest implements NoticeTest {
  constructor(private readonly toast: Toast) {}

  async expectNotice(message: string): Promise<void> {
    await expect(this.toast.message).toHaveText(message);
  }
}

@implementation(NoticeTest, { platform: 'ios' })
export class IosNoticeTest implements NoticeTest {
  constructor(private readonly banner: Banner) {}

  async expectNotice(message: string): Promise<void> {
    await expect(this.banner.saying(message)).toBeVisible();
  }
}
