// What the paper prints: the entries of its tables, and the formulas of its appendices.
import { fileURLToPath } from "node:url";
import type { Probe } from "../../harness/run/readings.js";
import { readClaims } from "../../harness/suite/claims.js";
import { InputError } from "../../kernels/core/errors.js";
import { Inputs } from "../../kernels/core/solver.js";
import { rootOfRising } from "../../references/exact/root.js";

const CLAIMS = fileURLToPath(new URL("../../references/claims/hamiltonian-dg.json", import.meta.url));
const TABLES = { Hx: "table-5-2", Hy: "table-5-3", Ez: "table-5-4" };

/** The printed errors for the run's k and n, as `HxL2`, `HxLinf` and so on, for bounds that are not symmetric. */
export const maxwellErrors: Probe = ({ parameters: { k, n } }) => {
  const claims = readClaims(CLAIMS);
  return Object.fromEntries(
    Object.entries(TABLES).flatMap(([name, id]) => {
      const table = claims.find((claim) => claim.id.endsWith(id))?.published;
      const row = table?.rows.find(([degree, cells]) => degree === k && cells === n);
      if (!table || !row) throw new InputError(`${id} has no row for k = ${k} and n = ${n}`);
      return ["L2", "Linf"].map((norm) => [name + norm, Number(row[table.columns.indexOf(`${norm} error`)] ?? NaN)]);
    }),
  );
};

/** The largest value of the suite's function `imbalance` at the mesh's points, over that of `scale`. */
export const imbalance: Probe = (input) => {
  const { points } = input.field("eta");
  const [residual, scale] = ["imbalance", "scale"].map((name) => {
    const f = new Inputs(input).function(name);
    let largest = 0;
    for (let k = 0; k < points.length; k += 3) largest = Math.max(largest, Math.abs(f(points[k], points[k + 1], 0, 0)));
    return largest;
  });
  return { share: residual / scale };
};

/** The trapezoidal rule on Bessel's integral is exact to round-off for arguments well below this. */
const BESSEL_POINTS = 64;

function bessel(order: number, z: number): number {
  let sum = 0;
  for (let k = 0; k < BESSEL_POINTS; k++) {
    const angle = (2 * Math.PI * k) / BESSEL_POINTS;
    sum += Math.cos(order * angle - z * Math.sin(angle));
  }
  return sum / BESSEL_POINTS;
}

/** Roots are about π apart, so this neighbourhood of the given wavenumber holds at most one. */
const REACH = 1;

/** For m = 1 in the unit disc: the nearest root of the wall condition, and of the one that App. B.3 prints. */
export const wallCondition: Probe = (input) => {
  const inputs = new Inputs(input);
  const [f, given] = [inputs.number("coriolis"), inputs.number("wavenumber")];
  const rootOf = (condition: (k: number, omega: number) => number): number => {
    const at = (k: number): number => condition(k, Math.hypot(f, k));
    const sign = Math.sign(at(given + REACH));
    return sign * at(given - REACH) < 0 ? rootOfRising((k) => sign * at(k), given - REACH, given + REACH) : NaN;
  };
  return {
    root: rootOf((k, omega) => (f + omega) * bessel(1, k) - omega * k * bessel(2, k)),
    printedRoot: rootOf((k, omega) => f * bessel(1, k) + omega * k * bessel(2, k)),
  };
};
