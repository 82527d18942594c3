import { buildTree } from '../../page-source';
import type { NodeDraft } from '../../page-source';
import { hasFault } from '../appium/command-error';
import type { Query } from '../ui/locators/search';
import type { Stage } from '../ui/stage';
import { Snapshot } from '../ui/surfaces/snapshot';
import type { Found, Surface } from '../ui/surfaces/surface';
import { NotYet } from '../ui/waiting/retry';

const CANCELS = /^(cancel|no|not now|abbrechen|nein|annuler|non|cancelar|annulla|キャンセル|取消)$/i;

/**
 * The open alert, as the alert API tells it: a page source leaves out those that the system shows. Its parts are named
 * title, message, accept and dismiss.
 */
export class IosAlertSurface implements Surface {
  readonly kind = 'snapshot';

  constructor(private readonly stage: Stage) {}

  async find(query: Query): Promise<Found[]> {
    const { session, dialect } = this.stage;
    let parts: NodeDraft[];
    try {
      const text = await session.repeatable((driver) => driver.getAlertText());
      parts = alertParts(text, await session.mobile<string[]>('alert', { action: 'getButtons' }));
    } catch (error) {
      if (hasFault(error, 'no alert')) return [];
      throw error;
    }
    const matches = await new Snapshot(
      buildTree({ type: 'XCUIElementTypeAlert', attributes: {}, children: parts }),
      dialect,
    ).find(query);
    return matches.map((found) => ({ ...found, tap: () => this.press(found.text) }));
  }

  /** By label: the API's own "accept" and "dismiss" go by position, whatever the button says. */
  private async press(buttonLabel: string): Promise<void> {
    try {
      await this.stage.session.send((driver) =>
        driver.executeScript('mobile: alert', [{ action: 'accept', buttonLabel }]),
      );
    } catch (error) {
      throw hasFault(error, 'no alert') ? new NotYet('it had closed') : error;
    }
  }
}

/** The API joins the title and the message with a line break. A lone line stands for both. */
function alertParts(text: string | null, labels: readonly string[]): NodeDraft[] {
  const [title = '', ...rest] = (text ?? '').split('\n');
  const dismiss = labels.find((label) => CANCELS.test(label)) ?? (labels.length > 1 ? labels[0] : undefined);
  const accept = labels.findLast((label) => label !== dismiss);
  const parts = [
    { kind: 'StaticText', name: 'title', label: title },
    { kind: 'StaticText', name: 'message', label: rest.join('\n') || title },
    ...labels.map((label) => ({
      kind: 'Button',
      label,
      name: { [String(accept)]: 'accept', [String(dismiss)]: 'dismiss' }[label],
    })),
  ];
  return parts.map(({ kind, name, label }, y) => {
    const type = `XCUIElementType${kind}`;
    return {
      type,
      attributes: { type, name, label, enabled: true, visible: true, x: 0, y, width: 1, height: 1 },
      children: [],
    };
  });
}
