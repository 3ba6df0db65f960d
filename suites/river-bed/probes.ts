import { lastCrossing, midpoints, nodeErrors, valuesAlong } from "../../harness/measure/line.js";
import { fieldStatistic } from "../../harness/measure/statistics.js";
import type { Probe } from "../../harness/run/readings.js";
import { gauss } from "../../kernels/core/cells/quadrature.js";
import { total } from "../../kernels/core/cells/shape.js";
import { arrayOf, type Field } from "../../kernels/core/field/field.js";
import { complexMatrix } from "../../kernels/core/linear/complex.js";
import { eigenvalues } from "../../kernels/core/linear/complex-eigenvalues.js";

const SAMPLES = 2000;

/** Each cell's corners, in the order of its lattice, with the array's values there. */
function cornersIn(field: Field, name: string): { x: number; y: number; value: number }[][] {
  const [{ nodes, rows }] = field.blocks;
  const { data } = arrayOf(field, name);
  const count = nodes.length / rows.length;
  return Array.from(rows, (_, cell) =>
    Array.from(nodes.subarray(cell * count, (cell + 1) * count), (node) => ({
      x: field.points[3 * node],
      y: field.points[3 * node + 1],
      value: data[node],
    })),
  );
}

/** The gap between the scheme's speeds and the eigenvalues of the matrix in (3.37), over the largest of those. */
export const againstMatrix: Probe = ({ solution: { series = {} }, functions, parameters }) => ({
  gap: Array.from(series.slowest, (_, k) => {
    const [froude, h, u, v, angle] = ["froude", "h", "u", "v", "angle"].map((name) => functions[name](k));
    const [nx, ny, g, beta] = [Math.cos(angle), Math.sin(angle), froude ** -2, Number(parameters.beta)];
    const [q, d] = [u * nx + v * ny, beta * Math.hypot(u, v) ** (beta - 1)];
    const rows = [
      [q, h * nx, h * ny, 0],
      [g * nx, q, 0, g * nx],
      [g * ny, 0, q, g * ny],
      [0, nx * d, ny * d, 0],
    ];
    const { re, im } = eigenvalues(complexMatrix(rows.length, rows.flat()));
    const speeds = Float64Array.from(Object.values(series), (wave) => wave[k]).sort();
    const gaps = Array.from(re.toSorted(), (root, i) => Math.abs(root - speeds[i]));
    return Math.max(...gaps, ...im.map(Math.abs)) / Math.max(...re.map(Math.abs));
  }),
});

/** The sediment in the domain at each snapshot. */
export const stock: Probe = ({ solution: { fields = [] } }) => ({
  stock: fields.map((field) => fieldStatistic(field, "b", "integral")),
});

/** The norm of the group's tables: the mean of the traces at each node. */
export const atNodes: Probe = ({ field, functions }) => {
  const result = field("b");
  return nodeErrors(result, "b", (x) => functions.b(x, 0, 0, result.time));
};

/** The arrays at the field's own nodes, to compare runs on one mesh. */
export const nodal: Probe = ({ field }) =>
  Object.fromEntries(["h", "hu", "b"].map((name) => [name, arrayOf(field(name), name).data]));

/** Of a bed on a line. The steepest descent is that between neighbouring means. */
export const hump: Probe = ({ field }) => {
  const cells = cornersIn(field("b"), "b");
  const means = cells.map(([from, to]) => (from.value + to.value) / 2);
  const volume = total(cells.map(([from, to], k) => (to.x - from.x) * means[k]));
  const moments = cells.map(
    ([from, to]) => ((to.x - from.x) * (from.value * (2 * from.x + to.x) + to.value * (from.x + 2 * to.x))) / 6,
  );
  const drops = means.slice(1).map((mean, k) => means[k] - mean);
  return {
    crest: Math.max(...means),
    volume,
    centroid: total(moments) / volume,
    steepestAt: cells[drops.indexOf(Math.max(...drops))][1].x,
  };
};

