// From the problem's data to states, and from states to fields and totals.
import type { Field } from "../../core/field/field.js";
import { addScaled, dot, maxNorm } from "../../core/linear/dense.js";
import { KernelProjection } from "../../core/linear/kernel-projection.js";
import { multiply, type SparseMatrix, transposeSparse } from "../../core/linear/sparse.js";
import { alongDiagonal, applied, identity, product } from "../../core/linear/sparse-algebra.js";
import { seededRandom } from "../../core/random.js";
import type { Inputs } from "../../core/solver.js";
import { project } from "../../core/space/mass.js";
import { toField } from "../../core/space/to-field.js";
import type { Coefficient } from "./background.js";
import { loadMatrix } from "./elements.js";
import type { System } from "./system.js";

/** The momenta, the density and the pressure, in the order of a state. */
const namesOf = ({ space, count }: System): string[] =>
  ["u", ...(space.mesh.dimension === 3 ? ["v"] : []), "w", "rho", "P"].slice(0, count);

const capital = (name: string): string => name[0].toUpperCase() + name.slice(1);

const functionOf = ({ space: { size } }: System, state: Float64Array, k: number): Float64Array =>
  state.subarray(k * size, (k + 1) * size);

/** S = R - P for sign -1, and back for sign 1. */
function addPressure(system: System, state: Float64Array, sign: number): Float64Array {
  const [, entropy, pressure] = system.parts(state);
  if (system.isCompressible) addScaled(entropy, sign, pressure);
  return state;
}

/** From the functions fU, fV, fW, fRho and fP, if there is one. Each call overwrites the last one's result. */
export function sourceOf(system: System, inputs: Inputs): ((time: number) => Float64Array) | undefined {
  const functions = namesOf(system).map((name) => inputs.optionalFunction(`f${capital(name)}`));
  if (!functions.some(Boolean)) return undefined;
  const { points, loads } = loadMatrix(system.space);
  const projection = product(transposeSparse(system.toModal), loads);
  const [samples, source] = [new Float64Array(loads.columnCount), new Float64Array(system.count * system.space.size)];
  return (time) => {
    source.fill(0);
    for (const [k, f] of functions.entries()) {
      if (!f) continue;
      for (let q = 0; q < samples.length; q++)
        samples[q] = f(points[3 * q], points[3 * q + 1], points[3 * q + 2], time);
      multiply(functionOf(system, source, k), projection, samples);
    }
    return addPressure(system, source, -1);
  };
}

/** Random, or the L2 projection of the functions at t = 0. A missing one is zero. */
export function initialState(system: System, inputs: Inputs): Float64Array {
  const { count, space, fromModal } = system;
  if (inputs.choice("start", ["given", "random"]) === "random") {
    const random = seededRandom(inputs.integer("seed"));
    return new Float64Array(count * space.size).map(() => (2 * random() - 1) / Math.sqrt(space.size));
  }
  const functions = namesOf(system).map((name): Coefficient => {
    const f = inputs.optionalFunction(name);
    return (x, y, z) => f?.(x, y, z, 0) ?? 0;
  });
  const state = applied(alongDiagonal(functions.map(() => fromModal)), project(space, ...functions));
  return addPressure(system, state, -1);
}

/** Sec. 4.4: moves to the nearest momentum, in L2, whose velocity has no discrete divergence. */
export function removeDivergence(system: System, state: Float64Array): void {
  const [momentum] = system.parts(state);
  const projection = new KernelProjection(product(system.divergence, system.velocity), identity(momentum.length));
  // The second pass removes what round-off left of a large divergence.
  for (let pass = 0; pass < 2; pass++) projection.project(momentum);
}

export function fieldOf(system: System, state: Float64Array, time: number): Field {
  const physical = addPressure(system, state.slice(), 1);
  const arrays = namesOf(system).map((name, k) => [name, applied(system.toModal, functionOf(system, physical, k))]);
  return toField(system.space, Object.fromEntries(arrays), time);
}

/** The incompressible models' pressure is the projection of rho0 λ. */
export const pressureOf = ({ space, toModal, density }: System, multiplier: Float64Array, time: number): Field =>
  toField(space, { P: applied(toModal, applied(density, multiplier)) }, time);

/** Series of the energy (40), the mass, the momenta and max |DIV v|. */
export class History {
  readonly series: Record<string, number[]> = {};
  private readonly hamiltonian: SparseMatrix;

  constructor(private readonly system: System) {
    this.hamiltonian = system.hamiltonian();
  }

  record(state: Float64Array, time: number): void {
    const { system } = this;
    const derivatives = applied(this.hamiltonian, state);
    const physical = addPressure(system, state.slice(), 1);
    const total = (k: number): number => dot(system.one, functionOf(system, physical, k));
    const { dimension } = system.space.mesh;
    this.add("time", time);
    this.add("energy", dot(state, derivatives) / 2);
    this.add("mass", total(dimension));
    for (const [k, name] of namesOf(system).slice(0, dimension).entries())
      this.add(`momentum${capital(name)}`, total(k));
    this.add("divergence", maxNorm(applied(system.modalDivergence, system.parts(derivatives)[0])));
  }

  private add(name: string, value: number): void {
    this.series[name] ??= [];
    this.series[name].push(value);
  }
}
