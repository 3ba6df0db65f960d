// The unknowns, in the order that the operators want them, and their way from and to functions of the space.
import type { Field } from "../../core/field/field.js";
import type { Inputs } from "../../core/solver.js";
import { project } from "../../core/space/mass.js";
import { MovingProjection } from "../../core/space/moving-projection.js";
import { toField } from "../../core/space/to-field.js";
import type { Medium } from "./medium.js";

export interface State {
  /** The velocity, then η. */
  readonly all: Float64Array;
  /** Cell after cell, the coefficients of u and then of v. */
  readonly velocity: Float64Array;
  readonly eta: Float64Array;
}

export const VARIABLES = ["u", "v", "eta"] as const;
const SOURCES = ["sourceU", "sourceV", "sourceEta"];

export function stateIn(all: Float64Array): State {
  const split = (2 * all.length) / 3;
  return { all, velocity: all.subarray(0, split), eta: all.subarray(split) };
}

/** Where coefficient i of a variable stands in the state. */
const placeOf = ({ modes, space }: Medium, variable: number, i: number): number =>
  variable === 2 ? 2 * space.size + i : 2 * i - (i % modes) + variable * modes;

function setVariable(medium: Medium, { all }: State, variable: number, coefficients: Float64Array): void {
  for (let i = 0; i < medium.space.size; i++) all[placeOf(medium, variable, i)] = coefficients[i];
}

export function initialState(medium: Medium, inputs: Inputs): State {
  const { space } = medium;
  const state = stateIn(new Float64Array(3 * space.size));
  const projected = project(space, ...VARIABLES.map((name) => inputs.function(name)));
  for (const k of VARIABLES.keys()) setVariable(medium, state, k, projected.subarray(k * space.size));
  return state;
}

/** The variables as functions of the space, each under its name with the suffix. */
export const variablesOf = (medium: Medium, { all }: State, suffix = ""): Record<string, Float64Array> =>
  Object.fromEntries(VARIABLES.map((name, k) => [name + suffix, medium.B.map((_, i) => all[placeOf(medium, k, i)])]));

/** The first snapshot also holds B_h and C_h, which define the energy. */
export const snapshotOf = (medium: Medium, state: State, time: number, isFirst = false): Field =>
  toField(medium.space, { ...variablesOf(medium, state), ...(isFirst && { B: medium.B, C: medium.C }) }, time);

/** The projected right sides at a time. The result is overwritten by the next call. */
export type Source = (time: number) => State;

export function readSource(medium: Medium, inputs: Inputs): Source | undefined {
  const functions = SOURCES.map((name) => inputs.optionalFunction(name));
  if (functions.every((given) => given === undefined)) return undefined;
  const projection = new MovingProjection(medium.space);
  const state = stateIn(new Float64Array(3 * medium.space.size));
  const coefficients = new Float64Array(medium.space.size);
  return (time) => {
    for (const [k, given] of functions.entries()) {
      if (!given) continue;
      projection.project(coefficients, given, time);
      setVariable(medium, state, k, coefficients);
    }
    return state;
  };
}
