import { centreOf, containsPoint, sameRect } from '../../page-source';
import { by } from '../view/by';
import { only } from '../view/control';
import type { Control } from '../view/control';
import { fieldOf, isSelected, toggleOf } from '../view/state';
import type { View } from '../view/view';
import { inLocale } from '../view/words';
import type { Words } from '../view/words';
import { quote } from '../wording';
import { Element, read } from './element';
import { HANDLE } from './handle';
import type { Handle, WaitOptions } from './handle';
import { Calendar } from './pickers/calendar';
import { Clock } from './pickers/clock';
import { DateWords, parseDay, parseTime } from './pickers/date-words';
import { Picking } from './pickers/picking';
import { toDay, toRows, toTime, Wheels } from './pickers/wheels';
import { matchesOrSame } from './same-field';
import { ElementWait } from './waiting/element-wait';
import { NotYet } from '../waiting/retry';

const CONFIRMS = /^(ok|done|fertig)$/i;

const aimAtSelect = (control: Control): Control => fieldOf(control) ?? control.owner ?? control;

/** A button that opens a menu has no value, and shows its choice as its words. */
const choiceOf = (select: Control): string => select.value || (select.role === 'select' ? '' : select.text);

/** It may show its label along with its choice, as in "Size, Large". */
function shows(select: Control, option: string): boolean {
  if ([choiceOf(select), select.attribute('value'), select.attribute('text')].includes(option)) return true;
  const words = [...new Set(select.descendants.map(({ label }) => label).filter(Boolean))];
  const afterTitle = words.length > 0 ? words.slice(1).join(' ') : select.label.replace(/^.*?(, |\n)/, '');
  return select.value === '' && afterTitle === option;
}

/** A drop-down list or a picker: the platform's own, or one that the page or the toolkit draws. */
export class Select extends Element {
  /** The chosen option. */
  value(options: WaitOptions = {}): Promise<string> {
    return read(this[HANDLE], options, (control) => choiceOf(aimAtSelect(control)));
  }

  /**
   * Opens it, picks the option with this text, and waits until it shows the choice. Where the options stay open until a
   * button is pressed, that is OK or Done unless `confirm` names another. A list of texts turns a picker's wheels, one for each.
   */
  choose(option: Words | readonly Words[], options: WaitOptions & { confirm?: Words } = {}): Promise<void> {
    const handle = this[HANDLE];
    const texts = [option].flat().map((it) => inLocale(it, handle.context.setting.locale));
    const choice = Array.isArray(option)
      ? new Picking(handle, [new Wheels(toRows(texts))], options)
      : new Choice(handle, texts[0] ?? '', options.confirm);
    return handle.wait(`choose ${texts.map(quote).join(', ')} in`, options, () => choice.advance());
  }

  /**
   * Sets a calendar or a date's wheels to a day such as "2030-12-31". One that it has to open is confirmed too. A
   * calendar that keeps its year out of the page source needs `showsYear`, the one that it stands in.
   */
  chooseDate(date: string, options: WaitOptions & { confirm?: Words; showsYear?: number } = {}): Promise<void> {
    const handle = this[HANDLE];
    const [day, words] = [parseDay(date), new DateWords(handle.context.setting.locale)];
    const ways = [new Calendar(day, words, options.showsYear), new Wheels(toDay(day, words))];
    const picking = new Picking(handle, ways, { ...options, asInput: ['date', date] });
    return handle.wait(`choose ${date} in`, options, () => picking.advance());
  }

  /** Sets a clock or a time's wheels to a time such as "18:30". One that it has to open is confirmed too. */
  chooseTime(time: string, options: WaitOptions & { confirm?: Words } = {}): Promise<void> {
    const handle = this[HANDLE];
    const [wanted, words] = [parseTime(time), new DateWords(handle.context.setting.locale)];
    const ways = [new Wheels(toTime(wanted, words)), new Clock(wanted, words)];
    const picking = new Picking(handle, ways, { ...options, asInput: ['time', time.padStart(5, '0')] });
    return handle.wait(`choose ${time} in`, options, () => picking.advance());
  }
}

/** One choice in a select. No tap of it is sent twice, however many tries it takes. */
class Choice {
  private state: 'closed' | 'open' | 'picked' | 'confirmed' = 'closed';
  /** The select and the screen as they were before it opened. */
  private closed?: { select: Control; view?: View };
  private readonly entry: Handle;
  private readonly forSelect: ElementWait;
  private readonly forOption: ElementWait;

