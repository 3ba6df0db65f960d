// Probes of solutions of Burgers' equation.
import { linearRegression } from "simple-statistics";
import { fieldStatistic } from "../../harness/measure/statistics.js";
import type { Probe } from "../../harness/run/readings.js";
import { cellsOf } from "./cells.js";

const FIT_AFTER = 0.5;

/** Along a characteristic 1/u_x grows as t, so 1/max(-u_x) falls on a line that ends when the wave breaks. */
export const breaking: Probe = ({ solution: { fields = [] } }) => {
  const points = fields
    .slice(0, -1)
    .filter(({ time = 0 }) => time > FIT_AFTER)
    .map((field) => {
      const steepest = Math.max(...cellsOf(field, "u").map(({ slope, width }) => (-2 * slope) / width));
      return [field.time as number, 1 / steepest];
    });
  const { m, b } = linearRegression(points);
  return { breakingTime: -b / m };
};

/** How far the cells' centres are from u = u₀(x - u t), and from the printed form, which has lost t. */
export const characteristics: Probe = ({ field, functions }) => {
  const defectWith = (time: number): number =>
    Math.max(
      ...cellsOf(field("u"), "u").map(({ centre, mean }) =>
        Math.abs(mean - functions.u(centre - mean * time, 0, 0, 0)),
      ),
    );
  return { defect: defectWith(field("u").time as number), printedDefect: defectWith(1) };
};

/** Every place where the line through the cells' means passes halfway between the states `left` and `right`. */
export const shock: Probe = ({ field, parameters }) => {
  const level = (Number(parameters.left) + Number(parameters.right)) / 2;
  const cells = cellsOf(field("u"), "u");
  const crossings = cells.slice(1).flatMap((next, k) => {
    const { centre, mean } = cells[k];
    if (mean > level === next.mean > level) return [];
    return [centre + ((next.centre - centre) * (level - mean)) / (next.mean - mean)];
  });
  return { crossings };
};

/** The integral of u, less what the two constant states have carried in through the ends. */
export const massBalance: Probe = ({ solution: { fields = [] }, parameters }) => {
  const inflow = (Number(parameters.left) ** 2 - Number(parameters.right) ** 2) / 2;
  const time = fields.map((field) => field.time as number);
  return { time, balance: fields.map((field, k) => fieldStatistic(field, "u", "integral") - inflow * time[k]) };
};
