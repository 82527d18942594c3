import { SetupError } from '../errors';
import { TIME_BUDGET } from '../evidence/attachments';
import { isNative } from '../platform/read-source';
import { captureOnce } from './captures';
import { counted, formatDuration, quote, shorten } from '../wording';
import { checkAccessibility } from './checks/accessibility';
import type { AccessibilityOptions } from './checks/accessibility';
import { matchScreenshot } from './checks/screenshot';
import type { ScreenshotOptions } from './checks/screenshot';
import type { Control } from '../view/control';
import { isEnabled, isSelected, valueOf } from '../view/state';
import type { View } from '../view/view';
import { read } from './element';
import type { Handle, WaitOptions } from './handle';
import { inLocale } from '../view/words';
import type { Words } from '../view/words';
import type { Surface } from './surfaces/surface';
import { isChecked } from './toggles';
import { ElementWait } from './waiting/element-wait';
import { NotYet, WaitError } from '../waiting/retry';

abstract class Assertions {
  /** @internal */
  constructor(
    protected readonly handle: Handle,
    protected readonly negated = false,
  ) {}

  /** Waits for the opposite. */
  get not(): this {
    return new (this.constructor as new (handle: Handle, negated: boolean) => this)(this.handle, !this.negated);
  }

  /** @internal `claim` is as in "is visible" or "has 3 rows". */
  protected async confirm(claim: string, options: WaitOptions, attempt: () => Promise<unknown>): Promise<void> {
    const stated = this.negated ? claim.replace(/^is/, 'is not').replace(/^has/, 'does not have') : claim;
    await this.handle.wait(
      (it) => `confirm that ${it} ${stated}`,
      options,
      attempt,
      this.negated ? 'exacting' : 'assertion',
    );
  }
}

/** What can be asked of a screen and of an element alike. */
abstract class LooksAssertions extends Assertions {
  /** @internal */
  protected readonly isScreen: boolean = false;

  /** It looks like the baseline of this name for this platform and device. The status bar is left out. */
  async toMatchScreenshot(name: string, options: ScreenshotOptions = {}): Promise<void> {
    this.refuseNegation();
    await this.arrive(options);
    await matchScreenshot(this.handle, this.isScreen, name, options);
  }

  /** Each visible control has a label of its own, and is at least 48 dp or 44 pt each way. */
  async toBeAccessible(options: AccessibilityOptions = {}): Promise<void> {
    this.refuseNegation();
    await this.arrive(options);
    await this.confirm('is accessible', options, () => checkAccessibility(this.handle, this.isScreen, options));
  }

  /** @internal */
  protected async arrive(options: WaitOptions): Promise<void> {
    await read(this.handle, options, () => undefined);
  }

  /** @internal */
  protected refuseNegation(): void {
    if (this.negated) throw new SetupError('This assertion has no opposite.');
  }
}

/** Retrying assertions on an element or a widget. All but `not.toBeVisible` need exactly one visible match. */
export class ElementAssertions extends LooksAssertions {
  /** It is on the screen as it stands. Nothing is scrolled. */
  toBeVisible(options: WaitOptions = {}): Promise<void> {
    const wait = new ElementWait(this.handle, 'never');
    if (!this.negated) return this.confirm('is visible', options, () => wait.visible());
    return this.confirm('is visible', options, async () => {
      const view = await this.handle.look();
      if (this.handle.shownIn(view).length > 0) throw new NotYet('it was visible');
      await wait.confirmAbsence(view);
    });
  }

  /** It takes input. */
  toBeEnabled(options: WaitOptions = {}): Promise<void> {
    return this.state('enabled', 'disabled', options, isEnabled);
  }

  /** It is on. For what cannot be checked, this and its opposite both fail. */
  toBeChecked(options: WaitOptions = {}): Promise<void> {
    return this.state('checked', 'unchecked', options, isChecked);
  }

  /** It is the chosen tab, segment or row. */
  toBeSelected(options: WaitOptions = {}): Promise<void> {
    return this.state('selected', 'not selected', options, isSelected);
  }

  /** Its whole text is this one, or fits this pattern. */
  toHaveText(expected: Words | RegExp, options: WaitOptions = {}): Promise<void> {
    return this.compare('the text', expected, options, ({ text }) => text);
  }

  /** Its text holds this one. */
  toContainText(expected: Words, options: WaitOptions = {}): Promise<void> {
    return this.compare('a text with', expected, options, ({ text }) => text, true);
  }

  /** A field or a select holds this. */
  toHaveValue(expected: Words | RegExp, options: WaitOptions = {}): Promise<void> {
    return this.compare('the value', expected, options, valueOf);
  }

