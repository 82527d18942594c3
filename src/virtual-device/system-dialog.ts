import type { Rect } from '../page-source';

export interface DialogButton {
  readonly label: string;
  /** Android's resource id. */
  readonly id?: string;
  readonly accepts: boolean;
}

export interface DialogContent {
  readonly kind: 'alert' | 'permission' | 'options';
  readonly message: string;
  readonly buttons: readonly DialogButton[];
}

const ROW = 48;

/** A dialog that the operating system draws over the app. */
export class SystemDialog {
  private scrolled = 0;

  constructor(
    readonly key: string,
    readonly content: DialogContent,
    /** No button: it was cancelled. */
    readonly close: (button?: DialogButton) => void,
  ) {}

  scroll(by: number, screen: Rect): void {
    const { box, message } = this.layout(screen);
    const hidden = message.height + this.content.buttons.length * ROW - box.height;
    this.scrolled = Math.max(0, Math.min(hidden, this.scrolled + by));
  }

  /** A message above a column of buttons, of which only those that fit are listed. */
  layout(screen: Rect): { box: Rect; message: Rect; buttons: (DialogButton & { rect: Rect })[]; scrollable: boolean } {
    const messageHeight = this.content.message ? 96 : 0;
    const needed = messageHeight + this.content.buttons.length * ROW;
    const height = Math.min(needed, screen.height - 120);
    const box = {
      x: Math.round((screen.width - 300) / 2),
      y: Math.round((screen.height - height) / 2),
      width: 300,
      height,
    };
    const buttons = this.content.buttons
      .map((button, row) => ({
        ...button,
        rect: { ...box, y: box.y + messageHeight + row * ROW - this.scrolled, height: ROW },
      }))
      .filter(({ rect }) => rect.y >= box.y + messageHeight && rect.y + ROW <= box.y + height);
    return { box, message: { ...box, height: messageHeight }, buttons, scrollable: needed > height };
  }
}
