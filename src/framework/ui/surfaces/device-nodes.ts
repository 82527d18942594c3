import { overlap, rectOf } from '../../../page-source';
import type { Rect } from '../../../page-source';
import { ELEMENT_KEY } from '../../appium/session';
import type { Session } from '../../appium/session';
import { SetupError } from '../../errors';
import type { SourceRules } from '../../platform/platform-adapter';
import type { NativeView } from '../../platform/read-source';
import type { Control } from '../../view/control';
import type { RawSelector } from '../../view/search';
import { NotYet } from '../../waiting/retry';

/** A node as the device answers a search with it. */
export interface Reply {
  readonly id: string;
  readonly type: string;
  readonly rect: Rect;
}

const isAt = (a: Rect, b: Rect): boolean =>
  (['x', 'y', 'width', 'height'] as const).every((side) => Math.abs(a[side] - b[side]) <= 1);

const isRow = ({ roles }: Control): boolean => roles.get('row') === 'stated';
const isInList = (it: Control): boolean => isRow(it) || it.findAbove(isRow) !== undefined;

/** Searches on the device, and ties the nodes that it answers with to the controls of a view. */
export class DeviceNodes {
  private readonly views = new WeakMap<Control, NativeView>();
  /** The ids from a search that found its kind of node just as the look before it had. */
  private readonly ids = new WeakMap<Control, string>();
  /** Those that were handed on from an earlier look at the same form. */
  private readonly handedOn = new WeakMap<Control, string>();

  constructor(
    private readonly session: Session,
    private readonly rules: SourceRules,
  ) {}

  add(view: NativeView): void {
    this.views.set(view.root, view);
  }

  /** With `isChecked`, the caller would notice a wrong id, so one that was handed on will do. */
  async idOf(control: Control, isChecked = false): Promise<string> {
    const known = this.ids.get(control) ?? (isChecked ? this.handedOn.get(control) : undefined);
    const id = known ?? (await this.identify(control)).id;
    if (id === undefined) throw new NotYet('found, but still moving', { progress: true });
    return id;
  }

  async identify(control: Control): Promise<{ id?: string; isAsSeen: boolean }> {
    const view = this.viewOf(control);
    const replies = await this.find(this.rules.searchFor(control.type).selector);
    const found = view ? controlsFor(replies, view) : [];
    const isAsSeen = replies.length === this.kinOf(control).length && !found.includes(undefined);
    const ids = new Map(replies.map(({ id }, index) => [found[index], id]));
    for (const [it, id] of ids) if (it && isAsSeen) this.ids.set(it, id);
    return { id: ids.get(control), isAsSeen };
  }

  /** For a field before and after it got a text. A list may have given its fields' nodes to other rows meanwhile. */
  handOn(before: Control, after: Control): void {
    const [old, now] = [this.kinOf(before), this.kinOf(after)];
    const isSame = (it: Control, twin?: Control): boolean =>
      it.type === twin?.type &&
      (it === after ? twin === before : it.id === twin.id && it.name === twin.name && it.value === twin.value);
    if (old.length !== now.length || now.some((it, at) => !isSame(it, old[at]) || isInList(it))) return;
    for (const [at, it] of now.entries()) {
      const id = this.ids.get(old[at] as Control) ?? this.handedOn.get(old[at] as Control);
      if (id !== undefined) this.handedOn.set(it, id);
    }
  }

  async find({ using, value }: RawSelector): Promise<Reply[]> {
    const search = () => this.session.repeatable((driver) => driver.findElements(using, value));
    let matches = await search();
    if (matches.length === 0 && this.rules.hidesFailedSearches) matches = await search();
    return (matches as Record<string, unknown>[]).map((match) => {
      if (!match.rect) {
        throw new SetupError(
          'The server sent a match without its place.',
          'It must be Appium 2 or later, with the settings "shouldUseCompactResponses" and "elementResponseAttributes" left alone.',
        );
      }
      const type = match[`attribute/${this.rules.typeAttribute}`];
      return { id: String(match[ELEMENT_KEY] ?? match.ELEMENT), type: String(type), rect: match.rect as Rect };
    });
  }

  private viewOf(control: Control): NativeView | undefined {
    return this.views.get(control.ancestors.at(-1) ?? control);
  }

  /** The controls of its view that a search for it finds. */
  private kinOf(control: Control): Control[] {
    const { types } = this.rules.searchFor(control.type);
    return this.viewOf(control)?.controls.filter(({ type }) => types.includes(type)) ?? [];
  }
}

/** The control for each reply, known by its type and its place. Nested nodes that share both are told by their order. */
function controlsFor(replies: readonly Reply[], view: NativeView): (Control | undefined)[] {
  // Places may differ by one, so the rows above and below are tried too.
  const free = new Map<string, Set<Control>>();
  const types = new Set(replies.map(({ type }) => type));
  for (const control of view.controls.filter(({ type }) => types.has(type))) {
    const key = `${control.type} ${Math.round(rectOf(view.nodeOf(control)).y)}`;
    free.set(key, (free.get(key) ?? new Set<Control>()).add(control));
  }
  return replies.map(({ type, rect }) => {
    const rows = [-1, 0, 1].flatMap((off) => free.get(`${type} ${Math.round(rect.y) + off}`) ?? []);
    const fitting = rows.flatMap((row) => [...row].filter((it) => isAt(rectOf(view.nodeOf(it)), rect)));
    const [control] = fitting.sort((a, b) => a.index - b.index);
    if (control) for (const row of rows) row.delete(control);
    return control;
  });
}

/** The device also searches the keyboard and the system's bars. Any other node that the view lacks has moved. */
export function matchesFor(replies: readonly Reply[], view: NativeView): Control[] {
  const windows = [view.keyboard ?? [], (view.overlays ?? []).map(({ frame }) => frame)].flat();
  const controls = controlsFor(replies, view);
  if (replies.some(({ rect }, index) => !controls[index] && !windows.some((frame) => overlap(frame, rect))))
    throw new NotYet('the screen changed while it was being read', { progress: true });
  return controls.filter((it) => it !== undefined);
}
