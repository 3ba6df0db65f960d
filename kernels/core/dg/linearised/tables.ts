// A broken space whose functions are orthonormal in each cell, curved or not, tabulated at every quadrature point.
import { modalBasis } from "../../cells/basis.js";
import { InputError } from "../../errors.js";
import type { Field } from "../../field/field.js";
import { SparseBuilder, type SparseMatrix } from "../../linear/sparse.js";
import { addDense } from "../../linear/sparse-algebra.js";
import { cornersOf, type Face, type Mesh, pointOf } from "../../mesh/mesh.js";
import type { MappedBasis } from "../../space/mapped-basis.js";
import { orthonormalFunctions } from "../../space/orthonormal.js";
import { brokenSpace, type Space } from "../../space/space.js";
import { toField } from "../../space/to-field.js";
import { CellValues, FaceValues, ruleWithSurplus } from "../../space/values.js";

/** The cells, the interior faces, or the faces of one boundary. Each item has `sides` cells and `points` points. */
export interface Region {
  readonly count: number;
  readonly sides: number;
  readonly points: number;
  /** `cells[item * sides + side]`. */
  readonly cells: Int32Array;
  /** `basis[(((item * sides + side) * points + q) * jet + α) * size + i]`: α = 0 is the value, then the gradient. */
  readonly basis: Float64Array;
  /** One, three and three numbers for each point. A normal points out of side 0. */
  readonly weights: Float64Array;
  readonly x: Float64Array;
  readonly normals: Float64Array;
  /** Of each item: the least diameter of its cells. */
  readonly diameters: Float64Array;
}

function diameterOf(mesh: Mesh, cell: number): number {
  const corners = cornersOf(mesh.cells[cell]).map((k) => pointOf(mesh, k));
  return Math.max(...corners.flatMap((a) => corners.map((b) => Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]))));
}

/** A state has `components` functions: `state[(cell * size + i) * components + component]`. */
export class Tables {
  /** Basis functions in a cell. */
  readonly size: number;
  /** A value and its derivatives. */
  readonly jet: number;
  readonly length: number;
  readonly cells: Region;
  readonly interior: Region;
  readonly boundaries = new Map<string, Region>();
  readonly volumes: Float64Array;
  private readonly space: Space;
  private readonly orthonormal: SparseMatrix;

  /** The rules are exact to the degree 2 `degree` + `surplus`. */
  constructor(
    readonly mesh: Mesh,
    degree: number,
    readonly components: number,
    surplus: number,
  ) {
    if (mesh.cells.some(({ shape }) => shape !== mesh.cells[0].shape))
      throw new InputError("the cells of the mesh must all have one shape");
    this.space = brokenSpace(mesh, ({ shape }) => modalBasis(shape, degree, "P"));
    this.size = this.space.bases[0].size;
    this.jet = mesh.dimension + 1;
    this.length = this.space.size * components;
    const inCell = new CellValues(this.space, ruleWithSurplus(surplus));
    const [mass, block] = [new SparseBuilder(this.space.size), new Float64Array(this.size ** 2)];
    this.volumes = Float64Array.from(mesh.cells, (_, cell) => {
      inCell.load(cell);
      inCell.mass(block);
      addDense(mass, [cell * this.size, cell * this.size], block);
      return inCell.volume;
    });
    this.orthonormal = orthonormalFunctions(this.space, mass.build());
    this.cells = this.tabulate(mesh.cells.length, (cell) => {
      inCell.load(cell);
      return { sides: [inCell], weights: inCell.weights };
    });
    const onFace = new FaceValues(this.space, ruleWithSurplus(surplus));
    const regionOf = (name?: string): Region => {
      const faces: Face[] = mesh.faces.filter(({ boundary }) => boundary === name);
      return this.tabulate(faces.length, (k) => {
        onFace.load(faces[k]);
        return onFace;
      });
    };
    this.interior = regionOf();
    for (const name of new Set(mesh.faces.map(({ boundary }) => boundary)))
      if (name !== undefined) this.boundaries.set(name, regionOf(name));
  }

