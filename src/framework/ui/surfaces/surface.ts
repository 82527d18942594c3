import type { AppiumContext } from '../../appium/session';
import { SetupError } from '../../errors';
import type { Control } from '../../view/control';
import type { Search } from '../../view/search';
import type { View } from '../../view/view';

/** A field that the device has been asked for, so that keys can be sent to it. */
export interface Field {
  /** A person's tap has to give it the focus first. Otherwise the driver sees to that. */
  readonly needsTap: boolean;
  /** Replaces its text, or picks a wheel's or a web page's option. */
  enter(text: string, secret: boolean): Promise<void>;
  /** Sends text key by key, once, after what it holds. With `isAtEnd`, the last input was typing into it. */
  type(text: string, secret: boolean, isAtEnd: boolean): Promise<void>;
  /** Presses the keyboard's action key, once. */
  submit(): Promise<void>;
  /** Says which control of a later look holds its text, so that the next field of the form needs no search. */
  readBackAs?(after: Control): void;
}

/** Where elements are looked for: the native screen, a web page, or a view that does not change. */
export interface Surface {
  readonly kind: 'native' | 'web' | 'snapshot';
  /** Reads the screen as it is now. The raw selectors of `searches` can be evaluated in the view. */
  look(...searches: (Search | undefined)[]): Promise<View>;
  attribute(control: Control, name: string): Promise<string | undefined>;
  /** Sent once. */
  tap(control: Control): Promise<void>;
  /** `isChecked` says that the caller would fail if its text went to another field. */
  field(control: Control, isChecked?: boolean): Promise<Field>;
  /** Whether it and all of its kind are where its look saw them. The command is one that `field` would send anyway. */
  standsStill?(control: Control): Promise<boolean>;
  /** The driver's id for it, and the context in which that holds. */
  element(control: Control): Promise<{ id: string; view?: AppiumContext }>;
}

/** A surface that can be read but not touched. */
export function snapshotSurface(look: () => View | Promise<View>): Surface {
  const refuse = (): never => {
    throw new SetupError('This element comes from a page source, so it can be read but not touched.');
  };
  return {
    kind: 'snapshot',
    look: async () => look(),
    attribute: (control, name) => Promise.resolve(control.attribute(name)),
    tap: refuse,
    field: refuse,
    element: refuse,
  };
}
