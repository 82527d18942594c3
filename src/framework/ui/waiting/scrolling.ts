import { containsRect, hasArea } from '../../../page-source';
import { hasFault } from '../../appium/command-error';
import { drag, pull, quickDrag } from '../../appium/gestures';
import type { Session } from '../../appium/session';
import type { DeviceInput, PlatformAdapter } from '../../platform/platform-adapter';
import type { Control } from '../../view/control';
import { listedAbove, strokeIn } from '../../view/scroll-area';
import type { Direction } from '../../view/scroll-area';
import type { View } from '../../view/view';
import type { ActionRunner } from './action-runner';

/** In dp or points. The shortest pull that refreshes a list, in any toolkit that is known, is 60. */
const GENTLE_PULL = 56;
/** What a toolkit takes off a drag before it starts to scroll, at most. */
const SLOP = 20;

interface Parts {
  readonly session: Session;
  readonly adapter: PlatformAdapter;
  readonly input: DeviceInput;
  readonly actions: ActionRunner;
}

/** How a scroller stood when it was last dragged. */
interface Position {
  readonly key: string;
  /** The height of each text that is wholly in view and stands there once. */
  readonly places: ReadonlyMap<string, number>;
  readonly contents: string;
  /** How far it is known to be from its top. It may be further. */
  readonly room: number;
}

/** Drags the app's scrollers, and never so far past the top that a list refreshes or a sheet closes. */
export class Scrolling {
  private last?: Position & { readonly direction: Direction; readonly length: number };
  private density?: Promise<number>;

  constructor(private readonly parts: Parts) {}

  /** Whether the last drag moved it. Undefined if that was another's, or it shows nothing to tell by. */
  hasMoved(scroller: Control): boolean | undefined {
    const [{ last }, now] = [this, this.positionOf(scroller)];
    if (last?.key !== now.key) return undefined;
    if (last.contents === now.contents) return showsAnything(scroller) ? false : undefined;
    const shift = shiftOf(last, now.places);
    return shift === undefined || Math.abs(shift) > 1 || last.direction === 'left' || last.direction === 'right';
  }

  /** The longest drag that is safe. Towards the top it is short, until one has shown that the top is further off. */
  async longest(scroller: Control, direction: Direction): Promise<number> {
    if (direction !== 'down') return Infinity;
    const { adapter, session } = this.parts;
    const density = await (this.density ??= adapter.display.density(session));
    const [{ last }, now] = [this, this.positionOf(scroller)];
    const isUnderWay =
      last?.key === now.key &&
      last.direction === 'down' &&
      this.hasMoved(scroller) !== false &&
      (shiftOf(last, now.places) ?? Infinity) >= last.length - SLOP * density;
    const room = isUnderWay ? Math.max(now.room, listedAbove(scroller)) : 0;
    return Math.max(GENTLE_PULL * density, room - (SLOP / 2) * density);
  }

  /** Returns false if no finger can reach it. */
  async drag(scroller: Control, view: View, direction: Direction, length = Infinity): Promise<boolean> {
    const { session, actions, input } = this.parts;
    const line = strokeIn(scroller, view, direction, Math.min(length, await this.longest(scroller, direction)));
    if (!line) return false;
    const [from, to] = line;
    this.last = { ...this.positionOf(scroller), direction, length: Math.hypot(to.x - from.x, to.y - from.y) };
    await actions.once('scroll', () =>
      (direction === 'down' ? pull : input.takesQuickDrags ? quickDrag : drag)(session, from, to).catch(
        (error: unknown) => {
          // The next look shows how far it went.
          if (!hasFault(error, 'touch failed')) throw error;
        },
      ),
    );
    return true;
  }

  private positionOf(scroller: Control): Position {
    const { type, id, frame, ancestors, descendants } = scroller;
    const key = JSON.stringify([type, id, frame.x, frame.width, ancestors.length]);
    const inside = { ...frame, y: frame.y + 1, height: frame.height - 2 };
    const texts = descendants.filter((it) => it.label !== '' && it.visible && containsRect(inside, it.frame));
    const [places, repeated] = [new Map<string, number>(), new Set<string>()];
    for (const it of texts) {
      const name = `${it.type} ${it.label}`;
      if (places.has(name) && places.get(name) !== it.frame.y) repeated.add(name);
      places.set(name, it.frame.y);
    }
    for (const name of repeated) places.delete(name);

    const contents = JSON.stringify(descendants.map((it) => [it.frame, it.text]));
    const shift = this.last?.key === key ? shiftOf(this.last, places) : undefined;
    return { key, places, contents, room: shift === undefined ? 0 : Math.max(0, (this.last?.room ?? 0) - shift) };
  }
}

const showsAnything = ({ descendants }: Control): boolean =>
  descendants.some((it) => it.label !== '' && hasArea(it.frame));

/** How far down the content has moved. A fixed bar stays where it is, and does not count. Undefined if that cannot be told. */
function shiftOf({ places: before }: Position, now: Position['places']): number | undefined {
  const shifts = [...now].flatMap(([name, y]) => (before.has(name) ? y - (before.get(name) ?? 0) : []));
  const moves = shifts.filter((it) => Math.abs(it) > 1).sort((a, b) => a - b);
  if (moves.length > 0) return moves[Math.floor(moves.length / 2)];
  return shifts.length > Math.max(before.size, now.size) / 2 ? 0 : undefined;
}
