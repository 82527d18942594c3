import { by, Screen, screen, Text } from '#tandem';

@screen()
export class MenuScreen extends Screen {
  private readonly entries = this.list(by.id('android:id/text1'), Text);

  open(entry: string): Promise<void> {
    return this.entries.row(by.text(entry)).tap();
  }
}

@screen()
export class LogTextBoxScreen extends Screen {
  private readonly add = this.button(by.id('io.appium.android.apis:id/add'));
  readonly log = this.text(by.id('io.appium.android.apis:id/text'));

  addLine(): Promise<void> {
    return this.add.tap();
  }
}
