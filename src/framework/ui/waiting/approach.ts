import { setTimeout as sleep } from 'node:timers/promises';
import { centreOf, containsPoint, sameRect } from '../../../page-source';
import { closestTo } from '../../inspect/closest';
import { captureOnce, keepCapture } from '../../scenario/captures';
import { quote, shorten } from '../../wording';
import type { Handle } from '../handle';
import { visibleOf } from '../surfaces/surface';
import type { Found } from '../surfaces/surface';
import { NotYet } from './retry';
import { Sweep } from './sweep';

/** Most absences end by themselves within this time, and looking into one costs a page source. */
const GRACE_MS = 500;
/** Suggestions take time to arrive, and would go with the keyboard. */
const KEYBOARD_GRACE_MS = 2000;
/** From the start of one look to the start of the next. */
const SECOND_LOOK_MS = 50;
const CANDIDATES_SHOWN = 5;

/** One wait's way to an element: it finds the one match, and clears away what is between the two. */
export class Approach {
  private readonly began = Date.now();
  private nextCheck = this.began + GRACE_MS;
  private dialog?: string;
  private readonly sweep?: Sweep;

  constructor(
    private readonly handle: Handle,
    mayScroll = true,
  ) {
    if (mayScroll && handle.options.scroll !== false && handle.surface.kind === 'native')
      this.sweep = new Sweep(handle.stage);
  }

  /** Exactly one visible match. */
  async visible(): Promise<Found> {
    const matches = await this.handle.matches();
    const shown = visibleOf(matches);
    if (shown.length > 1) throw new NotYet(ambiguity(shown), { locator: true, advice: () => this.advise(false) });
    if (shown[0] && this.handle.surface.kind === 'native') this.handle.stage.tracer?.aim(shown[0].rect);
    if (shown[0]) return captureOnce(this.handle).then(() => shown[0] as Found);
    throw await this.hindrance(matches[0] ? 'found, but not visible' : 'not found', matches[0]);
  }

  async enabled(): Promise<Found> {
    const found = await this.visible();
    if (!found.enabled) throw new NotYet('found, but disabled');
    return found;
  }

  /** Visible, enabled, clear of the keyboard and at rest. */
  async actionable(): Promise<Found> {
    const { stage, surface, parent } = this.handle;
    const lookedAt = Date.now();
    const first = await this.enabled();
    if (surface.kind === 'native' && stage.keyboardMayBeUp && (await this.isUnderKeyboard(first))) {
      const hidden = await stage.controls.hideKeyboard();
      stage.keyboardMayBeUp = !hidden;
      throw new NotYet(`found, but under the keyboard${hidden ? '' : ', which would not close'}`, { progress: hidden });
    }
    if (surface.kind === 'snapshot' || !stage.mayBeMoving(parent?.owner ?? this.handle)) return first;
    await sleep(Math.max(0, lookedAt + SECOND_LOOK_MS - Date.now()));
    const second = await this.enabled();
    if (!sameRect(first.rect, second.rect)) throw new NotYet('found, but still moving');
    return second;
  }

  /** Looks for what keeps the element from view, removes it if it may, and says why this try failed. */
  async hindrance(reason: string, hidden?: Found): Promise<NotYet> {
    const { stage, screen, isPinned } = this.handle;
    let progress = false;
    if (!isPinned && Date.now() >= this.nextCheck) {
      const snapshot = await stage.snapshot();
      this.dialog = await stage.checkDialogs?.(snapshot, screen);
      if (!this.dialog && this.sweep) {
        const keyboardIsUp = (await stage.controls.keyboard()) !== undefined;
        if (!keyboardIsUp) progress = await this.sweep.step(snapshot, hidden);
        else if (hidden || Date.now() - this.began >= KEYBOARD_GRACE_MS) progress = await stage.controls.hideKeyboard();
      }
      if (!progress) this.nextCheck = Date.now() + Math.min(KEYBOARD_GRACE_MS, Date.now() - this.began);
    }
    if (this.dialog) return new NotYet(`${reason}, because ${this.dialog}`);
    return new NotYet(progress && this.sweep?.moved ? `${reason}, while scrolling` : reason, {
      progress,
      locator: !hidden,
      advice: hidden ? undefined : () => this.advise(true),
    });
  }

  /** Once the wait has failed. */
  private async advise(isMissing: boolean): Promise<string | undefined> {
    const { handle } = this;
    if (handle.surface.kind !== 'native') return undefined;
    const snapshot = await handle.stage.snapshot();
    keepCapture(handle, snapshot);
    return isMissing ? closestTo(handle, snapshot) : undefined;
  }

  private async isUnderKeyboard({ rect, focused }: Found): Promise<boolean> {
    const { stage } = this.handle;
    const [screen, centre] = [await stage.session.screen(), centreOf(rect)];
    // No keyboard reaches this high, and the system keeps the focused field clear of it.
    if (focused || centre.y < screen.height * (screen.width > screen.height ? 0.3 : 0.5)) return false;
    const keyboard = await stage.controls.keyboard();
    stage.keyboardMayBeUp = keyboard !== undefined;
    return keyboard !== undefined && containsPoint(keyboard, centre);
  }
}

function ambiguity(matches: readonly Found[]): string {
  const lines = matches
    .slice(0, CANDIDATES_SHOWN)
    .map(
      ({ type, text, rect }) =>
        `\n  ${type} ${quote(shorten(text, 60))} at ${Math.round(rect.x)}, ${Math.round(rect.y)}`,
    );
  return `${matches.length} matches, where one is needed:${lines.join('')}${matches.length > CANDIDATES_SHOWN ? '\n  and more' : ''}`;
}
