import type { PNG } from 'pngjs';
import { hasArea, intersection } from '../../../page-source';
import type { Rect } from '../../../page-source';
import { lazy } from '../../lazy';

const pngjs = lazy<{ PNG: typeof PNG }>('pngjs');

// A colour that no design uses exactly, so a baseline shows its own masks.
const MASKED = 0xfe01fdff;

const rounded = ({ x, y, width, height }: Rect): Rect => ({
  x: Math.round(x),
  y: Math.round(y),
  width: Math.round(width),
  height: Math.round(height),
});

export class Picture {
  constructor(readonly png: PNG) {}

  static decode(bytes: Buffer): Picture {
    return new Picture(pngjs().PNG.sync.read(bytes));
  }

  encode(): Buffer {
    return pngjs().PNG.sync.write(this.png);
  }

  get size(): string {
    return `${this.png.width} x ${this.png.height}`;
  }

  mask(rect: Rect): void {
    const { x, y, width, height } = this.within(rect);
    for (let row = y; row < y + height; row++) {
      for (let column = x; column < x + width; column++)
        this.png.data.writeUInt32BE(MASKED, 4 * (row * this.png.width + column));
    }
  }

  /** Nothing, if the two do not meet. */
  crop(rect: Rect): Picture | undefined {
    const area = this.within(rect);
    if (!hasArea(area)) return undefined;
    const part = new (pngjs().PNG)({ width: area.width, height: area.height });
    pngjs().PNG.bitblt(this.png, part, area.x, area.y, area.width, area.height, 0, 0);
    return new Picture(part);
  }

  /** For pictures of one size. What either has masked does not count, and nor do smoothed edges. */
  async compare({ png: other }: Picture): Promise<{ share: number; difference: Picture }> {
    const { default: pixelmatch } = await import('pixelmatch');
    const { width, height } = this.png;
    const [mine, theirs] = [Buffer.from(this.png.data), Buffer.from(other.data)];
    for (let at = 0; at < mine.length; at += 4) {
      if (mine.readUInt32BE(at) === MASKED || theirs.readUInt32BE(at) === MASKED) theirs.copy(mine, at, at, at + 4);
    }
    const difference = new (pngjs().PNG)({ width, height });
    return {
      share: pixelmatch(mine, theirs, difference.data, width, height) / (width * height),
      difference: new Picture(difference),
    };
  }

  private within(rect: Rect): Rect {
    return intersection(rounded(rect), { x: 0, y: 0, width: this.png.width, height: this.png.height });
  }
}
