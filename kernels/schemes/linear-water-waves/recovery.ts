// The velocity recovery of Sec. 4.1 and 6.1. The paper leaves its details open. Here φ_h is projected in L2 onto
// polynomials in x and y on each patch of cells at the surface, and the trace of its y-derivative onto the surface's space.
import { Matrix, solve } from "ml-matrix";
import { jacobi } from "../../core/cells/polynomials.js";
import { quadrature } from "../../core/cells/quadrature.js";
import { tuples } from "../../core/cells/shape.js";
import { InputError } from "../../core/errors.js";
import { SparseBuilder } from "../../core/linear/sparse.js";
import type { Mesh } from "../../core/mesh/mesh.js";
import { CellValues, FaceValues } from "../../core/space/values.js";
import { type Spaces, surfaceProjector } from "./spaces.js";
import type { Velocity } from "./velocity.js";

export interface Recovery {
  /** Cells along each side of a patch: h_c / h_f. The last patch also takes the columns that are left over. */
  readonly patch: number;
  /** r. */
  readonly degree: number;
  /** Q holds degree r in each of x and y, and P total degree r. */
  readonly family: "P" | "Q";
}

/** Products of Legendre polynomials on the box around some cells. */
class PatchBasis {
  readonly size: number;
  private readonly middle: number[];
  private readonly radius: number[];
  private readonly along: Float64Array;

  constructor(
    mesh: Mesh,
    cells: readonly number[],
    private readonly recovery: Recovery,
  ) {
    const { degree, family } = recovery;
    const nodes = cells.flatMap((cell) => mesh.cells[cell].nodes);
    const coordinates = [0, 1].map((axis) => nodes.map((node) => mesh.points[3 * node + axis]));
    this.middle = coordinates.map((xs) => (Math.max(...xs) + Math.min(...xs)) / 2);
    this.radius = coordinates.map((xs) => (Math.max(...xs) - Math.min(...xs)) / 2);
    this.size = (degree + 1) * (family === "Q" ? degree + 1 : (degree + 2) / 2);
    this.along = new Float64Array(degree + 1);
  }

  /** Writes the values, or with `derivative` 1 their slopes in y. */
  evaluate(out: Float64Array, x: number, y: number, derivative: 0 | 1): void {
    const { middle, radius, along } = this;
    const { degree, family } = this.recovery;
    for (let i = 0; i <= degree; i++) along[i] = jacobi(i, 0, (x - middle[0]) / radius[0])[0];
    for (let j = 0, at = 0; j <= degree; j++) {
      const factor = jacobi(j, 0, (y - middle[1]) / radius[1])[derivative] / radius[1] ** derivative;
      for (let i = 0; i <= (family === "Q" ? degree : degree - j); i++) out[at++] = factor * along[i];
    }
  }
}

export function recoveredVelocity(spaces: Spaces, recovery: Recovery): Velocity {
  const { patch, degree } = recovery;
  const { water, surface, tank } = spaces;
  const [nx, nz] = tank.cells;
  if (Math.min(nx, nz) < patch)
    throw new InputError(`recovery on patches of ${patch} × ${patch} cells needs "nx" and "nz" of at least ${patch}`);
  // Q_r in x and y has degree 2r along each axis of a bilinear cell.
  const volume = new CellValues(water, (shape) => quadrature(shape, 4 * degree + 1));
  const face = new FaceValues(water, (shape) => quadrature(shape, degree + spaces.degree));
  const fromWater = new SparseBuilder(surface.size, water.size);
  for (let first = 0; first + patch <= nx; first += patch) {
    const width = first + 2 * patch > nx ? nx - first : patch;
    const columns = Array.from({ length: width }, (_, i) => first + i);
    const cells = tuples([width, patch]).map(([i, j]) => first + i + nx * (nz - 1 - j));
    const basis = new PatchBasis(water.mesh, cells, recovery);
    const { gram, moments } = integrate(basis, cells, volume);
    const slopes = new Matrix(columns.flatMap((column) => surfaceSlopes(basis, spaces, column, face)));
    const block = solve(gram, slopes.transpose()).transpose().mmul(moments);
    fromWater.addBlock(
      columns.flatMap((column) => [...surface.unknowns[column]]),
      cells.flatMap((cell) => [...water.unknowns[cell]]),
      Float64Array.from(block.to1DArray()),
    );
  }
  return { fromWater: fromWater.build() };
}

/** The integrals of the patch's functions against each other, and against those of its cells. */
function integrate(basis: PatchBasis, cells: readonly number[], cell: CellValues): { gram: Matrix; moments: Matrix } {
  const { size } = basis;
  const fineSize = cell.space.bases[0].size;
  const width = cells.length * fineSize;
  const [gram, moments, shapes] = [size * size, size * width, size].map((length) => new Float64Array(length));
  for (const [k, index] of cells.entries()) {
    cell.load(index);
    const { count, weights, values, x } = cell;
    for (let q = 0; q < count; q++) {
      basis.evaluate(shapes, x[3 * q], x[3 * q + 1], 0);
      for (let a = 0; a < size; a++) {
        const weighted = weights[q] * shapes[a];
        for (let b = 0; b < size; b++) gram[a * size + b] += weighted * shapes[b];
        for (let j = 0; j < fineSize; j++) moments[a * width + k * fineSize + j] += weighted * values[q * fineSize + j];
      }
    }
  }
  return { gram: Matrix.from1DArray(size, size, gram), moments: Matrix.from1DArray(size, width, moments) };
}

/** A row for each unknown of one cell of the surface: what each of the patch's functions adds to it. */
function surfaceSlopes(basis: PatchBasis, spaces: Spaces, column: number, face: FaceValues): number[][] {
  face.load(spaces.surfaceFaces[column]);
  const slopes = Array.from({ length: face.count }, (_, q) => {
    const own = new Float64Array(basis.size);
    basis.evaluate(own, face.left.x[3 * q], 0, 1);
    return own;
  });
  return new Matrix(surfaceProjector(spaces, column, face)).mmul(new Matrix(slopes)).to2DArray();
}
