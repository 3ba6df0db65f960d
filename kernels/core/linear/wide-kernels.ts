// SIMD kernels for wide square blocks, whose straight-line JavaScript is too long for the engine to optimise.
// Every argument is a place in the memory, counted in doubles.

import { assemble } from "../simd/assemble.js";
import { PAIR } from "../simd/emit.js";
import { BYTES } from "../simd/memory.js";
import { advance, each, repeat } from "../simd/text.js";

export interface WideKernels {
  /** out -= block · x. */
  subtractVector(out: number, block: number, x: number): void;
  /** out -= left · right. */
  subtractBlock(out: number, left: number, right: number): void;
  /** From each row of the block, takes `row` times its entry of `factors`. */
  subtractOuter(out: number, factors: number, row: number): void;
}

const ROWS_AT_ONCE = 4;
/** Below it, the call into WebAssembly costs what SIMD saves. */
const LEAST_WIDTH = 12;
/** Of the 16 that x86 has, those that hold sums. */
const REGISTERS = 12;

export const isWide = (width: number): boolean => width >= LEAST_WIDTH && width % ROWS_AT_ONCE === 0;

const load = (pointer: string, offset: number): string => `(v128.load offset=${offset} (local.get $${pointer}))`;
const store = (offset: number, value: string): string => `(v128.store offset=${offset} (local.get $out) ${value})`;
const timesFactor = (value: string): string => `(f64x2.mul (local.get $factor) ${value})`;
const lanes = (first: number, k: number): string =>
  `(i8x16.shuffle ${each(16, (byte) => `${first + byte + (byte < 8 ? 0 : 8)}`)} (local.get $s${2 * k}) (local.get $s${2 * k + 1}))`;

export function wideKernels(memory: WebAssembly.Memory, width: number): WideKernels {
  const [row, pairs] = [BYTES * width, width / 2];
  const takeFactor = "(local.set $factor (v128.load64_splat (local.get $a)))";
  const subtractVector = repeat(
    "i",
    width / ROWS_AT_ONCE,
    `${each(ROWS_AT_ONCE, (r) => `(local.set $s${r} (v128.const i64x2 0 0))`)}
     ${each(
       pairs,
       (j) => `(local.set $factor ${load("b", PAIR * j)})
         ${each(ROWS_AT_ONCE, (r) => `(local.set $s${r} (f64x2.add (local.get $s${r}) ${timesFactor(load("a", r * row + PAIR * j))}))`)}`,
     )}
     ${each(ROWS_AT_ONCE / 2, (k) => store(PAIR * k, `(f64x2.sub ${load("out", PAIR * k)} (f64x2.add ${lanes(0, k)} ${lanes(BYTES, k)}))`))}
     ${advance("out", BYTES * ROWS_AT_ONCE)} ${advance("a", ROWS_AT_ONCE * row)}`,
  );
  const partOfRow = (part: number): string => {
    const count = Math.min(REGISTERS, pairs - part * REGISTERS);
    const at = (k: number): number => PAIR * (part * REGISTERS + k);
    const update = each(
      count,
      (k) => `(local.set $s${k} (f64x2.sub (local.get $s${k}) ${timesFactor(load("b", at(k)))}))`,
    );
    return `${each(count, (k) => `(local.set $s${k} ${load("out", at(k))})`)}
      ${repeat("l", width, `${takeFactor} ${update} ${advance("a", BYTES)} ${advance("b", row)}`)}
      ${each(count, (k) => store(at(k), `(local.get $s${k})`))} ${advance("a", -row)} ${advance("b", -width * row)}`;
  };
  const subtractBlock = repeat(
    "i",
    width,
    `${each(Math.ceil(pairs / REGISTERS), partOfRow)} ${advance("out", row)} ${advance("a", row)}`,
  );
  const subtractOuter = repeat(
    "i",
    width,
    `${takeFactor} ${each(pairs, (k) => store(PAIR * k, `(f64x2.sub ${load("out", PAIR * k)} ${timesFactor(load("b", PAIR * k))})`))}
     ${advance("out", row)} ${advance("a", BYTES)}`,
  );
  const toBytes = ["out", "a", "b"].map(
    (name) => `(local.set $${name} (i32.mul (local.get $${name}) (i32.const ${BYTES})))`,
  );
  const functions = Object.entries({ subtractVector, subtractBlock, subtractOuter }).map(
    ([
      name,
      body,
    ]) => `(func (export "${name}") (param $out i32) (param $a i32) (param $b i32) (local $i i32) (local $l i32)
      (local $factor v128) ${each(REGISTERS, (k) => `(local $s${k} v128)`)} ${toBytes.join(" ")} ${body})`,
  );
  const module = assemble(`(module (import "env" "memory" (memory 1)) ${functions.join("\n")})`);
  return new WebAssembly.Instance(module, { env: { memory } }).exports as unknown as WideKernels;
}
