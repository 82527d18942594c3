import { by, Screen } from '#tandem';

export const COUNTER = `<p id="count">Taps: 0</p><script>let taps = 0; const tapped = () => count.textContent = 'Taps: ' + ++taps</script>`;
export const SAVE = by.role('button', 'Save');
export const TAPS = by.textStartingWith('Taps:');
export const NAME = by.role('input', 'Name');
export const spacer = (height: number): string => `<div style="height: ${height}px"></div>`;

export class Form extends Screen {
  readonly save = this.button(SAVE);
  readonly taps = this.text(TAPS);
  readonly name = this.input(NAME);
}
