import type { Rect } from '../../page-source';
import { hasFault } from '../appium/command-error';
import type { Session } from '../appium/session';
import { SetupError } from '../errors';
import type { Controls, WebView } from './controls';

interface Context {
  readonly webviewName?: string | null;
  readonly info?: { readonly 'Android-Package'?: string };
  readonly pages?: readonly { id: string; type: string; title: string; url: string }[];
}

export class AndroidControls implements Controls {
  readonly typesOnKeyboard = false;

  constructor(private readonly session: Session) {}

  async enter({ id }: { id: string }, text: string, secret: boolean): Promise<void> {
    if (text.endsWith('\\n')) {
      throw new SetupError(
        'UiAutomator2 presses Enter after a text that ends in a backslash and an "n", so it was not sent.',
      );
    }
    await this.session.mobile('replaceElementValue', { elementId: id, text }, { secret });
  }

  /** Android does not say how high the keyboard is. */
  async keyboard(): Promise<Rect | undefined> {
    if (!(await this.session.mobile<boolean>('isKeyboardShown'))) return undefined;
    const screen = await this.session.screen();
    const top = screen.height * (screen.width > screen.height ? 0.3 : 0.5);
    return { ...screen, y: top, height: screen.height - top };
  }

  async hideKeyboard(): Promise<boolean> {
    try {
      // The driver checks before each key it presses, and afterwards.
      await this.session.mobile('hideKeyboard');
      return true;
    } catch (error) {
      if (hasFault(error, 'other')) return false;
      throw error;
    }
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
        .filter(({ type }) => type === 'page')
        .map(({ id, title, url }) => ({ context, window: id, title, url }));
    });
  }
}
