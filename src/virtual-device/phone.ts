import type { Browser, BrowserContext } from 'playwright-core';
import { containsPoint } from '../page-source';
import type { Point, Rect } from '../page-source';
import { takesText, withDescendants } from './accessibility/web-node';
import type { WebNode } from './accessibility/web-node';
import type { Chaos } from './chaos';
import { charge } from './costs';
import { MODELS } from './model';
import type { Model } from './model';
import type { VirtualDeviceOptions } from './options';
import { Overlays } from './overlays';
import type { Overlay } from './overlays';
import { installBridge } from './page/bridge';
import type { HostRequest, Launch } from './page/bridge';
import { blur, chooseOption, focus, optionsOf, setValue } from './page/input';
import { delayArrivals } from './page/late-arrivals';
import { Surroundings } from './surroundings';
import { SystemDialog } from './system-dialog';
import type { DialogButton, DialogContent } from './system-dialog';
import { WebView } from './web-view';

const TOAST_MS = 3500;
const BANNER_MS = 5000;

/** Everything on the screen at one moment. */
export interface Scene {
  readonly screen: Rect;
  readonly appArea: Rect;
  /** Absent on the home screen. */
  readonly app?: WebNode;
  /** The field that has the focus and takes text, even if its keyboard was put away. */
  readonly editing?: WebNode;
  readonly dialog?: SystemDialog;
  readonly keyboard?: Rect;
  /** In the bar above an iPhone's keys, unless the app has turned that off. */
  readonly doneButton?: Rect;
  readonly toast?: string;
  readonly banner?: Overlay;
  readonly snackbar?: Overlay;
}

/** A phone with one app on it, apart from how each platform's automation presents it. */
export class Phone {
  readonly model: Model;
  locale = 'en-US';
  landscape = false;
  /** The running app. */
  webView?: WebView;
  inFront = false;
  launches = 0;
  /** Part of every element id, so raising it makes them all stale. */
  drawing = 0;

  /** The answer to the one permission that the app can ask for. */
  mayLocate?: boolean;

  readonly surroundings = new Surroundings();
  readonly overlays = new Overlays();
  /** Each gets the lines of the device's log, after their priority and tag. */
  readonly logReaders = new Set<(line: string) => void>([console.log]);

  private storage?: BrowserContext;
  private dialogs: SystemDialog[] = [];
  private dialogsShown = 0;
  private toast = { text: '', until: 0 };
  private hasAccessoryBar = true;
  /** The field whose keyboard was put away while it kept the focus. */
  private keyboardHiddenFor?: WebNode;

  constructor(
    readonly options: VirtualDeviceOptions,
    readonly browser: Browser,
    private readonly appUrl: string,
    readonly chaos: Chaos,
  ) {
    this.model = MODELS[options.platform];
  }

  get screen(): Rect {
    const { width, height } = this.model;
    return this.landscape ? { x: 0, y: 0, width: height, height: width } : { x: 0, y: 0, width, height };
  }

  get appArea(): Rect {
    const { statusBar } = this.model;
    return { ...this.screen, y: statusBar, height: this.screen.height - statusBar };
  }

  async look(): Promise<Scene> {
    const { screen, appArea } = this;
    const app = this.inFront ? await this.webView?.read(appArea) : undefined;
    const dialog = this.inFront ? this.dialogs.at(-1) : undefined;
    const height = Math.round(screen.height * (this.landscape ? 0.55 : 0.42));
    const editing = app && withDescendants(app).find((node) => node.focused && takesText(node));
    this.keyboardHiddenFor = editing?.key === this.keyboardHiddenFor?.key ? editing : undefined;
    const wantsKeyboard = editing && editing.attributes.inputmode !== 'none' && !this.keyboardHiddenFor;
    const keyboard = wantsKeyboard && !dialog ? { ...screen, y: screen.height - height, height } : undefined;
    const hasDone = keyboard && this.options.platform === 'ios' && this.hasAccessoryBar;
    const { banner, snackbar } = this.overlays.over(appArea);
    return {
      banner,
      snackbar: app && !dialog ? snackbar : undefined,
      doneButton: hasDone ? { x: keyboard.width - 70, y: keyboard.y, width: 70, height: 44 } : undefined,
      screen,
      appArea,
      app,
      editing,
      dialog,
      keyboard,
      toast: Date.now() < this.toast.until ? this.toast.text : undefined,
    };
  }

  /** Starts the app, or brings it to the front if it runs. */
  async launch({ url, values }: Launch = {}): Promise<void> {
    if (!this.webView) return this.start({ url, values });
    await this.moveApp(true);
    if (url) await this.notify('appUrlOpen', { url });
  }

  async moveApp(toFront: boolean): Promise<void> {
    if (this.inFront === toFront) return;
    this.inFront = toFront;
    await this.notify('appStateChange', { isActive: toFront });
  }

  async stop(): Promise<void> {
    const page = this.webView?.page;
    this.webView = undefined;
    this.inFront = false;
    this.dialogs = [];
    this.keyboardHiddenFor = undefined;
    this.hasAccessoryBar = true;
    await page?.close();
  }

  /** As on a first crash, no dialog shows. */
  private async crash(exception: string): Promise<void> {
    const process = `Process: ${this.options.appId}, PID: ${4000 + this.launches}`;
    for (const line of ['FATAL EXCEPTION: main', process, exception, '\tat android.os.Looper.loop(Looper.java:294)'])
      this.log(`E AndroidRuntime: ${line}`);
    await this.stop();
  }

  private log(line: string): void {
    for (const write of this.logReaders) write(line);
  }

