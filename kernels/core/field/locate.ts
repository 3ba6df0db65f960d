import { lagrangeBasis } from "../cells/basis.js";
import { centreOf, dimensionOf, distanceOutside, total, tuples } from "../cells/shape.js";
import { InputError } from "../errors.js";
import { invertDense } from "../linear/dense.js";
import { arrayOf, type CellBlock, domainBlocks, type Field, type FieldArray } from "./field.js";

/** Cells are looked for this share of their size beyond their nodes, which a curved one may bulge past. */
const MARGIN = 0.25;
const INSIDE = 1e-9;

interface Candidate {
  readonly block: CellBlock;
  readonly cell: number;
  readonly low: readonly number[];
  readonly high: readonly number[];
}

export interface Found {
  readonly values: number[];
  /** How far the point is outside the nearest cell, in cell sizes; 0 inside the mesh. */
  readonly outside: number;
}

/** Evaluates a field's array at any point. On a face between cells that jump, one of them answers. */
export class FieldLocator {
  private readonly array: FieldArray;
  private readonly bins = new Map<string, Candidate[]>();
  private readonly binSizes: number[];

  constructor(
    private readonly field: Field,
    name: string,
  ) {
    this.array = arrayOf(field, name);
    const candidates = domainBlocks(field).flatMap((block) =>
      Array.from(block.rows, (_, cell) => this.bound(block, cell)),
    );
    if (candidates.some(({ block }) => block.shape === "vertex"))
      throw new InputError("bare points have no values between them");
    this.binSizes = [0, 1, 2].map(
      (d) => total(candidates.map(({ low, high }) => high[d] - low[d])) / candidates.length,
    );
    for (const candidate of candidates) {
      const [first, last] = [this.binOf(candidate.low), this.binOf(candidate.high)];
      for (const offset of tuples(first.map((start, d) => last[d] - start + 1))) {
        const key = offset.map((step, d) => first[d] + step).join();
        if (!this.bins.get(key)?.push(candidate)) this.bins.set(key, [candidate]);
      }
    }
  }

  /** Just outside the mesh, the nearest cell's polynomial is continued. Further out there is no answer. */
  at(point: readonly number[]): Found | undefined {
    let best: Found | undefined;
    for (const candidate of this.bins.get(this.binOf(point).join()) ?? []) {
      if (point.some((x, d) => x < candidate.low[d] || x > candidate.high[d])) continue;
      const found = this.inCell(candidate, point);
      if (found.outside <= INSIDE) return { ...found, outside: 0 };
      if (found.outside < (best?.outside ?? MARGIN)) best = found;
    }
    return best;
  }

  private binOf(point: readonly number[]): number[] {
    return point.map((x, d) => Math.floor(x / this.binSizes[d]));
  }

  private nodesOf(block: CellBlock, cell: number): number[] {
    const size = block.nodes.length / block.rows.length;
    return Array.from(block.nodes.subarray(cell * size, (cell + 1) * size));
  }

  private bound(block: CellBlock, cell: number): Candidate {
    const nodes = this.nodesOf(block, cell);
    const along = [0, 1, 2].map((d) => nodes.map((node) => this.field.points[3 * node + d]));
    const extents = along.map((xs) => Math.max(...xs) - Math.min(...xs));
    const margins = extents.map((extent) => MARGIN * Math.max(extent, 1e-3 * Math.max(...extents)));
    return {
      block,
      cell,
      low: along.map((xs, d) => Math.min(...xs) - margins[d]),
      high: along.map((xs, d) => Math.max(...xs) + margins[d]),
    };
  }

  /** Inverts the cell's map by Gauss-Newton steps, which also serve a line or a surface in space. */
  private inCell({ block, cell }: Candidate, point: readonly number[]): Found {
    const basis = lagrangeBasis(block.shape, block.degree);
    const dimension = dimensionOf(block.shape);
    const nodes = this.nodesOf(block, cell);
    const combine = (jets: number[][], k: number, data: Float64Array, stride: number): number[] =>
      Array.from({ length: stride }, (_, c) => total(nodes.map((node, i) => jets[i][k] * data[stride * node + c])));
    const dot = (a: number[], b: number[]): number => total(a.map((entry, d) => entry * b[d]));
    let xi = centreOf(block.shape);
    for (let iteration = 0; iteration < 20 && distanceOutside(block.shape, xi) < 2; iteration++) {
      const jets = basis.evaluate(xi);
      const miss = combine(jets, 0, this.field.points, 3).map((x, d) => point[d] - x);
      const tangents = xi.map((_, d) => combine(jets, d + 1, this.field.points, 3));
      const metric = Float64Array.from(tangents.flatMap((a) => tangents.map((b) => dot(a, b))));
      invertDense(metric, dimension);
      const steps = xi.map((_, d) =>
        total(tangents.map((tangent, e) => metric[d * dimension + e] * dot(tangent, miss))),
      );
      xi = xi.map((x, d) => x + steps[d]);
      if (Math.max(...steps.map(Math.abs)) > 1e-8) continue;
      const { location, components, data } = this.array;
      const row = block.rows[cell] * components;
      const values =
        location === "cell"
          ? Array.from(data.subarray(row, row + components))
          : combine(basis.evaluate(xi), 0, data, components);
      return { values, outside: distanceOutside(block.shape, xi) };
    }
    return { values: [], outside: Infinity };
  }
}
