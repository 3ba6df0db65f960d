import type { Shape } from "../../../../kernels/core/cells/shape.js";
import { InputError } from "../../../../kernels/core/errors.js";
import type { CellBlock, Field, FieldArray } from "../../../../kernels/core/field/field.js";
import { limited } from "../limits.js";
import { List, type Numbers } from "../numbers.js";
import type { CellKind } from "./kind.js";

interface GrowingBlock {
  readonly shape: Shape;
  readonly degree: number;
  readonly nodes: List<Int32Array>;
  readonly rows: List<Int32Array>;
}

/** Sorts a file's cells into blocks, and adds the points that they lack as combinations of the file's points. */
export class FieldBuilder {
  private readonly blocks = new Map<string, GrowingBlock>();
  private readonly blockOfKind = new Map<CellKind, GrowingBlock>();
  private whole?: CellBlock;
  private readonly given: number;
  private readonly allFinite: boolean;
  private readonly added = {
    ends: new List(Int32Array),
    sources: new List(Int32Array),
    weights: new List(Float64Array),
  };

  constructor(
    readonly points: Float64Array,
    private readonly likely: { readonly cells: number; readonly nodes: number },
  ) {
    this.given = limited("points", points.length / 3);
    let sum = 0;
    for (let k = 0; k < points.length; k++) sum += points[k];
    this.allFinite = Number.isFinite(sum);
  }

  /** Refuses a point that does not exist or has no place. Points that no cell uses may be anything. */
  checkPoint(point: number): number {
    if (!(point >= 0 && point < this.given && Number.isInteger(point)))
      throw new InputError(`it uses point ${point}, but the ${this.given} points are numbered from 0`);
    const { points } = this;
    if (!this.allFinite && !Number.isFinite(points[3 * point] + points[3 * point + 1] + points[3 * point + 2]))
      throw new InputError(`it uses a point at (${points.subarray(3 * point, 3 * point + 3).join(", ")})`);
    return point;
  }

  /** Adds the cell whose nodes, already checked, begin at `nodes[start]`. */
  addCell(kind: CellKind, row: number, nodes: Numbers, start = 0): void {
    const block = this.blockOfKind.get(kind) ?? this.openBlock(kind);
    const { places, weights } = kind;
    for (let i = 0; i < places.length; i++)
      block.nodes.push(places[i] < 0 ? this.addPoint(weights[i], nodes, start) : nodes[start + places[i]]);
    block.rows.push(row);
  }

  /** Adds all of a file's cells, which are of one kind and need no added point. False, with none added, if a node is amiss. */
  addAlike(kind: CellKind, connectivity: Numbers): boolean {
    const { shape, degree, places, size } = kind;
    if (!this.allFinite || places.length !== size || places.includes(-1)) return false;
    const { given } = this;
    const [nodes, rows] = [new Int32Array(connectivity.length), new Int32Array(connectivity.length / size)];
    for (let cell = 0, start = 0; start < nodes.length; start += size, cell++) {
      rows[cell] = cell;
      for (let i = 0; i < size; i++) {
        const node = connectivity[start + places[i]];
        if (node >>> 0 !== node || node >= given) return false;
        nodes[start + i] = node;
      }
    }
    this.whole = { shape, degree, nodes, rows };
    return true;
  }

  addPoint(weights: readonly number[], nodes: Numbers, start = 0): number {
    const { added } = this;
    weights.forEach((weight, k) => {
      if (weight === 0) return;
      added.sources.push(nodes[start + k]);
      added.weights.push(weight);
    });
    added.ends.push(limited("values in an array", added.sources.length));
    return limited("points", this.given + added.ends.length) - 1;
  }

  /** The arrays have a row for each of the file's points or cells. */
  build(arrays: Iterable<readonly [string, FieldArray]>, time?: number): Field {
    const blocks = this.whole
      ? [this.whole]
      : [...this.blocks.values()].map((block) => ({
          ...block,
          nodes: block.nodes.values(),
          rows: block.rows.values(),
        }));
    const given = [...arrays];
    const onCells = new Set(given.flatMap(([name, { location }]) => (location === "cell" ? [name] : [])));
    // Finite-volume codes export their cell values, and an interpolation to the points under the same name.
    const entries = given.map(([name, array]) =>
      array.location === "cell"
        ? [name, array]
        : [onCells.has(name) ? `point:${name}` : name, { ...array, data: this.extend(array.data, array.components) }],
    );
    const field = { points: this.extend(this.points, 3), blocks, arrays: Object.fromEntries(entries) };
    return time === undefined ? field : { ...field, time };
  }

  private openBlock(kind: CellKind): GrowingBlock {
    const { shape, degree } = kind;
    const key = `${shape} ${degree}`;
    const block = this.blocks.get(key) ?? {
      shape,
      degree,
      nodes: new List(Int32Array, this.likely.nodes),
      rows: new List(Int32Array, this.likely.cells),
    };
    this.blocks.set(key, block);
    this.blockOfKind.set(kind, block);
    return block;
  }

  private extend(data: Float64Array, components: number): Float64Array {
    const [ends, sources, weights] = [
      this.added.ends.values(),
      this.added.sources.values(),
      this.added.weights.values(),
    ];
    if (ends.length === 0) return data;
    const longer = new Float64Array(limited("values in an array", (this.given + ends.length) * components));
    longer.set(data);
    for (let point = 0, start = 0; point < ends.length; start = ends[point++]) {
      for (let c = 0; c < components; c++) {
        // The weights add up to 1, and differences keep a constant exact.
        const first = data[sources[start] * components + c];
        let sum = 0;
        for (let k = start + 1; k < ends[point]; k++) sum += weights[k] * (data[sources[k] * components + c] - first);
        longer[(this.given + point) * components + c] = first + sum;
      }
    }
    return longer;
  }
}
