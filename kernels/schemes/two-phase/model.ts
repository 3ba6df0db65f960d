// Le's depth-averaged two-phase model, (1) in the plane and (17) on a line, in the unknowns V = (h, α, v, u).
import { type MovingFlux, ncpFlux, type WaveSpeeds } from "../../core/dg/ncp.js";
import { System, type SystemStatement } from "../../core/dg/system.js";
import type { Expr } from "../../core/formula/expression.js";

export const MISPRINTS = ["none", "path", "bed", "hermite"] as const;
export type Misprint = (typeof MISPRINTS)[number];

export interface ModelOptions {
  readonly dimension: number;
  /** Those of `CELLWISE` that are missing here become coefficients. */
  readonly constants: Readonly<Record<string, number>>;
  readonly bed: "flat" | "fixed" | "unknown";
  readonly misprint: Misprint;
}

const CELLWISE = ["k", "phi12", "phi21", "g1", "g3"];

export const componentsOf = (name: string, dimension: number): string[] =>
  ["x", "y"].slice(0, dimension).map((axis) => `${name}_${axis}`);

/** One entry for each equation. The formulas of the momenta are vectors. */
function rows(
  { dimension, bed }: ModelOptions,
  volumes: readonly string[],
  momenta: readonly string[],
  ofBed: string,
): string[] {
  const entries = momenta.flatMap((vector) => Array.from({ length: dimension }, (_, i) => `(${vector})[${i}]`));
  return [...volumes, ...entries, ...(bed === "unknown" ? [ofBed] : [])];
}

function statementOf(options: ModelOptions): SystemStatement {
  const { dimension, constants, bed, misprint } = options;
  const [v, u] = ["v", "u"].map((name) => componentsOf(name, dimension));
  const cellwise = CELLWISE.filter((name) => !Object.hasOwn(constants, name));
  // S as printed lacks this factor h.
  const buoyancy = misprint === "bed" ? "rho/h" : "rho";
  return {
    dimension,
    variables: ["h", "alpha", ...v, ...u, ...(bed === "unknown" ? ["b"] : [])],
    coefficients: [...cellwise, ...(bed === "fixed" ? ["b"] : [])],
    cellwise,
    define: {
      ...constants,
      ...(bed === "flat" ? { b: 0 } : {}),
      v,
      u,
      phi: dimension === 1 ? "[[k]]" : "[[k, phi12], [phi21, k]]",
      pull: dimension === 1 ? "[g1]" : "[g1, 0]",
      weight: "epsilon*g3",
      solid: "h*alpha",
      fluid: "h - solid",
      // The speeds (11) do not enclose the eigenvalues, so steps are sized by that of shallow water, widened if k > 1.
      celerity: "sqrt(weight*h*(1 + (1 - rho)*max(0, k - 1)))",
      drag: "(1 - rho)/fallSpeed*solid*exp(-exponent*log(1 - alpha))*(u - v)",
      basal: "(1 - rho)*coulomb*g3*solid/sqrt(dot(v, v) + creep^2)*v",
      turbulent: "turbulence/epsilon*norm(u)*u",
    },
    conserved: rows(options, ["fluid", "solid"], ["solid*v", "fluid*u"], "b"),
    flux: rows(
      options,
      ["fluid*u", "solid*v"],
      ["outer(solid*v, v) + (1 - rho)/2*weight*solid*h*phi", "outer(fluid*u, u)"],
      "0*u",
    ),
    // The bed's terms of S stand here, so that they also act at a step.
    products: rows(
      options,
      ["0", "0"],
      [`weight*solid*(rho*grad_h + ${buoyancy}*grad_b + (1 - rho)*dot(phi, grad_b))`, "weight*fluid*(grad_h + grad_b)"],
      "0",
    ),
    source: rows(
      options,
      ["0", "0"],
      ["solid*pull + drag - basal - rho*alpha*turbulent", "fluid*pull - drag*(1/rho) - (1 - alpha)*turbulent"],
      "0",
    ),
    speed: "sqrt(max(dot(u, u), dot(v, v))) + celerity",
    positive: { depth: "h", "solid fraction": "alpha", "fluid fraction": "1 - alpha" },
  };
}

export class TwoPhase extends System {
  constructor(readonly options: ModelOptions) {
    super(statementOf(options));
  }

  /** (12), on the path that is straight in h, α and b. What is constant in a cell takes its mean. */
  override pathIntegral(): Expr[] {
    const define = {
      weight: "(weight_l + weight_r)/2",
      meanSolid: "(solid_l + (alpha_r*h_l + alpha_l*h_r)/2 + solid_r)*(1/3)",
      meanFluid: `(h_l + h_r)/${this.options.misprint === "path" ? 6 : 2} - meanSolid`,
      step: "b_r - b_l",
      rise: "h_r - h_l + step",
    };
    const momenta = [
      "weight*meanSolid*(rho_l*rise*n + (1 - rho_l)/2*step*dot(phi_l + phi_r, n))",
      "weight*meanFluid*rise*n",
    ];
    return this.numericalFlux({ define, flux: rows(this.options, ["0", "0"], momenta, "0") });
  }
}

/** (11), from both sides. A < c, so the flux amplifies the slow wave where A²/c < |q| < c, with c = sqrt(ε g3 h). */
export const PAPER_SPEEDS: WaveSpeeds = {
  define: Object.fromEntries(
    ["l", "r"].flatMap((s) => [
      [`qu_${s}`, `dot(u_${s}, n)`],
      [`qv_${s}`, `dot(v_${s}, n)`],
      [`A_${s}`, `sqrt(weight_${s}*fluid_${s})`],
      [`B_${s}`, `sqrt((1 - rho_${s})/2*weight_${s}*(h_${s} + solid_${s})*dot(n, dot(phi_${s}, n)))`],
    ]),
  ),
  slowest: "min(qu_l - A_l, qv_l - B_l, qu_r - A_r, qv_r - B_r)",
  fastest: "max(qu_l + A_l, qv_l + B_l, qu_r + A_r, qv_r + B_r)",
};

/** Ours, for flows that stay just below the critical speed. */
export const WIDE_SPEEDS: WaveSpeeds = {
  define: PAPER_SPEEDS.define,
  slowest: "min(min(qu_l, qv_l) - celerity_l, min(qu_r, qv_r) - celerity_r)",
  fastest: "max(max(qu_l, qv_l) + celerity_l, max(qu_r, qv_r) + celerity_r)",
};

/** (7)-(8). Over a fixed bed it damps the jump of the surface in place of the depth's, which keeps a lake at rest. */
export function fluxOf({ options }: TwoPhase, speeds: WaveSpeeds): MovingFlux {
  const plain = ncpFlux(speeds);
  if (options.bed !== "fixed") return plain;
  const shares = rows(options, ["1 - (alpha_l + alpha_r)/2", "(alpha_l + alpha_r)/2"], ["0*n", "0*n"], "0");
  return { ...plain, flux: `${plain.flux} + ahead*behind/(ahead - behind)*(b_r - b_l)*[${shares}]` };
}
