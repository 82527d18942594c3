import { containsRect, overlap, rectOf, SelectorError } from '../../../page-source';
import type { Rect } from '../../../page-source';
import { ELEMENT_KEY } from '../../appium/session';
import type { Session } from '../../appium/session';
import type { DeviceInput, PlatformAdapter, SourceRules } from '../../platform/platform-adapter';
import { tap } from '../../appium/gestures';
import { SetupError } from '../../errors';
import type { NativeView } from '../../platform/read-source';
import type { Control, Cover } from '../../view/control';
import { match } from '../../view/match';
import { selectorsIn, subjectOf } from '../../view/search';
import type { RawSelector, Search } from '../../view/search';
import { NotYet } from '../../waiting/retry';
import { PageSources } from './page-sources';
import type { Field, Surface } from './surface';

/** A node as the device answers a search with it. */
interface Reply {
  readonly id: string;
  readonly type: string;
  readonly rect: Rect;
}

const keyOf = ({ using, value }: RawSelector): string => `${using} ${value}`;

const isAt = (a: Rect, b: Rect): boolean =>
  (['x', 'y', 'width', 'height'] as const).every((side) => Math.abs(a[side] - b[side]) <= 1);

/** The live screen. A look is one page source, and a tap one touch at a point. */
export class NativeSurface implements Surface {
  readonly kind = 'native';
  readonly sources: PageSources;
  /** The raw selectors that a page source turned out not to answer. */
  private readonly forDevice = new Set<string>();
  private readonly rules: SourceRules;
  private readonly views = new WeakMap<Control, NativeView>();
  private readonly ids = new WeakMap<Control, string>();

  constructor(
    private readonly session: Session,
    private readonly adapter: PlatformAdapter,
    private readonly input: DeviceInput,
  ) {
    this.rules = adapter.source;
    this.sources = new PageSources(session, adapter);
  }

  /** A banner is looked under, and counts only for words that the app beneath does not have. */
  async look(...searches: (Search | undefined)[]): Promise<NativeView> {
    const { banners } = this.adapter.systemScreens;
    const view = await this.lookOnce(searches);
    const covers = banners?.in(view) ?? [];
    if (!banners || covers.length === 0) return view;
    const app = await banners.under(this.session, () => this.lookOnce(searches, covers));
    const isByName = (it: Search): boolean => it.kind !== 'condition' || it.is !== 'role' || it.name !== undefined;
    const isInBanner = (search?: Search): boolean =>
      !!search &&
      subjectOf(search).some(isByName) &&
      match(app, search).length === 0 &&
      match(view, search).some((it) => it.visible && covers.some(({ frame }) => containsRect(frame, it.frame)));
    return isInBanner(searches[0]) ? view : app;
  }

  private async lookOnce(searches: (Search | undefined)[], overlays?: readonly Cover[]): Promise<NativeView> {
    const selectors = searches.flatMap(selectorsIn);
    const isForDevice = (it: RawSelector): boolean =>
      it.using !== 'css' && (this.forDevice.has(keyOf(it)) || this.rules.needsDevice(it));
    // First, since a UiScrollable moves the screen.
    const replies = new Map<string, Reply[]>();
    for (const selector of selectors.filter(isForDevice)) replies.set(keyOf(selector), await this.find(selector));
    const view = await this.sources.read(selectors.length > 0, overlays);
    this.views.set(view.root, view);

    const unanswered = selectors.filter((selector) => !isForDevice(selector) && !answers(view, selector));
    for (const selector of unanswered) this.forDevice.add(keyOf(selector));
    if (unanswered.length > 0) return this.lookOnce(searches, overlays);
    const found = new Map([...replies].map(([key, nodes]) => [key, matchesFor(nodes, view)]));
    return {
      ...view,
      select: (selector, scope) =>
        found.get(keyOf(selector))?.filter((control) => scope.holds(control)) ?? view.select(selector, scope),
    };
  }

  async attribute(control: Control, name: string): Promise<string | undefined> {
    const known = control.attribute(name);
    if (known !== undefined || this.rules.optionalAttributes.includes(name)) return known;
    const id = await this.elementOf(control);
    const value: unknown = await this.session.repeatable((driver) => driver.getElementAttribute(id, name));
    return (value as string | number | boolean | null)?.toString();
  }

  tap(control: Control): Promise<void> {
    return tap(this.session, control.tap);
  }

  async field(control: Control): Promise<Field> {
    const { input } = this;
    const id = await this.elementOf(control);
    return {
      needsTap: !input.focusesFields,
      enter: (text, secret) =>
        input.enter({ id, isEmpty: control.value === '' || control.role !== 'input' }, text, secret),
      type: (text, secret, isAtEnd) => input.type({ id, control, isAtEnd }, text, secret),
      submit: () => input.press('Enter', id),
    };
  }

  async standsStill(control: Control): Promise<boolean> {
    return (await this.identify(control)).isAsSeen;
  }

  async element(control: Control): Promise<{ id: string }> {
    return { id: await this.elementOf(control) };
  }

  /** The device's id for a control's node. */
  private async elementOf(control: Control): Promise<string> {
    const id = this.ids.get(control) ?? (await this.identify(control)).id;
    if (id === undefined) throw new NotYet('found, but still moving', { progress: true });
    return id;
  }

  /** A search by class is the cheapest on both platforms. */
  private async identify(control: Control): Promise<{ id?: string; isAsSeen: boolean }> {
    const view = this.views.get(control.ancestors.at(-1) ?? control);
    const replies = await this.find({ using: 'class name', value: control.type });
    const found = view ? controlsFor(replies, view) : [];
    const id = replies[found.indexOf(control)]?.id;
    const seen = view?.controls.filter(({ type }) => type === control.type).length;
    const isAsSeen = id !== undefined && replies.length === seen && !found.includes(undefined);
    if (isAsSeen) this.ids.set(control, id);
    return { id, isAsSeen };
  }

  private async find({ using, value }: RawSelector): Promise<Reply[]> {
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
}

function answers(view: NativeView, selector: RawSelector): boolean {
  try {
    return view.select(selector, view.root).length >= 0;
  } catch (error) {
    if (error instanceof SelectorError) return false;
    throw error;
  }
}

/** The control for each reply, known by its type and its place. Nested nodes that share both are told by their order. */
function controlsFor(replies: readonly Reply[], view: NativeView): (Control | undefined)[] {
  // Places may differ by one, so the rows above and below are tried too.
  const free = new Map<string, Set<Control>>();
  for (const control of view.controls) {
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
function matchesFor(replies: readonly Reply[], view: NativeView): Control[] {
  const windows = [view.keyboard ?? [], (view.overlays ?? []).map(({ frame }) => frame)].flat();
  const controls = controlsFor(replies, view);
  if (replies.some(({ rect }, index) => !controls[index] && !windows.some((frame) => overlap(frame, rect))))
    throw new NotYet('the screen changed while it was being read', { progress: true });
  return controls.filter((it) => it !== undefined);
}
