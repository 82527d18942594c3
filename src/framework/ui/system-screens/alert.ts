import { screen } from '../../container/declarations';
import { CONTEXT } from '../device';
import { by } from '../../view/by';
import { inLocale } from '../../view/words';
import type { Words } from '../../view/words';
import { quote } from '../../wording';
import type { Button } from '../element';
import { DRAWN_AS, HANDLE } from '../handle';
import { ElementWait } from '../waiting/element-wait';
import { WaitError } from '../../waiting/retry';
import { SystemDialog } from './system-dialog';
import { FIXED, LANDMARK, systemPart } from './system-screen';

/** No button of an alert is known to give the answer that was wanted. */
export class UnclearAlert extends WaitError {}

/** A native alert or confirmation. */
@screen()
export class Alert extends SystemDialog {
  /** @internal It is the app's, and is gone with it. */
  override readonly [DRAWN_AS] = undefined;
  /** Its title. */
  readonly title = this.text(
    systemPart(({ alert }) => alert.title),
    FIXED,
  );
  readonly message = this.text(
    systemPart(({ alert }) => alert.message),
    FIXED,
  );
  private readonly acceptButton = this.button(
    systemPart(({ alert }) => alert.accept),
    FIXED,
  );
  private readonly dismissButton = this.button(
    systemPart(({ alert }) => alert.dismiss),
    FIXED,
  );
  /** @internal */
  protected readonly anyPart = this.text(
    systemPart(({ alert }) => alert.anyPart),
    LANDMARK,
  );

  /** Presses the button that confirms. If it is not certain which that is, it fails and lists them. */
  accept(): Promise<void> {
    return this.answer(this.acceptButton, 'accept');
  }

  /** Presses the button that declines. If it is not certain which that is, it fails and lists them. */
  dismiss(): Promise<void> {
    return this.answer(this.dismissButton, 'dismiss');
  }

  /** Presses the button with this label, which Android may show in capitals. */
  press(label: Words): Promise<void> {
    const text = inLocale(label, this.device[CONTEXT].setting.locale);
    return this.button(by.role('button').and(by.anyOf(by.text(text), by.text(text.toUpperCase()))), FIXED).tap();
  }

  private async answer(button: Button, verb: string): Promise<void> {
    const [anyPart, wanted] = [this.anyPart[HANDLE], button[HANDLE]];
    const wait = new ElementWait(anyPart, 'never');
    const findButton = async (): Promise<void> => {
      const view = await anyPart.recentLook(wanted.search);
      if (wanted.shownIn(view).length > 0) return;
      if (anyPart.shownIn(view).length === 0) throw await wait.explainAbsence('no alert was open', view);
      const labels = view.controls.flatMap((it) => (it.role === 'button' && it.visible ? quote(it.name) : []));
      throw new UnclearAlert(
        `Could not tell which button would ${verb} the alert. It has: ${labels.join(', ') || 'none'}. Name one with press(label).`,
      );
    };
    await this[HANDLE].wait(verb, {}, findButton, 'action');
    await button.tap();
  }
}
