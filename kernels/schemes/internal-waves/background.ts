// The fluid at rest in the three models, (2), (4) and (5), with g = c0 = Ma = 1.
import { Breakdown } from "../../core/errors.js";
import type { Inputs } from "../../core/solver.js";

export type Coefficient = (x: number, y: number, z: number) => number;

export interface Background {
  readonly isCompressible: boolean;
  /** The unit vector against gravity. */
  readonly up: readonly number[];
  readonly density: Coefficient;
  /** The derivative of `density` along `up`: zero under the Boussinesq approximation. */
  readonly densitySlope: Coefficient;
  /** rho0 N², by (3) or (6). */
  readonly stability: Coefficient;
}

export function readBackground(inputs: Inputs, dimension: number): Background {
  const model = inputs.choice("model", ["compressible", "incompressible", "boussinesq"]);
  const gamma = inputs.number("gamma");
  const up = [Math.sin(gamma), ...Array(dimension - 2).fill(0), Math.cos(gamma)];
  const given = (name: string): Coefficient => {
    const f = inputs.function(name);
    return (x, y, z) => f(x, y, z, 0);
  };
  const positive =
    (f: Coefficient, cause: string): Coefficient =>
    (x, y, z) => {
      const value = f(x, y, z);
      if (value > 0 && value < Infinity) return value;
      const point = [x, y, z].slice(0, dimension).map((entry) => Number(entry.toPrecision(4)));
      throw new Breakdown(cause, { time: 0, place: `the fluid at (${point.join(", ")})` });
    };
  const stable = (f: Coefficient): Coefficient => positive(f, "the stratification is not stable: N² is not positive");
  if (model === "boussinesq")
    return { isCompressible: false, up, density: () => 1, densitySlope: () => 0, stability: stable(given("N2")) };
  const isCompressible = model === "compressible";
  const [density, densitySlope] = [positive(given("rho0"), "rho0 is not positive"), given("rho0Slope")];
  const stability = stable((x, y, z) => -densitySlope(x, y, z) - (isCompressible ? density(x, y, z) : 0));
  return { isCompressible, up, density, densitySlope, stability };
}
