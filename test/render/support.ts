import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { truthOfFormula } from "../../harness/measure/truth.js";
import { Renderer } from "../../harness/render/renderer.js";
import { dimensionOf, lattice, tuples } from "../../kernels/core/cells/shape.js";
import { Scope } from "../../kernels/core/formula/scope.js";
import { need } from "../support/environment.js";

// The reference cells that fill a unit cube, each as a map from its coordinates.
const flip = ([a, b, ...rest]) => [1 - a, 1 - b, ...rest];
const kuhn = (order) => (xi) => order.map((k) => xi.slice(k).reduce((a, b) => a + b));
const PIECES = {
  triangle: [(xi) => xi, flip],
  wedge: [(xi) => xi, flip],
  tetrahedron: tuples([3, 3, 3])
    .filter((order) => new Set(order).size === 3)
    .map(kuhn),
};

/** u(x, y, z, cell) on n cells a side of the unit cube, moved by `map`. No cells share points. */
export function gridField(shape, degree, n, u, { map = (x) => x, location = "point" } = {}) {
  const cells = tuples(Array(dimensionOf(shape)).fill(n)).flatMap((corner) =>
    (PIECES[shape] ?? [(xi) => xi]).map((piece) =>
      lattice(shape, degree).map((node) => {
        const x = piece(node.map((i) => i / degree)).map((xi, d) => (corner[d] + xi) / n);
        return [...map(x), 0, 0].slice(0, 3);
      }),
    ),
  );
  const values = cells.flatMap((nodes, cell) => (location === "cell" ? [nodes[0]] : nodes).map((x) => u(...x, cell)));
  const points = Float64Array.from(cells.flat(2));
  const nodes = Int32Array.from({ length: points.length / 3 }, (_, i) => i);
  return {
    points,
    blocks: [{ shape, degree, nodes, rows: Int32Array.from(cells.keys()) }],
    arrays: { u: { location, components: values[0].length ?? 1, data: Float64Array.from(values.flat()) } },
  };
}

export function dotField(places, u) {
  const numbers = Int32Array.from(places.keys());
  return {
    points: Float64Array.from(places.flatMap((x) => [...x, 0, 0].slice(0, 3))),
    blocks: [{ shape: "vertex", degree: 1, nodes: numbers, rows: numbers }],
    arrays: { u: { location: "point", components: 1, data: Float64Array.from(places, (x) => u(...x)) } },
  };
}

export const truth = (formula) => truthOfFormula(new Scope().parse(formula));

export const pixelAt = ({ pixels, width }, x, y) => [...pixels.subarray(4 * (y * width + x), 4 * (y * width + x) + 3)];

function installed(name) {
  try {
    return Boolean(createRequire(import.meta.url).resolve(name));
  } catch {
    return false;
  }
}

const AVAILABLE = {
  gl: installed("gl") && (process.platform !== "linux" || process.env.DISPLAY || !spawnSync("which", ["Xvfb"]).status),
  chromium:
    installed("playwright-core") &&
    (process.env.PLUMBLINE_CHROMIUM ||
      (installed("@sparticuz/chromium") && `${process.platform} ${process.arch}` === "linux x64")),
};

export const needHost = (test, host) => need(test, AVAILABLE[host], `the WebGL2 host ${host} is not installed`);

/** Call in a describe. Gives each host's renderer, skipping the test where it is missing; with no name, either. */
export function sharedRenderers() {
  const renderers = { gl: new Renderer({ host: "gl" }), chromium: new Renderer({ host: "chromium" }) };
  after(() => Promise.all(Object.values(renderers).map((renderer) => renderer.close())));
  return (test, host = AVAILABLE.gl ? "gl" : "chromium") => {
    needHost(test, host);
    return renderers[host];
  };
}

const wave = (x, y, z) => Math.sin(5 * x + 2 * z) * Math.cos(4 * y) + z;
const ring = ([s, t, ...z]) => [(1 + s) * Math.cos(4 * t), (1 + s) * Math.sin(4 * t), ...z];
const spiral = Array.from({ length: 400 }, (_, k) => [
  Math.sqrt(k) * Math.cos(2.4 * k),
  Math.sqrt(k) * Math.sin(2.4 * k),
]);
const waveTruth = truth("sin(5*x + 2*z)*cos(4*y) + z");

/** One picture of every kind, as [field, view]. */
export const GALLERY = {
  "triangles with edges": [gridField("triangle", 3, 4, wave), { edges: true }],
  "curved cells with contours": [gridField("quadrilateral", 4, 3, wave, { map: ring }), { contours: 7, edges: true }],
  "cell data": [gridField("quadrilateral", 1, 16, wave, { location: "cell" }), {}],
  magnitude: [gridField("quadrilateral", 2, 4, (x, y) => [0.5 - y, x - 0.5]), { contours: 5 }],
  error: [gridField("triangle", 2, 6, wave), { show: "error", truth: waveTruth }],
  "a long domain": [
    gridField("quadrilateral", 2, 8, (x, y) => 1e5 + 1e-3 * wave(x / 900, y, 0), { map: ([x, y]) => [900 * x, y] }),
    {},
  ],
  "a curved surface": [gridField("hexahedron", 3, 3, (x, y, z) => wave(x / 2, y / 2, z), { map: ring }), {}],
  "a surface with edges": [gridField("wedge", 2, 3, wave), { edges: true }],
  "a slice": [gridField("tetrahedron", 3, 3, wave), { slice: { axis: "y", at: 0.4 }, edges: true }],
  "a curved slice": [
    gridField("hexahedron", 3, 3, wave, { map: ring }),
    { slice: { axis: "x", at: -0.7 }, edges: true },
  ],
  dots: [dotField(spiral, (x, y) => x * y), {}],
  "a curve over the exact one": [
    gridField("line", 2, 8, (x, _y, _z, cell) => Math.sin(5 * x) + 0.1 * (cell % 2)),
    { show: "both", truth: waveTruth, edges: true },
  ],
  "a curve's error": [gridField("line", 3, 6, wave), { show: "error", truth: waveTruth }],
  steps: [gridField("line", 1, 40, wave, { location: "cell" }), {}],
  "dots in a row": [
    dotField(
      [0, 1, 2, 3, 5, 8].map((x) => [x]),
      Math.sqrt,
    ),
    {},
  ],
};

/** The message with which a promise is rejected. */
export const rejection = (promise) =>
  promise.then(
    () => "it succeeded",
    ({ message }) => message,
  );
