import { centreOf, containsPoint } from '../../page-source';
import { only } from '../view/control';
import type { Control } from '../view/control';
import { fieldOf } from '../view/state';
import type { View } from '../view/view';
import type { Handle } from './handle';
import { matchesOrSame, sameControl } from './same-field';
import type { Field } from './surfaces/surface';
import { ElementWait } from './waiting/element-wait';
import { NotYet } from '../waiting/retry';

/** A control of the app's own making may take text too, so what is no field is tried as it is. */
const aimAtField = (control: Control): Control => fieldOf(control) ?? control;

/** One action's hold on a field: it gives it the focus, and finds it again afterwards. */
export class Focus {
  private readonly wait: ElementWait;
  private tapped?: Control;
  private hadKeyboard = false;
  private after?: View;

  constructor(private readonly handle: Handle) {
    // A label may go, or float away, as its field gets the focus.
    this.wait = new ElementWait(handle, 'if needed', (view) =>
      matchesOrSame(handle.matchesIn(view), view, this.tapped),
    );
  }

  /**
   * With `mustSee`, the focus is waited for, since without it the keys would go astray unnoticed. With `mustFill`, the
   * caller fails if the field stays empty.
   */
  async take(mustSee: (control: Control) => boolean, mustFill = false): Promise<{ control: Control; field: Field }> {
    const { context, surface, name } = this.handle;
    const standsStill = (it: Control) => (mustFill && !this.awaitsKeyboard ? surface.standsStill?.(it) : undefined);
    const control = await (this.tapped ? this.wait.visible(aimAtField) : this.wait.actionable(aimAtField, standsStill));
    const field = await surface.field(control, mustFill && control.value === '');
    context.keyboard.mayBeUp = true;
    // A driver's own tap goes to the middle, whatever lies there.
    const { free } = control.aim();
    if (!field.needsTap && !this.tapped && free && !containsPoint(free, centreOf(control.frame)))
      await context.actions.once(`tap ${name}`, () => surface.tap((this.tapped = control)));
    if (!field.needsTap || control.focused) return { control, field };

    const isFirstTry = !this.tapped;
    if (isFirstTry && mustSee(control)) this.hadKeyboard = await context.keyboard.isUp(this.wait.view);
    if (isFirstTry) await context.actions.once(`tap ${name}`, () => surface.tap(control));
    this.tapped = control;
    if (!mustSee(control) || (!isFirstTry && (await this.broughtKeyboard()))) return { control, field };
    throw new NotYet('tapped, but it did not take the focus', { progress: isFirstTry });
  }

  /** The field as it is now, even if the keyboard covers it. */
  async readBack(before: Control): Promise<Control | undefined> {
    const view = (this.after = await this.handle.look());
    const matches = [...new Set(this.handle.matchesIn(view).map(aimAtField))].filter(
      ({ type }) => type === before.type,
    );
    return only(matches) ?? only(matches.filter(({ visible }) => visible)) ?? sameControl(view, before);
  }

  /** What a field that was read back holds, and each field after it. */
  valuesFrom(field: Control): string[] {
    const later = this.after?.controls.filter((it) => it.role === 'input' && it.visible && it.index > field.last) ?? [];
    return [field, ...later].map(({ value }) => value);
  }

  /** Whether the screen has come to show a text once more than it did before the typing. */
  hasGained(text: string): boolean {
    const count = (view?: View): number =>
      view?.controls.filter(({ label }) => label.trim() === text.trim()).length ?? 0;
    return text.trim() !== '' && count(this.after) > count(this.wait.view);
  }

  /** A field has the focus and the keyboard is yet to rise, which only another look would show. */
  private get awaitsKeyboard(): boolean {
    const { view } = this.wait;
    return !view || (!view.keyboard && view.controls.some(({ focused, role }) => focused && role === 'input'));
  }

  /** Not every toolkit says which field has the focus, but a keyboard that came with the tap does. */
  private async broughtKeyboard(): Promise<boolean> {
    const isElsewhere = this.wait.view?.controls.some(({ focused, role }) => focused && role === 'input');
    return !isElsewhere && !this.hadKeyboard && (await this.handle.context.keyboard.isUp(this.wait.view));
  }
}
