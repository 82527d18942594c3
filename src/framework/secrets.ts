import { appendFileSync, readFileSync, statSync } from 'node:fs';

export const MASK = '••••••';

/** Names of keys, headers and variables whose values are secret. */
export const SECRET_NAME =
  /passw|passphrase|secret|token|credential|authorization|cookie|bearer|(access|api|private)[-_]?key/i;

// Masking "1" or "no" wherever it stands would leave nothing readable, and would give it away by the gaps.
const SHORTEST = 4;

/** The run's secret values. The processes of a run share them through a private file that only grows. */
export class Secrets {
  private readonly spellings = new Set<string>();
  private pattern?: RegExp;
  private bytesRead = 0;

  constructor(private readonly file?: string) {}

  add(value: string): void {
    if (value.length < SHORTEST || this.spellings.has(value)) return;
    if (this.file) appendFileSync(this.file, `${JSON.stringify(value)}\n`, { mode: 0o600 });
    this.learn(value);
  }

  /** Adds each value that sits under a secret's name, at any depth. */
  addNamed(data: unknown, isSecret = false): void {
    if (typeof data === 'string' && isSecret) this.add(data);
    if (typeof data !== 'object' || data === null) return;
    for (const [key, value] of Object.entries(data)) {
      this.addNamed(value, Array.isArray(data) ? isSecret : SECRET_NAME.test(key) && !/type$/i.test(key));
    }
  }

  mask(text: string): string {
    this.catchUp();
    if (this.spellings.size === 0) return text;
    const longestFirst = (): string[] => [...this.spellings].sort((a, b) => b.length - a.length);
    this.pattern ??= new RegExp(longestFirst().map(escapeRegex).join('|'), 'g');
    return text.replace(this.pattern, MASK);
  }

  private catchUp(): void {
    if (!this.file || (statSync(this.file, { throwIfNoEntry: false })?.size ?? 0) <= this.bytesRead) return;
    const unread = readFileSync(this.file).subarray(this.bytesRead);
    const whole = unread.subarray(0, unread.lastIndexOf('\n') + 1);
    this.bytesRead += whole.length;
    for (const line of whole.toString().split('\n').slice(0, -1)) this.learn(JSON.parse(line) as string);
  }

  private learn(value: string): void {
    const inJson = (text: string): string => JSON.stringify(text).slice(1, -1);
    const inXml = value
      .replaceAll('&', '&amp;')
      .replaceAll('<', '&lt;')
      .replaceAll('>', '&gt;')
      .replaceAll('"', '&quot;');
    const asKeystrokes = JSON.stringify(Array.from(value)).slice(1, -1);
    const inForm = new URLSearchParams({ '': value }).toString().slice(1);
    const inUrl = encodeURIComponent(Buffer.from(value).toString());
    for (const spelling of [
      value,
      inJson(value),
      inJson(inJson(value)),
      inXml,
      inJson(inXml),
      asKeystrokes,
      inForm,
      inUrl,
    ]) {
      this.spellings.add(spelling);
    }
    this.pattern = undefined;
  }
}

function escapeRegex(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}
