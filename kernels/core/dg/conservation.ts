// The DG discretisation of a conservation law on lines, quadrilaterals or hexahedra: what is to be solved.
import { gaussBasis } from "../cells/basis.js";
import { quadrature } from "../cells/quadrature.js";
import { cubeOf } from "../cells/shape.js";
import { Breakdown, InputError } from "../errors.js";
import type { PointFunction } from "../formula/compile.js";
import { describeCell, type Mesh } from "../mesh/mesh.js";
import { brokenSpace, type Space } from "../space/space.js";
import { CellValues, type RuleChoice } from "../space/values.js";
import type { FluxStatement, Law } from "./law.js";

/** One quadrature point of a boundary face. The arrays are reused from call to call. */
export interface BoundaryPoint {
  boundary: string;
  time: number;
  readonly x: Float64Array;
  /** Outward, of unit length. */
  readonly normal: Float64Array;
}

/** Turns a copy of the state inside the boundary into the state outside it. */
export type GhostState = (state: Float64Array, point: BoundaryPoint) => void;

export interface ConservationProblem {
  readonly mesh: Mesh;
  readonly degree: number;
  /** Gauss points along each axis: degree + 1 unless given. */
  readonly points?: number;
  readonly law: Law;
  readonly numericalFlux: FluxStatement;
  /** Not needed on a periodic mesh. */
  readonly ghostState?: GhostState;
  /** A further source for each variable, as in a manufactured study. */
  readonly forcing?: readonly PointFunction[];
}

/**
 * Its unknowns are the values at each cell's Gauss points. A state vector holds all of the first entry of
 * `law.state`, then all of the second, and so on: `u[entry * space.size + unknown]`.
 */
export interface ConservationOperator {
  readonly space: Space;
  /** Writes du/dt, which is 0 for the coefficients. */
  rate(out: Float64Array, u: Float64Array, time: number): void;
}

export function spaceOf({ mesh, degree, points = degree + 1, law, ghostState }: ConservationProblem): Space {
  const { dimension } = mesh;
  if (law.dimension !== dimension)
    throw new InputError(`the law has ${law.dimension} dimension(s), and the mesh ${dimension}`);
  if (mesh.cells.some(({ shape }) => shape !== cubeOf(dimension)))
    throw new InputError(`every cell must be a ${cubeOf(dimension)}`);
  if (points <= degree) throw new InputError(`degree ${degree} needs at least ${degree + 1} Gauss points`);
  if (!ghostState && mesh.faces.some(({ right }) => !right))
    throw new InputError("the mesh has a boundary, and no state is given there");
  const basis = gaussBasis(dimension, degree);
  return brokenSpace(mesh, () => basis);
}

export const ruleOf =
  ({ degree, points = degree + 1 }: ConservationProblem): RuleChoice =>
  (shape) =>
    quadrature(shape, 2 * points - 1);

export const newBoundaryPoint = (): BoundaryPoint => ({
  boundary: "",
  time: 0,
  x: new Float64Array(3),
  normal: new Float64Array(3),
});

/** Gives a function that throws a Breakdown at the first node where a state is not finite or not admissible. */
export function stateGuard(space: Space, law: Law): (u: Float64Array, time: number) => void {
  const quantities = law.cellKernel(law.positive.map(([, quantity]) => quantity));
  const state = new Float64Array(law.state.length);
  const values = new Float64Array(law.positive.length);
  const stop = (cause: string, unknown: number, time: number): never => {
    throw new Breakdown(cause, { time, place: describeCell(space.mesh, Math.floor(unknown / space.bases[0].size)) });
  };
  return (u, time) => {
    for (let i = 0; i < space.size; i++) {
      for (let v = 0; v < state.length; v++) {
        state[v] = u[v * space.size + i];
        if (!Number.isFinite(state[v])) stop(`the solution has blown up: ${law.state[v]} is ${state[v]}`, i, time);
      }
      quantities(values, state);
      for (let k = 0; k < values.length; k++) {
        if (!(values[k] > 0)) stop(`the ${law.positive[k][0]} is ${values[k].toPrecision(3)}, not positive,`, i, time);
      }
    }
  };
}

/** A state vector from its values at the nodes: the L2 projection by the nodes' own Gauss rule. */
export function interpolateState(space: Space, functions: readonly PointFunction[], time: number): Float64Array {
  const nodes = new CellValues(space);
  const u = new Float64Array(functions.length * space.size);
  for (let cell = 0; cell < space.bases.length; cell++) {
    nodes.load(cell);
    const { x, unknowns } = nodes;
    for (let i = 0; i < nodes.size; i++) {
      for (let v = 0; v < functions.length; v++)
        u[v * space.size + unknowns[i]] = functions[v](x[3 * i], x[3 * i + 1], x[3 * i + 2], time);
    }
  }
  return u;
}
