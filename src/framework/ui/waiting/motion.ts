import { sameRect } from '../../../page-source';
import type { Control } from '../../view/control';
import type { View } from '../../view/view';

/** How long after a change the screen may still be moving. */
const TRANSITION_MS = 1000;
/** Two looks that are closer than this can miss a movement. */
export const LOOKS_APART_MS = 50;

/** Tells from the looks that were taken anyway whether a control is at rest. */
export class Motion {
  private changedAt = 0;
  /** The newest last. Of those that are old enough to compare with, only one is kept. */
  private looks: { readonly at: number; readonly view: View }[] = [];

  /** `at` is when the look began. */
  record(view: View, at: number): void {
    const old = this.looks.findLastIndex((look) => at - look.at >= LOOKS_APART_MS);
    this.looks = [...this.looks.slice(Math.max(0, old)), { at, view }];
  }

  get lastView(): View | undefined {
    return this.looks.at(-1)?.view;
  }

  get lastLookAt(): number {
    return this.looks.at(-1)?.at ?? 0;
  }

  /** Notes that anything on the screen may be on the move. */
  markScreenChanged(): void {
    this.changedAt = Date.now();
  }

  get mayBeMoving(): boolean {
    return Date.now() - this.changedAt < TRANSITION_MS;
  }

  /** For a control of the newest look: nothing had changed for a while, or it stood in the same place in the looks before. */
  isAtRest({ type, id, label, frame }: Control): boolean {
    const [first, last] = [this.looks[0], this.looks.at(-1)];
    const isSame = (it: Control): boolean =>
      it.type === type && it.id === id && it.label === label && it.visible && sameRect(it.frame, frame);
    const spans = first !== undefined && last !== undefined && last.at - first.at >= LOOKS_APART_MS;
    return (
      this.lastLookAt - this.changedAt >= TRANSITION_MS ||
      (spans && this.looks.every(({ view }) => view.controls.some(isSame)))
    );
  }
}
