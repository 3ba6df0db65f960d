// One dense block of a DG matrix in WebAssembly: block[i a, j b] += Σ_q w_q Σ_αβ test_α(q, i) C_αβ(q)[a, b] trial_β(q, j).
// The sum over β is taken first, for each j. The entries of C ride in SIMD lanes, and those that are always 0 cost nothing.

import { BYTES } from "../../simd/memory.js";
import { advance, repeat } from "../../simd/text.js";

export interface BlockShape {
  readonly size: number;
  readonly jet: number;
  readonly components: number;
  readonly points: number;
}

/** Doubles that are handled as one: neighbours in a row of C. */
export const lanesOf = (components: number): number => (components % 2 === 0 ? 2 : 1);

/** `lanes` entries of C_αβ from the `entry`-th on, which stand at `offset` among the coefficients of a point. */
export interface Coefficient {
  readonly alpha: number;
  readonly beta: number;
  readonly entry: number;
  readonly offset: number;
}

/** Doubles of working memory that the function needs. */
export const workOf = ({ size, jet, components, points }: BlockShape): number => size * points * jet * components ** 2;

/** A function of the addresses `(block, test, trial, weights, coefficients, work)`. A point has `stride` coefficients. */
export function blockFunction(name: string, shape: BlockShape, terms: readonly Coefficient[], stride: number): string {
  const { size, jet, components, points } = shape;
  const isPair = lanesOf(components) === 2;
  const [type, ops] = isPair ? ["v128", "f64x2"] : ["f64", "f64"];
  const get = (local: string): string => `(local.get $${local})`;
  const load = (pointer: string, at: number, as = type): string => `(${as}.load offset=${BYTES * at} ${get(pointer)})`;
  const store = (pointer: string, at: number, value: string): string =>
    `(${type}.store offset=${BYTES * at} ${get(pointer)} ${value})`;
  const spread = (value: string): string => (isPair ? `(f64x2.splat ${value})` : value);
  const move = (pointer: string, by: number): string => advance(pointer, BYTES * by);
  const distinct = (key: keyof Coefficient): number[] =>
    [...new Set(terms.map((term) => term[key]))].sort((a, b) => a - b);
  const [alphas, betas, entries] = [distinct("alpha"), distinct("beta"), distinct("entry")];
  const sums = alphas
    .flatMap((alpha) => entries.map((entry) => terms.filter((term) => term.alpha === alpha && term.entry === entry)))
    .filter(({ length }) => length > 0);
  const lanes = lanesOf(components);
  const perPoint = sums.length * lanes;
  const row = size * components;
  const inBlock = (entry: number): number => Math.floor(entry / components) * row + (entry % components);

  const overTrial = repeat("q", points, [
    repeat("j", size, [
      ...betas.map(
        (beta) =>
          `(local.set $f${beta} ${spread(`(f64.mul ${load("trial", beta * size, "f64")} ${load("weights", 0, "f64")})`)})`,
      ),
      ...sums.map((parts, k) =>
        store(
          "work",
          k * lanes,
          parts
            .map(({ beta, offset }) => `(${ops}.mul ${get(`f${beta}`)} ${load("coefficients", offset)})`)
            .reduce((a, b) => `(${ops}.add ${a} ${b})`),
        ),
      ),
      move("trial", 1),
      move("work", points * perPoint),
    ]),
    move("trial", (jet - 1) * size),
    move("work", perPoint * (1 - size * points)),
    move("weights", 1),
    move("coefficients", stride),
  ]);
  const overTest = repeat("i", size, [
    repeat("j", size, [
      ...entries.map((entry) => `(local.set $s${entry} ${load("block", inBlock(entry))})`),
      repeat("q", points, [
        ...alphas.map((alpha) => `(local.set $f${alpha} ${spread(load("test", alpha * size, "f64"))})`),
        ...sums.map(
          ([{ alpha, entry }], k) =>
            `(local.set $s${entry} (${ops}.add ${get(`s${entry}`)} (${ops}.mul ${get(`f${alpha}`)} ${load("work", k * lanes)})))`,
        ),
        move("test", jet * size),
        move("work", perPoint),
      ]),
      ...entries.map((entry) => store("block", inBlock(entry), get(`s${entry}`))),
      move("test", -points * jet * size),
      move("block", components),
    ]),
    move("work", -size * points * perPoint),
    move("block", (components - 1) * row),
    move("test", 1),
  ]);
  const parameters = ["block", "test", "trial", "weights", "coefficients", "work"].map((own) => `(param $${own} i32)`);
  const locals = [...Array.from({ length: jet }, (_, alpha) => `f${alpha}`), ...entries.map((entry) => `s${entry}`)];
  return `(func (export "${name}") ${parameters.join(" ")} (local $i i32) (local $j i32) (local $q i32)
    ${locals.map((own) => `(local $${own} ${type})`).join(" ")}
    ${overTrial} ${move("work", -points * perPoint)} ${overTest})`;
}
