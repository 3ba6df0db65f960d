// The shallow water equations on a periodic line: central fluxes, and Heun's method.
import type { Solver } from "../../kernels/core/solver.js";
import { faultsOf, pointField } from "./grid.js";

const solve: Solver = (problem) => {
  const has = faultsOf(problem);
  const { h, q, f_h, f_q } = problem.functions;
  const [n, steps, end] = ["n", "steps", "end"].map((name) => Number(problem.parameters[name]));
  const [dt, xs] = [end / steps, Array.from({ length: n }, (_, i) => (i + 0.5) / n)];
  const slope = (values: Float64Array, i: number): number => ((values[(i + 1) % n] - values[(i + n - 1) % n]) * n) / 2;
  const smear = (values: Float64Array, i: number): number =>
    has("rusanov") ? n * (values[(i + 1) % n] - 2 * values[i] + values[(i + n - 1) % n]) : 0;
  function advanced([depth, flow]: readonly Float64Array[], t: number): Float64Array[] {
    const [pressure, convection] = [has("pressure") ? 1 : 0.5, has("convection-sign") ? -1 : 1];
    const flux = flow.map((own, i) => (convection * own * own) / depth[i] + pressure * depth[i] ** 2);
    return [
      depth.map(
        (own, i) => own + dt * (f_h(xs[i], 0, 0, t) - (has("mass-flux") ? 1.1 : 1) * slope(flow, i) + smear(depth, i)),
      ),
      flow.map(
        (own, i) =>
          own + dt * (f_q(xs[i], 0, 0, t) * (has("momentum-source") ? 0.8 : 1) - slope(flux, i) + smear(flow, i)),
      ),
    ];
  }
  let state: Float64Array[] = [
    Float64Array.from(xs, (x) => h(x, 0, 0, 0)),
    Float64Array.from(xs, (x) => q(x, 0, 0, 0) * (has("initial-flow") ? 0.9 : 1)),
  ];
  for (let step = 0; step < steps; step++) {
    const first = advanced(state, step * dt);
    const second = advanced(first, (step + 1) * dt);
    state = has("euler") ? first : state.map((values, k) => values.map((own, i) => (own + second[k][i]) / 2));
  }
  return {
    fields: [
      pointField(
        xs.map((x) => [x]),
        { h: state[0], q: state[1] },
      ),
    ],
  };
};

export default solve;
