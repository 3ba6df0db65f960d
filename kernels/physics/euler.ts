import { type FluxStatement, Law, type LawStatement } from "../core/dg/law.js";

/** The Euler equations of an ideal gas. State U = (rho, mx, my, mz, E), with as many momenta as dimensions. */
export function eulerStatement(dimension: number, gamma: number): LawStatement {
  const momenta = ["mx", "my", "mz"].slice(0, dimension);
  return {
    dimension,
    variables: ["rho", ...momenta, "E"],
    define: {
      gamma,
      m: momenta,
      // Through 1/rho, so that a point costs one division.
      v: "m * (1/rho)",
      p: "(gamma - 1) * (E - 0.5*dot(m, v))",
      soundSquared: "gamma * p * (1/rho)",
    },
    flux: ["m", ...momenta.map((name, d) => `${name}*v + p*I[${d}]`), "(E + p)*v"],
    positive: { density: "rho", pressure: "p" },
  };
}

export const euler = (dimension: number, gamma: number): Law => new Law(eulerStatement(dimension, gamma));

const centralWithDissipation = (speed: string): FluxStatement => ({
  flux: `0.5*(F_l + F_r) - 0.5*${speed}*(U_r - U_l)`,
});

export const EULER_FLUXES: Readonly<Record<string, FluxStatement>> = {
  /** Local Lax-Friedrichs, or Rusanov's flux. */
  rusanov: centralWithDissipation(
    "max(abs(dot(v_l, n)) + sqrt(soundSquared_l), abs(dot(v_r, n)) + sqrt(soundSquared_r))",
  ),
  /** The variant of deal.II's step-67: one square root, and about half the dissipation. */
  "lax-friedrichs": centralWithDissipation(
    "0.5*sqrt(max(dot(v_l, v_l) + soundSquared_l, dot(v_r, v_r) + soundSquared_r))",
  ),
};
