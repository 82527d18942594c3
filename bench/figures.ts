import { cpus, totalmem } from 'node:os';
import { table } from '../src/cli/command';

const rounded = (value: number): number => Number(value.toPrecision(3));

/** The samples of each figure, by its name. */
export class Figures {
  private readonly samples = new Map<string, number[]>();

  add(subject: string, values: Record<string, number>): void {
    for (const [measure, value] of Object.entries(values)) {
      const name = `${subject}, ${measure}`;
      this.samples.set(
        name,
        [...(this.samples.get(name) ?? []), value].sort((a, b) => a - b),
      );
    }
    console.error(
      `${subject}: ${JSON.stringify(values, (_, it: unknown) => (typeof it === 'number' ? rounded(it) : it))}`,
    );
  }

  median(name: string): number {
    const sorted = this.samples.get(name) ?? [];
    const middle = (sorted.length - 1) / 2;
    return rounded(((sorted[Math.floor(middle)] ?? NaN) + (sorted[Math.ceil(middle)] ?? NaN)) / 2);
  }

  ratio(over: string, under: string): number {
    return rounded(this.median(over) / this.median(under));
  }

  toString(): string {
    const rows = [...this.samples].map(([name, sorted]) => [
      name,
      String(this.median(name)),
      [Math.min(...sorted), Math.max(...sorted)].map(rounded).join(' to '),
    ]);
    const machine = `${cpus().length} x ${cpus()[0]?.model ?? ''}, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.version}`;
    return `${table([['FIGURE', 'MEDIAN', 'SPREAD'], ...rows])}\n\n${machine}`;
  }
}
