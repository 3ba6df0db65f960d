// Central differences and two-step Adams-Bashforth for u_t + a·grad u = nu laplacian(u) - u + f. u gives all data.
import type { Solver } from "../../kernels/core/solver.js";
import { faultsOf, nodesOfSquare, pointField } from "./grid.js";

const solve: Solver = (problem) => {
  const has = faultsOf(problem);
  const { u, f } = problem.functions;
  const [n, steps, end, nu] = ["n", "steps", "end", "nu"].map((name) => Number(problem.parameters[name]));
  const [h, m, dt, nodes] = [1 / n, n + 1, end / steps, nodesOfSquare(n)];
  const isEdge = (at: number): boolean => at % m === 0 || at % m === n || at < m || at >= n * m;
  const [alongX, ay] = [has("x-diffusion") ? 1.25 : 1, has("y-advection") ? 0.55 : 0.5];
  const rate = (v: Float64Array, t: number): Float64Array =>
    v.map((own, at) => {
      if (isEdge(at)) return 0;
      const [west, east, south, north] = [v[at - 1], v[at + 1], v[at - m], v[at + m]];
      const slopeY = has("upwind-y") ? (own - south) / h : (north - south) / (2 * h);
      const diffusion = (nu * (alongX * (west - 2 * own + east) + south - 2 * own + north)) / (h * h);
      const source = f(nodes[at][0], nodes[at][1], 0, has("source-late") ? t + dt : t) * (has("source-sign") ? -1 : 1);
      return diffusion - (east - west) / (2 * h) - ay * slopeY - (has("no-reaction") ? 0 : own) + source;
    });
  let v = Float64Array.from(
    nodes,
    ([x, y]) => u(x + (has("initial-shift") ? 0.05 : 0), y, 0, 0) * (has("initial-factor") ? 1.05 : 1),
  );
  let before: Float64Array | undefined = has("empty-start") ? v.map(() => 0) : undefined;
  for (let step = 0; step < steps - Number(has("step-short")); step++) {
    const [now, t] = [rate(v, step * dt), (step + 1) * dt];
    const earlier = has("euler") ? now : (before ?? now);
    v = v.map((own, at) => {
      const [x, y] = nodes[at];
      if (!isEdge(at)) return own + dt * (1.5 * now[at] - 0.5 * earlier[at]);
      return u(x, y, 0, has("boundary-lag") ? t - dt : t) + (has("left-offset") && x === 0 ? 0.05 : 0);
    });
    before = now;
  }
  return { fields: [pointField(nodes, { u: v })] };
};

export default solve;
