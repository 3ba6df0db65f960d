// The surface equations (5.3) with the damping of (6.1). The state holds φ^D, then ζ.
import { Breakdown, InputError } from "../../core/errors.js";
import type { PointFunction } from "../../core/formula/compile.js";
import { addScaled, maxNorm } from "../../core/linear/dense.js";
import { multiply, type SparseMatrix } from "../../core/linear/sparse.js";
import { describeCell } from "../../core/mesh/mesh.js";
import type { Inputs } from "../../core/solver.js";
import { DATA_RULE, project } from "../../core/space/mass.js";
import { CellValues } from "../../core/space/values.js";
import type { Rate } from "../../core/time/runge-kutta.js";
import { type Tank, WAVE_MAKER } from "../../physics/water-waves/tank.js";
import { flapOf } from "../../physics/water-waves/wave-maker.js";
import { DirichletToNeumann, velocityOf } from "./dirichlet-to-neumann.js";
import { type LaplaceProblem, laplaceProblem, stiffnessOf, type WallPoint, ZERO } from "./laplace.js";
import { type Spaces, spacesOf } from "./spaces.js";

/** The equations are linear and have no scale of their own, so only a size that no data could have shows a blow-up. */
const BLOWN_UP = 1e30;

interface Walls {
  readonly driven: readonly string[];
  /** g_N of (2.1b). */
  outflow(point: WallPoint, time: number): number;
}

/** The normal part of the function `wallVelocity` on every solid boundary, and the flap on top of it. */
function wallsOf(inputs: Inputs): Walls {
  const flap = flapOf(inputs);
  const [u, v] = ["x", "y"].map((axis) => inputs.optionalFunction(`wallVelocity_${axis}`));
  if (flap && inputs.flag("periodic"))
    throw new InputError('a periodic tank has no wall for a flap: "flapSpeed" must be 0');
  return {
    driven: u || v ? ["left", "right", "bottom"] : flap ? [WAVE_MAKER] : [],
    outflow: ({ x, y, nx, ny, boundary }, t) =>
      nx * (u?.(x, y, 0, t) ?? 0) + ny * (v?.(x, y, 0, t) ?? 0) - (flap && boundary === WAVE_MAKER ? flap(y, t) : 0),
  };
}

export class FreeSurface {
  readonly spaces: Spaces;
  readonly laplace: LaplaceProblem;
  readonly map: DirichletToNeumann;
  /** Of the state. */
  readonly size: number;
  private readonly walls: Walls;
  private readonly mu: number;
  private readonly damping: SparseMatrix;
  private readonly sources: readonly (PointFunction | undefined)[];
  private readonly endSlope?: PointFunction;
  private readonly cell: CellValues;
  private readonly data: Float64Array;
  private readonly w: Float64Array;

  constructor(
    private readonly inputs: Inputs,
    tank: Tank,
  ) {
    const eta = inputs.number("eta", { above: 0 });
    const dirichletSign = inputs.pick("dirichletSign", { corrected: -1, printed: 1 });
    this.mu = inputs.number("mu", { min: 0 });
    this.walls = wallsOf(inputs);
    this.spaces = spacesOf(inputs, tank);
    const { surface } = this.spaces;
    this.laplace = laplaceProblem(this.spaces, { eta, dirichletSign, driven: this.walls.driven });
    this.map = new DirichletToNeumann(this.laplace, velocityOf(inputs, this.spaces));
    if (inputs.pick("stage", { matrix: true, solve: false })) this.map.formMatrix();
    this.size = 2 * surface.size;
    this.damping = stiffnessOf(surface, inputs.number("surfaceEta", { above: 0 }));
    this.sources = ["fPhi", "fZeta"].map((name) => inputs.optionalFunction(name));
    this.endSlope = tank.periodic ? undefined : inputs.optionalFunction("endSlope");
    this.cell = new CellValues(surface, DATA_RULE);
    this.data = new Float64Array(this.laplace.load.columnCount);
    this.w = new Float64Array(surface.size);
  }

  /** The projection of the functions `phi0` and `zeta0`; rest without them. */
  initialState(): Float64Array {
    return project(this.spaces.surface, ...["phi0", "zeta0"].map((name) => this.inputs.optionalFunction(name) ?? ZERO));
  }

  /** The next call overwrites the result of each of these two. */
  potential(state: Float64Array, time: number): Float64Array {
    return this.map.potential(this.dataAt(state, time));
  }

  velocity(state: Float64Array, time: number): Float64Array {
    this.map.apply(this.w, this.dataAt(state, time));
    return this.w;
  }

  /** (6.2). */
  readonly rate: Rate = (out, state, time) => {
    const { mu, endSlope, w } = this;
    const { surfaceMass, tank } = this.spaces;
    const n = w.length;
    const [zeta, phiRate, zetaRate] = [state.subarray(n), out.subarray(0, n), out.subarray(n)];
    out.fill(0);
    multiply(w, this.damping, zeta);
    addScaled(zetaRate, -mu, w);
    if (endSlope) {
      zetaRate[0] -= mu * endSlope(0, 0, 0, time);
      zetaRate[n - 1] += mu * endSlope(tank.length, 0, 0, time);
    }
    this.addSource(phiRate, this.sources[0], time);
    this.addSource(zetaRate, this.sources[1], time);
    surfaceMass.apply(phiRate);
    surfaceMass.apply(zetaRate);
    addScaled(phiRate, -1, zeta);
    addScaled(zetaRate, 1, this.velocity(state, time));
  };

  refuseBlowUp(state: Float64Array, time: number): void {
    const largest = maxNorm(state);
    if (largest < BLOWN_UP) return;
    const { surface, degree } = this.spaces;
    const worst = state.findIndex((value) => !(Math.abs(value) < largest));
    const place = describeCell(surface.mesh, Math.floor((worst % surface.size) / (degree + 1)));
    throw new Breakdown('the surface has blown up (is "dt" too long, or "mu" too small?)', { time, place });
  }

  private addSource(load: Float64Array, source: PointFunction | undefined, time: number): void {
    if (!source) return;
    const now = (x: number): number => source(x, 0, 0, time);
    for (let k = 0; k < this.spaces.surfaceFaces.length; k++) {
      this.cell.load(k);
      this.cell.addLoad(load, now);
    }
  }

  private dataAt(state: Float64Array, time: number): Float64Array {
    const { data, walls } = this;
    const { wallPoints } = this.laplace;
    const n = this.w.length;
    for (let i = 0; i < n; i++) data[i] = state[i];
    for (let k = 0; k < wallPoints.length; k++) data[n + k] = walls.outflow(wallPoints[k], time);
    return data;
  }
}
