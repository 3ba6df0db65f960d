// The systems of Section 5, the paths of Section 6, and the flux that joins them.
import type { Limited } from "../../core/dg/modal/minmod.js";
import { type MovingFlux, ncpFlux, type WaveSpeeds } from "../../core/dg/ncp.js";
import { type Path, type Progress, pathOf } from "../../core/dg/path.js";
import { System } from "../../core/dg/system.js";
import type { Formula } from "../../core/formula/scope.js";
import type { Inputs } from "../../core/solver.js";
import { MOBILE_BED_WAVES, mobileBed } from "../../physics/mobile-bed.js";
import { GRAVITY_WAVES, shallowWaterOverBed } from "../../physics/shallow-water.js";
import { TWO_FLUID_WAVES, twoFluid } from "./two-fluid.js";

export interface Model {
  readonly system: System;
  readonly waves: WaveSpeeds;
  readonly limited: readonly Limited[];
  /** Further arrays of the field. */
  readonly derived: Readonly<Record<string, Formula>>;
}

/** A fixed bed is a wave of speed 0. That changes nothing on a fixed mesh; on a moving one, the bed is upwinded by it. */
const withBedWave = ({ slowest, fastest }: WaveSpeeds): WaveSpeeds => ({
  slowest: `min(0, ${slowest})`,
  fastest: `max(0, ${fastest})`,
});

/** Over a flat bed, with the pressure in F or as the product g h h_x: the two forms of Theorem 4. */
function flatWater(inputs: Inputs, isProduct: boolean): Model {
  const system = new System({
    dimension: 1,
    variables: ["h", "hu"],
    define: { g: inputs.number("g", { above: 0 }), velocity: ["hu/h"], celerity: "sqrt(g*h)" },
    flux: ["hu", isProduct ? "hu^2/h" : "hu^2/h + g*h^2/2"],
    products: [0, isProduct ? "g*h*grad_h[0]" : 0],
    speed: "norm(velocity) + celerity",
    positive: { depth: "h" },
  });
  return { system, waves: GRAVITY_WAVES, limited: [{ variable: "h" }, { variable: "hu" }], derived: {} };
}

const MODELS: Readonly<Record<string, (inputs: Inputs, dimension: number) => Model>> = {
  "shallow-water": (inputs, dimension) => ({
    system: shallowWaterOverBed(dimension, inputs.number("g", { above: 0 })),
    waves: withBedWave(GRAVITY_WAVES),
    // Limiting the depth itself would stir water that is at rest.
    limited: [{ variable: "h", plus: "b" }, { variable: "hu" }],
    derived: { surface: "h + b" },
  }),
  "two-fluid": (inputs) => ({
    system: twoFluid({
      gravity: inputs.number("g", { above: 0 }),
      density: inputs.number("rho", { min: 0, max: 1 }),
      earthPressure: inputs.number("earthPressure", { above: 0 }),
    }),
    waves: withBedWave(TWO_FLUID_WAVES),
    limited: ["fluid", "solid", "solidFlow", "fluidFlow"].map((variable) => ({ variable })),
    derived: { alpha: "alpha", fluidLevel: "fluid + b", solidLevel: "solid + b" },
  }),
  "mobile-bed": (inputs, dimension) => ({
    system: mobileBed({
      dimension,
      froude: inputs.number("g", { above: 0 }) ** -0.5,
      beta: inputs.number("beta", { min: 1 }),
      epsilon: inputs.number("epsilon", { min: 0 }),
      friction: 0,
    }),
    waves: MOBILE_BED_WAVES,
    limited: [{ variable: "b" }],
    derived: { surface: "h + b" },
  }),
  "flat-conservative": (inputs) => flatWater(inputs, false),
  "flat-product": (inputs) => flatWater(inputs, true),
};

export const readModel = (inputs: Inputs, dimension: number): Model => inputs.pick("model", MODELS)(inputs, dimension);

function readPath(inputs: Inputs, { state }: System): Path {
  const n = inputs.number("pathPower", { min: 1 });
  const staircase =
    (order: readonly string[]): Progress =>
    (tau, name) => {
      const share = order.length * tau - order.indexOf(name);
      return share > 0 && share < 1 ? [share, order.length] : [Number(share >= 1), 0];
    };
  const paths: Record<string, [Progress, legs: number]> = {
    straight: [(tau) => [tau, 1], 1],
    "slow-start": [(tau) => [tau ** n, n * tau ** (n - 1)], 1],
    "slow-end": [(tau) => [1 - (1 - tau) ** n, n * (1 - tau) ** (n - 1)], 1],
    staircase: [staircase(state), state.length],
    "reversed-staircase": [staircase(state.toReversed()), state.length],
  };
  const [progress, legs] = inputs.pick("path", paths);
  return pathOf(progress, legs * inputs.integer("pathIntervals", { min: 1, max: 256 }));
}

export function readFlux(inputs: Inputs, { system, waves }: Model): MovingFlux {
  const flux = ncpFlux(waves, readPath(inputs, system));
  if (!inputs.flag("printedFlux")) return flux;
  // (44) as printed has no grid speed in its outer branches.
  return { ...flux, flux: `${flux.flux} + gridSpeed*(behind == 0 ? U_l : ahead == 0 ? U_r : 0*U_l)` };
}
