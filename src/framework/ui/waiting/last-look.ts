import { watchForWaits } from '../../evidence/suite-waits';
import type { NativeView } from '../../platform/read-source';
import type { Surface } from '../surfaces/surface';
import { LOOKS_APART_MS } from './motion';

/**
 * Which looks may serve a wait. An `action` takes any. An `assertion` takes only another's, since the app may not have
 * answered an action's input yet. What has no second try, passes on an absence, or sends no input if the screen is
 * right already, takes none: it is `exacting`.
 */
export type Purpose = 'action' | 'assertion' | 'exacting';

interface Look {
  readonly surface: Surface;
  readonly view: NativeView;
  readonly endedAt: number;
  readonly hasWaited: () => boolean;
  readonly isFromAssertion: boolean;
  /** A wait that comes back is asking what has changed, so it is served only once. */
  readonly served: Set<string>;
}

/** Lets the newest look serve the calls that follow it at once, with no input and no wait of any kind between. */
export class LastLook {
  private look?: Look;
  private goal = '';
  private purpose: Purpose = 'exacting';

  beginTry(goal: string, purpose: Purpose): void {
    [this.goal, this.purpose] = [goal, purpose];
  }

  keep(surface: Surface, view: NativeView): void {
    const [endedAt, hasWaited, isFromAssertion] = [Date.now(), watchForWaits(), this.purpose === 'assertion'];
    this.look = { surface, view, endedAt, hasWaited, isFromAssertion, served: new Set([this.goal]) };
  }

  take(surface: Surface): NativeView | undefined {
    const { look, goal, purpose } = this;
    if (look?.surface !== surface || look.hasWaited() || Date.now() - look.endedAt >= LOOKS_APART_MS) return undefined;
    if (purpose === 'exacting' || (purpose === 'assertion' && !look.isFromAssertion) || look.served.has(goal))
      return undefined;
    look.served.add(goal);
    return look.view;
  }
}
