// The integrals over the cells, as SIMD loops: one over the points for each residual, and two for the matrix.
import type { PointFunction } from "../../core/formula/compile.js";
import { type Expr, neg, ZERO } from "../../core/formula/expression.js";
import {
  combined,
  inner,
  type Matrix,
  matrixOf,
  plus,
  scaled,
  transposed,
  type Vector,
} from "../../core/formula/matrices.js";
import { type BlockSparse, blockAt, blockPattern } from "../../core/linear/block-sparse.js";
import { type Gather, type GatherLoop, type GatherLoops, gatherLoops } from "../../core/simd/gather-loops.js";
import { CORNERS, type Elements, GEOMETRY } from "./elements.js";
import type { Method } from "./method.js";
import { GAUSS_OFFSET, type Jet, WeakForm } from "./weak-form.js";

type Name = "mean" | "half" | "old" | "rates" | "geometry" | "sources" | "residuals" | "coefficients" | "blocks";

const BLOCK = 16;
/** Of the six coefficient matrices, the first five are symmetric and keep only their upper triangles. */
const [SYMMETRIC, TRIANGLE] = [5, 10];
const COEFFICIENTS = SYMMETRIC * TRIANGLE + BLOCK;
const NOTHING: Vector = [ZERO, ZERO, ZERO, ZERO];
const range = (length: number): number[] => Array.from({ length }, (_, k) => k);
const split = (entries: Vector, length: number): Matrix =>
  range(entries.length / length).map((k) => entries.slice(k * length, (k + 1) * length));

const pack = (matrices: readonly Matrix[]): Expr[] =>
  matrices.flatMap((matrix, k) => matrix.flatMap((row, i) => row.slice(k < SYMMETRIC ? i : 0)));

function unpack(entries: Vector): Vector[] {
  const upper = (i: number, j: number): number => (i * (7 - i)) / 2 + j;
  const symmetric = range(SYMMETRIC).map((k) =>
    matrixOf(4, (i, j) => entries[k * TRIANGLE + upper(Math.min(i, j), Math.max(i, j))]),
  );
  const mixed = split(entries.slice(SYMMETRIC * TRIANGLE), 4);
  return [...symmetric, mixed, transposed(mixed)].map((matrix) => matrix.flat());
}

export class Interior {
  /** Nodal values: `mean`, `half` and `old` as in `SlabPoint`, and `rates` for 1/Δt. */
  readonly arrays: GatherLoops<Name>["arrays"];
  /** Of the implicit matrix. */
  readonly pattern: BlockSparse;
  private readonly runs: Readonly<Record<string, () => void>>;
  /** Where each block of each cell's matrix goes, column after column. */
  private readonly slots: Int32Array;

  constructor(
    private readonly elements: Elements,
    private readonly method: Method,
    private readonly sources?: readonly PointFunction[],
  ) {
    const { nodeCount, nodes, geometry } = elements;
    const count = geometry.length / GEOMETRY.length;
    const loops = {
      primary: this.residualLoop((form) => form.primary()),
      ...(method.isLinearInTime && { secondary: this.residualLoop((form) => form.secondary()) }),
      ...(method.isImplicit && { coefficients: this.coefficientLoop(), blocks: this.blockLoop() }),
    };
    const lengths = {
      mean: 4 * nodeCount,
      half: 4 * nodeCount,
      old: 4 * nodeCount,
      rates: nodeCount,
      geometry: geometry.length,
      sources: sources ? 8 * count : 0,
      residuals: 4 * CORNERS * count,
      coefficients: method.isImplicit ? COEFFICIENTS * count : 0,
      blocks: method.isImplicit ? BLOCK * CORNERS * nodes.length : 0,
    };
    const { arrays, runs } = gatherLoops(lengths, Object.values(loops));
    arrays.geometry.set(geometry);
    this.arrays = arrays;
    this.runs = Object.fromEntries(Object.keys(loops).map((name, k) => [name, runs[k]]));
    const mate = (corner: number, a: number): number => nodes[corner - (corner % CORNERS) + a];
    const neighbours = range(nodeCount).map((node) => [node]);
    if (method.isImplicit)
      for (const [corner, node] of nodes.entries())
        neighbours[node].push(...range(CORNERS).map((a) => mate(corner, a)));
    this.pattern = blockPattern(neighbours, 4);
    this.slots = new Int32Array(lengths.blocks / BLOCK).map((_, k) => {
      const corner = Math.floor(k / CORNERS);
      return blockAt(this.pattern, mate(corner, k % CORNERS), nodes[corner]);
    });
  }

  sampleSources(time: number, dt: number): void {
    if (!this.sources) return;
    const { positions } = this.elements;
    for (let point = 0, at = 0; 2 * point < positions.length; point++)
      for (let side = -1; side <= 1; side += 2)
        for (const source of this.sources)
          this.arrays.sources[at++] = source(
            positions[2 * point],
            positions[2 * point + 1],
            0,
            time + (dt * (1 + side * GAUSS_OFFSET)) / 2,
          );
  }

