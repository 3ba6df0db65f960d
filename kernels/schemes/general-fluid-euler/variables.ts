// The Euler equations (1)-(4) in each of the three sets of unknowns (14), for any fluid.
import { jacobian } from "../../core/dg/law.js";
import { System } from "../../core/dg/system.js";
import { InputError } from "../../core/errors.js";
import type { Kernel } from "../../core/formula/compile.js";
import type { Expr } from "../../core/formula/expression.js";
import type { Formula } from "../../core/formula/scope.js";
import type { Fluid, Known } from "../../physics/fluids.js";

export const VARIABLE_SETS = ["conserved", "pressure", "entropy"] as const;
export type VariableSet = (typeof VARIABLE_SETS)[number];

export interface Medium {
  readonly fluid: Fluid;
  readonly dimension: number;
  /** The artificial compressibility of an incompressible fluid. It enters P and the size of a pseudo-time step alone. */
  readonly delta: number;
  /** Not the paper's: the mass flux gets -Δp/2 times this, which damps the spurious pressures of an incompressible fluid. */
  readonly pressureJump: number;
  /** The paper gives an incompressible fluid no λ. Ours is |v·n| and this. */
  readonly extraSpeed: number;
}

interface Unknowns {
  readonly names: readonly string[];
  readonly known: Known;
  readonly define: Readonly<Record<string, Formula>>;
  /** The unknowns again, as formulas of any set. */
  readonly formulas: readonly string[];
}

export const axesOf = (dimension: number): number[] => Array.from({ length: dimension }, (_, axis) => axis);

function unknownsOf(set: VariableSet, dimension: number): Unknowns {
  const vector = (name: string): string[] => axesOf(dimension).map((axis) => name + "xyz"[axis]);
  const v = axesOf(dimension).map((axis) => `v[${axis}]`);
  const sets: Record<VariableSet, Unknowns> = {
    conserved: {
      names: ["rho", ...vector("m"), "E"],
      known: "density",
      define: { v: `[${vector("m")}]*(1/rho)`, energy: "E*(1/rho) - kinetic" },
      formulas: ["rho", ...v.map((entry) => `rho*${entry}`), "rho*(energy + kinetic)"],
    },
    pressure: {
      names: ["p", ...vector("v"), "T"],
      known: "pressure",
      define: { v: vector("v") },
      formulas: ["p", ...v, "T"],
    },
    entropy: {
      names: ["V1", ...vector("V"), "Vlast"],
      known: "potential",
      define: { T: "-1/Vlast", v: `[${vector("V")}]*T`, muOverT: "V1 - kinetic*Vlast" },
      formulas: ["(energy + p/rho - T*entropy - kinetic)/T", ...v.map((entry) => `${entry}/T`), "-1/T"],
    },
  };
  return sets[set];
}

/** The four numbers that make up A0 of (29), with v: see `entropyMatrix`. */
export const A0_PARTS = {
  first: "rho^2*T*betaT",
  corner: "rho^2*T*betaT*H - rho*alphaP*T^2",
  inertia: "rho*T",
  last: "rho^2*T*H*(betaT*H - 2*alphaP*T/rho) + rho*T*(cp*T + 2*kinetic)",
} as const;

/** (29), row by row, from formulas of its parts and of the velocity. */
export function entropyMatrix(
  { first, corner, inertia, last }: Readonly<Record<keyof typeof A0_PARTS, string>>,
  v: readonly string[],
): string[][] {
  const edge = v.map((entry) => `((${corner}) + (${inertia}))*${entry}`);
  return [
    [first, ...v.map((entry) => `(${first})*${entry}`), corner],
    ...v.map((own, i) => [
      `(${first})*${own}`,
      ...v.map((other, j) => `(${first})*${own}*${other} + ${i === j ? inertia : 0}`),
      edge[i],
    ]),
    [corner, ...edge, last],
  ];
}

export class EulerSystem extends System {
  /** `cellwise` names given constants of each cell, for a flux. */
  constructor(
    readonly medium: Medium,
    readonly set: VariableSet,
    cellwise: readonly string[] = [],
  ) {
    const { fluid, dimension, delta, pressureJump, extraSpeed } = medium;
    if (fluid.incompressible && set === "conserved")
      throw new InputError("an incompressible fluid needs pressure or entropy variables");
    const { names, known, define } = unknownsOf(set, dimension);
    const conserved = set === "conserved" ? names : unknownsOf("conserved", dimension).formulas;
    // The waves of (27) with δ in P, at rest; the flow adds at most twice its speed.
    const artificial = set === "entropy" ? `rho*T/${delta} + H^2/(cp*T)` : `1/${delta}`;
    super({
      dimension,
      variables: names,
      coefficients: cellwise,
      cellwise,
      define: { ...define, ...fluid.define(known), kinetic: "0.5*dot(v, v)", H: "energy + kinetic + p*(1/rho)" },
      conserved,
      flux: [
        "rho*v",
        ...axesOf(dimension).map((axis) => `${conserved[1 + axis]}*v + p*I[${axis}]`),
        `(${conserved[dimension + 1]} + p)*v`,
      ],
      positive: fluid.positive(known),
      speed: fluid.incompressible
        ? `2*norm(v) + max(${extraSpeed}, sqrt(${artificial}), ${pressureJump}*(${artificial}))`
        : "norm(v) + sqrt(soundSquared)",
    });
  }

  /** The unknowns of a set, as formulas of this system's. */
  inSet(set: VariableSet): Expr[] {
    const { names, formulas } = unknownsOf(set, this.dimension);
    return (set === this.set ? names : formulas).map((formula) => this.quantity(formula));
  }

  /** `(out, state)`. */
  conversionTo(set: VariableSet): Kernel {
    return this.cellKernel(this.inSet(set));
  }

  /** ∂U by this system's unknowns, row by row. */
  get a0(): Expr[] {
    if (this.set !== "entropy") return jacobian(this.conserved, this.variables);
    const v = axesOf(this.dimension).map((axis) => `v[${axis}]`);
    return entropyMatrix(A0_PARTS, v).flatMap((row) => row.map((entry) => this.quantity(entry)));
  }
}
