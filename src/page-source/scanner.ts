export class SelectorError extends Error {}

/** A cursor over a selector, shared by the parsers. Every refusal names its position. */
export class Scanner {
  position = 0;

  constructor(readonly source: string) {}

  /** Skips white space, then consumes `pattern` if it comes next. Returns its first group, or the whole match. */
  accept(pattern: RegExp): string | undefined {
    while (/\s/.test(this.source.charAt(this.position))) this.position++;
    const sticky = new RegExp(pattern.source, `${pattern.flags}y`);
    sticky.lastIndex = this.position;
    const match = sticky.exec(this.source);
    if (!match) return undefined;
    this.position = sticky.lastIndex;
    return match[1] ?? match[0];
  }

  sees(pattern: RegExp): boolean {
    return this.accept(pattern) !== undefined;
  }

  expect(pattern: RegExp, what: string): string {
    return this.accept(pattern) ?? this.refuse(`Expected ${what}`);
  }

  refuse(problem: string, at = this.position): never {
    throw new SelectorError(`${problem} at position ${at + 1} of: ${this.source}`);
  }

  /** Compiles a Java or ICU pattern, which must match the whole text. */
  wholeMatch(pattern: string, flags = ''): RegExp {
    const inline = /^\(\?([is]+)\)/.exec(pattern);
    const body = pattern
      .slice(inline?.[0].length)
      .replace(/\\Q(.*?)(?:\\E|$)/gs, (_, text: string) => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
    try {
      return new RegExp(`^(?:${body})$`, [...new Set(flags + (inline?.[1] ?? ''))].join(''));
    } catch {
      return this.refuse(`Invalid regular expression ${JSON.stringify(pattern)}`);
    }
  }
}
