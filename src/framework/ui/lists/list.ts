import { SetupError } from '../../errors';
import { HANDLE } from '../handle';
import type { ElementOptions, Handle, WaitOptions } from '../handle';
import { by } from '../../view/by';
import { resolveLocators } from '../../view/locator';
import type { Locators } from '../../view/locator';
import { describeSearch } from '../../view/search';
import type { Search } from '../../view/search';
import { snapshotSurface } from '../surfaces/surface';
import { ElementWait } from '../waiting/element-wait';
import { LocatorError } from '../../waiting/retry';
import { ListReader } from './list-reader';

/** For a declared list. */
export interface ListOptions extends ElementOptions {
  /** Vertical unless given. */
  readonly direction?: 'vertical' | 'horizontal';
  /** What shows while a page of rows loads. Unless given, any progress indicator. */
  readonly loading?: Locators;
  /** What shows when there are no rows. Without it, `collect` waits for a first row and fails if none comes. */
  readonly empty?: Locators;
  /** The button that leads to the next page of rows, or adds it. The last page disables it, or has none. */
  readonly next?: Locators;
  /** The button that leads back, by which a walk returns to the first page. Without it, a walk has to begin there. */
  readonly previous?: Locators;
}

/** For a walk through a list. The timeout is for each screenful. */
export interface WalkOptions extends WaitOptions {
  /** More rows than this is an error, so an endless list ends. 1,000 unless given. */
  readonly limit?: number;
}

/** Rows of one kind. `count`, `all` and `nth` see the rows on the screen; `collect` and `scrollTo` reach all of them. */
export class List<Row> {
  /** @internal */
  readonly [HANDLE]: Handle;

  /** @internal */
  constructor(
    handle: Handle,
    private readonly makeRow: (handle: Handle) => Row,
    private readonly options: ListOptions = {},
  ) {
    this[HANDLE] = handle;
    handle.owner = this;
  }

  /** How many rows are on the screen right now. To wait for a number, use `expect(list).toHaveCount()`. */
  count(): Promise<number> {
    const handle = this[HANDLE];
    const wait = new ElementWait(handle, 'never');
    return handle.wait('count', {}, () => wait.count());
  }

  /** The rows on the screen right now. */
  async all(): Promise<Row[]> {
    return Array.from({ length: await this.count() }, (_, index) => this.nth(index));
  }

  /** A row on the screen, counted from 0. A negative index counts from the end. */
  nth(index: number): Row {
    const narrow = { label: () => `[${index}]`, search: (first: Search) => ({ kind: 'row', first, index }) as const };
    return this.makeRow(this[HANDLE].child({ narrow, options: { scroll: false } }));
  }

  /** The one row that is, or contains, a match of each locator given. */
  row(matching: Locators | readonly Locators[]): Row {
    return this.makeRow(this.narrowed(matching));
  }

  /** Scrolls to the row that is, or contains, a match, however far off it is, and returns it. */
  async scrollTo(matching: Locators | readonly Locators[], options: WalkOptions = {}): Promise<Row> {
    const wanted = this.narrowed(matching);
    const seen = await this.reader(options).until((row, view) => wanted.matchesIn(view).includes(row));
    if (seen.at(-1)) return this.makeRow(wanted);
    throw new LocatorError(
      `Could not scroll to ${wanted.description}: none of the list's ${seen.length} rows matches.`,
    );
  }

  /**
   * Reads every row of a long, recycled or paged list, once each and in order. `read` gets a row as a page source shows
   * it, so reading costs no device command; it may be called several times for one row, and must only read.
   */
  async collect<T>(read: (row: Row) => Promise<T>, options: WalkOptions = {}): Promise<T[]> {
    const narrow = { label: () => '[row]', search: (all: Search) => all };
    const { sources } = this[HANDLE].context.native;
    const { keepsAll } = sources;
    const reader = this.reader(options);
    sources.keepsAll = true;
    return reader
      .all((pinned, view) =>
        read(this.makeRow(this[HANDLE].child({ narrow, pinned, surface: () => snapshotSurface(() => view) }))),
      )
      .finally(() => (sources.keepsAll = keepsAll));
  }

  private narrowed(matching: Locators | readonly Locators[]): Handle {
    const inner = (): Search[] => [matching].flat().map((it) => resolveLocators(it, this[HANDLE].context.setting));
    const label = (): string => `[${inner().map(describeSearch).join(', ')}]`;
    return this[HANDLE].child({
      narrow: { label, search: (all) => inner().reduce((first, second) => ({ kind: 'has', first, second }), all) },
    });
  }

  private reader(options: WalkOptions): ListReader {
    const handle = this[HANDLE];
    if (handle.surface.kind !== 'native') {
      throw new SetupError(
        `${handle.name} cannot be walked through inside a web view or a collected row. Use all() there.`,
      );
    }
    const { loading = by.role('progress'), empty, next, previous, direction } = this.options;
    const sign = (locators: Locators): Handle => handle.child({ locators, surface: ({ native }) => native });
    // They lie beside the rows, in the screen or widget that declares the list.
    const button = (locators?: Locators): Handle | undefined => locators && handle.parent?.child({ locators });
    const signs = {
      loading: sign(loading),
      empty: empty && sign(empty),
      next: button(next),
      previous: button(previous),
    };
    return new ListReader(handle, signs, direction === 'horizontal' ? ['left', 'right'] : ['up', 'down'], options);
  }
}