  async wipe(): Promise<void> {
    await this.stop();
    await Promise.all([this.storage?.close(), charge(this.options, { wipe: 1 })]);
    this.storage = this.mayLocate = undefined;
  }

  async rotate(landscape: boolean): Promise<void> {
    this.landscape = landscape;
    await this.webView?.resize(this.appArea, this.model.scale);
  }

  async setDark(isDark: boolean): Promise<void> {
    this.surroundings.isDark = isDark;
    await this.webView?.page.emulateMedia({ colorScheme: isDark ? 'dark' : 'light' });
  }

  /** On Android the field keeps the focus. On iOS it loses it. */
  async hideKeyboard(): Promise<void> {
    const { editing, keyboard } = await this.look();
    if (!editing || !keyboard) return;
    if (this.options.platform === 'android') this.keyboardHiddenFor = editing;
    else await this.webView?.handled(this.webView.runOn(editing.domId, blur));
  }

  /** Brings the keyboard back if a tap is on the field that it was put away from. */
  showKeyboardAt(point: Point): void {
    if (this.keyboardHiddenFor && containsPoint(this.keyboardHiddenFor.rect, point)) this.keyboardHiddenFor = undefined;
  }

  /** Keys reach the page only while nothing is in front of it. */
  async press(key: string): Promise<void> {
    if (this.inFront && this.dialogs.length === 0) await this.webView?.press(key);
  }

  /** Android's Back: to the dialog, the keyboard, the app's listener, its history, or the home screen. */
  async back(): Promise<void> {
    const { dialog, keyboard, app } = await this.look();
    dialog?.close();
    if (dialog) return;
    if (keyboard || !app) return this.hideKeyboard();
    const canGoBack = await this.webView?.run(
      () => Reflect.get(Reflect.get(window, 'navigation') as object, 'canGoBack') === true,
    );
    if (await this.webView?.run((data) => window.__notify('backButton', data), { canGoBack })) return;
    await (canGoBack ? this.webView?.run(() => history.back()) : this.moveApp(false));
  }

  async setValue(field: WebNode, text: string): Promise<void> {
    await this.webView?.handled(this.webView.runOn(field.domId, setValue, text));
  }

  /** Lists a select's options in a dialog. False if the element is not a select that opens. */
  async showOptions(domId: number): Promise<boolean> {
    const { webView } = this;
    // The page may have moved on since the element was found.
    const labels = await webView?.runOn(domId, optionsOf).catch(() => undefined);
    if (!webView || !labels) return false;
    await webView.handled(webView.runOn(domId, focus));
    const buttons = labels.map((label) => ({ label, id: 'android:id/text1', accepts: true }));
    this.ask({ kind: 'options', message: '', buttons })
      .then((chosen) => chosen && webView.runOn(domId, chooseOption, chosen.label))
      .catch(() => undefined);
    return true;
  }

  private async start(launch: Launch): Promise<void> {
    await charge(this.options, { launch: 1 });
    this.storage ??= await this.browser.newContext({
      hasTouch: true,
      isMobile: true,
      deviceScaleFactor: this.model.scale,
    });
    const page = await this.storage.newPage();
    const { platform, version } = this.options;
    const [webView] = await Promise.all([
      WebView.attach(page, async (question) => (await this.ask(this.model.alert(question)))?.accepts === true),
      page.exposeFunction('__host', (request: HostRequest) => this.serve(request)),
      page.addInitScript(installBridge, { platform, version, locale: this.locale, launch }),
      this.surroundings.isDark && page.emulateMedia({ colorScheme: 'dark' }),
      this.chaos.enabled &&
        page.addInitScript(
          delayArrivals,
          Array.from({ length: 199 }, () => this.chaos.roll()),
        ),
    ]);
    await webView.resize(this.appArea, this.model.scale);
    const log = (line: string): void => this.log(`I chromium: ${line}`);
    page
      .on('crash', () => void this.crash("java.lang.RuntimeException: The WebView's renderer has crashed"))
      .on('pageerror', (error) => log(`Uncaught ${error.stack ?? error.message}`))
      .on('console', (message) => log(message.text()));
    this.webView = webView;
    this.inFront = true;
    this.launches++;
    this.drawing++;
    await webView.handled(page.goto(this.appUrl));
  }

  private async notify(event: string, data: object): Promise<void> {
    await this.webView?.handled(this.webView.run((name, detail) => window.__notify(name, detail), event, data));
  }

  private async serve(request: HostRequest): Promise<unknown> {
    const { surroundings } = this;
    if (request.kind === 'clipboard') return (surroundings.clipboard = request.text ?? surroundings.clipboard);
    if (request.kind === 'toast') this.toast = { text: request.text, until: Date.now() + TOAST_MS };
    if (request.kind === 'notification') this.overlays.show('banner', request.title, BANNER_MS);
    if (request.kind === 'accessory bar') this.hasAccessoryBar = request.isVisible;
    if (request.kind === 'crash') await this.crash(`java.lang.RuntimeException: ${request.message}`);
    if (request.kind === 'fault') this.chaos.record(request.fault);
    if (request.kind !== 'location') return undefined;
    const appName = (await this.webView?.run(() => document.title)) ?? '';
    this.mayLocate ??= (await this.ask(this.model.locationPrompt(appName)))?.accepts;
    return this.mayLocate && surroundings.place;
  }

  private ask(content: DialogContent): Promise<DialogButton | undefined> {
    return new Promise((resolve) => {
      const dialog: SystemDialog = new SystemDialog(`dialog${++this.dialogsShown}`, content, (button) => {
        this.dialogs = this.dialogs.filter((open) => open !== dialog);
        resolve(button);
      });
      this.dialogs.push(dialog);
    });
  }
}
