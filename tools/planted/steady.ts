// Finite differences for -div(k grad u) + a·grad u + 2u = f. The slope g is given at x = 1, and the value elsewhere.
import type { Solver } from "../../kernels/core/solver.js";
import { faultsOf, nodesOfSquare, pointField, solveBanded } from "./grid.js";

const solve: Solver = (problem) => {
  const has = faultsOf(problem);
  const { u, f, k, g } = problem.functions;
  const n = Number(problem.parameters.n);
  const [h, m, nodes] = [1 / n, n + 1, nodesOfSquare(n)];
  const right = new Float64Array(nodes.length);
  const rows = nodes.map(([x, y], at) => {
    const [i, j] = [at % m, Math.floor(at / m)];
    if (i === 0 || j === 0 || j === n) {
      right[at] = u(x, y);
      if (has("top-factor") && j === n) right[at] *= 1.03;
      if (has("left-zero") && i === 0) right[at] = 0;
      if (has("bottom-wave") && j === 0) right[at] += 0.05 * Math.sin(Math.PI * x);
      if (has("left-inside") && i === 0) right[at] = u(h, y);
      return new Map([[at, 1]]);
    }
    const slope = g(x, y) * (has("slope-sign") ? -1 : 1);
    if (i === n && has("one-sided")) {
      right[at] = slope * h;
      return new Map([
        [at, 1],
        [at - 1, -1],
      ]);
    }
    const isInPatch = Math.hypot(x - 0.3, y - 0.7) < 0.12;
    const face = (dx: number, dy: number): number => (has("pulled-out") ? k(x, y) : k(x + dx, y + dy)) / (h * h);
    const [alongY, a] = [
      has("y-diffusion") ? 1.04 : 1,
      [has("advection-sign") ? -1 : 1, has("no-y-advection") ? 0 : 0.5],
    ];
    let [west, east] = [-face(-h / 2, 0), -face(h / 2, 0)];
    let [south, north] = [-alongY * face(0, -h / 2), -alongY * face(0, h / 2)];
    const upwind = has("upwind-x") ? a[0] / (2 * h) : 0;
    const centre =
      -(west + east + south + north) +
      2 * upwind +
      (has("reaction") ? 3 : 2) +
      (has("patch-sink") && isInPatch ? 9 : 0);
    [west, east] = [west - a[0] / (2 * h) - upwind, east + a[0] / (2 * h) - upwind];
    [south, north] = [south - a[1] / (2 * h), north + a[1] / (2 * h)];
    right[at] = f(has("source-shift") ? x + h / 2 : x, y) * (has("source-factor") ? 0.9 : 1);
    if (has("patch-source") && isInPatch) right[at] = 0;
    const row = new Map([
      [at, centre],
      [at - 1, west],
      [at - m, south],
      [at + m, north],
    ]);
    if (i < n) return row.set(at + 1, east);
    right[at] -= east * 2 * h * slope;
    return row.set(at - 1, west + east);
  });
  return { fields: [pointField(nodes, { u: solveBanded(rows, right, m) })] };
};

export default solve;
