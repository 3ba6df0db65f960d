// A list of like terms of the weak form, compiled to one SIMD loop. A term reads the unknowns of one or two elements
// and numbers of its own, and changes those elements' residuals.
import { type Expr, variable } from "../../core/formula/expression.js";
import { assemble } from "../../core/simd/assemble.js";
import { ModuleText, PAIR, type Slot, type Stream } from "../../core/simd/emit.js";

/** Addresses in bytes. The spare element takes the writes of an idle lane. */
export interface Places {
  readonly memory: WebAssembly.Memory;
  /** Δt/h along each axis, as pairs. */
  readonly courants: number;
  readonly unknowns: number;
  readonly residual: number;
  readonly blockBytes: number;
  readonly spare: number;
}

/** What a term's formulas may read. `side` is 0 for its first element and 1 for its second. */
export interface Reader {
  unknown(side: number, index: number): Expr;
  residual(side: number, index: number): Expr;
  courant(axis: number): Expr;
  /** The next of the term's own numbers. */
  next(): Expr;
}

/** The new residual blocks of the term's elements. */
export type Term = (read: Reader) => readonly (readonly Expr[])[];

export const CONSTANTS_BYTES = 256 * PAIR;

export class Batch {
  /** The own numbers of all terms, in the order in which the formulas ask for them. */
  private readonly data: number[] = [];
  private readonly elements: number[] = [];
  private readonly loop: (start: number, count: number) => void;
  private width = 0;
  private start = 0;
  private pairs = 0;

  constructor(
    private readonly places: Places,
    constantsAt: number,
    term: Term,
  ) {
    const steps = [0];
    const stream: Stream = { start: "(local.get $start)", steps };
    const shared: Stream = { start: `(i32.const ${places.courants})`, steps: [0] };
    const inputs = new Map<string, Slot>();
    const input = (name: string, slot: Slot): Expr => {
      inputs.set(name, slot);
      return variable(name);
    };
    const slotOf = (start: number, side: number, i: number): Slot => ({ stream, via: 8 * side, offset: start + 8 * i });
    const blocks = term({
      unknown: (side, i) => input(`unknown ${side} ${i}`, slotOf(places.unknowns, side, i)),
      residual: (side, i) => input(`residual ${side} ${i}`, slotOf(places.residual, side, i)),
      courant: (axis) => input(`courant ${axis}`, { stream: shared, offset: PAIR * axis }),
      next: () => input(`own ${this.width}`, { stream, offset: PAIR * ++this.width }),
    });
    steps[0] = PAIR * (1 + this.width);
    const outputs = blocks.flatMap((block, side) =>
      block.map((formula, i) => [slotOf(places.residual, side, i), formula] as const),
    );
    const text = new ModuleText(constantsAt);
    text.define("loop", ["start", "count"], () => [text.loop({ counts: ["(local.get $count)"], inputs, outputs })]);
    if (PAIR * text.constants.length > CONSTANTS_BYTES) throw new RangeError("the kernel has too many constants");
    new Float64Array(places.memory.buffer, constantsAt).set(text.constants.flatMap((constant) => [constant, constant]));
    const imports = { env: { memory: places.memory }, Math } as unknown as WebAssembly.Imports;
    this.loop = new WebAssembly.Instance(assemble(text.text([], false)), imports).exports.loop as Batch["loop"];
  }

  /** At most this much memory is packed. */
  get bytes(): number {
    return (this.elements.length / 2) * PAIR * (1 + this.width);
  }

  /** Starts a term, whose own numbers the caller then pushes. */
  add(first: number, second = first): number[] {
    this.elements.push(first, second);
    return this.data;
  }

  /** Moves the terms to memory. Lanes take a half of the list each, and never hold the same element at once. */
  pack(start: number): void {
    const { elements, data, width, places } = this;
    const [numbers, addresses] = [new Float64Array(places.memory.buffer), new Int32Array(places.memory.buffer)];
    const count = elements.length / 2;
    const half = Math.ceil(count / 2);
    [this.start, this.pairs] = [start, 0];
    const write = (first: number, second: number): void => {
      const at = start + this.pairs++ * PAIR * (1 + width);
      for (let lane = 0; lane < 2; lane++) {
        const term = lane === 0 ? first : second;
        for (let side = 0; side < 2; side++)
          addresses[at / 4 + 2 * side + lane] =
            places.blockBytes * (term < count ? elements[2 * term + side] : places.spare);
        for (let k = 0; k < width; k++) numbers[at / 8 + 2 + 2 * k + lane] = term < count ? data[term * width + k] : 0;
      }
    };
    for (let a = 0, b = half; a < half; a++, b++) {
      const holds = (element: number): boolean => element === elements[2 * a] || element === elements[2 * a + 1];
      if (b < count && (holds(elements[2 * b]) || holds(elements[2 * b + 1]))) {
        write(a, count);
        write(b, count);
      } else write(a, b);
    }
    elements.length = 0;
    data.length = 0;
  }

  run(): void {
    if (this.pairs > 0) this.loop(this.start, this.pairs);
  }
}
