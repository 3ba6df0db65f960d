// Shallow water with the bed as an unknown (Rhebergen, Bokhove and van der Vegt, 2008, (45)-(46)).
import type { WaveSpeeds } from "../core/dg/ncp.js";
import { System } from "../core/dg/system.js";

/** State (b, h, hu) or (b, h, hu, hv). */
export function shallowWaterOverBed(dimension: number, g: number): System {
  const momenta = ["hu", "hv"].slice(0, dimension);
  return new System({
    dimension,
    variables: ["b", "h", ...momenta],
    define: { g, discharge: momenta, velocity: "discharge * (1/h)", celerity: "sqrt(g*h)" },
    flux: ["0*discharge", "discharge", ...momenta.map((name, d) => `${name}*velocity + 0.5*g*h^2*I[${d}]`)],
    products: [0, 0, ...momenta.map((_, d) => `g*h*grad_b[${d}]`)],
    speed: "norm(velocity) + celerity",
    positive: { depth: "h" },
  });
}

/** The extremes of u ∓ √(gh) over both sides, for any system with `velocity` and `celerity`. */
export const GRAVITY_WAVES: WaveSpeeds = {
  slowest: "min(dot(velocity_l, n) - celerity_l, dot(velocity_r, n) - celerity_r)",
  fastest: "max(dot(velocity_l, n) + celerity_l, dot(velocity_r, n) + celerity_r)",
};
