// The vertical velocity at the surface from the lifted gradient, (3.3) and (4.5), or from the numerical flux.
import { FaceJumps } from "../../core/dg/face-jumps.js";
import { Lifting } from "../../core/dg/lifting.js";
import { SparseBuilder, type SparseMatrix } from "../../core/linear/sparse.js";
import { CellValues, FaceValues } from "../../core/space/values.js";
import { loadSurfaceData, ZERO } from "./laplace.js";
import { type Spaces, surfaceProjector } from "./spaces.js";

/** w = fromWater φ + fromSurface φ^D, in the surface's space. */
export interface Velocity {
  readonly fromWater: SparseMatrix;
  readonly fromSurface?: SparseMatrix;
}

/** Takes functions of the cells at the surface to their traces, and collects those as columns of w's two matrices. */
class Traces {
  private readonly fromWater: SparseBuilder;
  private readonly fromSurface: SparseBuilder;
  /** For each column: from the cell's coefficients to the surface's, row by row. */
  private readonly traces: number[][][];
  private readonly jumps: FaceJumps;
  private readonly lifting = new Lifting();

  constructor(private readonly spaces: Spaces) {
    const { water, surface, surfaceFaces } = spaces;
    this.fromWater = new SparseBuilder(surface.size, water.size);
    this.fromSurface = new SparseBuilder(surface.size);
    this.jumps = new FaceJumps(water);
    const values = new FaceValues(water);
    this.traces = surfaceFaces.map((face, column) => {
      values.load(face);
      const { size, values: shapes } = values.left;
      return surfaceProjector(spaces, column, values).map((weights) =>
        Array.from({ length: size }, (_, k) => weights.reduce((sum, w, q) => sum + w * shapes[q * size + k], 0)),
      );
    });
  }

  /** The L2 projection of ∂φ/∂y in the cell: the first sum of (4.5). */
  addProjectedGradients(): void {
    const cell = new CellValues(this.spaces.water);
    const moments = new Float64Array(this.spaces.water.bases[0].size);
    for (const [column, { left }] of this.spaces.surfaceFaces.entries()) {
      cell.load(left.cell);
      const { size, count, weights, values, gradients, unknowns } = cell;
      const inverse = this.spaces.waterMass.blocks[left.cell];
      for (let j = 0; j < size; j++) {
        moments.fill(0);
        for (let q = 0; q < count; q++)
          for (let i = 0; i < size; i++)
            moments[i] += weights[q] * values[q * size + i] * gradients[2 * (q * size + j) + 1];
        this.add(this.fromWater, column, unknowns[j], (k) =>
          moments.reduce((sum, moment, i) => sum + inverse[k * size + i] * moment, 0),
        );
      }
    }
  }

  /** The trace of ∂φ/∂y itself. */
  addGradients(): void {
    const values = new FaceValues(this.spaces.water);
    for (const [column, face] of this.spaces.surfaceFaces.entries()) {
      values.load(face);
      const { size, gradients, unknowns } = values.left;
      for (const [i, weights] of surfaceProjector(this.spaces, column, values).entries()) {
        for (let j = 0; j < size; j++) {
          const entry = weights.reduce((sum, w, q) => sum + w * gradients[2 * (q * size + j) + 1], 0);
          this.fromWater.add(this.spaces.surface.unknowns[column][i], unknowns[j], entry);
        }
      }
    }
  }

  /** The lifting of φ^D - φ on the surface, with a weight for each of the two. */
  addSurfaceLiftings(ofData: number, ofPotential: number): void {
    for (const [column, unknowns] of this.spaces.surface.unknowns.entries()) {
      for (const [shape, unknown] of unknowns.entries()) {
        loadSurfaceData(this.jumps, this.spaces, column, shape);
        this.lifting.load(this.jumps, 0, this.spaces.waterMass);
        this.add(this.fromSurface, column, unknown, (k) => ofData * this.lifted(k, this.jumps.size));
      }
      this.addLoadedLifting(column, ofPotential);
    }
  }

  addInteriorLiftings(): void {
    const { water, waterMass, surfaceFaces } = this.spaces;
    const columnOf = new Map(surfaceFaces.map(({ left }, column) => [left.cell, column]));
    for (const face of water.mesh.faces) {
      if (!face.right) continue;
      for (const [side, { cell }] of [face.left, face.right].entries()) {
        const column = columnOf.get(cell);
        if (column === undefined) continue;
        this.jumps.load(face, ZERO);
        this.lifting.load(this.jumps, side, waterMass);
        this.addLoadedLifting(column, 1);
      }
    }
  }

  build(): Velocity {
    return { fromWater: this.fromWater.build(), fromSurface: this.fromSurface.build() };
  }

  private addLoadedLifting(column: number, weight: number): void {
    for (let j = 0; j < this.jumps.size; j++)
      this.add(this.fromWater, column, this.jumps.unknowns[j], (k) => weight * this.lifted(k, j));
  }

  /** Coefficient k of the vertical component of the lifting of jump j. */
  private lifted(k: number, j: number): number {
    const { coefficients, rows, width } = this.lifting;
    return coefficients[(rows / 2 + k) * width + j];
  }

  private add(matrix: SparseBuilder, column: number, unknown: number, coefficient: (k: number) => number): void {
    for (const [i, row] of this.traces[column].entries()) {
      const entry = row.reduce((sum, weight, k) => sum + weight * coefficient(k), 0);
      matrix.add(this.spaces.surface.unknowns[column][i], unknown, entry);
    }
  }
}

/** (4.5). `surfaceWeight` is that of φ's jump on the surface: 1 by (2.3), where (4.5) prints 1/2. */
export function liftedVelocity(spaces: Spaces, surfaceWeight: number): Velocity {
  const traces = new Traces(spaces);
  traces.addProjectedGradients();
  traces.addSurfaceLiftings(1, surfaceWeight);
  traces.addInteriorLiftings();
  return traces.build();
}

/** Not the paper's: the flux of (3.2) through the surface. It makes N symmetric, so that no mode grows. */
export function fluxVelocity(spaces: Spaces, eta: number): Velocity {
  const traces = new Traces(spaces);
  traces.addGradients();
  traces.addSurfaceLiftings(eta, eta);
  return traces.build();
}
