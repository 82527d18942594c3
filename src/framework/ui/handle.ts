import { declaredName } from '../container/declarations';
import { messageOf, SetupError } from '../errors';
import type { NativeView } from '../platform/read-source';
import { PLATFORM_NAMES } from '../platforms';
import type { Control } from '../view/control';
import { resolveLocators } from '../view/locator';
import type { Locators } from '../view/locator';
import { match } from '../view/match';
import { describeSearch, parseSearch } from '../view/search';
import type { Search } from '../view/search';
import type { View } from '../view/view';
import { stillHolding } from './same-field';
import type { DeviceContext } from './device-context';
import type { Surface } from './surfaces/surface';
import type { Purpose } from './waiting/last-look';
import { Lookout } from './waiting/lookout';
import { NotYet } from '../waiting/retry';

/** The key under which screens, widgets, lists and elements keep their handle, out of the way of a team's own names. */
export const HANDLE = Symbol('handle');

/** The key under which a screen of the system's says what it is. A `hang` is shown only if the app stops responding. */
export const DRAWN_AS = Symbol('drawn as');

export interface Handled {
  readonly [HANDLE]: Handle;
}

export const isHandled = (value: unknown): value is Handled =>
  typeof value === 'object' && value !== null && HANDLE in value;

/** For one call. */
export interface WaitOptions {
  /** In milliseconds, in place of the element's own timeout or the profile's `timeouts.element`. */
  readonly timeout?: number;
}

/** For a declared element. What is declared inside it inherits all but `landmark`. */
export interface ElementOptions extends WaitOptions {
  /** False keeps Tandem from scrolling in search of it. */
  readonly scroll?: boolean;
  /** `toBeShown` waits for these. A screen that marks none is known by its first element. */
  readonly landmark?: boolean;
  /** Touches it even where something of the app's seems to cover it, for an overlay that lets touches through. */
  readonly ignoreCovers?: boolean;
}

interface Parts {
  /** Null if they are left to the profile. */
  readonly locators?: Locators | null;
  readonly isList?: boolean;
  readonly options?: ElementOptions;
  /** Picks among the parent's matches, in place of looking inside them. */
  readonly narrow?: { readonly label: () => string; readonly search: (all: Search) => Search };
  /** Starts a new root: nothing above counts in the search. */
  readonly surface?: (context: DeviceContext) => Surface;
  readonly isWebView?: boolean;
  /** With `surface`, the match that this stands for. */
  readonly pinned?: Control;
}

/** The place of a screen, widget or element among the others. It holds no match, so it cannot go stale. */
export class Handle {
  /** The screen, widget, list or element that this belongs to. */
  owner: object = this;
  private readonly lookout = new Lookout(this);
  private ownSurface?: Surface;

  constructor(
    private readonly contextOf: () => DeviceContext,
    private readonly parts: Parts,
    readonly parent?: Handle,
  ) {}

  child(parts: Parts): Handle {
    return new Handle(this.contextOf, parts, this);
  }

  get context(): DeviceContext {
    return this.contextOf();
  }

  get screen(): object {
    return this.parent?.screen ?? this.owner;
  }

  get options(): ElementOptions {
    return { ...this.parent?.options, landmark: false, ...this.parts.options };
  }

  get surface(): Surface {
    this.ownSurface ??= this.parts.surface?.(this.context);
    return this.ownSurface ?? this.parent?.surface ?? this.context.native;
  }

  get isSystemScreen(): boolean {
    return Reflect.get(this.screen, DRAWN_AS) !== undefined;
  }

  get awaitsHang(): boolean {
    return Reflect.get(this.screen, DRAWN_AS) === 'hang';
  }

  /** What a screen is known by: the elements that it marks, or else its first one. */
  get landmarks(): Handle[] {
    const declared = this.declared.map(([, handle]) => handle);
    const marked = declared.filter((handle) => handle.options.landmark);
    return marked.length > 0 ? marked : declared.slice(0, 1);
  }

  get isInWebView(): boolean {
    return this.parts.isWebView ?? this.parent?.isInWebView ?? false;
  }

  /** Part of a row that was read from a page source. */
  get isPinned(): boolean {
    return this.pinned !== undefined;
  }

  /** As in "BasketScreen.line.quantity". */
  get name(): string {
    if (!this.parent) return declaredName(this.owner.constructor);
    if (this.parts.narrow) return this.parent.name + this.parts.narrow.label();
    return this.property ? `${this.parent.name}.${this.property}` : this.parent.name;
  }

