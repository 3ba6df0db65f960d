// Shallow water over a bed that it moves: Tassi, Rhebergen, Vionnet and Bokhove (2008), (2.7) without the downslope term.
import type { WaveSpeeds } from "../core/dg/ncp.js";
import { System } from "../core/dg/system.js";
import { cubicRoots } from "../core/formula/roots.js";
import type { Formula } from "../core/formula/scope.js";

export interface MobileBed {
  readonly dimension: number;
  readonly froude: number;
  /** The bed load is |u|^(β-1) u. */
  readonly beta: number;
  /** Stands before the flow's time derivatives. At 0 the flow follows the bed at once. */
  readonly epsilon: number;
  readonly friction: number;
}

/** State (h, hu, b) or (h, hu, hv, b). */
export function mobileBed({ dimension, froude, beta, epsilon, friction }: MobileBed): System {
  const momenta = ["hu", "hv"].slice(0, dimension);
  return new System({
    dimension,
    variables: ["h", ...momenta, "b"],
    inertia: [epsilon, ...momenta.map(() => epsilon), 1],
    define: {
      g: froude ** -2,
      discharge: momenta,
      velocity: "discharge * (1/h)",
      mobility: `dot(velocity, velocity)^${(beta - 1) / 2}`,
      /** d of (3.37). */
      bedDepth: `${beta}*mobility`,
    },
    flux: ["discharge", ...momenta.map((name, d) => `${name}*velocity + 0.5*g*h^2*I[${d}]`), "mobility*velocity"],
    products: [0, ...momenta.map((_, d) => `g*h*grad_b[${d}]`), 0],
    source: [0, ...momenta.map((_, d) => `-${friction}*norm(velocity)*velocity[${d}]`), 0],
    speed: "norm(velocity) + sqrt(g*(h + bedDepth))",
    positive: { depth: "h" },
  });
}

/** The cubic (3.37) on one side of a face, with its roots `waves_lLeast` and so on by (3.38)-(3.39). */
function wavesOn(side: string): Record<string, Formula> {
  const [q, g, h, d] = ["q", "g", "h", "bedDepth"].map((name) => name + side);
  return {
    [q]: `dot(velocity${side}, n)`,
    ...cubicRoots(`waves${side}`, `-2*${q}`, `${q}^2 - ${g}*(${d} + ${h})`, `${g}*${q}*${d}`, true),
  };
}

/** Those of the coupled system at ε = 1, which is what pseudo-time sees. */
export const MOBILE_BED_WAVES: WaveSpeeds = {
  define: { ...wavesOn("_l"), ...wavesOn("_r") },
  slowest: "min(waves_lLeast, waves_rLeast)",
  fastest: "max(waves_lLargest, waves_rLargest)",
};
