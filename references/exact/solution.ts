import type { PointFunction } from "../../kernels/core/formula/compile.js";

/** An entry of the library of exact solutions. It shares no flux or equation code with any solver. */
export interface ExactSolution {
  /** The equations and the set-up, in a sentence or two. */
  readonly description: string;
  readonly dimension: number;
  /** Whether it is the same at all times. */
  readonly steady: boolean;
  /** Every parameter, with its default. */
  readonly parameters: Readonly<Record<string, number>>;
  /** The usual domain, as [low, high] along each axis, and a time worth looking at. */
  readonly domain: readonly (readonly [number, number])[];
  readonly time: number;
  /** One scalar function of (x, y, z, t) for each variable. Throws an InputError for parameters out of range. */
  create(parameters: Readonly<Record<string, number>>): Readonly<Record<string, PointFunction>>;
}
