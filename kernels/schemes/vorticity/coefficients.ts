// A, B and D of (1). Sec. 2 chooses them for the Euler, quasi-geostrophic and rigid-lid equations.
import type { Inputs } from "../../core/solver.js";
import { type RuleChoice, ruleWithSurplus } from "../../core/space/values.js";
import type { Coefficient } from "../../core/space/weighted-values.js";

export interface Coefficients extends Readonly<Record<"A" | "inverseA" | "B" | "D", Coefficient>> {
  /** For the integrals that hold them. */
  readonly rule: RuleChoice;
}

export function coefficientsOf(inputs: Inputs): Coefficients {
  const [A, B, D] = ["A", "B", "D"].map((name) => inputs.function(name));
  const positive = { rule: "A must be positive", allows: (value: number): boolean => value > 0 };
  return {
    A: { ...positive, at: (x, y) => A(x, y, 0, 0) },
    inverseA: { ...positive, at: (x, y) => 1 / A(x, y, 0, 0) },
    B: { rule: "B must be 0 or more", allows: (value) => value >= 0, at: (x, y) => B(x, y, 0, 0) },
    D: { rule: "D must be finite", allows: () => true, at: (x, y) => D(x, y, 0, 0) },
    rule: ruleWithSurplus(inputs.integer("surplus", { min: 1, max: 20 })),
  };
}
