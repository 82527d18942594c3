import { formatDuration } from '../../wording';
import { durationOf, lastAttempt, skipReason, titleOf } from '../results';
import type { ScenarioResult } from '../results';

const BAR = 24;

/** Keeps a user's text from moving the cursor, or from passing for one of GitHub Actions' commands. */
export const printable = (text: string): string =>
  text.replace(/(?![\n\t])\p{Cc}/gu, '').replace(/^(\s*):(?=:)/gm, '$1: ');

/** A bar on a terminal, with a line for each scenario that did not pass. Elsewhere, a line for each. */
export class Progress {
  private done = 0;
  private failed = 0;
  private readonly hasBar: boolean;

  constructor(
    private readonly out: NodeJS.WriteStream,
    private readonly total: number,
  ) {
    this.hasBar = out.isTTY && !process.env.CI;
    this.draw();
  }

  add(scenario: ScenarioResult): void {
    const { status, isExcused, feature } = scenario;
    this.done++;
    if (status === 'failed') this.failed++;
    const count = `[${String(this.done).padStart(String(this.total).length)}/${this.total}]`;
    const detail =
      status === 'skipped' && !isExcused ? skipReason(scenario) : formatDuration(durationOf(lastAttempt(scenario)));
    const line = `${count} ${(isExcused ? 'quarantined' : status).padEnd(7)} ${feature.name}: ${titleOf(scenario)}${detail ? ` (${detail})` : ''}\n`;
    this.clear();
    if (!this.hasBar || status !== 'passed') this.out.write(printable(line));
    this.draw();
  }

  clear(): void {
    if (this.hasBar) this.out.write('\r\x1b[K');
  }

  private draw(): void {
    const filled = Math.floor((BAR * this.done) / Math.max(1, this.total));
    const failures = this.failed > 0 ? `, ${this.failed} failed` : '';
    if (this.hasBar)
      this.out.write(`${'█'.repeat(filled)}${'░'.repeat(BAR - filled)} ${this.done}/${this.total}${failures} `);
  }
}