  residual(out: Float64Array, isSecondary: boolean): void {
    const { nodes, pointsPerCell } = this.elements;
    const { residuals } = this.arrays;
    this.runs[isSecondary ? "secondary" : "primary"]();
    out.fill(0);
    for (let first = 0, at = 0; first < nodes.length; first += CORNERS)
      for (let q = 0; q < pointsPerCell; q++)
        for (let a = 0; a < CORNERS; a++, at += 4) {
          const to = 4 * nodes[first + a];
          out[to] += residuals[at];
          out[to + 1] += residuals[at + 1];
          out[to + 2] += residuals[at + 2];
          out[to + 3] += residuals[at + 3];
        }
  }

  /** Fills `pattern`. */
  assemble(): void {
    const { slots } = this;
    const { blocks } = this.arrays;
    const { values } = this.pattern;
    this.runs.coefficients();
    this.runs.blocks();
    values.fill(0);
    for (let k = 0; k < slots.length; k++)
      for (let i = 0, to = slots[k], from = BLOCK * k; i < BLOCK; i++) values[to + i] += blocks[from + i];
  }

  private formAt(gather: Gather<Name>): { form: WeakForm; shapes: Matrix; weight: Expr } {
    const { nodes, pointsPerCell } = this.elements;
    const geometry = gather("geometry", (point) => GEOMETRY.length * point, GEOMETRY.length);
    const shapes = split(geometry.slice(0, GEOMETRY.weight), 3);
    const [xx, xy, yy] = geometry.slice(GEOMETRY.metric);
    const jetOf = (name: Name, length = 4): Jet => {
      const corners = range(CORNERS).map((a) =>
        gather(name, (point) => length * nodes[CORNERS * Math.floor(point / pointsPerCell) + a], length),
      );
      // Slopes of differences are exactly 0 in a uniform flow.
      const differences = corners.map((corner) => plus(corner, corners[0].map(neg)));
      return transposed(shapes).map((weights, k) => combined(weights, k === 0 ? corners : differences));
    };
    const form = new WeakForm(this.method, {
      mean: jetOf("mean"),
      half: this.method.isLinearInTime ? jetOf("half") : [NOTHING, NOTHING, NOTHING],
      old: jetOf("old")[0],
      metric: split([xx, xy, xy, yy], 2),
      rate: jetOf("rates", 1)[0][0],
      sources: this.sources
        ? split(
            gather("sources", (point) => 8 * point, 8),
            4,
          )
        : [NOTHING, NOTHING],
    });
    return { form, shapes, weight: geometry[GEOMETRY.weight] };
  }

  private pointLoop(output: Name, length: number, formulas: GatherLoop<Name>["formulas"]): GatherLoop<Name> {
    return { items: range(this.elements.positions.length / 2), output: [output, (point) => length * point], formulas };
  }

  private residualLoop(factorsOf: (form: WeakForm) => Matrix): GatherLoop<Name> {
    return this.pointLoop("residuals", 4 * CORNERS, (gather) => {
      const { form, shapes, weight } = this.formAt(gather);
      const factors = factorsOf(form).map((factor) => scaled(weight, factor));
      return shapes.flatMap((shape) => combined(shape, factors));
    });
  }

  private coefficientLoop(): GatherLoop<Name> {
    return this.pointLoop("coefficients", COEFFICIENTS, (gather) => {
      const { form, weight } = this.formAt(gather);
      return pack(form.tangent(weight));
    });
  }

  /** An item is a corner b of a cell, and gives the blocks M_ab of (4.27). */
  private blockLoop(): GatherLoop<Name> {
    const { nodes, pointsPerCell } = this.elements;
    const formulas = (gather: Gather<Name>): Expr[] => {
      const parts = range(pointsPerCell).map((q) => {
        const point = (item: number): number => Math.floor(item / CORNERS) * pointsPerCell + q;
        const tests = split(
          gather("geometry", (item) => GEOMETRY.length * point(item), 3 * CORNERS),
          3,
        );
        const [N, Nx, Ny] = gather("geometry", (item) => GEOMETRY.length * point(item) + 3 * (item % CORNERS), 3);
        const [mass, ax, ay, xx, yy, xy, yx] = unpack(
          gather("coefficients", (item) => COEFFICIENTS * point(item), COEFFICIENTS),
        );
        const [moved, kept] = this.method.isTangentByParts ? [neg(N), [ZERO, ZERO]] : [ZERO, [Nx, Ny]];
        const factors = [
          combined([N, ...kept], [mass, ax, ay]),
          combined([moved, Nx, Ny], [ax, xx, xy]),
          combined([moved, Nx, Ny], [ay, yx, yy]),
        ];
        return { tests, factors };
      });
      const entries = transposed(parts.flatMap(({ factors }) => factors));
      return range(CORNERS).flatMap((a) =>
        entries.map((entry) =>
          inner(
            parts.flatMap(({ tests }) => tests[a]),
            entry,
          ),
        ),
      );
    };
    return { items: range(nodes.length), output: ["blocks", (item) => BLOCK * CORNERS * item], formulas };
  }
}
