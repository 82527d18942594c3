import { centreOf, containsPoint, descendantsOf, hasArea, intersection, rectOf, sameRect } from '../../../page-source';
import type { Rect } from '../../../page-source';
import { drag, stroke } from '../../controls/gestures';
import type { Direction } from '../../controls/gestures';
import type { Stage } from '../stage';
import type { Snapshot } from '../surfaces/snapshot';
import type { Found } from '../surfaces/surface';
import { viewportOf } from './viewport';

type Move = Parameters<typeof stroke>;

const SIDEWAYS = /Horizontal|ViewPager/;

/** Scrolls in search of an element: straight to it when its place is known, and otherwise to the end and back. */
export class Sweep {
  moved = false;
  private direction: Direction = 'up';
  private before?: string;

  constructor(private readonly stage: Stage) {}

  /** One drag. Returns false when there is nothing to scroll, or a whole round is done. */
  async step(snapshot: Snapshot, hidden?: Found): Promise<boolean> {
    const move = hidden && hasArea(hidden.rect) ? this.towards(hidden, snapshot) : await this.onwards(snapshot);
    if (!move) return false;
    await this.stage.once('scroll', () => drag(this.stage.session, ...stroke(...move)));
    return (this.moved = true);
  }

  private towards({ rect, type }: Found, snapshot: Snapshot): Move | undefined {
    const node = descendantsOf(snapshot.root).find((it) => it.tagName === type && sameRect(rectOf(it), rect));
    const area = node && viewportOf([node], snapshot);
    const target = centreOf(rect);
    if (!area || containsPoint(area, target)) return undefined;
    const [dx, dy] = [target.x - centreOf(area).x, target.y - centreOf(area).y];
    if (Math.abs(dy) >= area.height / 2) return [area, dy > 0 ? 'up' : 'down', Math.abs(dy)];
    return [area, dx > 0 ? 'left' : 'right', Math.abs(dx)];
  }

  private async onwards(snapshot: Snapshot): Promise<Move | undefined> {
    const size = ({ width, height }: Rect): number => width * height;
    const largest = descendantsOf(snapshot.root)
      .filter((node) => snapshot.dialect.scrolls(node) && !SIDEWAYS.test(node.tagName) && snapshot.found(node).visible)
      .sort((a, b) => size(rectOf(a)) - size(rectOf(b)))
      .at(-1);
    if (!largest) return undefined;

    const view = JSON.stringify(descendantsOf(largest).map((node) => [rectOf(node), snapshot.found(node).text]));
    const atEnd = view === this.before;
    this.before = atEnd && this.direction === 'down' ? undefined : view;
    if (atEnd) this.direction = this.direction === 'up' ? 'down' : 'up';
    return this.before ? [intersection(rectOf(largest), await this.stage.session.screen()), this.direction] : undefined;
  }
}
