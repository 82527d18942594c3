import { containsRect, SelectorError } from '../../../page-source';
import type { Session } from '../../appium/session';
import type { DeviceInput, PlatformAdapter, SourceRules } from '../../platform/platform-adapter';
import { tap } from '../../appium/gestures';
import type { NativeView } from '../../platform/read-source';
import type { Control, Cover } from '../../view/control';
import { match } from '../../view/match';
import { selectorsIn, subjectOf } from '../../view/search';
import type { RawSelector, Search } from '../../view/search';
import { DeviceNodes, matchesFor } from './device-nodes';
import type { Reply } from './device-nodes';
import { PageSources } from './page-sources';
import type { Field, Surface } from './surface';

const keyOf = ({ using, value }: RawSelector): string => `${using} ${value}`;

/** The live screen. A look is one page source, and a tap one touch at a point. */
export class NativeSurface implements Surface {
  readonly kind = 'native';
  readonly sources: PageSources;
  /** The raw selectors that a page source turned out not to answer. */
  private readonly forDevice = new Set<string>();
  private readonly rules: SourceRules;
  private readonly nodes: DeviceNodes;

  constructor(
    private readonly session: Session,
    private readonly adapter: PlatformAdapter,
    private readonly input: DeviceInput,
  ) {
    this.rules = adapter.source;
    this.nodes = new DeviceNodes(session, adapter.source);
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
    for (const selector of selectors.filter(isForDevice)) replies.set(keyOf(selector), await this.nodes.find(selector));
    const view = await this.sources.read(selectors.length > 0, overlays);
    this.nodes.add(view);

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
    const id = await this.nodes.idOf(control);
    const value: unknown = await this.session.repeatable((driver) => driver.getElementAttribute(id, name));
    return (value as string | number | boolean | null)?.toString();
  }

  tap(control: Control): Promise<void> {
    return tap(this.session, control.tap);
  }

  async field(control: Control, isChecked = false): Promise<Field> {
    const { input, nodes } = this;
    const id = await nodes.idOf(control, isChecked);
    return {
      needsTap: !input.focusesFields,
      enter: (text, secret) =>
        input.enter({ id, isEmpty: control.value === '' || control.role !== 'input' }, text, secret),
      type: (text, secret, isAtEnd) => input.type({ id, control, isAtEnd }, text, secret),
      submit: () => input.press('Enter', id),
      readBackAs: (after) => nodes.handOn(control, after),
    };
  }

  async standsStill(control: Control): Promise<boolean> {
    return (await this.nodes.identify(control)).isAsSeen;
  }

  async element(control: Control): Promise<{ id: string }> {
    return { id: await this.nodes.idOf(control) };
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
