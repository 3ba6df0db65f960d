// The boundary integral (5.33), on the whole boundary. A natural condition replaces its part of the flux.
import { quadrature } from "../../core/cells/quadrature.js";
import type { Kernel, PointFunction } from "../../core/formula/compile.js";
import { derivative } from "../../core/formula/derivative.js";
import { type Expr, mul, neg, ONE, select, sub, variablesOf, ZERO } from "../../core/formula/expression.js";
import { combined, inner, minus, type Vector } from "../../core/formula/matrices.js";
import { type BlockSparse, blockAt } from "../../core/linear/block-sparse.js";
import { FaceValues } from "../../core/space/values.js";
import { type Condition, NATURAL } from "./conditions.js";
import { CORNERS, copyShapes, type Elements } from "./elements.js";
import { type GasState, stateKernel } from "./entropy-variables.js";
import type { Method } from "./method.js";
import { GAUSS_OFFSET } from "./weak-form.js";

export interface BoundaryPoint {
  readonly boundary: string;
  readonly nodes: Int32Array;
  /** N, N_,x and N_,y of each corner of the cell. */
  readonly shapes: Float64Array;
  readonly weight: number;
  readonly x: number;
  readonly y: number;
  readonly given: readonly (PointFunction | undefined)[];
  /** The normal, a 1 for each natural condition that is given, and their values. */
  readonly data: Float64Array;
}

const [MASKS, VALUES, DATA] = [2, 2 + NATURAL.length, 2 + 2 * NATURAL.length];

/** F^d n, from the normal stress, the shear and the heat flux. */
function diffusive(state: GasState, n: Vector, [normalStress, shear, heat]: Vector): Vector {
  const traction = combined([normalStress, shear], [n, [neg(n[1]), n[0]]]);
  return [ZERO, ...traction, inner([...state.velocity, ONE], [...traction, heat])];
}

/** The Euler flux, less the diffusive flux that is prescribed. */
function convective(state: GasState, data: Vector): Vector {
  const n = data.slice(0, MASKS);
  const given = (k: number, own: Expr): Expr => select(data[MASKS + k], data[VALUES + k], own);
  const flux = state.flux(n, given(0, mul(state.density, inner(state.velocity, n))), given(1, state.pressure));
  return minus(flux, diffusive(state, n, data.slice(VALUES + 2)));
}

/** The diffusive flux that is not prescribed, from V_,x and V_,y. */
function viscous(state: GasState, data: Vector, slopes: Vector): Vector {
  const n = data.slice(0, MASKS);
  const flux = combined(n, state.viscousFlux([slopes.slice(0, 4), slopes.slice(4)]));
  const traction = flux.slice(1, 3);
  const parts = [inner(traction, n), inner(traction, [neg(n[1]), n[0]]), sub(flux[3], inner(traction, state.velocity))];
  return diffusive(
    state,
    n,
    parts.map((part, k) => select(data[MASKS + 2 + k], ZERO, part)),
  );
}

const jacobian = (flux: Vector, by: Vector): Vector =>
  flux.flatMap((entry) => variablesOf(by).map((name) => derivative(entry, name)));

export class BoundaryIntegral {
  readonly points: BoundaryPoint[] = [];
  private readonly convective: Kernel;
  private readonly viscous: Kernel;
  private readonly tangent: Kernel;
  private readonly V = new Float64Array(4);
  private readonly slopes = new Float64Array(8);
  private readonly out = new Float64Array(48);
  private readonly total = new Float64Array(4);

  constructor(
    { mesh, space, nodes, pointsPerCell }: Elements,
    private readonly method: Method,
    conditions: ReadonlyMap<string, Condition>,
    private readonly slab: { readonly mean: Float64Array; readonly half: Float64Array },
  ) {
    const { gas, isTangentByParts } = method;
    this.convective = stateKernel(gas, convective, [DATA]);
    this.viscous = stateKernel(gas, viscous, [DATA, 8]);
    // The advective matrix has no boundary term of its own. It still needs what a natural condition takes out of the
    // Euler flux, or a weak pressure would be explicit.
    const tangent = (state: GasState, data: Vector, slopes: Vector): Vector => {
      const inside = isTangentByParts ? [ZERO, ZERO, ZERO, ZERO] : state.flux(data.slice(0, MASKS));
      const diffusion = viscous(state, data, slopes).map((entry) => (isTangentByParts ? neg(entry) : ZERO));
      const byState = jacobian(minus(convective(state, data), inside), state.V);
      return [...byState, ...jacobian(diffusion, slopes.slice(0, 4)), ...jacobian(diffusion, slopes.slice(4))];
    };
    this.tangent = stateKernel(gas, tangent, [DATA, 8]);
    const values = new FaceValues(space, (shape) => quadrature(shape, 2 * Math.sqrt(pointsPerCell) - 1));
    for (const face of mesh.faces) {
      const { boundary, left } = face;
      if (boundary === undefined) continue;
      values.load(face);
      const given = NATURAL.map((quantity) => conditions.get(boundary)?.[quantity]);
      for (let q = 0; q < values.count; q++) {
        const [shapes, data] = [new Float64Array(3 * CORNERS), new Float64Array(DATA)];
        copyShapes(shapes, 0, values.left, q);
        data.set([...values.normals.subarray(3 * q, 3 * q + 2), ...given.map((f) => (f ? 1 : 0))]);
        const [x, y] = values.left.x.subarray(3 * q);
        const own = nodes.subarray(CORNERS * left.cell, CORNERS * (left.cell + 1));
        this.points.push({ boundary, nodes: own, shapes, weight: values.weights[q], x, y, given, data });
      }
    }
  }

