// The scalar law u_t + (a u + b u²/2)_x = 0 in 1D: advection for b = 0, Burgers' equation for a = 0 and b = 1.
import { type FluxStatement, Law } from "../core/dg/law.js";

export interface ScalarFlux {
  readonly a: number;
  readonly b: number;
}

/** On a moving mesh the state also holds the grid speed s, and the flux is f - s u. */
export const scalarLaw = ({ a, b }: ScalarFlux, mesh: "fixed" | "moving" = "fixed"): Law =>
  new Law({
    dimension: 1,
    variables: ["u"],
    coefficients: mesh === "moving" ? ["s"] : [],
    define: { a, b, drift: mesh === "moving" ? "a - s" : "a", speed: "abs(drift + b*u)" },
    flux: ["drift*u + b*u^2/2"],
  });

/** The state whose characteristics move with the grid. Needs b ≠ 0. */
export const sonicState = ({ a, b }: ScalarFlux, gridSpeed: number): number => (gridSpeed - a) / b;

/**
 * The flux of the exact Riemann solution: the least normal flux between the two states if they rise, else the
 * greatest (Osher, 1984). A parabola has its extremes at the ends or at the sonic state.
 */
export function godunov({ b }: ScalarFlux): FluxStatement {
  if (b === 0) return { flux: "drift_l*n[0] > 0 ? F_l : F_r" };
  return {
    define: {
      sonic: "min(max(-drift_l/b_l, min(u_l, u_r)), max(u_l, u_r))",
      F_sonic: "(drift_l*sonic + b_l*sonic^2/2)*n[0]",
    },
    flux: ["u_l <= u_r ? min(F_l[0], F_r[0], F_sonic) : max(F_l[0], F_r[0], F_sonic)"],
  };
}
