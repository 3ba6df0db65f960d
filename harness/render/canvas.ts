import { createRequire } from "node:module";
import { type Colour, INK } from "./colours.js";
import { type Box, OFF_TIE } from "./frame.js";

interface Font {
  readonly width: number;
  readonly height: number;
  readonly lookup: readonly string[];
  /** A byte for each column of each glyph; the lowest bit is the top. */
  readonly fontData: readonly number[];
}

// A bitmap font gives the same bytes on every machine.
const font: Font = createRequire(import.meta.url)("oled-font-5x7");

export const textWidth = (text: string): number => [...text].length * (font.width + 1) - 1;

/** Opaque pixels, white at first. What falls outside is dropped. */
export class Canvas {
  readonly pixels: Uint8Array;

  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    this.pixels = new Uint8Array(4 * width * height).fill(255);
  }

  set(x: number, y: number, colour: Colour): void {
    if (x < 0 || y < 0 || x >= this.width || y >= this.height) return;
    for (let c = 0; c < 3; c++) this.pixels[4 * (y * this.width + x) + c] = Math.round(colour[c] + OFF_TIE);
  }

  fill({ left, top, width, height }: Box, colour: Colour = INK): void {
    for (let y = top; y < top + height; y++) for (let x = left; x < left + width; x++) this.set(x, y, colour);
  }

  /** `y` is the text's middle; `anchor` is 0 to start at `x`, ½ to centre there and 1 to end there. */
  text(text: string, x: number, y: number, anchor = 0, colour: Colour = INK): void {
    const left = x - Math.round(anchor * textWidth(text));
    for (const [k, character] of [...text].entries()) {
      const glyph = font.lookup.indexOf(font.lookup.includes(character) ? character : "?");
      for (let column = 0; column < font.width; column++) {
        const bits = font.fontData[glyph * font.width + column];
        for (let row = 0; row <= font.height; row++) {
          if ((bits >> row) & 1) this.set(left + k * (font.width + 1) + column, y + row - (font.height >> 1), colour);
        }
      }
    }
  }
}
