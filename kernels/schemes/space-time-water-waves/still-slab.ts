// The slab of the linear equations, on the mesh of still water. With K the matrix of B_h, T the trace on the surface,
// M the surface's mass matrix, D the time derivative with its jump term, and c the kinematic sign:
//   K φ + c Tᵀ M D ζ = a,   D T φ + ζ = b.
// Without ζ, and with the regular A = K + Tᵀ M T and G = T A⁻¹ Tᵀ M, this is a dense system for s = T φ alone:
//   A φ = a + Tᵀ M (s - c D ζ),   ζ = b - D s,   (I - G (I + c D²)) s = T A⁻¹ a - c G D b.
import { total } from "../../core/cells/shape.js";
import { assembleLaplacian } from "../../core/dg/laplacian.js";
import { addScaled, dot, invertDense } from "../../core/linear/dense.js";
import { rowProduct } from "../../core/linear/front.js";
import type { SparseMatrix } from "../../core/linear/sparse.js";
import { SparseLu } from "../../core/linear/sparse-lu.js";
import { BOX_SIDES } from "../../core/mesh/box.js";
import { type Discretisation, placeStill, type SlabVector } from "./discretisation.js";
import { blend, vectors } from "./levels.js";

export class StillSlab {
  private readonly lu: SparseLu;
  /** D, and the rows of G. */
  private readonly derivative: number[][];
  private readonly response: Float64Array[];
  private readonly inverse: Float64Array;
  /** For each unknown of a cell on the boundary, its column of T A⁻¹. */
  private readonly influences: Map<number, Float64Array>;
  private readonly side: Float64Array;
  private readonly sides: Float64Array[];
  private readonly traces: Float64Array[];
  private readonly onSurface: Float64Array;
  private readonly inWater: Float64Array;

  constructor(private readonly discretisation: Discretisation) {
    const { water, surface, levels, kinematicSign } = discretisation;
    const { size } = surface;
    placeStill(discretisation);
    this.lu = new SparseLu(regularLaplacian(discretisation));
    this.derivative = levels.rate.map((row, m) => row.map((entry, l) => entry + levels.lift[m] * levels.start[l]));
    this.side = new Float64Array(levels.count * size);
    this.sides = levels.nodes.map((_, m) => this.side.subarray(m * size, (m + 1) * size));
    this.traces = vectors(levels.count, size);
    this.onSurface = new Float64Array(size);
    this.inWater = new Float64Array(water.size);

    const outer = water.mesh.faces.flatMap(({ left, right }) => (right ? [] : Array.from(water.unknowns[left.cell])));
    this.influences = new Map(outer.map((unknown) => [unknown, new Float64Array(size)]));
    this.response = vectors(size, size);
    for (let k = 0; k < size; k++) {
      surface.addTested(this.inWater.fill(0), k, 1);
      this.lu.solve(this.inWater, this.inWater);
      for (let j = 0; j < size; j++) this.response[j][k] = surface.trace(this.inWater, j);
      for (const [unknown, column] of this.influences) column[k] = this.inWater[unknown] / surface.dx[k];
    }

    const order = this.side.length;
    this.inverse = new Float64Array(order * order);
    for (const [m, row] of this.derivative.entries()) {
      for (const l of row.keys()) {
        const factor = Number(m === l) + kinematicSign * total(row.map((entry, j) => entry * this.derivative[j][l]));
        for (let j = 0; j < size; j++)
          for (let k = 0; k < size; k++)
            this.inverse[(m * size + j) * order + l * size + k] = -factor * this.response[j][k];
      }
    }
    for (let k = 0; k < order; k++) this.inverse[k * order + k] += 1;
    invertDense(this.inverse, order);
  }

  /** Solves for any right-hand side. */
  solve(out: SlabVector, load: SlabVector): void {
    const { surface } = this.discretisation;
    for (const [m, side] of this.sides.entries()) {
      this.lu.solve(this.inWater, load.phi[m]);
      for (let k = 0; k < side.length; k++) side[k] = surface.trace(this.inWater, k);
    }
    this.finishSurface(out, load);
    this.fillWater(out, load);
  }

  /** Writes ζ and returns s, without a sparse solve. The load must vanish away from the boundary. */
  solveSurface(out: SlabVector, load: SlabVector): readonly Float64Array[] {
    for (const [m, side] of this.sides.entries()) {
      side.fill(0);
      for (const [unknown, column] of this.influences)
        if (load.phi[m][unknown] !== 0) addScaled(side, load.phi[m][unknown], column);
    }
    this.finishSurface(out, load);
    return this.traces;
  }

  /** Writes the φ that goes with the last solution on the surface. */
  fillWater(out: SlabVector, load: SlabVector): void {
    const { surface, kinematicSign } = this.discretisation;
    for (const [m, phi] of out.phi.entries()) {
      const rate = blend(this.onSurface, this.derivative[m], out.zeta);
      phi.set(load.phi[m]);
      for (let k = 0; k < surface.size; k++) surface.addTested(phi, k, this.traces[m][k] - kinematicSign * rate[k]);
      this.lu.solve(phi, phi);
    }
  }

  /** Starts from T A⁻¹ a in `sides`. */
  private finishSurface(out: SlabVector, load: SlabVector): void {
    const { surface, kinematicSign } = this.discretisation;
    const order = this.side.length;
    for (const [m, side] of this.sides.entries()) {
      const rate = blend(this.onSurface, this.derivative[m], load.zeta);
      for (let k = 0; k < surface.size; k++) side[k] -= kinematicSign * dot(this.response[k], rate);
    }
    for (const [m, trace] of this.traces.entries()) {
      for (let k = 0; k < surface.size; k++)
        trace[k] = rowProduct(this.inverse, (m * surface.size + k) * order, this.side, 0, order);
    }
    for (const [m, zeta] of out.zeta.entries()) {
      blend(zeta, this.derivative[m], this.traces);
      for (let k = 0; k < surface.size; k++) zeta[k] = load.zeta[m][k] - zeta[k];
    }
  }
}

function regularLaplacian({ water, surface, penalty }: Discretisation): SparseMatrix {
  const { matrix } = assembleLaplacian(
    water,
    { consistency: 1, symmetry: -1, liftingPenalty: () => penalty },
    { source: () => 0, dirichlet: () => 0, neumann: { boundaries: BOX_SIDES, gradient: [] } },
  );
  const tested = new Float64Array(water.size);
  for (let k = 0; k < surface.size; k++) {
    const [first, last] = [surface.cellStart(k), surface.cellStart(k) + water.bases[0].size];
    surface.addTested(tested, k, 1);
    for (let row = first; row < last; row++) {
      for (let at = matrix.starts[row]; at < matrix.starts[row + 1]; at++)
        matrix.values[at] += (tested[row] * tested[matrix.columns[at]]) / surface.dx[k];
    }
    tested.fill(0, first, last);
  }
  return matrix;
}
