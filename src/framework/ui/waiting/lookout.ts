import { isNative } from '../../platform/read-source';
import type { NativeView } from '../../platform/read-source';
import type { Control } from '../../view/control';
import { selectorsIn } from '../../view/search';
import type { Search } from '../../view/search';
import type { View } from '../../view/view';
import { NotYet } from '../../waiting/retry';
import type { DeviceContext } from '../device-context';
import type { Surface } from '../surfaces/surface';
import type { Purpose } from './last-look';

/** While a wait fails, the app is asked after this often. */
const CRASH_CHECK_MS = 1000;

/** What is looked for. */
interface Subject {
  readonly context: DeviceContext;
  readonly surface: Surface;
  readonly search: Search | undefined;
  readonly screen: object;
  readonly isSystemScreen: boolean;
  readonly awaitsHang: boolean;
  shownIn(view: View): Control[];
}

/** Takes the looks and runs the waits for something on a live screen, and minds crashes and pop-ups meanwhile. */
export class Lookout {
  constructor(private readonly subject: Subject) {}

  async look(others: (Search | undefined)[]): Promise<View> {
    const [{ surface, search, context }, at] = [this.subject, Date.now()];
    const view = await surface.look(search, ...others);
    if (surface.kind !== 'snapshot') context.actions.motion.record(view, at);
    if (!isNative(view)) return view;
    // While a banner shows on an iPhone, the search decides whether that or the app is read, and commands follow.
    const isAroundBanner = view.isHomeScreen || (context.adapter.systemScreens.banners && view.overlays);
    if (!isAroundBanner) context.actions.lastLook.keep(surface, view);
    return surface.kind === 'native' ? this.watched(this.noted(view)) : view;
  }

  /** The look that was just taken, if it may serve this try too. */
  recent(others: (Search | undefined)[]): View | undefined {
    const { surface, search, context } = this.subject;
    if ([search, ...others].flatMap(selectorsIn).length > 0) return undefined;
    const view = context.actions.lastLook.take(surface);
    return view && surface.kind === 'native' ? this.noted(view) : view;
  }

  async lookAtScreen(): Promise<NativeView> {
    return this.watched(await this.subject.context.native.look());
  }

  wait<T>(goal: string, timeoutMs: number | undefined, attempt: () => Promise<T>, purpose?: Purpose): Promise<T> {
    const { actions, crashes } = this.subject.context;
    const began = Date.now();
    const watchfully = (): Promise<T> =>
      attempt().catch(async (error: unknown) => {
        if (error instanceof NotYet) await this.dismissPopup();
        const isDue = actions.isLastTry || Date.now() - Math.max(began, crashes.checkedAt) >= CRASH_CHECK_MS;
        if (error instanceof NotYet && !isDue) throw error;
        return crashes.explain(error, this.subject.awaitsHang);
      });
    return actions.wait(goal, timeoutMs, watchfully, purpose);
  }

  /** After a try that failed. If the last look shows one of the app's pop-ups, that is taken for the reason. */
  private async dismissPopup(): Promise<void> {
    const { actions, popups } = this.subject.context;
    const popup = await popups?.blocking(this.subject, actions.motion.lastView);
    if (!popup) return;
    if (!actions.isLastTry) await popup.dismiss();
    throw new NotYet(`${popup.name} was in the way`, { progress: true });
  }

  private noted(view: NativeView): NativeView {
    const { subject } = this;
    subject.context.foreground.record(view, subject, () => subject.shownIn(view).length > 0);
    return view;
  }

  /** Whatever takes the app's place may be there because it crashed. */
  private async watched(view: NativeView): Promise<NativeView> {
    const { crashes, foreground } = this.subject.context;
    if (foreground.isElsewhere(view)) await crashes.check({ allowsHang: this.subject.awaitsHang });
    else if (view.app) crashes.sawApp();
    return view;
  }
}
