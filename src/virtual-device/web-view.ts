import type { CDPSession, Page } from 'playwright-core';
import type { Point } from '../page-source';
import type { Question } from './page/bridge';

export type TouchPhase = 'touchStart' | 'touchMove' | 'touchEnd';

/** The app's page. It speaks raw DevTools protocol, which still answers while the page is stopped in a dialog. */
export class WebView {
  private readonly waiting = new Set<() => void>();

  private constructor(
    readonly page: Page,
    private readonly cdp: CDPSession,
  ) {}

  static async attach(page: Page, answer: (question: Question) => Promise<boolean>): Promise<WebView> {
    const cdp = await page.context().newCDPSession(page);
    const view = new WebView(page, cdp);
    const onPause = async (): Promise<void> => {
      const question = await view.run(() => window.__question);
      if (question) {
        const answered = answer(question);
        for (const release of view.waiting) release();
        await view.run((value) => (window.__answer = value), await answered);
      }
      await cdp.send('Debugger.resume');
    };
    // The app may be stopped before its question is answered.
    cdp.on('Debugger.paused', () => void onPause().catch(() => undefined));
    await cdp.send('Debugger.enable');
    return view;
  }

  async run<Args extends unknown[], Result>(code: (...args: Args) => Result, ...args: Args): Promise<Result> {
    const expression = `(${code.toString()})(...${JSON.stringify(args)})`;
    const { result, exceptionDetails } = await this.cdp.send('Runtime.evaluate', { expression, returnByValue: true });
    if (exceptionDetails) throw new Error(exceptionDetails.exception?.description ?? exceptionDetails.text);
    return result.value as Result;
  }

  /** Waits for input to be handled, or for the page to stop in a dialog while handling it. */
  async handled(input: Promise<unknown>): Promise<void> {
    let release = (): void => undefined;
    const stopped = new Promise<void>((resolve) => this.waiting.add((release = resolve)));
    await Promise.race([input, stopped]).finally(() => this.waiting.delete(release));
  }

  async touch(type: TouchPhase, point: Point, atMs: number): Promise<void> {
    const touchPoints = type === 'touchEnd' ? [] : [point];
    await this.handled(this.cdp.send('Input.dispatchTouchEvent', { type, touchPoints, timestamp: atMs / 1000 }));
  }

  async type(text: string): Promise<void> {
    for (const character of text) {
      const { keyboard } = this.page;
      await this.handled(character === '\n' ? keyboard.press('Enter') : keyboard.insertText(character));
    }
  }

  async photograph(scale: number): Promise<string> {
    const area = await this.run(() => ({ x: scrollX, y: scrollY, width: innerWidth, height: innerHeight }));
    return (await this.cdp.send('Page.captureScreenshot', { clip: { ...area, scale }, optimizeForSpeed: true })).data;
  }
}
