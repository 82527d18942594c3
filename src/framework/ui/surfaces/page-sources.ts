import { setTimeout as sleep } from 'node:timers/promises';
import { parsePageSource, SelectorError } from '../../../page-source';
import type { Session } from '../../appium/session';
import type { PlatformAdapter } from '../../platform/platform-adapter';
import { readSource } from '../../platform/read-source';
import type { NativeView } from '../../platform/read-source';
import { isBlankWebView } from '../../view/control';
import type { Cover } from '../../view/control';

/** A web view that is empty for this long shows a blank page. */
const BLANK_PAGE_MS = 1500;

/** The sessions whose last screen could not be read without the slow attribute. The next one is likely alike. */
const inNeed = new WeakSet<Session>();

/** Fetches and reads the screen. An attribute that is slow to get is left out for as long as no rule asks for it. */
export class PageSources {
  /** The scenario may read any attribute of a view. */
  keepsAll = false;
  private blankSince?: number;

  constructor(
    private readonly session: Session,
    private readonly adapter: PlatformAdapter,
  ) {}

  whole(): Promise<string> {
    return this.session.repeatable((driver) => driver.getPageSource());
  }

  /** A web view builds its tree after the first look, and until then all that it shows would count as absent. */
  async read(needsAll: boolean, overlays?: readonly Cover[]): Promise<NativeView> {
    const { session, adapter } = this;
    for (;;) {
      const isWhole = needsAll || this.keepsAll || inNeed.has(session);
      const lean = isWhole ? undefined : adapter.driver.leanSource?.(session);
      const view = readSource(parsePageSource(await (lean ?? this.whole())), session.device.platform, overlays);
      inNeed[view.needsSlowAttribute ? 'add' : 'delete'](session);
      if (lean && view.needsSlowAttribute) continue;

      const wasBlank = this.blankSince !== undefined;
      this.blankSince = view.controls.some(isBlankWebView) ? (this.blankSince ?? Date.now()) : undefined;
      if (this.blankSince === undefined || Date.now() - this.blankSince > BLANK_PAGE_MS)
        return lean ? this.guarded(view) : view;
      if (wasBlank) await sleep(20);
    }
  }

  /** A selector that names what was left out would find nothing, and so is refused. */
  private guarded(view: NativeView): NativeView {
    const missing = String(this.adapter.source.slowAttribute);
    const select: NativeView['select'] = (selector, scope) => {
      if (!selector.value.toLowerCase().includes(missing)) return view.select(selector, scope);
      throw new SelectorError(`This page source was read without "${missing}".`);
    };
    return { ...view, select };
  }
}