  /** An attribute, under the platform's own name for it, is this. */
  toHaveAttribute(name: string, expected: Words | RegExp, options: WaitOptions = {}): Promise<void> {
    return this.compare(`the attribute ${name}`, expected, options, (control) =>
      this.handle.surface.attribute(control, name),
    );
  }

  private state(on: string, off: string, options: WaitOptions, isOn: (control: Control) => boolean): Promise<void> {
    return this.check(`is ${on}`, options, (control) =>
      isOn(control) ? [true, `it was ${on}`] : [false, `it was ${off}`],
    );
  }

  private compare(
    what: string,
    expected: Words | RegExp,
    options: WaitOptions,
    get: (control: Control) => string | Promise<string | undefined>,
    inPart = false,
  ): Promise<void> {
    const wanted = expected instanceof RegExp ? expected : inLocale(expected, this.handle.context.setting.locale);
    const fits = (actual: string): boolean =>
      wanted instanceof RegExp ? actual.search(wanted) >= 0 : inPart ? actual.includes(wanted) : actual === wanted;
    return this.check(
      `has ${what} ${wanted instanceof RegExp ? String(wanted) : quote(wanted)}`,
      options,
      async (control) => {
        const actual = await get(control);
        return actual === undefined ? [false, 'it had none'] : [fits(actual), `it had ${quote(shorten(actual, 500))}`];
      },
    );
  }

  private check(
    claim: string,
    options: WaitOptions,
    test: (control: Control) => Verdict | Promise<Verdict>,
  ): Promise<void> {
    const wait = new ElementWait(this.handle);
    return this.confirm(claim, options, async () => {
      const [holds, seen] = await test(await wait.visible());
      if (holds === this.negated) throw new NotYet(seen);
      const { view } = wait;
      const stranger =
        this.negated && view && isNative(view) && this.handle.context.foreground.stranger(view, this.handle);
      if (stranger) throw new NotYet(`could not tell, because ${stranger}`);
    });
  }
}

type Verdict = [holds: boolean, seen: string];

/** Retrying assertions on a list. */
export class ListAssertions extends Assertions {
  /** This many rows are on the screen. For a longer list, count what `collect` returns. */
  toHaveCount(count: number, options: WaitOptions = {}): Promise<void> {
    const wait = new ElementWait(this.handle, 'never');
    return this.confirm(`has ${counted(count, 'row')}`, options, async () => {
      const view = await this.handle.look();
      const { length } = this.handle.shownIn(view);
      const isCut = isNative(view) && this.handle.context.foreground.cut(view) !== undefined;
      if ((length === count) !== this.negated)
        return length === 0 || this.negated || isCut ? wait.confirmAbsence(view) : undefined;
      throw length === 0 ? await wait.explainAbsence('it had none', view) : new NotYet(`it had ${length}`);
    });
  }
}

/** Retrying assertions on a screen. */
export class ScreenAssertions extends LooksAssertions {
  /** @internal */
  protected override readonly isScreen = true;

  /** Its landmarks are visible: the elements declared with `landmark: true`, or else its first one. */
  toBeShown(options: WaitOptions = {}): Promise<void> {
    const landmarks = this.handle.landmarks.map((it) => ({ it, wait: new ElementWait(it, 'never') }));
    if (landmarks.length === 0) throw new SetupError(`${this.handle.name} declares no element to know it by.`);

    return this.confirm('is shown', options, async () => {
      const views = new Map<Surface, View>();
      for (const { it, wait } of landmarks) {
        const searches = landmarks.flatMap((other) => (other.it.surface === it.surface ? [other.it.search] : []));
        const view = views.get(it.surface) ?? (await it.recentLook(...searches));
        views.set(it.surface, view);
        if (it.shownIn(view).length > 0) captureOnce(it, view);
        else if (this.negated) return wait.confirmAbsence(view);
        else throw await wait.explainAbsence(`${it.description} not found`, view);
      }
      if (this.negated) throw new NotYet('it was shown');
    });
  }

  /**
   * It is shown within `ms` milliseconds of the last tap, gesture, link or launch. The figure goes into the report. It
   * includes the look that found the screen, so it errs on the long side.
   */
  async toBeReachedWithin(ms: number): Promise<void> {
    this.refuseNegation();
    const { context, name } = this.handle;
    await context.lifecycle.launchIfDue();
    const since = context.actions.lastInputAt;
    // Waiting on past the budget turns "too slow" into a figure.
    await this.toBeShown({ timeout: ms + context.profile.timeouts.element });
    const taken = context.actions.lastFoundAt - since;
    const figure = `${name} was reached in ${formatDuration(taken)}, on a budget of ${formatDuration(ms)}`;
    context.recorder.attach(TIME_BUDGET, figure);
    if (taken > ms) throw new WaitError(`${figure}.`);
  }

  /** @internal */
  protected override arrive(options: WaitOptions): Promise<void> {
    return this.toBeShown(options);
  }
}
