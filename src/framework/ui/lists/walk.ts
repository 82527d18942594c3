import { setTimeout as sleep } from 'node:timers/promises';
import { drag, REACH, stroke } from '../../controls/gestures';
import type { Direction } from '../../controls/gestures';
import { captureOnce } from '../../scenario/captures';
import type { Handle, WaitOptions } from '../handle';
import type { Snapshot } from '../surfaces/snapshot';
import { Approach } from '../waiting/approach';
import { NotYet, WaitError } from '../waiting/retry';
import { overlaps, roomToMove, safeStep, TOLERANCE } from './overlap';
import type { Overlap } from './overlap';
import { along, hasGap, isInLine, sameView, screenful } from './screenful';
import type { RowReader, Screenful } from './screenful';

/** A list has ended once it has stayed as it is for this long. */
const QUIET_MS = 400;

/** A gap the size of a row is taken to be part of the layout once it has stayed empty for this long. */
const GAP_MS = 750;

interface Signs {
  /** Visible while more rows are on their way. */
  readonly loading: Handle;
  /** Visible in place of the rows when there are none. */
  readonly empty?: Handle;
}

/** Moves through a list by drags that do not fling, with one page source for each screenful. */
export class Walk<T> {
  private snapshot?: Snapshot;
  private changedAt = 0;

  constructor(
    private readonly list: Handle,
    private readonly signs: Signs,
    private readonly read: RowReader<T>,
    private readonly options: WaitOptions,
  ) {}

  /**
   * Each row from here to one end, once and in order. `fromStart` says that the list stands at its other end. `gently`
   * starts with a short drag, as a long one from the top would pull to refresh.
   */
  async *rows(finger: Direction, { fromStart = false, gently = false }): AsyncGenerator<T> {
    const { list } = this;
    let snapshot = (this.snapshot ??= await this.arrival(finger));
    let view = await screenful(list, snapshot, finger, this.read, { start: fromStart });
    let next = Math.max(
      0,
      view.rows.findIndex(({ startIsCut }) => !startIsCut),
    );

    for (let hasEnded = view.rows.length === 0; ;) {
      for (let row = view.rows[next]; row?.key !== undefined; row = view.rows[++next]) yield row.value as T;
      if (hasEnded) return;

      const wasQuiet = Date.now() - this.changedAt >= QUIET_MS;
      const step = await this.advance(view, finger, gently);
      const before = view;
      const { shared, shift, ...arrived } = await this.after(before, finger, step);
      snapshot = this.snapshot = (view = arrived.view).snapshot;
      next -= before.rows.length - shared;
      if (next < 0)
        throw new WaitError(`Could not read ${list.description}: a row went by without being wholly in view.`);

      if (shift > TOLERANCE || view.rows.length > shared) {
        this.changedAt = Date.now();
        gently = fromStart = false;
      } else if (wasQuiet && Date.now() - this.changedAt >= QUIET_MS) {
        hasEnded = true;
        view = await screenful(list, snapshot, finger, this.read, { start: fromStart, end: true });
      }
    }
  }

  /** Waits for the first rows to come to rest. */
  private arrival(finger: Direction): Promise<Snapshot> {
    const { list, signs } = this;
    const approach = new Approach(list);
    const look = async (): Promise<Screenful<T>> => screenful(list, await list.stage.snapshot(), finger, this.read);
    return list.wait('read', this.options, async () => {
      const view = await look();
      if (view.rows.length === 0) {
        if (signs.empty && (await shows(signs.empty, view.snapshot))) return view.snapshot;
        throw await approach.hindrance('no row found', (await list.matches(view.snapshot))[0]);
      }
      await captureOnce(list);
      const pause = hasGap(view) ? GAP_MS : 50;
      if ((!hasGap(view) && !list.stage.mayBeMoving(list)) || sameView(view, await sleep(pause).then(look)))
        return view.snapshot;
      throw new NotYet('the rows were still moving');
    });
  }

  /** Drags as far as keeps the overlap certain, and returns how far that was. */
  private async advance({ viewport, rows }: Screenful<T>, finger: Direction, gently: boolean): Promise<number> {
    const { stage, description } = this.list;
    if (!viewport) return sleep(gently ? 0 : QUIET_MS / 2, 0);
    const span = along(viewport, finger);
    const screen = await stage.session.screen();
    // A shorter drag could count as a tap.
    const shortest = Math.min(screen.width, screen.height) / 16;
    if (roomToMove(rows, span) < shortest) {
      if (rows.at(-1)?.endIsCut)
        throw new WaitError(`Could not read ${description}: a row is larger than the list's viewport.`);
      return sleep(QUIET_MS / 2, 0);
    }
    const longest = gently ? 2 * shortest : (span.end - span.start) * REACH;
    const step = safeStep(rows, span, { start: shortest, end: longest }, stage.dialect.clips);
    if (!step)
      throw new WaitError(`Could not read ${description}: its rows are too small and too alike to keep count of.`);

    if (stage.keyboardMayBeUp) stage.keyboardMayBeUp = !(await stage.controls.hideKeyboard());
    await stage.once('scroll', () => drag(stage.session, ...stroke(viewport, finger, step)));
    return step;
  }

  /** Reads the screenful that a step led to, and where it joins the one before. */
  private after(before: Screenful<T>, finger: Direction, step: number): Promise<Overlap & { view: Screenful<T> }> {
    const { list, signs } = this;
    const approach = new Approach(list, false);
    let previous = before;
    let steadySince = 0;
    return list.wait('read', this.options, async () => {
      const view = await screenful(list, await list.stage.snapshot(), finger, this.read);
      const isSteady = sameView(view, previous);
      if (!isSteady) steadySince = Date.now();
      previous = view;
      if (view.rows.length === 0) throw await approach.hindrance('its rows were gone');

      const [overlap, ...others] = overlaps(before.rows, view.rows, step);
      if (!overlap)
        throw new NotYet('the rows in view did not follow on from the ones before; the list may have changed');
      if (others.length > 0) throw new NotYet('the rows are too alike to tell how far the list had moved');
      if (hasGap(view) && Date.now() - steadySince < GAP_MS) throw new NotYet('a row seemed to be missing');
      // A list that stopped short may still be bouncing, or fetching its next page.
      if (overlap.shift > step / 2 && step > 0 && isInLine(view)) return { ...overlap, view };
      if (await shows(signs.loading, view.snapshot)) {
        this.changedAt = Date.now();
        throw new NotYet('it was still loading');
      }
      if (!isSteady) throw new NotYet('the rows were still moving');
      return { ...overlap, view };
    });
  }
}

async function shows(sign: Handle, snapshot: Snapshot): Promise<boolean> {
  return (await sign.shown(snapshot)).length > 0;
}
