import { quote } from '../wording';
import { Element, read } from './element';
import { HANDLE } from './handle';
import type { WaitOptions } from './handle';
import { by } from './locators/by';
import { inLocale } from './locators/words';
import type { Words } from './locators/words';
import { search } from './surfaces/surface';
import type { Found } from './surfaces/surface';
import { Approach } from './waiting/approach';
import { NotYet } from './waiting/retry';

const anyClass = (...names: [string, ...string[]]) =>
  by.anyOf(by.className(names[0]), ...names.slice(1).map(by.className));

const MENU = {
  android: anyClass('android.widget.ListView', 'androidx.recyclerview.widget.RecyclerView'),
  ios: anyClass('XCUIElementTypeCollectionView', 'XCUIElementTypeSheet', 'XCUIElementTypePopover'),
};
const WHEEL = by.className('XCUIElementTypePickerWheel');

/** A drop-down list: a spinner on Android, and a menu or a picker wheel on iOS. */
export class Select extends Element {
  /** The chosen option. */
  value(options: WaitOptions = {}): Promise<string> {
    return read(this[HANDLE], options, (found) => this.chosen(found));
  }

  /** Opens it, picks the option with this text, and waits until it shows the choice. */
  choose(option: Words, options: WaitOptions = {}): Promise<void> {
    const handle = this[HANDLE];
    const { stage, surface } = handle;
    const text = inLocale(option, stage.setting.locale);
    const entry = by.chain(MENU, by.text(text));
    const menuItem = handle.child({
      surface: () => stage.native,
      locators: { android: entry, ios: by.anyOf(entry, WHEEL) },
    });
    const [select, item] = [new Approach(handle), new Approach(menuItem)];
    let state: 'closed' | 'open' | 'picked' = 'closed';

    return handle.wait(`choose ${quote(text)} in`, options, async () => {
      if (state === 'closed') {
        const found = await select.actionable();
        if ((await this.chosen(found)) === text) return;
        if (surface.kind === 'web') await found.enter(text, false);
        else await stage.once(`tap ${handle.name}`, () => found.tap());
        state = surface.kind === 'web' ? 'picked' : 'open';
      }
      if (state === 'open') {
        const found = await item.actionable().catch((error: unknown) => {
          throw error instanceof NotYet ? new NotYet(`opened, with the option ${error.message}`, error.setback) : error;
        });
        const isWheel = found.type.endsWith('PickerWheel');
        await stage.once(`pick ${quote(text)}`, () => (isWheel ? found.enter(text, false) : found.tap()));
        state = 'picked';
        if (isWheel) await this.closeWheel();
      }
      const shown = await this.chosen(await select.visible());
      if (shown !== text) throw new NotYet(`showed ${quote(shown)}`);
    });
  }

  /** A native spinner has no text of its own, but shows its choice in a view inside it. */
  private async chosen(found: Found): Promise<string> {
    if (found.value || found.text) return found.value || found.text;
    const inner = await search(this[HANDLE].surface, { kind: 'selector', using: 'xpath', value: './/*' }, found);
    return inner.find(({ text }) => text !== '')?.text ?? '';
  }

  private async closeWheel(): Promise<void> {
    const { stage } = this[HANDLE];
    const buttons = by.chain(by.className('XCUIElementTypeToolbar'), by.role('button')).nth(-1);
    const [done] = await search(stage.native, buttons.resolve(stage.setting));
    if (done) await stage.once('tap Done', () => done.tap());
  }
}
