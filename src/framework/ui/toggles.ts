import { Element, read } from './element';
import { HANDLE } from './handle';
import type { Handle, WaitOptions } from './handle';
import { Approach } from './waiting/approach';
import { NotYet } from './waiting/retry';

function setChecked(handle: Handle, wanted: boolean, options: WaitOptions): Promise<void> {
  const approach = new Approach(handle);
  let tapped = false;
  return handle.wait(wanted ? 'check' : 'uncheck', options, async () => {
    if (!tapped) {
      const found = await approach.actionable();
      if (found.checked === wanted) return;
      await handle.stage.once(`tap ${handle.name}`, () => found.tap(), handle.parent?.owner);
      tapped = true;
    }
    if ((await approach.visible()).checked !== wanted)
      throw new NotYet(`tapped, but still ${wanted ? 'un' : ''}checked`);
  });
}

/** One of a group of choices. */
export class Radio extends Element {
  /** Whether it is on. */
  isChecked(options: WaitOptions = {}): Promise<boolean> {
    return read(this[HANDLE], options, ({ checked }) => checked);
  }

  /** Taps it unless it is on, and waits until it is. */
  check(options: WaitOptions = {}): Promise<void> {
    return setChecked(this[HANDLE], true, options);
  }
}

/** A checkbox or a switch. */
export class Checkbox extends Radio {
  /** Taps it unless it is off, and waits until it is. */
  uncheck(options: WaitOptions = {}): Promise<void> {
    return setChecked(this[HANDLE], false, options);
  }

  /** Checks or unchecks it. */
  set(checked: boolean, options: WaitOptions = {}): Promise<void> {
    return setChecked(this[HANDLE], checked, options);
  }
}
