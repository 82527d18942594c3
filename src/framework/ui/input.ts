import { setTimeout as sleep } from 'node:timers/promises';
import { sameRect } from '../../page-source';
import { hasFault } from '../appium/command-error';
import { counted, quote } from '../wording';
import { Element, read } from './element';
import { HANDLE } from './handle';
import type { WaitOptions } from './handle';
import type { Found } from './surfaces/surface';
import { holds, mayBeRewriting } from './typed-text';
import { Approach } from './waiting/approach';
import { NotYet } from './waiting/retry';

/** For `fill`. */
export interface FillOptions extends WaitOptions {
  /** Masks the text in logs and reports. A password field's always is. */
  readonly secret?: boolean;
  /** What the field should then show, if it rewrites its text. False for one that cannot be read back. */
  readonly shows?: string | RegExp | false;
}

const SAME_RESULTS = 3;
const CATCH_UP_MS = 100;

/** A text field. */
export class Input extends Element {
  /** What it holds. A placeholder does not count. */
  value(options: WaitOptions = {}): Promise<string> {
    return read(this[HANDLE], options, ({ value }) => value);
  }

  /** Replaces its text, reads it back, and types it again if characters were lost. */
  fill(text: string, options: FillOptions = {}): Promise<void> {
    const handle = this[HANDLE];
    const { stage } = handle;
    const { shows } = options;
    const approach = new Approach(handle);
    // Android hands the text to the field itself, wherever it is and whatever covers it.
    const isTouched = stage.controls.typesOnKeyboard || handle.surface.kind === 'web';
    const results: string[] = [];
    let unchecked = false;

    const isRight = ({ value, placeholder }: Found): boolean => {
      if (shows instanceof RegExp) return value.search(shows) >= 0;
      return typeof shows === 'string' ? value === shows : holds(value, text) || (value === '' && text === placeholder);
    };

    return handle.wait('fill', options, async () => {
      // A redraw may have ended the last try between its typing and its reading.
      let field = await (unchecked ? approach.visible() : isTouched ? approach.actionable() : approach.enabled());
      const before = field.rect;
      const secret = options.secret ?? field.password;
      if (secret) stage.recorder.secrets.add(text);
      if (!unchecked) {
        await field.enter(text, secret).catch((error: unknown) => {
          if (!hasFault(error, 'lost')) throw error;
        });
        stage.keyboardMayBeUp ||= stage.controls.typesOnKeyboard;
        if (shows === false) return;
        unchecked = true;
        field = await approach.visible();
        if (isTouched || sameRect(before, field.rect)) stage.rest(handle.parent?.owner);
        else stage.stir();
      }
      if (!isRight(field)) field = await sleep(CATCH_UP_MS).then(() => approach.visible());
      stage.keyboardMayBeUp ||= field.focused;
      if (isRight(field)) return;

      unchecked = false;
      const { value } = field;
      const isSteady = results.push(value) >= SAME_RESULTS && results.slice(-SAME_RESULTS).every((it) => it === value);
      // Some Android versions show nothing at all of a password.
      if (isSteady && shows === undefined && (mayBeRewriting(value, text) || (field.password && value === ''))) return;
      const [got, wanted] = secret
        ? [counted(Array.from(value).length, 'character'), String(Array.from(text).length)]
        : [quote(value), shows instanceof RegExp ? String(shows) : quote(shows || text)];
      const advice = isSteady
        ? 'If the field rewrites its text, say what to expect: fill(text, { shows }).'
        : undefined;
      throw new NotYet(`showed ${got} in place of ${wanted}`, { advice: () => Promise.resolve(advice) });
    });
  }

  /** Empties it. */
  clear(options: WaitOptions = {}): Promise<void> {
    return this.fill('', { ...options, shows: '' });
  }
}
