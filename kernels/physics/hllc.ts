// The HLLC flux of Toro, Spruce and Speares (1994) through a moving face, for any equation of state.
import type { MovingFlux } from "../core/dg/ncp.js";

/**
 * For a system with the names rho, v, p and soundSquared, whose conserved state is (rho, rho v, E). The outer waves
 * are Davis's: the extremes of v·n ∓ c over both sides.
 */
export function hllcFlux(dimension: number): MovingFlux {
  const normal = Array.from({ length: dimension }, (_, axis) => `n[${axis}]`);
  const sides = ["_l", "_r"].flatMap((side) => [
    [`q${side}`, `dot(v${side}, n)`],
    [`swept${side}`, `rho${side}*(S${side} - q${side})`],
    [
      `star${side}`,
      `((S${side} - q${side})*U${side} + (pStar - p${side})*[0, ${normal}, 0] + (pStar*contact - p${side}*q${side})*last)
        * (1/(S${side} - contact))`,
    ],
  ]);
  return {
    define: {
      ...Object.fromEntries(sides),
      last: [0, ...normal.map(() => 0), 1],
      S_l: "min(q_l - sqrt(soundSquared_l), q_r - sqrt(soundSquared_r))",
      S_r: "max(q_l + sqrt(soundSquared_l), q_r + sqrt(soundSquared_r))",
      contact: "(p_r - p_l + swept_l*q_l - swept_r*q_r)/(swept_l - swept_r)",
      pStar: "p_l + swept_l*(contact - q_l)",
    },
    flux: `contact >= gridSpeed
      ? F_l - gridSpeed*U_l + min(S_l - gridSpeed, 0)*(star_l - U_l)
      : F_r - gridSpeed*U_r + max(S_r - gridSpeed, 0)*(star_r - U_r)`,
  };
}
