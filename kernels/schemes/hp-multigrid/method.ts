// The choice of equation, cycle and smoother.
import { total } from "../../core/cells/shape.js";
import { InputError } from "../../core/errors.js";
import { seededRandom } from "../../core/random.js";
import type { Inputs } from "../../core/solver.js";
import type { Equation, Grid } from "./discretisation.js";
import type { Coefficients } from "./smoother.js";

/** Along each axis, the coarsest cell holds this many fine ones. */
export const SITE = 4;
const STAGES = 5;

export interface Method {
  readonly variant: "hp-MGS" | "hp-MGS(1)" | "hp-multigrid";
  coefficientsAt(degree: number): Coefficients;
  /** In the analysis, I - S for the coarsest semi-coarsened mesh, as Section 4 prints it. */
  readonly printedCoarsest: boolean;
}

/** What the optimiser varies: the share α_{k,0} of the first state in stages 2 to 5, then λ at the degrees 1, 2 and 3. */
export type Tuning = readonly number[];

/** The paper leaves its coefficients to Part II. These are ours: `optimise` found the others, from the first. */
export const TUNINGS: Readonly<Record<string, Tuning>> = {
  "stand-in": [0, 0, 0, 0, 100, 100, 100],
  advective: [0.0072, -0.062, 0.0521, -0.1333, 45.8, 98.4, 105],
  diffusive: [0.2652, -0.2227, -0.1167, -0.1965, 50.9, 91.8, 20.3],
};

/** The rest of each row goes to the stage before. With every β equal to 1, one factorisation serves all stages. */
export const tunedBy =
  (tuning: Tuning, stepScale = 1): Method["coefficientsAt"] =>
  (degree) => ({
    alphas: [[1], ...tuning.slice(0, STAGES - 1).map((share, k) => [share, ...Array(k).fill(0), 1 - share])],
    lambda: stepScale * tuning[STAGES - 2 + Math.min(degree, 3)],
  });

/** A full table of positive numbers, whose last row adds up to 1. */
function randomCoefficients(lambda: number): Coefficients {
  const random = seededRandom(1);
  const rows = Array.from({ length: STAGES }, (_, k) => Array.from({ length: k + 1 }, random));
  return { alphas: rows.map((row) => (row.length < STAGES ? row : row.map((alpha) => alpha / total(row)))), lambda };
}

export function readMethod(inputs: Inputs): Method {
  const scale = inputs.number("stepScale", { above: 0 });
  const name = inputs.choice("smoother", [...Object.keys(TUNINGS), "random"]);
  return {
    variant: inputs.choice("variant", ["hp-MGS", "hp-MGS(1)", "hp-multigrid"]),
    printedCoarsest: inputs.flag("printedCoarsest"),
    coefficientsAt: name === "random" ? () => randomCoefficients(scale) : tunedBy(TUNINGS[name], scale),
  };
}

/** By the cell's numbers of Section 6; `cfl` is 0 for a steady problem. */
export function equationOf(inputs: Inputs, cfl: number, reynolds: readonly number[]): Equation {
  const [aspect, angle] = [inputs.number("aspect", { above: 0 }), (inputs.number("angle") * Math.PI) / 180];
  const [diagonal, scale] = [Math.hypot(1, aspect), cfl || 1];
  return {
    advection: [scale * diagonal * Math.cos(angle), (scale * diagonal * Math.sin(angle)) / aspect],
    diffusion: reynolds.map((own) => scale / own),
    inTime: cfl > 0,
    eta: inputs.number("eta", { above: 0 }),
  };
}

export function gridOf(inputs: Inputs, equation: Equation, periodic = true): Grid {
  const n = inputs.integer("n", { min: 2 * SITE });
  if (n % SITE !== 0) throw new InputError(`the parameter "n" must be a multiple of ${SITE}, not ${n}`);
  return { ...equation, cells: [n, n], periodic, degree: inputs.integer("p", { min: 1, max: 5 }) };
}

export const modelGrid = (inputs: Inputs): Grid =>
  gridOf(
    inputs,
    equationOf(
      inputs,
      inputs.number("cfl", { min: 0 }),
      ["Re1", "Re2"].map((name) => inputs.number(name, { above: 0 })),
    ),
  );
