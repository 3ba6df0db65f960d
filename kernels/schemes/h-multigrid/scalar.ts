// The model problem u_t + a u_x = d u_xx of Section 4.1, on the same operators as the gas.
import { givenState } from "../../core/dg/modal/ghosts.js";
import { System } from "../../core/dg/system.js";
import type { PointFunction } from "../../core/formula/compile.js";
import { mul, number } from "../../core/formula/expression.js";
import type { Equations } from "./level.js";

export interface AdvectionDiffusion {
  readonly a: number;
  readonly d: number;
  readonly eta: number;
  /** Imposed weakly at both ends. */
  readonly data?: PointFunction;
  readonly source?: PointFunction;
}

export function scalarEquations({ a, d, eta, data, source }: AdvectionDiffusion): Equations {
  const ghost = givenState([data]);
  return {
    system: new System({ dimension: 1, variables: ["u"], define: { a }, flux: ["a*u"], speed: "abs(a)" }),
    flux: { flux: "a_l*n[0] > 0 ? F_l : F_r" },
    diffusion: { eta, flux: (_, [[slope]]) => [[mul(number(d), slope)]] },
    transport: { velocity: [a], sound: 0, diffusivity: d },
    sources: [source],
    boundary: () => ({ ghost, state: ghost }),
  };
}
