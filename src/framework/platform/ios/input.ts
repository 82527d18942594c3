import { centreOf, rightOf } from '../../../page-source';
import { hasFault } from '../../appium/command-error';
import { drag, tap } from '../../appium/gestures';
import { ELEMENT_KEY, NATIVE } from '../../appium/session';
import type { Session } from '../../appium/session';
import { SetupError } from '../../errors';
import type { Control } from '../../view/control';
import type { View } from '../../view/view';
import type { DeviceInput, KeyboardWay, WebView } from '../platform-adapter';
import { waysToCloseKeyboard } from './keyboard';
import { kindOf } from './toolkits/node';

/** Up to iOS 18 the system's own starts at the very edge, where no other item does. From iOS 26 it has this id. */
const isBackButton = ({ frame, ids, label }: Control): boolean =>
  frame.x < 8 || ids.includes('BackButton') || /^(back|cancel|close|zurück|abbrechen|schließen)$/i.test(label);

/** The keyboard on the screen has no others. */
const KEYS: Record<string, string | undefined> = { Enter: '\n', Tab: '\t', Backspace: '\b', Space: ' ' };

/** In points: more than a letter takes in a field's usual font, and the room of the button that clears a field. */
const [LETTER, CLEAR_BUTTON] = [11, 36];

export class IosInput implements DeviceInput {
  readonly focusesFields = true;
  readonly tapsMoveSliders = false;
  readonly takesQuickDrags = false;
  readonly backClosesKeyboard = false;
  readonly waysToCloseKeyboard: KeyboardWay[];

  constructor(private readonly session: Session) {
    this.waysToCloseKeyboard = waysToCloseKeyboard(session);
  }

  async press(key: string, fieldId?: string): Promise<void> {
    const text = Array.from(key).length === 1 ? key : Object.hasOwn(KEYS, key) ? KEYS[key] : undefined;
    if (!text) throw new SetupError(`iOS has no key "${key}", only: ${Object.keys(KEYS).join(', ')}, and characters.`);
    const id = fieldId ?? (await this.focused());
    if (!id) throw new Error('iOS takes keys only while a field has the focus, and none has. Tap or fill one first.');
    await this.session.send((driver) => driver.elementSendKeys(id, text));
  }

  async enter({ id, isEmpty }: { id: string; isEmpty: boolean }, text: string, secret: boolean): Promise<void> {
    if (!isEmpty) await this.session.repeatable((driver) => driver.elementClear(id));
    if (text !== '') await this.session.send((driver) => driver.elementSendKeys(id, text), { secret });
  }

  /** No key moves the caret here, so it is put at the end by a tap beyond the text, or else by typing it all anew. */
  async type(field: { id: string; control: Control; isAtEnd: boolean }, text: string, secret: boolean): Promise<void> {
    const { id, control, isAtEnd } = field;
    const { value, frame, password } = control;
    const isPlaced = !/[^\s_/:.()-]/.test(value) || (isAtEnd && (await this.focused()) === id);
    const beyond = { x: rightOf(frame) - CLEAR_BUTTON, y: Math.max(centreOf(frame).y, frame.y + frame.height - 12) };
    const isShort = !value.includes('\n') && frame.x + LETTER * (value.length + 1) < beyond.x;
    if (!isPlaced && password)
      throw new SetupError(
        'iOS empties a password field when it gets the focus again. Use fill() with the whole text.',
      );
    if (!isPlaced && isShort) await tap(this.session, beyond);
    const isKept = isPlaced || isShort;
    await this.enter({ id, isEmpty: isKept }, isKept ? text : value + text, secret);
  }

  /** The navigation bar's back button if there is one, and otherwise a swipe from the edge, above any keyboard. */
  async back(look: () => Promise<View>): Promise<void> {
    const { controls, screen = await this.session.screen() } = await look();
    const isInBar = (it: Control): boolean => it.ancestors.some((above) => kindOf(above) === 'NavigationBar');
    const button = controls.find((it) => it.role === 'button' && it.visible && isInBar(it) && isBackButton(it));
    if (button && !button.aim().cover) return tap(this.session, button.tap);
    const y = screen.height / 4;
    await drag(this.session, { x: 1, y }, { x: screen.width * 0.8, y });
  }

  async webViews(): Promise<WebView[]> {
    const contexts = await this.session.mobile<{ id: string; title?: string; url?: string }[]>('getContexts');
    return contexts
      .filter(({ id }) => id !== NATIVE)
      .map(({ id, title = '', url = '' }) => ({ context: id, title, url }));
  }

  private async focused(): Promise<string | undefined> {
    const element = await this.session
      .repeatable((driver) => driver.getActiveElement())
      .catch((error: unknown) => {
        if (!hasFault(error, 'stale')) throw error;
      });
    return element?.[ELEMENT_KEY];
  }
}