  /** The name with the locator. */
  get description(): string {
    const own = this.ownSearch;
    return own ? `${this.name} (${describeSearch(own)})` : this.name;
  }

  /** The names under which a profile can override the locator. */
  get keys(): string[] {
    const { parent, property } = this;
    return parent && property ? [this.name, `${declaredName(parent.owner.constructor)}.${property}`] : [];
  }

  /** What a screen or widget declares, by property. */
  get declared(): [property: string, handle: Handle][] {
    const entries: [string, unknown][] = Object.entries(this.owner);
    return entries.flatMap(([key, value]) =>
      isHandled(value) && value[HANDLE].parent === this ? [[key, value[HANDLE]]] : [],
    );
  }

  /** The whole chain from the root. */
  get search(): Search | undefined {
    const above = this.parts.surface ? undefined : this.parent?.search;
    if (above && this.parts.narrow) return this.parts.narrow.search(above);
    const own = this.ownSearch;
    return above && own ? { kind: 'inside', first: above, second: own } : (above ?? own);
  }

  /** `others` are searches that will be run on the same view. */
  async look(...others: (Search | undefined)[]): Promise<View> {
    return this.isPinned ? this.surface.look(this.search, ...others) : this.lookout.look(others);
  }

  /** The look that was just taken, if it may serve this try too, or else a new one. */
  async recentLook(...others: (Search | undefined)[]): Promise<View> {
    return (this.isPinned ? undefined : this.lookout.recent(others)) ?? this.look(...others);
  }

  /** The native screen, for a part that is looked for elsewhere. */
  lookAtScreen(): Promise<NativeView> {
    return this.lookout.lookAtScreen();
  }

  /** Hidden ones included. */
  matchesIn(view: View): Control[] {
    const { search, pinned } = this;
    if (!search) return [pinned ?? []].flat();
    if (pinned) return match(view, search, { within: pinned, every: this.parts.isList, isShown: () => true });
    const matches = match(view, search, { every: this.parts.isList });
    // A field that was found by its placeholder no longer shows that once it is filled.
    const filled = matches.length === 0 ? this.context.filled.get(this.description) : undefined;
    return filled ? stillHolding(view, filled) : matches;
  }

  /** iOS calls a text hidden once its middle is past the edge or under a bar, but in a row it can still be read. */
  shownIn(view: View): Control[] {
    return this.matchesIn(view).filter(({ visible }) => visible || this.isPinned);
  }

  /** `goal` is a verb, or a sentence with this in it. */
  async wait<T>(
    goal: string | ((description: string) => string),
    options: WaitOptions,
    attempt: () => Promise<T>,
    purpose?: Purpose,
  ): Promise<T> {
    const { description } = this;
    if (!this.pinned) {
      const text = typeof goal === 'string' ? `${goal} ${description}` : goal(description);
      return this.lookout.wait(text, options.timeout ?? this.options.timeout, attempt, purpose);
    }
    // A page source does not change, so the wait is left to whoever reads the next one.
    return attempt().catch((error: unknown) => {
      throw error instanceof NotYet ? new NotYet(`${description}: ${error.message}`, error.details) : error;
    });
  }

  /** What to tell the user, if it leaves its locator to the profile and has none there. */
  get missingLocator(): string | undefined {
    if (this.parts.locators !== null || this.override) return undefined;
    const key = this.keys.at(-1);
    const remedy = key
      ? `Give the profile one under "locators.${key}".`
      : 'Only a property can get one from a profile.';
    return `${this.name} has no locator for ${PLATFORM_NAMES[this.context.setting.platform]}. ${remedy}`;
  }

  private get override(): string | undefined {
    const { profile, setting } = this.context;
    const written = this.keys.map((key) => profile.locators[key]);
    return written.map((it) => (typeof it === 'string' ? it : it?.[setting.platform])).find(Boolean);
  }

  private get pinned(): Control | undefined {
    return this.parts.pinned ?? this.parent?.pinned;
  }

  private get property(): string | undefined {
    return this.parent?.declared.find(([, handle]) => handle === this)?.[0];
  }

  /** Its own link of the chain. */
  get ownSearch(): Search | undefined {
    const { locators } = this.parts;
    if (locators === undefined) return undefined;
    const { override, context } = this;
    if (override) return parseSearch(override);
    if (!locators) throw new SetupError(this.missingLocator ?? '');
    try {
      return resolveLocators(locators, context.setting);
    } catch (error) {
      throw new SetupError(`${this.name}: ${messageOf(error)}`);
    }
  }
}