  private tabulate(
    count: number,
    load: (item: number) => { sides: readonly MappedBasis[]; weights: Float64Array; normals?: Float64Array },
  ): Region {
    const { size, jet, mesh } = this;
    const { starts, columns, values } = this.orthonormal;
    const first = count > 0 ? load(0).sides : [];
    const [sides, points] = [first.length, first[0]?.count ?? 0];
    const cells = new Int32Array(count * sides);
    const lengths = [sides * points * jet * size, points, 3 * points, 3 * points, 1];
    const [basis, weights, x, normals, diameters] = lengths.map((length) => new Float64Array(count * length));
    for (let item = 0; item < count; item++) {
      const loaded = load(item);
      weights.set(loaded.weights.subarray(0, points), item * points);
      x.set(loaded.sides[0].x.subarray(0, 3 * points), 3 * item * points);
      normals.set(loaded.normals?.subarray(0, 3 * points) ?? [], 3 * item * points);
      diameters[item] = Math.min(...loaded.sides.map(({ cell }) => diameterOf(mesh, cell)));
      for (const [side, own] of loaded.sides.entries()) {
        cells[item * sides + side] = own.cell;
        for (let q = 0; q < points; q++) {
          const to = ((item * sides + side) * points + q) * jet * size;
          for (let i = 0, row = own.cell * size; i < size; i++, row++) {
            for (let k = starts[row]; k < starts[row + 1]; k++) {
              const from = q * size + columns[k] - own.cell * size;
              basis[to + i] += values[k] * own.values[from];
              for (let d = 1; d < jet; d++)
                basis[to + d * size + i] += values[k] * own.gradients[from * (jet - 1) + d - 1];
            }
          }
        }
      }
    }
    return { count, sides, points, cells, basis, weights, x, normals, diameters };
  }

  /** The state at point q of `slot` = item · sides + side, to `out[to + α * components + component]` for α below `jet`. */
  sample(out: Float64Array, to: number, state: Float64Array, region: Region, slot: number, q: number, jet = 1): void {
    const { size, components } = this;
    const { basis } = region;
    const start = region.cells[slot] * size * components;
    let at = (slot * region.points + q) * this.jet * size;
    for (let alpha = 0; alpha < jet; alpha++, at += size) {
      for (let a = 0; a < components; a++) {
        let sum = 0;
        for (let i = 0; i < size; i++) sum += basis[at + i] * state[start + i * components + a];
        out[to + alpha * components + a] = sum;
      }
    }
  }

  /** The L2 projection of a function that writes every component. */
  project(write: (out: Float64Array, x: number, y: number) => void): Float64Array {
    const { size, components, jet } = this;
    const { count, points, basis, weights, x } = this.cells;
    const [state, value] = [new Float64Array(this.length), new Float64Array(components)];
    for (let k = 0; k < count * points; k++) {
      write(value, x[3 * k], x[3 * k + 1]);
      const start = Math.floor(k / points) * size * components;
      for (let i = 0; i < size; i++)
        for (let a = 0; a < components; a++)
          state[start + i * components + a] += weights[k] * basis[k * jet * size + i] * value[a];
    }
    return state;
  }

  field(state: Float64Array, names: readonly string[], time: number): Field {
    const { starts, columns, values } = this.orthonormal;
    const coefficientsOf = (a: number): Float64Array => {
      const out = new Float64Array(this.space.size);
      for (let row = 0; row < out.length; row++)
        for (let k = starts[row]; k < starts[row + 1]; k++)
          out[columns[k]] += values[k] * state[row * this.components + a];
      return out;
    };
    return toField(this.space, Object.fromEntries(names.map((name, a) => [name, coefficientsOf(a)])), time);
  }
}
