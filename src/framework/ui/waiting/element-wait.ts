import { setTimeout as sleep } from 'node:timers/promises';
import { sameRect } from '../../../page-source';
import { closestTo } from '../inspect/closest';
import { isNative } from '../../platform/read-source';
import type { NativeView } from '../../platform/read-source';
import { captureOnce, keepCapture } from '../captures';
import type { Control } from '../../view/control';
import { KEYBOARD } from '../../view/covers';
import { isEnabled } from '../../view/state';
import type { View } from '../../view/view';
import { quote, shorten } from '../../wording';
import type { Handle } from '../handle';
import { LOOKS_APART_MS } from './motion';
import { coverOf, Obstacles } from './obstacles';
import type { Scroll } from './obstacles';
import { NotYet } from '../../waiting/retry';

const CANDIDATES_SHOWN = 5;

/** The part of a match that an action is meant for, such as the switch that a text stands beside. */
export type Aim = (control: Control, view: View) => Control;

const itself: Aim = (control) => control;

/** One wait for an element: it finds the one match, and clears away what keeps that from view. */
export class ElementWait {
  /** The look that found the last match. */
  view?: View;
  private readonly obstacles: Obstacles;

  /** `find` picks the matches, where those are not the element's own. */
  constructor(
    private readonly handle: Handle,
    scroll: Scroll = 'if needed',
    private readonly find = (view: View): Control[] => handle.matchesIn(view),
  ) {
    this.obstacles = new Obstacles(handle, scroll);
  }

  /** Exactly one visible match. */
  async visible(aim = itself): Promise<Control> {
    const { handle } = this;
    const view = (this.view = await handle.recentLook());
    const matches = this.find(view);
    const shown = matches.filter(({ visible }) => visible || handle.isPinned);
    if (shown.length > 1) throw new NotYet(ambiguity(shown), { locator: true, advice: () => this.advise(view, false) });
    const control = shown[0] ? aim(shown[0], view) : matches[0];
    if (!control || !(control.visible || handle.isPinned))
      throw await this.explainAbsence(control ? 'found, but not visible' : 'not found', view, control);
    if (handle.surface.kind === 'native') handle.context.actions.tracer?.aim(control.frame);
    captureOnce(handle, view);
    return control;
  }

  /** Visible, enabled, uncovered and at rest. `standsStill` may show that last in place of a second look. */
  async actionable(aim = itself, standsStill?: (control: Control) => Promise<boolean> | undefined): Promise<Control> {
    const { context, surface } = this.handle;
    const { motion } = context.actions;
    const first = await this.touchable(aim);
    if (surface.kind === 'snapshot' || motion.isAtRest(first)) return first;
    await sleep(Math.max(0, motion.lastLookAt + LOOKS_APART_MS - Date.now()));
    if (await standsStill?.(first)) return first;
    const second = await this.touchable(aim);
    if (!sameRect(first.frame, second.frame)) throw new NotYet('found, but still moving');
    return second;
  }

  /** How many matches are visible. A dialog may hide them, as it does from a person; a look that missed the app may not. */
  async count(): Promise<number> {
    const view = await this.handle.look();
    const { length } = this.handle.shownIn(view);
    if (length === 0) await this.confirmAbsence(view, true);
    return length;
  }

  /** Fails the try unless `view` saw the app, in front and whole: only then does it show that something is not there. */
  async confirmAbsence(view: View, allowsDialog = false): Promise<void> {
    const { context, surface, isPinned, isSystemScreen, awaitsHang } = this.handle;
    if (isPinned || (surface.kind === 'web' && context.session.browser)) return;
    const screen = surface.kind === 'native' ? (view as NativeView) : await this.handle.lookAtScreen();
    const popup = await context.popups?.blocking(this.handle, screen);
    if (popup) throw new NotYet(`could not tell, because ${popup.name} was in the way`);
    const doubt = await context.foreground.doubt(screen, this.handle);
    // Asking after a dialog costs a command where the source leaves it out.
    const mayHaveDialog = doubt !== undefined || screen.dialog !== undefined || !context.adapter.systemScreens.dialogs;
    const dialog = mayHaveDialog && !isSystemScreen && (await context.dialogs?.find(screen, this.handle));
    const isRunning = !doubt && !isSystemScreen && !context.foreground.isElsewhere(screen);
    await context.crashes.check({ isRunning, allowsHang: awaitsHang });
    if (dialog ? allowsDialog : !doubt) return;
    // The profile may say how to answer it.
    if (dialog) await this.obstacles.clear('', screen);
    throw new NotYet(`could not tell, because ${dialog ? `${dialog.named} is in the way` : String(doubt)}`);
  }

  /** Looks for what keeps the element from `view`, removes it if it may, and says why this try failed. */
  async explainAbsence(reason: string, view: View, hidden?: Control): Promise<NotYet> {
    const cover = hidden && this.handle.surface.kind === 'native' ? coverOf(hidden) : undefined;
    const found = await this.obstacles.clear(
      cover ? `found, but under ${cover.description}` : reason,
      view,
      hidden,
      cover,
    );
    const isMissing = !hidden && !found.isBlocked;
    return new NotYet(found.reason, {
      ...found,
      locator: isMissing,
      advice: isMissing ? () => this.advise(view, true) : undefined,
    });
  }

  private async touchable(aim: Aim): Promise<Control> {
    const { context, surface, options } = this.handle;
    const control = await this.visible(aim);
    if (!isEnabled(control)) throw new NotYet('found, but disabled');
    if (surface.kind !== 'native' || !this.view) return control;
    const cover = control.aim().cover ?? (await context.keyboard.unseenCover(control, this.view));
    const isKeyboard = cover?.description === KEYBOARD;
    if (!cover || (options.ignoreCovers && !isKeyboard)) return control;
    const found = await this.obstacles.clear(`found, but under ${cover.description}`, this.view, control, cover);
    const advice = isKeyboard
      ? 'The keyboard would not close, and nothing scrolls clear of it. Close it as a person would: with submit(), or a tap.'
      : 'If that lets taps through, or lies behind it, declare the element with { ignoreCovers: true }.';
    throw new NotYet(found.reason, { ...found, advice: () => advice });
  }

  /** Once the wait has failed. */
  private advise(view: View, isMissing: boolean): string | undefined {
    const { handle } = this;
    if (handle.surface.kind !== 'native' || !isNative(view)) return undefined;
    keepCapture(handle, view);
    const cut = handle.context.foreground.cut(view);
    return isMissing
      ? [cut && `It may lie deeper: ${cut}.`, closestTo(handle, view)].filter(Boolean).join('\n')
      : undefined;
  }
}

function ambiguity(matches: readonly Control[]): string {
  const lines = matches
    .slice(0, CANDIDATES_SHOWN)
    .map(
      ({ type, name, text, password, frame }) =>
        `\n  ${type} ${quote(shorten(name || (password ? '' : text), 60))} at ${Math.round(frame.x)}, ${Math.round(frame.y)}`,
    );
  return `${matches.length} matches, where one is needed:${lines.join('')}${matches.length > CANDIDATES_SHOWN ? '\n  and more' : ''}`;
}
