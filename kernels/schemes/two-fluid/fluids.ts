// The fluids in primitive unknowns (p, velocity, and for a gas rho), and the flux between two of them.
import { GRID_SPEED } from "../../core/dg/ncp.js";
import { System } from "../../core/dg/system.js";
import { type Expr, mul, substitute, sum, variable, ZERO } from "../../core/formula/expression.js";
import { type Formula, Scope } from "../../core/formula/scope.js";
import { entriesOf, type Tensor } from "../../core/formula/tensor.js";
import type { Inputs } from "../../core/solver.js";
import { hllcFlux } from "../../physics/hllc.js";

/** In Pa. An iterate may dip below it; the magma then keeps the density that it has there. */
const LEAST_PRESSURE = 1;

export interface Fluid {
  readonly dimension: number;
  readonly system: System;
  /** ∂V/∂U times a change of the conserved variables, as formulas of the state. */
  toPrimitive(change: readonly Expr[]): Expr[];
}

/** The names under which a suite gives a fluid's unknowns. */
export const unknownNames = (dimension: number): string[] => ["p", ...["u", "v"].slice(0, dimension), "rho"];

/** (44), without the energy unless the equation of state defines E. */
function fluidOf(dimension: number, state: Readonly<Record<string, Formula>>): Fluid {
  const energy = "E" in state;
  const ifGas = <T>(entry: T): T[] => (energy ? [entry] : []);
  const velocity = ["vx", "vy"].slice(0, dimension);
  const system = new System({
    dimension,
    variables: ["p", ...velocity, ...ifGas("rho")],
    define: { v: velocity, ...state },
    conserved: ["rho", ...velocity.map((name) => `rho*${name}`), ...ifGas("E")],
    flux: ["rho*v", ...velocity.map((name, d) => `rho*${name}*v + p*I[${d}]`), ...ifGas("(E + p)*v")],
    speed: "norm(v) + sqrt(soundSquared)",
  });
  const toPrimitive = (change: readonly Expr[]): Expr[] => {
    const own = ["rho", "soundSquared", ...ifGas("gamma")].map((name) => [name, system.quantity(name)]);
    const given = {
      ...Object.fromEntries(own),
      v: velocity.map(variable),
      mass: change[0],
      momentum: change.slice(1, dimension + 1),
      heat: change[dimension + 1] ?? ZERO,
    };
    const pressure = energy ? "(gamma - 1)*(heat - dot(v, momentum) + 0.5*dot(v, v)*mass)" : "soundSquared*mass";
    const velocities = velocity.map((_, d) => `(momentum[${d}] - v[${d}]*mass)*(1/rho)`);
    return entriesOf(new Scope({ dimension, given }).parse([pressure, ...velocities, ...ifGas("mass")]));
  };
  return { system, dimension, toPrimitive };
}

/** (45). The absolute value lets an iterate pass through a negative pressure. */
const idealGas = (dimension: number, gamma: number): Fluid =>
  fluidOf(dimension, { gamma, E: "p*(1/(gamma - 1)) + 0.5*rho*dot(v, v)", soundSquared: "abs(gamma*p/rho)" });

/** (46)-(49), with β = 1/2. As printed, (49) has the other sign before 1/σ. */
export function magma(dimension: number, inputs: Inputs, asPrinted = false): Fluid {
  const constants = ["water", "henry", "gasConstant", "temperature", "sigma", "meltSound"];
  return fluidOf(dimension, {
    ...Object.fromEntries(constants.map((name) => [name, inputs.number(name, { above: 0 })])),
    critical: "(water/henry)^2",
    guarded: `max(p, ${LEAST_PRESSURE})`,
    exsolved: "water - henry*sqrt(guarded)",
    vapour: "gasConstant*temperature/guarded",
    volume: "exsolved*vapour + (1 - exsolved)/sigma",
    swelling: asPrinted ? "vapour + 1/sigma" : "vapour - 1/sigma",
    shrinking: "0.5*henry/sqrt(guarded)*swelling + exsolved*vapour/guarded",
    rho: "p < critical ? 1/volume : sigma + (p - critical)/meltSound^2",
    soundSquared: "p < critical ? volume^2/shrinking : meltSound^2",
  });
}

/** Fluids 1 and 2 of the paper, which the code counts from 0. */
export const fluidsOf = (dimension: number, inputs: Inputs): Fluid[] =>
  [1, 2].map((k) =>
    inputs.choice(`fluid${k}`, ["gas", "magma"]) === "gas"
      ? idealGas(dimension, inputs.number(`gamma${k}`, { above: 1 }))
      : magma(dimension, inputs),
  );

/**
 * A flux in the names of HLLC, (53)-(58), between two fluids. The result is in the left fluid's variables with _l, the
 * right one's with _r, the normal, and `GRID_SPEED`. Magma has no energy: that entry is 0, and is dropped at the end.
 */
export function faceFlux(fluids: readonly Fluid[], side: number, flux: Formula): Expr[] {
  const [{ dimension, system: first }] = fluids;
  const n = first.faceLayout[2].map(variable);
  const given: Record<string, Tensor> = { n, [GRID_SPEED]: variable(GRID_SPEED) };
  for (const [k, suffix] of ["_l", "_r"].entries()) {
    const { system } = fluids[k];
    const renamed = Object.fromEntries(system.state.map((name) => [name, variable(name + suffix)]));
    const onSide = (formula: Expr): Expr => substitute(formula, renamed);
    const padded = (entries: readonly Expr[]): Expr[] => [...entries.map(onSide), ZERO].slice(0, dimension + 2);
    for (const name of ["rho", "p", "soundSquared"]) given[name + suffix] = onSide(system.quantity(name));
    given[`v${suffix}`] = system.faceLayout[k].slice(1, dimension + 1).map(variable);
    given[`U${suffix}`] = padded(system.conserved);
    given[`F${suffix}`] = padded(system.flux.map((row) => sum(row.map((entry, axis) => mul(entry, n[axis])))));
  }
  const scope = new Scope({ dimension, definitions: hllcFlux(dimension).define, given });
  return entriesOf(scope.parse(flux)).slice(0, fluids[side].system.variables.length);
}

export const bulkFlux = (fluid: Fluid): Expr[] => faceFlux([fluid, fluid], 0, hllcFlux(fluid.dimension).flux);

/** The flux along the normal that each side of the interface sees: the two-sided one (60), or the contact flux (59). */
export function interfaceFlux(fluids: readonly Fluid[], isTwoSided: boolean): Expr[][] {
  const normal = Array.from({ length: fluids[0].dimension }, (_, axis) => `n[${axis}]`);
  const contactFlux = `pStar*[0, ${normal}, contact]`;
  return ["star_l", "star_r"].map((star, side) =>
    faceFlux(fluids, side, isTwoSided ? `${star}*(contact - gridSpeed) + ${contactFlux}` : contactFlux),
  );
}
