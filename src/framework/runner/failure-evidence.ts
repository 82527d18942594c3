import type { DeviceContext } from '../ui/device-context';
import { takeScreenshot } from '../ui/screenshots';

export const titled = (title: string, person?: string): string => (person ? `${title} (${person})` : title);

/** Keeps what one device can show of a scenario that failed: its screen, its page source and its log. */
export class FailureEvidence {
  constructor(private readonly context: DeviceContext) {}

  async record(person?: string): Promise<void> {
    const { session, recorder, native } = this.context;
    if (session.broken) return;
    await recorder.gather(titled('Screenshot', person), 'image/png', () => takeScreenshot(session));
    await recorder.gather(titled('Page source', person), 'text/xml', () => native.sources.whole());
    await recorder.gather(titled('Device log', person), 'text/plain', () => this.log());
  }

  private async log(): Promise<string> {
    const { log } = this.context;
    await log.read();
    return log.lines.map((line) => `${line}\n`).join('');
  }
}
