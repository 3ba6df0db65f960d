// Bare points that fill a grid can be given cells, for measures that need values between the points.
import { cubeOf, tuples } from "../../kernels/core/cells/shape.js";
import { InputError } from "../../kernels/core/errors.js";
import { type Field, fieldDimension, type Placement } from "../../kernels/core/field/field.js";

/** Coordinates within this share of the domain lie on one line of the grid. */
const SAME_LINE = 1e-9;
/** Evenly spaced, to this share of a step: coordinates are often printed to a few digits. */
const EVEN = 0.01;

/** The distinct coordinates along each axis, rising. */
export function gridLines({ points }: Field): Float64Array[] {
  const values = new Float64Array(points.length / 3);
  return [0, 1, 2].map((axis) => {
    let count = 0;
    for (let k = axis; k < points.length; k += 3) if (points[k] !== points[k - 3]) values[count++] = points[k];
    const sorted = values.subarray(0, count).sort();
    const gap = SAME_LINE * (sorted[count - 1] - sorted[0]);
    let kept = Math.min(1, count);
    for (let k = 1; k < count; k++) if (sorted[k] - sorted[kept - 1] > gap) sorted[kept++] = sorted[k];
    return sorted.slice(0, kept);
  });
}

function indexOn(line: Float64Array, x: number): number {
  let [low, high] = [0, line.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (line[middle] <= x) low = middle;
    else high = middle - 1;
  }
  return low;
}

const countOf = (sizes: readonly number[]): number => sizes[0] * sizes[1] * sizes[2];

/** The point at each node of the grid, x running fastest; undefined unless each node has one. */
function pointsInOrder({ points }: Field, lines: readonly Float64Array[]): Int32Array | undefined {
  const sizes = lines.map(({ length }) => length);
  if (countOf(sizes) !== points.length / 3 || countOf(sizes) < 2) return undefined;
  const order = new Int32Array(countOf(sizes)).fill(-1);
  for (let point = 0; point < order.length; point++) {
    let node = 0;
    for (let d = 2; d >= 0; d--) node = node * sizes[d] + indexOn(lines[d], points[3 * point + d]);
    order[node] = point;
  }
  return order.includes(-1) ? undefined : order;
}

/** The corners of each cell of a grid with so many nodes along each axis. */
function cornersOf(sizes: readonly number[]): Int32Array {
  const strides = [1, sizes[0], sizes[0] * sizes[1]].filter((_, d) => sizes[d] > 1);
  const corners = tuples(strides.map(() => 2)).map((corner) => corner.reduce((sum, i, d) => sum + i * strides[d], 0));
  const [nx, ny, nz] = sizes.map((size) => Math.max(1, size - 1));
  const nodes = new Int32Array(nx * ny * nz * corners.length);
  for (let k = 0, at = 0; k < nz; k++)
    for (let j = 0; j < ny; j++)
      for (let i = 0; i < nx; i++)
        for (const corner of corners) nodes[at++] = i + sizes[0] * (j + sizes[1] * k) + corner;
  return nodes;
}

const stepOf = (line: Float64Array): number => (line[line.length - 1] - line[0]) / (line.length - 1);
const isEven = (line: Float64Array): boolean =>
  line.length < 2 || line.every((x, k) => Math.abs(x - line[0] - k * stepOf(line)) <= EVEN * stepOf(line));

/** The decimals that it takes to write the ends of an interval, to a hundredth of a step. */
function decimalsOf(ends: readonly number[], step: number): number {
  const decimals = (x: number, slack: number): number => {
    let unit = 100;
    while (Math.abs(x - unit * Math.round(x / unit)) > slack) unit /= 10;
    return -Math.log10(unit);
  };
  const slack = 1e-2 * EVEN * step;
  const inUnitsOfPi = (x: number): number => Math.max(0, decimals(x / Math.PI, slack / Math.PI));
  return ends.reduce((sum, x) => sum + Math.round(Math.min(decimals(x, slack), inUnitsOfPi(x))), 0);
}

/** Nodes or centres, whichever gives every axis the rounder ends. */
function evidentPlacement(lines: readonly Float64Array[], wanted: string): Placement {
  const votes = lines
    .filter(({ length }) => length > 1)
    .map((line) => {
      const [first, last, step] = [line[0], line[line.length - 1], stepOf(line)];
      const widened = isEven(line) ? decimalsOf([first - step / 2, last + step / 2], step) : Infinity;
      return Math.sign(widened - decimalsOf([first, last], step));
    });
  if (votes.every((vote) => vote !== 0 && vote === votes[0])) return votes[0] > 0 ? "nodes" : "centres";
  throw new InputError(`${wanted} needs to know whether the points are nodes or cell centres; give the placement`);
}

/**
 * A field of bare points with cells: linear ones between the points, or constant ones around them. Without `as`, the
 * points are what their placement or their ends say. `wanted` names the measure in a refusal. Other fields are unchanged.
 */
export function withCells(field: Field, wanted: string, as?: "nodes" | "centres"): Field {
  if (fieldDimension(field) > 0) return field;
  const lines = gridLines(field);
  const order = pointsInOrder(field, lines);
  if (!order) throw new InputError(`${wanted} needs cells, or points that fill a regular grid; these points do not`);
  const stated = field.grid?.placement;
  if (as === "centres" && stated === "nodes")
    throw new InputError(`${wanted} needs cell centres, and the grid's placement is nodes; give the placement centres`);
  const shape = cubeOf(lines.filter(({ length }) => length > 1).length);
  if ((as ?? stated ?? evidentPlacement(lines, wanted)) === "nodes") {
    const nodes = cornersOf(lines.map(({ length }) => length)).map((node) => order[node]);
    const rows = new Int32Array(countOf(lines.map(({ length }) => Math.max(1, length - 1)))).map((_, k) => k);
    return { ...field, blocks: [{ shape, degree: 1, nodes, rows }] };
  }
  if (!lines.every(isEven))
    throw new InputError(`${wanted} needs cells, or evenly spaced centres; the cells around these points are unknown`);
  const sizes = lines.map(({ length }) => (length > 1 ? length + 1 : 1));
  const steps = lines.map((line) => stepOf(line) || 0);
  const strides = [1, sizes[0], sizes[0] * sizes[1]];
  const points = new Float64Array(3 * countOf(sizes)).map((_, k) => {
    const d = k % 3;
    return lines[d][0] + steps[d] * ((Math.floor(k / 3 / strides[d]) % sizes[d]) - 0.5);
  });
  const arrays = Object.entries(field.arrays).map(([name, array]) => [name, { ...array, location: "cell" }]);
  const blocks = [{ shape, degree: 1, nodes: cornersOf(sizes), rows: order }];
  return { ...field, points, blocks, arrays: Object.fromEntries(arrays) };
}
