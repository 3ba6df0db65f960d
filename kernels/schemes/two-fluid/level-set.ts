// The level set on the background mesh: nonconservative space-time DG (Section 4.2), and its smoothing (Section 3.3).
import { modalBasis } from "../../core/cells/basis.js";
import { projectState } from "../../core/dg/modal/functions.js";
import { givenState, mirror } from "../../core/dg/modal/ghosts.js";
import { ModalOperator } from "../../core/dg/modal/operator.js";
import { SlabSolver } from "../../core/dg/modal/slab-solver.js";
import type { MovingFlux } from "../../core/dg/ncp.js";
import { STRAIGHT_PATH } from "../../core/dg/path.js";
import { System } from "../../core/dg/system.js";
import type { PointFunction } from "../../core/formula/compile.js";
import { BOX_SIDES } from "../../core/mesh/box.js";
import type { Flow } from "./flow.js";
import type { Grid } from "./grid.js";

/** In cell widths. The cut rules need a level set that is not 0 at a vertex. */
const NUDGE = 1e-11;
const PSEUDO_CFL = 0.5;

/** (32)-(33). */
const LEVEL_SET_FLUX: MovingFlux = {
  path: STRAIGHT_PATH,
  define: {
    slowest: "min(dot(a_l, n), dot(a_r, n))",
    fastest: "max(dot(a_l, n), dot(a_r, n))",
    star: "slowest + fastest > 0 ? psi_l : psi_r",
    between: "fastest*(star - psi_r) + slowest*(star - psi_l)",
  },
  flux: ["0.5*(slowest > 0 ? -pathIntegral[0] : fastest < 0 ? pathIntegral[0] : between)"],
};

export interface LevelSetOptions {
  readonly initial: PointFunction;
  /** Beyond the open sides. Without it, the inner value is taken. */
  readonly outer?: PointFunction;
  /** In cell widths. */
  readonly tolerance: number;
  readonly maxIterations: number;
}

/** A cell's modes are the mean, and half the rise along each axis of space and along time. */
export class LevelSet {
  /** The smoothed values at the vertices, at the start and the end of the slab. */
  readonly levels: [Float64Array, Float64Array];
  private readonly operator: ModalOperator;
  private readonly solver: SlabSolver;
  private readonly psi: Float64Array;
  private readonly multiplicity: Float64Array;
  private readonly modes: number;

  constructor(
    private readonly grid: Grid,
    { initial, outer, tolerance, maxIterations }: LevelSetOptions,
  ) {
    const { dimension, mesh, walls, widths } = grid;
    const velocity = ["ax", "ay"].slice(0, dimension);
    const system = new System({
      dimension,
      variables: ["psi"],
      coefficients: velocity,
      define: { a: velocity },
      flux: [velocity.map(() => 0)],
      products: ["dot(a, grad_psi)"],
      speed: "norm(a)",
    });
    this.operator = new ModalOperator({
      system,
      flux: LEVEL_SET_FLUX,
      mesh,
      basisOf: (shape) => modalBasis(shape, 1, "P"),
      time: [1],
      centred: true,
      // (34).
      boundary: (name) =>
        walls[(BOX_SIDES as readonly string[]).indexOf(name)] ? mirror(dimension, 1) : givenState([outer]),
    });
    this.solver = new SlabSolver(this.operator, { cfl: PSEUDO_CFL, tolerance: tolerance * widths[0], maxIterations });
    this.modes = dimension + 2;
    this.psi = projectState(this.operator, { psi: initial });
    this.multiplicity = new Float64Array(mesh.points.length / 3);
    for (const { nodes } of mesh.cells) for (const node of nodes) this.multiplicity[node]++;
    this.levels = [this.multiplicity.slice(), this.multiplicity.slice()];
    this.smooth();
    this.levels[0].set(this.levels[1]);
  }

  /** Starts from the smoothed level set (41) and the velocity (42) at the end of the slab before. */
  begin(time: number, dt: number): void {
    const { psi, modes, grid, operator, levels } = this;
    const { coefficients } = operator;
    levels[0].set(levels[1]);
    psi.fill(0);
    for (const [cell, { nodes }] of grid.mesh.cells.entries()) {
      for (let k = 0; k < nodes.length; k++) {
        const share = levels[0][nodes[k]] / nodes.length;
        psi[cell * modes] += share;
        for (let axis = 0; axis < grid.dimension; axis++)
          psi[cell * modes + 1 + axis] += (k >> axis) & 1 ? share : -share;
      }
    }
    for (let at = 0; at < coefficients.length; at += modes) {
      coefficients[at] += coefficients[at + modes - 1];
      coefficients[at + modes - 1] = 0;
    }
    operator.beginSlab(psi, time, dt);
  }

  solve(): void {
    this.solver.solve(this.psi);
    this.smooth();
  }

  /** (39): the L2 projection of the flow's velocity. */
  follow({ mesh, u }: Flow): void {
    const { modes, grid } = this;
    const { coefficients } = this.operator;
    const state = new Float64Array(grid.dimension + 1);
    coefficients.fill(0);
    for (const [element, { cells, fluid }] of mesh.elements.entries()) {
      for (const cell of cells) {
        const { points, weight } = mesh.piece(cell, fluid).volume;
        for (const point of points) {
          mesh.stateAt(state, u, element, cell, point);
          for (let axis = 0, at = cell * grid.dimension * modes; axis < grid.dimension; axis++, at += modes) {
            const share = weight * state[1 + axis];
            coefficients[at] += share;
            for (let m = 1; m < modes; m++) coefficients[at + m] += 3 * (2 * point[m - 1] - 1) * share;
          }
        }
      }
    }
  }

  /** On a line: one velocity everywhere. */
  drift(speed: number): void {
    const { coefficients } = this.operator;
    for (let at = 0; at < coefficients.length; at++) coefficients[at] = at % this.modes === 0 ? speed : 0;
  }

  /** The mean of the cells' values at each vertex, at the end of the slab. Those at its start stay. */
  private smooth(): void {
    const { psi, modes, grid, multiplicity } = this;
    const end = this.levels[1].fill(0);
    for (const [cell, { nodes }] of grid.mesh.cells.entries()) {
      for (let k = 0; k < nodes.length; k++) {
        let value = psi[cell * modes] + psi[cell * modes + modes - 1];
        for (let axis = 0; axis < grid.dimension; axis++)
          value += ((k >> axis) & 1 ? 1 : -1) * psi[cell * modes + 1 + axis];
        end[nodes[k]] += value / multiplicity[nodes[k]];
      }
    }
    const least = NUDGE * grid.widths[0];
    for (let node = 0; node < end.length; node++) if (Math.abs(end[node]) < least) end[node] = least;
  }
}
