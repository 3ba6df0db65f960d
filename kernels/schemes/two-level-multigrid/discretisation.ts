// The weak form (3) of -ε u'' + b u' = f with Dirichlet data, after van Raalte and Hemker (2005).
import { assembleLaplacian, type LinearSystem } from "../../core/dg/laplacian.js";
import type { PointFunction } from "../../core/formula/compile.js";
import { rowsOf, SparseBuilder } from "../../core/linear/sparse.js";
import { DATA_RULE } from "../../core/space/mass.js";
import type { Space } from "../../core/space/space.js";
import { CellValues, FaceValues } from "../../core/space/values.js";

export interface Form {
  readonly eps: number;
  readonly b: number;
  /** 1 for Baumann-Oden and NIPG, -1 for the symmetric methods. */
  readonly sigma: number;
  /** h μ. */
  readonly penalty: number;
}

export interface Data {
  readonly source: PointFunction;
  readonly dirichlet: PointFunction;
}

export const NO_DATA: Data = { source: () => 0, dirichlet: () => 0 };

/** The matrix is (11), ε/h L_D + L_C: the penalty is multiplied by ε with the rest of the diffusion. */
export function discretise(space: Space, { eps, b, sigma, penalty }: Form, { source, dirichlet }: Data): LinearSystem {
  const diffusion = assembleLaplacian(
    space,
    { consistency: 1, symmetry: sigma, jumpPenalty: (h) => penalty / h },
    { ...NO_DATA, dirichlet },
  );
  const builder = new SparseBuilder(space.size);
  const { columns, values } = diffusion.matrix;
  const rows = rowsOf(diffusion.matrix);
  for (let k = 0; k < rows.length; k++) builder.add(rows[k], columns[k], eps * values[k]);
  const load = diffusion.load.map((entry) => eps * entry);
  addCells({ builder, load }, space, b, source);
  addUpwindFluxes({ builder, load }, space, b, dirichlet);
  return { matrix: builder.build(), load };
}

interface Assembly {
  readonly builder: SparseBuilder;
  readonly load: Float64Array;
}

/** -(b u, v') and (f, v). */
function addCells({ builder, load }: Assembly, space: Space, b: number, source: PointFunction): void {
  const cell = new CellValues(space, DATA_RULE);
  for (let k = 0; k < space.bases.length; k++) {
    cell.load(k);
    cell.addLoad(load, source);
    const { size, count, unknowns, weights, values, gradients } = cell;
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < size; j++) {
        let integral = 0;
        for (let q = 0; q < count; q++) integral += weights[q] * values[q * size + j] * gradients[q * size + i];
        builder.add(unknowns[i], unknowns[j], -b * integral);
      }
    }
  }
}

/** b u⁻ [v] at each vertex. At the inflow end u⁻ is the data; at the outflow end the data plays no part. */
function addUpwindFluxes({ builder, load }: Assembly, space: Space, b: number, dirichlet: PointFunction): void {
  const vertex = new FaceValues(space);
  for (const face of space.mesh.faces) {
    vertex.load(face);
    const outward = b * vertex.normals[0];
    const upwind = vertex.sides.at(outward >= 0 ? 0 : 1);
    for (const test of vertex.sides) {
      for (let i = 0; i < test.size; i++) {
        const weight = (test === vertex.left ? outward : -outward) * test.values[i];
        if (!upwind) load[test.unknowns[i]] -= weight * dirichlet(test.x[0], 0, 0);
        else
          for (let j = 0; j < upwind.size; j++)
            builder.add(test.unknowns[i], upwind.unknowns[j], weight * upwind.values[j]);
      }
    }
  }
}
