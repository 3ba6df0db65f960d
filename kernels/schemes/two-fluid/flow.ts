// A flow on one slab, and what it hands on: to the next slab's equations, and as a first guess.
import { Breakdown } from "../../core/errors.js";
import type { Kernel, PointFunction } from "../../core/formula/compile.js";
import { describeCell } from "../../core/mesh/mesh.js";
import type { Fluid } from "./fluids.js";
import type { Slab } from "./operator.js";
import type { SlabMesh } from "./slab-mesh.js";

export interface Flow extends Slab {
  readonly u: Float64Array;
}

/** A fluid with its data and its pointwise kernels. */
export interface Medium extends Fluid {
  readonly initial: readonly PointFunction[];
  /** For each equation, or empty. */
  readonly sources: readonly (PointFunction | undefined)[];
  readonly conserved: Kernel;
  /** Gives the density and the square of the speed of sound. */
  readonly thermal: Kernel;
}

/** The L2 projection of the initial state, on a slab in which nothing moves and which ends at time 0. */
export function initialFlow(mesh: SlabMesh, media: readonly Medium[]): Flow {
  const { grid, modes, block } = mesh;
  const moments = new Float64Array(mesh.elements.length * block);
  for (const [element, { cells, fluid }] of mesh.elements.entries()) {
    for (const cell of cells) {
      const { points = [], weight = 0 } = mesh.piece(cell, fluid).sides.at(-1) ?? {};
      for (const point of points) {
        const [x, y] = [0, 1].map((axis) => grid.position(cell, point, axis));
        const state = Float64Array.from(media[fluid].initial, (f) => f(x, y, 0, 0));
        mesh.test(moments, state, weight, element, cell, point.with(grid.dimension, 0.5));
      }
    }
  }
  const u = moments.map((_, at) => {
    const m = at % modes;
    let sum = 0;
    for (let j = 0; j < modes - 1; j++) sum += mesh.inverseMass(Math.floor(at / block), m, j) * moments[at - m + j];
    return m === modes - 1 ? 0 : sum;
  });
  return { mesh, u, time: 0, dt: 0 };
}

/** The part of (30) that is known: the inflow from the slab before, and the sources. */
export function knownTerms({ mesh, time, dt }: Slab, previous: Flow, media: readonly Medium[]): Float64Array {
  const { grid } = mesh;
  const known = new Float64Array(mesh.elements.length * mesh.block);
  const [states, values] = [0, 1].map(() => media.map(({ initial }) => new Float64Array(initial.length)));
  for (const [element, { cells, fluid }] of mesh.elements.entries()) {
    const { conserved, sources } = media[fluid];
    for (const cell of cells) {
      const { volume, sides } = mesh.piece(cell, fluid);
      const bottom = sides[2 * grid.dimension];
      for (const point of bottom?.points ?? []) {
        previous.mesh.stateAt(states[fluid], previous.u, previous.mesh.elementOf[2 * cell + fluid], cell, point, 1);
        conserved(values[fluid], states[fluid]);
        mesh.test(known, values[fluid], -(bottom?.weight ?? 0), element, cell, point);
      }
      if (sources.length === 0) continue;
      for (const point of volume.points) {
        const x = grid.position(cell, point, 0);
        const y = grid.position(cell, point, 1);
        for (let v = 0; v < sources.length; v++)
          values[fluid][v] = sources[v]?.(x, y, 0, time + dt * point[grid.dimension]) ?? 0;
        mesh.test(known, values[fluid], -dt * volume.weight, element, cell, point);
      }
    }
  }
  return known;
}

/** The element of another flow that lies nearest to a fluid in these cells, or -1 if that flow has none of it. */
function donorOf({ mesh }: Flow, cells: readonly number[], fluid: number): number {
  for (const cell of cells) if (mesh.elementOf[2 * cell + fluid] >= 0) return mesh.elementOf[2 * cell + fluid];
  const origin = mesh.grid.origins[cells[0]];
  const distances = mesh.elements.map((other) =>
    other.fluid === fluid ? Math.hypot(...origin.map((x, axis) => x + 0.5 - other.centre[axis])) : Infinity,
  );
  const least = distances.reduce((a, b) => Math.min(a, b));
  return least < Infinity ? distances.indexOf(least) : -1;
}

/**
 * Writes a first guess from an earlier pass, or from the end of the slab before. An element that has changed takes only
 * a mean, as in (38). A fluid that is new to the domain takes its initial formulas.
 */
export function guess(
  u: Float64Array,
  { mesh, time }: Slab,
  from: Flow,
  media: readonly Medium[],
  isSameSlab: boolean,
): void {
  const { block, modes, grid } = mesh;
  u.fill(0);
  for (const [element, { cells, fluid, inverse, centre }] of mesh.elements.entries()) {
    const donor = donorOf(from, cells, fluid);
    const { initial } = media[fluid];
    for (let v = 0; v < initial.length; v++) {
      const [to, at] = [element * block + v * modes, donor * block + v * modes];
      if (donor < 0) {
        u[to] = initial[v](grid.position(0, centre, 0), grid.position(0, centre, 1), 0, time);
        continue;
      }
      const kept = inverse || from.mesh.elements[donor].inverse ? 1 : isSameSlab ? modes : modes - 1;
      for (let m = 0; m < kept; m++) u[to + m] = from.u[at + m];
      if (kept === modes - 1) u[to] += 0.5 * from.u[at + kept];
    }
  }
}

export const breakdownIn = ({ mesh, time }: Slab, element: number, cause: string): Breakdown =>
  new Breakdown(cause, { time, place: describeCell(mesh.grid.mesh, mesh.elements[element].cells[0]) });

/** Stops unless the pressure and the density are positive at every point that the next slab reads. */
export function requireAdmissible(flow: Flow, media: readonly Medium[]): void {
  const { mesh, u } = flow;
  const states = media.map(({ initial }) => new Float64Array(initial.length));
  for (const [element, { cells, fluid }] of mesh.elements.entries()) {
    const state = states[fluid];
    for (const cell of cells) {
      for (const point of mesh.piece(cell, fluid).sides.at(-1)?.points ?? []) {
        mesh.stateAt(state, u, element, cell, point);
        const density = state[mesh.modes - 1] ?? 1;
        if (!(state[0] > 0)) throw breakdownIn(flow, element, `the pressure is ${state[0].toPrecision(3)}`);
        if (!(density > 0)) throw breakdownIn(flow, element, `the density is ${density.toPrecision(3)}`);
      }
    }
  }
}