  constructor(
    private readonly handle: Handle,
    private readonly text: string,
    private readonly confirm?: Words,
  ) {
    const locators = by.anyOf(by.text(text), by.role('radio', text));
    this.entry = handle.child({ surface: () => handle.surface, locators, isList: true });
    this.forOption = new ElementWait(this.entry, 'if needed', (view) => this.optionsIn(view));
    // It may have been found by the choice that it showed before.
    this.forSelect = new ElementWait(handle, 'if needed', (view) =>
      matchesOrSame(handle.matchesIn(view), view, this.closed?.select),
    );
  }

  async advance(): Promise<void> {
    if (this.state === 'closed' && !(await this.open())) return;
    if (this.state === 'open') await this.pick();
    if (this.state === 'picked') await this.confirmIfAsked();
    const select = await this.forSelect.visible(aimAtSelect);
    if (!shows(select, this.text)) throw new NotYet(`showed ${quote(choiceOf(select))}`);
  }

  /** Returns false if it shows the option already. */
  private async open(): Promise<boolean> {
    const select = await this.forSelect.actionable(aimAtSelect);
    if (shows(select, this.text)) return false;
    this.closed = { select, view: this.forSelect.view };
    if (select.takesChoice) await this.enter(select);
    else await this.tap(this.handle.name, select);
    this.state = select.takesChoice ? 'confirmed' : 'open';
    return true;
  }

  private async pick(): Promise<void> {
    const option = await this.forOption.actionable().catch((error: unknown) => {
      throw error instanceof NotYet ? new NotYet(`opened, with the option ${error.message}`, error.details) : error;
    });
    await (option.takesChoice ? this.enter(option) : this.tap(quote(this.text), option));
    this.state = 'picked';
  }

  /** Some lists of options stay open, with the choice marked, until a button confirms it. */
  private async confirmIfAsked(): Promise<void> {
    const view = await this.entry.look();
    const option = this.optionsIn(view).find(({ visible }) => visible);
    if (!option) return;
    const label = this.confirm && inLocale(this.confirm, this.handle.context.setting.locale);
    const buttons = view.controls.filter((it) => it.role === 'button' && it.visible && this.isNew(it));
    const button = only(buttons.filter((it) => (label ? it.name === label : it.confirms || CONFIRMS.test(it.name))));
    const isMarked = option.takesChoice || toggleOf(option)?.checked !== false || isSelected(option);
    if (button && isMarked) {
      await this.tap(quote(button.name), button);
      this.state = 'confirmed';
    } else if (view.dialog?.holds(option) && !this.closed?.view?.dialog) {
      throw new NotYet(`picked, but ${isMarked ? 'the options stayed open' : 'the option was not marked'}`, {
        advice: () => 'If a button has to confirm the choice, name it: choose(option, { confirm }).',
      });
    }
  }

  /** What has the option's text, or turns to any, and came with the opening. The same words may stand on the page too. */
  private optionsIn(view: View): Control[] {
    const wheels = view.controls.filter((it) => it.takesChoice && it.visible && this.isNew(it));
    const named = this.entry.matchesIn(view).filter((it) => !it.behind && !it.takesChoice && this.isNew(it));
    const subjects = new Map(named.toReversed().map((it) => [it.labels ?? it.owner ?? it, it]));
    const options = [...subjects].map(([subject, it]) => (it.labels ? subject : it));
    const operable = options.filter(({ owner }) => owner);
    return [operable, options, wheels].find(({ length }) => length > 0) ?? [];
  }

  private isNew({ type, label, frame }: Control): boolean {
    const isSame = (it: Control): boolean =>
      it.visible &&
      it.type === type &&
      it.label === label &&
      (sameRect(it.frame, frame) || containsPoint(it.frame, centreOf(frame)));
    return !this.closed?.view?.controls.some(isSame);
  }

  private tap(what: string, control: Control): Promise<void> {
    return this.handle.context.actions.once(`tap ${what}`, () => this.handle.surface.tap(control));
  }

  private async enter(control: Control): Promise<void> {
    const field = await this.handle.surface.field(control);
    await this.handle.context.actions.once(`pick ${quote(this.text)}`, () => field.enter(this.text, false));
  }
}
