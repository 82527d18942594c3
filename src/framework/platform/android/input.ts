import { hasFault } from '../../appium/command-error';
import type { Session } from '../../appium/session';
import { SetupError, suggest } from '../../errors';
import type { Control } from '../../view/control';
import type { DeviceInput, KeyboardWay, WebView } from '../platform-adapter';

interface Context {
  readonly webviewName?: string | null;
  readonly info?: { readonly 'Android-Package'?: string };
  readonly pages?: readonly { id: string; type: string; title: string; url: string; description?: string }[];
}

const BACK_KEY = 4;
const KEY_CODES: Record<string, number | undefined> = {
  Enter: 66,
  Tab: 61,
  Backspace: 67,
  Delete: 112,
  Escape: 111,
  Space: 62,
  ArrowUp: 19,
  ArrowDown: 20,
  ArrowLeft: 21,
  ArrowRight: 22,
  Home: 122,
  End: 123,
  PageUp: 92,
  PageDown: 93,
};
const CTRL = 0x1000;
/** The boxes of a code need a moment to pass the focus on. */
const KEY_MS = 30;
/** Generous, since a second Back would leave the screen. */
const CLOSING_MS = 3000;
const OUT_OF_SIGHT = /"(visible|attached)":\s*false|"empty":\s*true/;

export class AndroidInput implements DeviceInput {
  readonly focusesFields = false;
  readonly tapsMoveSliders = true;
  readonly takesQuickDrags = true;
  readonly backClosesKeyboard = true;
  readonly waysToCloseKeyboard: KeyboardWay[] = [
    {
      on: (view) => () => (view.keyboard ? this.pressBackOnKeyboard() : this.hideUnseenKeyboard()),
      takesMs: CLOSING_MS,
    },
  ];
  /** It counts as shown and has no window, as with a hardware keyboard or Appium's own. */
  private isWindowless = false;

  constructor(private readonly session: Session) {}

  async type({ control }: { control: Control }, text: string, secret: boolean): Promise<void> {
    // A tap leaves the caret where it landed. A mask that shows only its blanks has placed the caret itself.
    if (/[^\s_/:.()-]/.test(control.value))
      await this.session.mobile('pressKey', { keycode: KEY_CODES.End, metastate: CTRL });
    await this.sendKeys(text, secret);
  }

  async press(key: string): Promise<void> {
    if (Array.from(key).length === 1) return this.sendKeys(key, false);
    const keycode = Object.hasOwn(KEY_CODES, key) ? KEY_CODES[key] : undefined;
    if (!keycode) throw new SetupError(`There is no key "${key}". ${suggest(key, Object.keys(KEY_CODES))}`);
    await this.session.mobileOnce('pressKey', { keycode });
  }

  async enter({ id }: { id: string }, text: string, secret: boolean): Promise<void> {
    if (text.endsWith('\\n')) {
      throw new SetupError(
        'UiAutomator2 presses Enter after a text that ends in a backslash and an "n", so it was not sent.',
      );
    }
    await this.session.mobile('replaceElementValue', { elementId: id, text }, { secret });
  }

  async isKeyboardUp(): Promise<boolean> {
    return !this.isWindowless && (await this.session.mobile<boolean>('isKeyboardShown'));
  }

  back(): Promise<void> {
    return this.session.send((driver) => driver.back());
  }

  async webViews(): Promise<WebView[]> {
    const contexts = await this.session.mobile<Context[]>('getContexts');
    return contexts.flatMap(({ webviewName: context, info, pages = [] }) => {
      // The driver lists every app on the device that can be debugged, Chrome included.
      const owner = info?.['Android-Package'] ?? context?.replace(/^WEBVIEW_/, '');
      if (!context || owner !== this.session.appId) return [];
      return pages
        .filter(({ type, description = '' }) => type === 'page' && !OUT_OF_SIGHT.test(description))
        .map(({ id, title, url }) => ({ context, window: id, title, url }));
    });
  }

  /** Android's key map has only ASCII. Other text goes through Appium's keyboard, which takes a second to swap in. */
  private async sendKeys(text: string, secret: boolean): Promise<void> {
    for (const [run, keys] of text.matchAll(/([ -~\n\t]+)|[^ -~\n\t]+/g)) {
      const actions = Array.from(run).flatMap((value) => [
        { type: 'keyDown', value },
        { type: 'keyUp', value },
        { type: 'pause', duration: KEY_MS },
      ]);
      await (keys
        ? this.session.send((driver) => driver.performActions([{ type: 'key', id: 'keys', actions }]), { secret })
        : this.session.mobileOnce('type', { text: run }, { secret }));
    }
  }

  /** A keyboard that is sliding away is still in the source, and Back would then reach the app. */
  private async pressBackOnKeyboard(): Promise<void> {
    if (await this.session.mobile('isKeyboardShown')) await this.session.mobileOnce('pressKey', { keycode: BACK_KEY });
  }

  /** Only the driver can tell whether there is a window to close. It tries Escape first, which may close a dialog too. */
  private async hideUnseenKeyboard(): Promise<void> {
    await this.session.mobileOnce('hideKeyboard').catch((error: unknown) => {
      if (!hasFault(error, 'other') || !error.message.includes('cannot be hidden')) throw error;
      this.isWindowless = true;
    });
  }
}
