import { type Basis, lagrangeBasis, tabulate } from "../cells/basis.js";
import { lattice } from "../cells/shape.js";
import { type Cell, cornersOf, type Mesh } from "../mesh/mesh.js";

/** A finite element space of scalar functions. */
export interface Space {
  readonly mesh: Mesh;
  /** Number of unknowns. */
  readonly size: number;
  /** For each cell, its basis, and the unknown that each basis function belongs to. */
  readonly bases: readonly Basis[];
  readonly unknowns: readonly Int32Array[];
}

/** Discontinuous between cells. Unknowns are numbered cell after cell, and the degree may differ among them. */
export function brokenSpace(mesh: Mesh, basisOf: (cell: Cell, index: number) => Basis): Space {
  const bases = mesh.cells.map(basisOf);
  const numbers = new Int32Array(bases.reduce((size, basis) => size + basis.size, 0)).map((_, i) => i);
  let end = 0;
  const unknowns = bases.map(({ size }) => {
    end += size;
    return numbers.subarray(end - size, end);
  });
  return { mesh, size: numbers.length, bases, unknowns };
}

/** Continuous Lagrange elements: each unknown is the value at a node. Periodic faces are not joined. */
export function continuousSpace(mesh: Mesh, degree: number): Space {
  const cornerWeights = new Map(
    [...new Set(mesh.cells.map(({ shape }) => shape))].map((shape) => {
      const nodes = lattice(shape, degree).map((index) => index.map((i) => i / degree));
      return [shape, tabulate(lagrangeBasis(shape, 1), nodes).values.map((weight) => Math.round(weight * degree ** 3))];
    }),
  );
  // Neighbours agree on a shared node's weights among the mesh's corners, however each of them is turned.
  const numbers = new Map<string, number>();
  const bases = mesh.cells.map(({ shape }) => lagrangeBasis(shape, degree));
  const unknowns = mesh.cells.map((cell, k) => {
    const corners = cornersOf(cell);
    const weights = cornerWeights.get(cell.shape) as Float64Array;
    return Int32Array.from({ length: bases[k].size }, (_, i) => {
      const own = weights.subarray(i * corners.length);
      const key = corners
        .flatMap((corner, c) => (own[c] > 0 ? [`${corner}:${own[c]}`] : []))
        .sort()
        .join();
      if (!numbers.has(key)) numbers.set(key, numbers.size);
      return numbers.get(key) as number;
    });
  });
  return { mesh, size: numbers.size, bases, unknowns };
}
