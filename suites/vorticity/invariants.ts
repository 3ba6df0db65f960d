// Energy and enstrophy, and the balances of Sec. 6.
import type { Probe, ProbeInput } from "../../harness/run/readings.js";
import { gauss } from "../../kernels/core/cells/quadrature.js";
import { total } from "../../kernels/core/cells/shape.js";
import { arrayOf, type Field } from "../../kernels/core/field/field.js";
import { CellSampler } from "../../kernels/core/field/sampler.js";
import { ellipticForm, massForms } from "./integrals.js";

/** E of (39) and S of (44) at each snapshot, and their changes relative to the first. */
export const histories: Probe = (input) => {
  const { fields = [] } = input.solution;
  const E = fields.map((field) => ellipticForm(input, field, ["psi", "psi"]) / 2);
  const S = fields.map((field) => total(massForms(input, field, ["xi", "xi"])) / 2);
  const changes = (series: number[]): number[] => series.map((value) => value / series[0] - 1);
  return { E, S, energyChange: changes(E), enstrophyChange: changes(S) };
};

/** Between snapshots, relative to the first energy: ΔE, and L(Δψ, Δψ) of Theorem 7. */
export const energySteps: Probe = (input) => {
  const { fields = [] } = input.solution;
  const E = fields.map((field) => ellipticForm(input, field, ["psi", "psi"]) / 2);
  const jumpSize = fields.slice(1).map((field, k) => {
    const [after, before] = [field, fields[k]].map((each) => arrayOf(each, "psi"));
    const jump = { ...after, data: after.data.map((value, i) => value - before.data[i]) };
    return ellipticForm(input, { ...field, arrays: { jump } }, ["jump", "jump"]) / E[0];
  });
  return { energyStep: E.slice(1).map((value, k) => (value - E[k]) / E[0]), jumpSize };
};

/** By (30), R_K(ξ, ψ, v) is p_K(∂ξ/∂t, v). Each scale is the sum of its sizes over the cells. */
export const rates: Probe = (input) => {
  const field = input.field("xi");
  const [withPsi, withXi] = ["psi", "xi"].map((name) => massForms(input, field, ["xiRate", name]));
  return {
    energyRate: ellipticForm(input, field, ["psiRate", "psi"]),
    energyScale: total(withPsi.map(Math.abs)),
    enstrophyRate: total(withXi),
    enstrophyScale: total(withXi.map(Math.abs)),
    ...faceLosses(input, field),
  };
};

interface FacePoint {
  readonly xi: number[];
  /** Quadrature weight times |U_n| dΓ, and the same with the largest value on the face. */
  readonly upwind: number;
  readonly local: number;
}

const DIGITS = 1e7;

/** Σ ∫ α [ξ]²/2 over the faces of a periodic channel of quadrilaterals, under the Gauss rule of the scheme. */
function faceLosses({ parameters }: ProbeInput, field: Field): Record<string, number> {
  const { nodes, weights } = gauss(Math.ceil((3 * Number(parameters.k) + 1) / 2));
  const [block] = field.blocks;
  const found = new Map<string, FacePoint>();
  for (const along of [0, 1]) {
    for (const end of [0, 1]) {
      const points = nodes.map((s) => (along === 0 ? [s, end] : [end, s]));
      const [xi, psi] = ["xi", "psi"].map((name) => new CellSampler(field, block, arrayOf(field, name), points));
      for (const cell of block.rows.keys()) {
        xi.load(cell);
        psi.load(cell);
        const speeds = nodes.map((_, q) => Math.abs(psi.slopes[2 * q + along]));
        for (const [q, weight] of weights.entries()) {
          const phase = Math.round((xi.x[3 * q] / Number(parameters.length)) * DIGITS) % DIGITS;
          const key = `${phase} ${Math.round(xi.x[3 * q + 1] * DIGITS)}`;
          if (!found.has(key))
            found.set(key, { xi: [], upwind: weight * speeds[q], local: weight * Math.max(...speeds) });
          found.get(key)?.xi.push(xi.values[q]);
        }
      }
    }
  }
  const shared = [...found.values()].filter(({ xi }) => xi.length === 2);
  const loss = (kind: "upwind" | "local"): number =>
    total(shared.map((point) => (point[kind] * (point.xi[0] - point.xi[1]) ** 2) / 2));
  return { upwindLoss: loss("upwind"), laxFriedrichsLoss: loss("local") };
}
