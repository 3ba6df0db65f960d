// The outer states of Section 5: slip walls, a given state, and subsonic inflow and outflow.
import { mirror } from "../../core/dg/modal/ghosts.js";
import type { Ghost } from "../../core/dg/modal/operator.js";
import type { PointFunction } from "../../core/formula/compile.js";
import { EulerSystem } from "./variables.js";

export const BOUNDARY_KINDS = ["walls", "inlets", "outlets", "open"] as const;
export type BoundaryKind = (typeof BOUNDARY_KINDS)[number] | "given";

const INLET_STEPS = 5;

/** The flux through such a wall is the inner pressure alone. A mirrored state adds dissipation, and on a polygon a wake. */
const markWall: Ghost = (ghost) => {
  ghost[ghost.length - 1] = 1;
};

/** `given` is (p, v, T). An inlet takes its entropy, total enthalpy and direction, and an outlet its pressure. */
export function ghostsOf(
  system: EulerSystem,
  given: readonly PointFunction[],
  mirrored: boolean,
): Record<BoundaryKind, Ghost> {
  const { dimension } = system;
  const primitive = new EulerSystem(system.medium, "pressure");
  const [toPrimitive, fromPrimitive] = [system.conversionTo("pressure"), primitive.conversionTo(system.set)];
  const describe = primitive.cellKernel(
    ["entropy", "H", "rho", "cp", "alphaP"].map((name) => primitive.quantity(name)),
  );
  const [inside, outside] = [0, 1].map(() => new Float64Array(given.length));
  const [wanted, found] = [0, 1].map(() => new Float64Array(5));
  const last = dimension + 1;
  const speedOf = (state: Float64Array): number => Math.hypot(state[1], dimension > 1 ? state[2] : 0);

  const from =
    (change?: () => void): Ghost =>
    (ghost, inner, { x, time }) => {
      for (let c = 0; c < given.length; c++) outside[c] = given[c](x[0], x[1], x[2], time);
      if (change) toPrimitive(inside, inner);
      change?.();
      fromPrimitive(ghost, outside);
    };

  /** The speed comes from inside. Newton's method finds p and T, by dh = T ds + dp/ρ and T ds = cp dT - T αp dp/ρ. */
  function inlet(): void {
    describe(wanted, outside);
    const scale = speedOf(inside) / speedOf(outside);
    for (let c = 1; c < last; c++) outside[c] *= scale;
    for (let k = 0; k < INLET_STEPS; k++) {
      describe(found, outside);
      const heat = outside[last] * (wanted[0] - found[0]);
      const work = wanted[1] - found[1] - heat;
      outside[0] += found[2] * work;
      outside[last] += (heat + outside[last] * found[4] * work) / found[3];
    }
  }

  function outlet(): void {
    for (let c = 1; c <= last; c++) outside[c] = inside[c];
  }

  return {
    walls: mirrored ? mirror(dimension, 1) : markWall,
    given: from(),
    inlets: from(inlet),
    outlets: from(outlet),
    open: () => {},
  };
}
