import { expect, testObject } from '#tandem';
import { LogTextBoxScreen, MenuScreen } from './screens';

@testObject()
export class LogTest {
  constructor(
    private readonly menu: MenuScreen,
    private readonly box: LogTextBoxScreen,
  ) {}

  async open(category: string, demo: string): Promise<void> {
    await this.menu.open(category);
    await this.menu.open(demo);
  }

  addLine(): Promise<void> {
    return this.box.addLine();
  }

  async expectLog(text: string): Promise<void> {
    await expect(this.box.log).toContainText(text);
  }
}
