// Probes of piecewise linear fields on a line.

import type { Probe } from "../../harness/run/readings.js";
import { total } from "../../kernels/core/cells/shape.js";
import { arrayOf, type Field } from "../../kernels/core/field/field.js";

export interface LinearCell {
  readonly centre: number;
  readonly width: number;
  readonly mean: number;
  /** Half the rise across the cell. */
  readonly slope: number;
}

/** From left to right. */
export function cellsOf(field: Field, name: string): LinearCell[] {
  const [{ nodes, rows }] = field.blocks;
  const { data } = arrayOf(field, name);
  return Array.from(rows, (_, cell) => {
    const [left, right] = [nodes[2 * cell], nodes[2 * cell + 1]];
    const [from, to] = [field.points[3 * left], field.points[3 * right]];
    return {
      centre: (from + to) / 2,
      width: to - from,
      mean: (data[left] + data[right]) / 2,
      slope: (data[right] - data[left]) / 2,
    };
  });
}

const inner = (f: readonly LinearCell[], g: readonly LinearCell[]): number =>
  total(f.map(({ width, mean, slope }, k) => width * (mean * g[k].mean + (slope * g[k].slope) / 3)));

/** The terms of (4.1.43) on a periodic mesh: d/dt ‖u‖²/2, κ ‖q‖², and Σ [u]². */
export const energyBalance: Probe = ({ field, parameters }) => {
  const [u, q, rate] = ["u", "q", "rate"].map((name) => cellsOf(field(name), name));
  const jumps = u.map(({ mean, slope }, k) => {
    const next = u[(k + 1) % u.length];
    return next.mean - next.slope - (mean + slope);
  });
  return {
    growth: inner(u, rate),
    diffusion: Number(parameters.kappa) * inner(q, q),
    squaredJumps: total(jumps.map((jump) => jump * jump)),
  };
};

export const limiterChange: Probe = ({ field }) => {
  const [before, after] = ["u", "limited"].map((name) => cellsOf(field(name), name));
  const change = (part: "mean" | "slope"): number =>
    Math.max(...before.map((cell, k) => Math.abs(cell[part] - after[k][part])));
  return { ofMeans: change("mean"), ofSlopes: change("slope") };
};