  /** Adds the last term of (4.49), or of (4.53). */
  addResidual(residual: Float64Array, time: number, dt: number, isSecondary: boolean): void {
    const { total, out } = this;
    const sides = this.method.isLinearInTime ? 2 : 1;
    for (const point of this.points) {
      total.fill(0);
      for (let side = 0; side < sides; side++) {
        const offset = sides === 1 ? 0 : (2 * side - 1) * GAUSS_OFFSET;
        this.load(point, offset, time + (dt * (1 + offset)) / 2);
        this.convective(out, this.V, point.data);
        for (let i = 0; i < 4; i++) total[i] += (out[i] * (isSecondary ? -offset : 1)) / sides;
      }
      if (this.method.gas.mu > 0) {
        const flux = this.viscousAt(point, isSecondary ? this.slab.half : this.slab.mean);
        for (let i = 0; i < 4; i++) total[i] += flux[i] * (isSecondary ? 1 / 3 : -1);
      }
      for (let a = 0; a < CORNERS; a++)
        for (let i = 0; i < 4; i++) residual[4 * point.nodes[a] + i] += point.weight * point.shapes[3 * a] * total[i];
    }
  }

  /** Adds the last term of (4.27). */
  addTangent(matrix: BlockSparse, time: number): void {
    const { out } = this;
    const { isLinearInTime, isTangentByParts } = this.method;
    for (const point of this.points) {
      const { nodes, shapes, given } = point;
      if (!(isTangentByParts || given[0] || given[1])) continue;
      this.load(point, 0, time);
      this.tangent(out, this.V, point.data, this.slopes);
      for (let a = 0; a < CORNERS; a++) {
        const weight = point.weight * shapes[3 * a] * (isLinearInTime ? 0.5 : 1);
        for (let b = 0; b < CORNERS && weight !== 0; b++) {
          const at = blockAt(matrix, nodes[a], nodes[b]);
          for (let k = 0; k < 16; k++)
            matrix.values[at + k] +=
              weight * (out[k] * shapes[3 * b] + out[16 + k] * shapes[3 * b + 1] + out[32 + k] * shapes[3 * b + 2]);
        }
      }
    }
  }

  /** The part of F^d n that comes from the slopes of `sloped`, in the middle of the slab. The next call overwrites it. */
  viscousAt(point: BoundaryPoint, sloped = this.slab.mean): Float64Array {
    const { nodes, shapes } = point;
    this.load(point, 0);
    this.slopes.fill(0);
    for (let a = 0; a < CORNERS; a++)
      for (let k = 0; k < 8; k++) this.slopes[k] += shapes[3 * a + 1 + (k >> 2)] * sloped[4 * nodes[a] + (k % 4)];
    this.viscous(this.out, this.V, point.data, this.slopes);
    return this.out;
  }

  /** The rest of the flux, likewise. */
  convectiveAt(point: BoundaryPoint, time: number): Float64Array {
    this.load(point, 0, time);
    this.convective(this.out, this.V, point.data);
    return this.out;
  }

  private load({ nodes, shapes, given, data, x, y }: BoundaryPoint, offset: number, time?: number): void {
    const { mean, half } = this.slab;
    for (let i = 0; i < 4; i++) {
      let sum = 0;
      for (let a = 0; a < CORNERS; a++)
        sum += shapes[3 * a] * (mean[4 * nodes[a] + i] + offset * half[4 * nodes[a] + i]);
      this.V[i] = sum;
    }
    if (time !== undefined) for (let k = 0; k < given.length; k++) data[VALUES + k] = given[k]?.(x, y, 0, time) ?? 0;
  }
}
