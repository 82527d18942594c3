import { setTimeout as sleep } from 'node:timers/promises';
import { hasFault } from '../appium/command-error';
import type { Control } from '../view/control';
import { counted, quote } from '../wording';
import { Focus } from './focus';
import type { Handle, WaitOptions } from './handle';
import type { Field } from './surfaces/surface';
import { holds, tookKeys } from './typed-text';
import { NotYet } from '../waiting/retry';

/** For `fill` and `type`. */
export interface FillOptions extends WaitOptions {
  /** Masks the text in logs and reports. A password field's always is. */
  readonly secret?: boolean;
  /** What the field should then show, if it rewrites its text. False for one that cannot be read back. */
  readonly shows?: string | RegExp | false;
}

const MOST_SENDS = 6;
const CATCH_UP_MS = 100;

export function submit(handle: Handle, options: WaitOptions): Promise<void> {
  const focus = new Focus(handle);
  return handle.wait('submit', options, async () => {
    const { field } = await focus.take(() => true);
    await handle.context.actions.once(`submit ${handle.name}`, () => field.submit());
  });
}

const fits = (value: string, shows: string | RegExp): boolean =>
  shows instanceof RegExp ? value.search(shows) >= 0 : value === shows;

export function type(handle: Handle, text: string, { shows, ...options }: FillOptions): Promise<void> {
  const { context } = handle;
  const focus = new Focus(handle);
  let [before, secret]: [Control | undefined, boolean] = [undefined, false];

  return handle.wait('type into', options, async () => {
    if (!before) {
      const { control, field } = await focus.take(() => true);
      secret = options.secret ?? control.password;
      if (secret) context.recorder.secrets.add(text);
      const isAtEnd = context.filled.get(handle.description)?.value === control.value;
      if (text === '') return;
      await context.actions.once(`type into ${handle.name}`, () => field.type(text, secret, isAtEnd));
      before = control;
    }
    if (shows === false) return;
    const field = await focus.readBack(before);
    const isRight =
      field && (shows === undefined ? tookKeys(before.value, text, focus.valuesFrom(field)) : fits(field.value, shows));
    if (isRight) return void context.filled.set(handle.description, field);
    // A code that is complete takes its screen with it.
    if (!field && shows === undefined) {
      context.recorder.note(`${handle.name} was gone after its keys.`);
      return;
    }
    const seen = field && (secret ? counted(Array.from(field.value).length, 'character') : quote(field.value));
    throw new NotYet(seen ? `typed into, and then showed ${seen}` : 'typed into, and then gone', {
      advice: () => 'The keys were sent once. If the field rewrites them, say what to expect: type(text, { shows }).',
    });
  });
}

export function fill(handle: Handle, text: string, options: FillOptions): Promise<void> {
  const { context } = handle;
  const { shows } = options;
  const focus = new Focus(handle);
  let [sends, secret] = [0, false];
  /** Set from the typing until it is clear that the text has to be typed again. */
  let typedInto: { control: Control; field: Field } | undefined;

  const isRight = ({ value, placeholder }: Control): boolean => {
    if (typeof shows === 'string' || shows instanceof RegExp) return fits(value, shows);
    return holds(value, text) || (value === '' && text === placeholder);
  };
  const send = async (): Promise<{ control: Control; field: Field }> => {
    const { control, field } = await focus.take(({ echoesInput }) => echoesInput, shows === undefined && text !== '');
    secret = options.secret ?? control.password;
    if (secret) context.recorder.secrets.add(text);
    await field.enter(text, secret).catch((error: unknown) => {
      if (hasFault(error, 'invalid state')) throw new NotYet('found, but it takes no text, and may be read-only');
      if (!hasFault(error, 'lost')) throw error;
    });
    sends++;
    return { control, field };
  };
  const failure = (reason: string, remedy: string): NotYet =>
    new NotYet(reason, { advice: () => `The text was sent ${sends === 1 ? 'once' : `${sends} times`}. ${remedy}` });

  const attempt = async (): Promise<void> => {
    const { control: before, field: node } = (typedInto ??= await send());
    if (shows === false) return;
    let field = await focus.readBack(before);
    if (field && !isRight(field)) field = await sleep(CATCH_UP_MS).then(() => focus.readBack(before));
    if (!field)
      throw failure('typed into, and then gone', 'If it moves on by itself, say so: fill(text, { shows: false }).');
    context.actions.motion.markScreenChanged();
    if (isRight(field)) {
      context.filled.set(handle.description, field);
      node.readBackAs?.(field);
      return;
    }

    // Android's way of setting a text tells a page that the editing is over, and some take the text there and then.
    if (field.value === '' && shows === undefined && focus.hasGained(text)) {
      context.recorder.note(`${handle.name} took its text at once, and emptied itself.`);
      return;
    }
    // It may have sent the text by itself, as a PIN field does, and would send it again.
    if (field.value === '')
      throw failure('typed into, and then empty', "If it sends its text by itself, say so: fill(text, { shows: '' }).");
    if (sends < MOST_SENDS) typedInto = undefined;
    const [got, wanted] = secret
      ? [counted(Array.from(field.value).length, 'character'), String(Array.from(text).length)]
      : [quote(field.value), shows instanceof RegExp ? String(shows) : quote(shows ?? text)];
    throw failure(
      `showed ${got} in place of ${wanted}`,
      'The field may be read-only. If it rewrites its text, say what to expect: fill(text, { shows }).',
    );
  };
  return handle.wait('fill', options, attempt, 'action');
}
