import { seriesOf } from "../../harness/measure/lists.js";
import type { Probe } from "../../harness/run/readings.js";

/** The mean factor of a step over the later half of a run. */
export const lateFactor: Probe = ({ solution, parameters }) => {
  const gains = seriesOf(solution, "gains");
  const late = gains.slice(gains.length >> 1);
  const growth = late.reduce((sum, gain) => sum + Math.log(gain), 0);
  return { measured: Math.exp(growth / (late.length * Number(parameters.batch))) };
};

/** Each block less the printed one of (8), at a Courant number and a cell Reynolds number of 1. */
export const stencilMisfit: Probe = ({ solution }) => {
  const printed = {
    left: [-5, -4, 5, 4, 3, -4, 5, 4, -17 / 3],
    diagonal: [10, 1, -9, -1, 28 / 3, 1, -11, -1, 12],
    right: [-4, 3, 4, -3, 2, 3, 4, -3, -13 / 3],
    previous: [-1, 0, 0, 0, -1 / 3, 0, 2, 0, 0],
  };
  const misfit = Object.entries(printed).flatMap(([name, block]) =>
    block.map((entry, k) => seriesOf(solution, name)[k] - entry),
  );
  return { misfit };
};

interface Iteration {
  readonly cycles: number;
  readonly orders: number;
  readonly work: number;
}

/** For each slab: the cycles and the work until the residual has first fallen by `goal` orders, or else to the end. */
function iterations(residuals: readonly number[], work: readonly number[], goal: number): Iteration[] {
  const starts = [...work.keys()].filter((k) => work[k] === 0);
  return starts.map((start, slab) => {
    const orders = residuals.slice(start, starts[slab + 1]).map((residual) => Math.log10(residuals[start] / residual));
    const reached = orders.findIndex((fall) => fall >= goal);
    const cycles = reached < 0 ? orders.length - 1 : reached;
    return { cycles, orders: orders[cycles], work: work[start + cycles] };
  });
}

/**
 * For each slab after the rough ones, up to `measuredOrders`. Work that fell short of them counts as 1e9. For the
 * compared slabs, `saving` is the single grid's work for an order over the multigrid's.
 */
export const convergence: Probe = ({ solution, parameters }) => {
  const goal = Number(parameters.measuredOrders);
  const own = iterations(seriesOf(solution, "residuals"), seriesOf(solution, "work"), goal).slice(
    Number(parameters.rough),
  );
  const single = iterations(seriesOf(solution, "singleResiduals"), seriesOf(solution, "singleWork"), goal);
  const perOrder = ({ work, orders }: Iteration): number => work / orders;
  const factors = own.map(({ orders, cycles }) => 10 ** (-orders / cycles));
  return {
    cycles: own.map(({ orders, cycles }) => (orders >= goal ? cycles : 1e9)),
    cost: own.map(({ orders, work }) => (orders >= goal ? work : 1e9)),
    firstFactor: factors[0],
    saving: single.map((slab, k) => perOrder(slab) / perOrder(own[own.length - single.length + k])),
  };
};

/** Of a plane flow's first guess, which is constant in time: the equation of a mean then lacks Δt times its rate. */
export const largestRates: Probe = ({ solution, parameters }) => {
  const [modes, variables] = [4, 4];
  const residual = seriesOf(solution, "residual");
  const rateOf = (v: number): number =>
    Math.max(...residual.filter((_, i) => i % (modes * variables) === v * modes).map(Math.abs)) / Number(parameters.dt);
  return { densityRate: rateOf(0), momentumRate: rateOf(1) };
};
