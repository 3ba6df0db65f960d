import { lattice, type Shape } from "../../kernels/core/cells/shape.js";
import { InputError } from "../../kernels/core/errors.js";
import { arrayOf, type CellBlock, type Field, type FieldArray } from "../../kernels/core/field/field.js";
import { factorOfAxis } from "./shaders.js";
import type { View } from "./view.js";

/** What a view shows: one component or the magnitude, of an array or of its error. */
export class Quantity {
  readonly array: FieldArray;
  /** None for the magnitude. */
  readonly component: number | undefined;
  readonly isError: boolean;
  readonly label: string;
  private readonly exact: Float64Array;

  constructor(
    private readonly field: Field,
    private readonly view: View,
  ) {
    const { field: name, component, truth, show = "value" } = view;
    this.array = arrayOf(field, name);
    const { components } = this.array;
    if (component !== undefined && !(Number.isInteger(component) && component >= 0 && component < components)) {
      throw new InputError(`"${name}" has no component ${component}; they run from 0 to ${components - 1}`);
    }
    // Files pad plane vectors with a third component, and one formula may stand for the chosen component.
    const fitting = [components, components === 3 ? 2 : components, component === undefined ? components : 1];
    if (show !== "value" && truth && !fitting.includes(truth.components)) {
      throw new InputError(`"${name}" has ${components} component(s), but the exact solution has ${truth.components}`);
    }
    this.component = components === 1 ? 0 : component;
    this.isError = show === "error";
    this.exact = new Float64Array(components);
    const part = components > 1 && component !== undefined ? `${name}[${component}]` : name;
    const whole = this.isError ? `${part} - exact` : part;
    this.label = this.component === undefined ? `|${whole}|` : whole;
  }

  /** From the array's components at the point x, which it overwrites. */
  of(values: Float64Array, x: Float64Array): number {
    if (this.isError) for (const [c, exact] of this.exactComponents(x).entries()) values[c] -= exact;
    return this.reduce(values);
  }

  exactAt(x: Float64Array): number {
    return this.reduce(this.exactComponents(x));
  }

  private exactComponents(x: Float64Array): Float64Array {
    const { exact, view } = this;
    view.truth?.values(exact, x[0], x[1], x[2], this.field.time ?? 0);
    return view.truth?.components === 1 ? exact.fill(exact[0]) : exact;
  }

  private reduce(values: Float64Array): number {
    return this.component === undefined ? Math.hypot(...values) : values[this.component];
  }
}

/**
 * The shader's twin in double precision. Slices and pixels ask for other reference points in every cell,
 * for which `CellSampler` would tabulate anew.
 */
export class Cells {
  readonly shape: Shape;
  readonly count: number;
  /** Nodes in a cell. */
  readonly size: number;
  /** The point of the last `locate`. */
  readonly x = new Float64Array(3);
  private readonly factors: number[];
  /** For each node, the six entries of `table` whose product is its weight. */
  private readonly entries: Int32Array;
  private readonly table: Float64Array;
  private readonly weights: Float64Array;
  private readonly barycentric = new Float64Array(6);
  private readonly values: Float64Array;
  private cell = 0;

  constructor(
    readonly field: Field,
    readonly block: CellBlock,
    readonly quantity: Quantity,
  ) {
    const { shape, degree } = block;
    const nodes = lattice(shape, degree);
    this.shape = shape;
    this.count = block.rows.length;
    this.size = nodes.length;
    this.factors = factorOfAxis(shape);
    const indices = nodes.map((node) => [...this.complete(node, degree)]);
    this.entries = Int32Array.from(indices.flatMap((index) => index.map((n, k) => k * (degree + 1) + n)));
    this.table = new Float64Array(6 * (degree + 1)).fill(1);
    this.weights = new Float64Array(this.size);
    this.values = new Float64Array(quantity.array.components);
  }

  /** Three coordinates, then what each simplex's share of them lacks to make `whole`. */
  private complete(point: ArrayLike<number>, whole: number): Float64Array {
    const { barycentric, factors } = this;
    for (let k = 0; k < 3; k++) [barycentric[k], barycentric[3 + k]] = [0, whole];
    for (let axis = 0; axis < factors.length; axis++) {
      barycentric[axis] = point[axis];
      barycentric[3 + factors[axis]] -= point[axis];
    }
    return barycentric;
  }

  locate(cell: number, reference: ArrayLike<number>): Float64Array {
    const { table, weights, entries } = this;
    const p = this.block.degree;
    const lambda = this.complete(reference, 1);
    for (let k = 0; k < 6; k++) {
      for (let n = 0, at = k * (p + 1); n < p; n++, at++) table[at + 1] = (table[at] * (p * lambda[k] - n)) / (n + 1);
    }
    for (let i = 0; i < weights.length; i++) {
      let weight = 1;
      for (let k = 0; k < 6; k++) weight *= table[entries[6 * i + k]];
      weights[i] = weight;
    }
    this.cell = cell;
    return this.interpolate(this.field.points, this.x);
  }

  /** The quantity at the point of the last `locate`. */
  value(): number {
    const { values, quantity } = this;
    const { location, data, components } = quantity.array;
    if (location === "point") this.interpolate(data, values);
    else for (let c = 0; c < components; c++) values[c] = data[this.block.rows[this.cell] * components + c];
    return quantity.of(values, this.x);
  }

  /** One component of the array at one of a cell's nodes. */
  nodal(cell: number, node: number, component: number): number {
    const { location, data, components } = this.quantity.array;
    const row = location === "point" ? this.block.nodes[cell * this.size + node] : this.block.rows[cell];
    return data[row * components + component];
  }

  /** The largest size of any component, and whether all that the quantity uses are finite. */
  survey(): { largest: number; finite: boolean } {
    const { array, component } = this.quantity;
    let largest = 0;
    let finite = true;
    for (let cell = 0; cell < this.count; cell++) {
      for (let node = 0; node < this.size; node++) {
        for (let c = 0; c < array.components; c++) {
          const size = Math.abs(this.nodal(cell, node, c));
          if (Number.isFinite(size)) largest = Math.max(largest, size);
          else if (c === (component ?? c)) finite = false;
        }
      }
    }
    return { largest, finite };
  }

  private interpolate(data: Float64Array, out: Float64Array): Float64Array {
    const { weights, size } = this;
    const { nodes } = this.block;
    const start = this.cell * size;
    for (let c = 0; c < out.length; c++) {
      const first = data[nodes[start] * out.length + c];
      let sum = 0;
      for (let i = 1; i < size; i++) sum += weights[i] * (data[nodes[start + i] * out.length + c] - first);
      out[c] = first + sum;
    }
    return out;
  }
}