/** The bed over the function `base`, in units of the parameter `rise`. At a node, it is the mean of the traces. */
export const step: Probe = ({ field, functions, parameters }) => {
  const result = field("b");
  const scaled = (b: number, x: number): number => (b - functions.base(x)) / Number(parameters.rise);
  const along = (xs: readonly number[]): number[] => valuesAlong(result, "b", xs).map((b, k) => scaled(b, xs[k]));
  const at = (x: number): number => total(along([x - 1e-7, x + 1e-7])) / 2;
  const cells = cornersIn(result, "b");
  const xs = midpoints(Number(parameters.left), Number(parameters.faceBefore ?? parameters.right), SAMPLES);
  return {
    halfHeight: lastCrossing(xs, along(xs), 0.5),
    atOne: at(1),
    atTwo: at(2),
    means: cells.map(([from, to]) => (scaled(from.value, from.x) + scaled(to.value, to.x)) / 2),
    traces: cells.flat().map(({ x, value }) => scaled(value, x)),
  };
};

/** The computed bed beside the exact one, for a plot. */
export const profile: Probe = ({ field, functions, parameters }) => {
  const result = field("b");
  const position = midpoints(Number(parameters.left), Number(parameters.right), 400);
  return {
    position,
    computed: valuesAlong(result, "b", position),
    exact: position.map((x) => functions.b(x, 0, 0, result.time)),
  };
};

/** Integrals across a channel of quadrilaterals in columns, at both ends and the middle of each column. */
function sectionsOf(field: Field, name: string, columns: number): { x: number; width: number; integral: number }[] {
  const cells = cornersIn(field, name);
  return Array.from({ length: columns }, (_, column) => cells.filter((_cell, k) => k % columns === column)).flatMap(
    (stack) =>
      [0, 0.5, 1].map((share) => {
        const mix = (a: number, b: number): number => a + share * (b - a);
        const widths = stack.map(([a, b, c, d]) => mix(c.y - a.y, d.y - b.y));
        const means = stack.map(([a, b, c, d]) => mix(a.value + c.value, b.value + d.value) / 2);
        const integral = total(widths.map((width, k) => width * means[k]));
        return { x: mix(stack[0][0].x, stack[0][1].x), width: total(widths), integral };
      }),
  );
}

export const sections: Probe = ({ field, functions, parameters: { n, nBefore, nAfter } }) => {
  const [bed, flow] = ["b", "hu"].map((name) => sectionsOf(field(name), name, total([n, nBefore, nAfter].map(Number))));
  return {
    position: bed.map(({ x }) => x),
    meanBed: bed.map(({ integral, width }) => integral / width),
    discharge: flow.map(({ integral }) => integral),
    ...(functions.b && { asymptotic: bed.map(({ x }) => functions.b(x, 0, 0, 0)) }),
  };
};

/** Of a channel about y = 0: where the bed is lowest and highest, and the gaps between mirrored nodes. */
export const symmetry: Probe = ({ field, parameters }) => {
  const [columns, rows] = [Number(parameters.n), Number(parameters.ny)];
  const bed = cornersIn(field("b"), "b")
    .flat()
    .sort((a, b) => a.value - b.value);
  const asymmetry = Object.entries({ b: 1, hu: 1, hv: -1 }).flatMap(([name, parity]) => {
    const cells = cornersIn(field(name), name);
    return cells.flatMap((corners, k) => {
      const mirrored = cells[(rows - 1 - Math.floor(k / columns)) * columns + (k % columns)];
      return corners.map(({ value }, i) => Math.abs(value - parity * mirrored[(i + 2) % 4].value));
    });
  });
  return { scourAt: bed[0].x, moundAt: bed[bed.length - 1].x, asymmetry };
};

/** The bed at Gauss points, times the roots of their weights: sums of squares are integrals of b². For quadrilaterals in columns. */
export const weightedBed: Probe = ({ field }) => {
  const { nodes, weights } = gauss(2);
  const bed = cornersIn(field("b"), "b").flatMap(([a, b, c, d]) =>
    nodes.flatMap((s, i) => {
      const mix = (from: number, to: number): number => from + s * (to - from);
      const [low, high, area] = [mix(a.value, b.value), mix(c.value, d.value), (b.x - a.x) * mix(c.y - a.y, d.y - b.y)];
      return nodes.map((r, j) => Math.sqrt(weights[i] * weights[j] * area) * (low + r * (high - low)));
    }),
  );
  return { bed };
};
