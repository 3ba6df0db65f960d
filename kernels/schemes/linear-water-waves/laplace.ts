// The Laplace problem (3.2) as A φ = G d, (A.7). The data d are the surface potential's unknowns, then g_N at points.
import { FaceJumps } from "../../core/dg/face-jumps.js";
import { assembleLaplacian } from "../../core/dg/laplacian.js";
import { addLiftingProduct, Lifting } from "../../core/dg/lifting.js";
import { SparseBuilder, type SparseMatrix } from "../../core/linear/sparse.js";
import { BOX_SIDES } from "../../core/mesh/box.js";
import { DATA_RULE } from "../../core/space/mass.js";
import type { Space } from "../../core/space/space.js";
import { FaceValues } from "../../core/space/values.js";
import { SURFACE } from "../../physics/water-waves/tank.js";
import { type Spaces, surfaceShapes } from "./spaces.js";

export const ZERO = (): number => 0;

/** A quadrature point of a solid boundary, with the outward normal. */
export interface WallPoint {
  readonly x: number;
  readonly y: number;
  readonly nx: number;
  readonly ny: number;
  readonly boundary: string;
}

export interface LaplaceProblem {
  readonly matrix: SparseMatrix;
  readonly load: SparseMatrix;
  readonly wallPoints: readonly WallPoint[];
}

export interface LaplaceOptions {
  readonly eta: number;
  /** The boundaries where g_N is not 0. */
  readonly driven: readonly string[];
  /** Of the first term of L_h: -1 as in (A.6b), where (3.2) prints +1. */
  readonly dirichletSign: number;
}

/** B_h of (3.2b), assembled as in (A.5). In 1D there is no Dirichlet boundary, and this is the P^d of (6.2) times the mass. */
export const stiffnessOf = (space: Space, eta: number): SparseMatrix =>
  assembleLaplacian(
    space,
    { consistency: 1, symmetry: -1, liftingPenalty: () => eta },
    {
      source: ZERO,
      dirichlet: ZERO,
      neumann: { boundaries: BOX_SIDES.filter((side) => side !== SURFACE), gradient: [] },
    },
  ).matrix;

/** Loads a surface face, with one basis function of the surface as its Dirichlet data. */
export function loadSurfaceData(jumps: FaceJumps, spaces: Spaces, column: number, shape: number): void {
  jumps.load(spaces.surfaceFaces[column], (x) => surfaceShapes(spaces, column, x)[shape]);
}

export function laplaceProblem(spaces: Spaces, options: LaplaceOptions): LaplaceProblem {
  const { water, surface } = spaces;
  const walls = water.mesh.faces.filter(({ boundary = "" }) => options.driven.includes(boundary));
  const values = new FaceValues(water, DATA_RULE);
  const pointsPerFace = DATA_RULE("line", spaces.degree).weights.length;
  const load = new SparseBuilder(water.size, surface.size + walls.length * pointsPerFace);
  addDirichletColumns(load, spaces, options);
  // (A.6c).
  const wallPoints: WallPoint[] = [];
  for (const face of walls) {
    values.load(face);
    const { left, weights, normals } = values;
    for (let q = 0; q < values.count; q++) {
      for (let i = 0; i < left.size; i++)
        load.add(left.unknowns[i], surface.size + wallPoints.length, weights[q] * left.values[q * left.size + i]);
      const [x, y, nx, ny] = [left.x[3 * q], left.x[3 * q + 1], normals[3 * q], normals[3 * q + 1]];
      wallPoints.push({ x, y, nx, ny, boundary: face.boundary as string });
    }
  }
  return { matrix: stiffnessOf(water, options.eta), load: load.build(), wallPoints };
}

/** (A.6b). The data's column of `jumps` holds -φ^D, hence the two minus signs. */
function addDirichletColumns(load: SparseBuilder, spaces: Spaces, { eta, dirichletSign }: LaplaceOptions): void {
  const [jumps, lifting] = [new FaceJumps(spaces.water), new Lifting()];
  const { size } = spaces.water.bases[0];
  const width = size + 1;
  const penalty = new Float64Array(size * width);
  for (const [column, unknowns] of spaces.surface.unknowns.entries()) {
    for (const [shape, unknown] of unknowns.entries()) {
      loadSurfaceData(jumps, spaces, column, shape);
      lifting.load(jumps, 0, spaces.waterMass);
      addLiftingProduct(penalty.fill(0), eta, lifting, lifting);
      for (let i = 0; i < size; i++) {
        let slope = 0;
        for (let q = 0; q < jumps.face.count; q++)
          slope -= jumps.face.weights[q] * jumps.jumps[q * width + size] * jumps.fluxes[q * width + i];
        load.add(jumps.unknowns[i], unknown, dirichletSign * slope - penalty[i * width + size]);
      }
    }
  }
}
