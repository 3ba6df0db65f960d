// Formulas as SIMD loops over items, such as cells, that read their data from anywhere in a few arrays.

import { type Expr, variable } from "../formula/expression.js";
import { assemble } from "./assemble.js";
import { ModuleText, PAIR, type Slot, type Stream } from "./emit.js";
import { BYTES, memoryOf } from "./memory.js";

/** An item's first entry in an array. */
type Start = (item: number) => number;

/** Variables for `length` consecutive entries. */
export type Gather<Name> = (array: Name, start: Start, length: number) => Expr[];

export interface GatherLoop<Name> {
  /** At least one. */
  readonly items: readonly number[];
  /** The results go to consecutive entries of an array that the loop does not read. */
  readonly output: readonly [array: Name, start: Start];
  formulas(gather: Gather<Name>): Expr[];
}

export interface GatherLoops<Name extends string> {
  readonly arrays: Readonly<Record<Name, Float64Array>>;
  /** One for each loop. */
  readonly runs: readonly (() => void)[];
}

/** In bytes. */
const ADDRESS = 4;

/** Compiles the loops, and makes the arrays that they work on. */
export function gatherLoops<Name extends string>(
  lengths: Readonly<Record<Name, number>>,
  loops: readonly GatherLoop<Name>[],
): GatherLoops<Name> {
  const text = new ModuleText(0);
  const sources = loops.map((loop, k) => define(text, `loop${k}`, loop));
  let end = PAIR * text.constants.length;
  const reserve = (bytes: number): number => {
    end += bytes;
    return end - bytes;
  };
  const names = Object.keys(lengths) as Name[];
  const bases = Object.fromEntries(names.map((name) => [name, reserve(BYTES * lengths[name])]));
  const pairs = loops.map(({ items }) => Math.ceil(items.length / 2));
  const tables = pairs.map((count, k) => reserve(2 * ADDRESS * sources[k].length * count));

  const memory = memoryOf(end);
  new Float64Array(memory.buffer).set(text.constants.flatMap((value) => [value, value]));
  for (const [k, { items }] of loops.entries()) {
    const table = new Uint32Array(memory.buffer, tables[k]);
    for (let pair = 0, at = 0; pair < pairs[k]; pair++) {
      // An odd item out fills both lanes.
      const lanes = [items[2 * pair], items[Math.min(2 * pair + 1, items.length - 1)]];
      for (const [array, start] of sources[k])
        for (const item of lanes) table[at++] = bases[array] + BYTES * start(item);
    }
  }
  const imports = { env: { memory }, Math: Math as unknown as WebAssembly.ModuleImports };
  const { exports } = new WebAssembly.Instance(assemble(text.text([], false)), imports);
  const views = names.map((name) => [name, new Float64Array(memory.buffer, bases[name], lengths[name])]);
  return {
    arrays: Object.fromEntries(views),
    runs: loops.map((_, k) =>
      (exports[`loop${k}`] as (table: number, pairs: number) => void).bind(null, tables[k], pairs[k]),
    ),
  };
}

/** Returns what a pair of items needs the addresses of, in the order of its row in the table. */
function define<Name>(text: ModuleText, name: string, loop: GatherLoop<Name>): (readonly [Name, Start])[] {
  const sources = [loop.output];
  const places: { source: number; entry: number }[] = [];
  const formulas = loop.formulas((array, start, length) => {
    const source = sources.push([array, start]) - 1;
    return Array.from({ length }, (_, entry) => variable(`v${places.push({ source, entry }) - 1}`));
  });
  const stream: Stream = { start: "(local.get $table)", steps: [2 * ADDRESS * sources.length] };
  const slot = (source: number, entry: number): Slot => ({ stream, via: 2 * ADDRESS * source, offset: BYTES * entry });
  text.define(name, ["table", "pairs"], () => [
    text.loop({
      counts: ["(local.get $pairs)"],
      inputs: new Map(places.map(({ source, entry }, k) => [`v${k}`, slot(source, entry)])),
      outputs: formulas.map((formula, entry) => [slot(0, entry), formula]),
    }),
  ]);
  return sources;
}
