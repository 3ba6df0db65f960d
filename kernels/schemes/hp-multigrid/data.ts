// Between functions on the rectangle [0, 1] × [0, aspect] and the coefficients of a slab.
import { modalBasis, tabulate } from "../../core/cells/basis.js";
import { quadrature } from "../../core/cells/quadrature.js";
import { cubeOf, total, tuples } from "../../core/cells/shape.js";
import type { Field } from "../../core/field/field.js";
import type { PointFunction } from "../../core/formula/compile.js";
import { boxMesh } from "../../core/mesh/box.js";
import { brokenSpace } from "../../core/space/space.js";
import { toField } from "../../core/space/to-field.js";
import { type Grid, lineOperator, massAcross, modesOf } from "./discretisation.js";

export class SlabData {
  readonly modes: readonly number[][];
  readonly size: number;
  private readonly cells: readonly number[][];

  constructor(
    private readonly grid: Grid,
    private readonly aspect: number,
  ) {
    this.modes = modesOf(grid);
    this.cells = tuples(grid.cells);
    this.size = this.cells.length * this.modes.length;
  }

  /** The means of f times each mode, over the slab from `time` to `time + dt`. */
  moments(f: PointFunction, time: number, dt: number): Float64Array {
    const out = new Float64Array(this.size);
    const add = this.integrator(f, time, dt);
    for (const [c, cell] of this.cells.entries()) add(out.subarray(c * this.modes.length), cell);
    return out;
  }

  /** Adds what the boundary value gives to the equations. */
  addBoundary(load: Float64Array, value: PointFunction, time: number, dt: number): void {
    const { grid, modes } = this;
    const means = new Float64Array(modes.length);
    for (const [axis, end] of grid.periodic ? [] : tuples([2, 2])) {
      const lines = Array.from({ length: grid.degree + 1 }, (_, degree) => lineOperator(grid, axis, degree).loads[end]);
      const add = this.integrator(value, time, dt, [axis, end]);
      for (const [c, cell] of this.cells.entries()) {
        if (cell[axis] !== end * (grid.cells[axis] - 1)) continue;
        add(means.fill(0), cell);
        for (const [m, mode] of modes.entries()) {
          const degree = grid.degree - total(mode) + mode[axis];
          load[c * modes.length + m] += means[m] * lines[degree][cell[axis] * (degree + 1) + mode[axis]];
        }
      }
    }
  }

  /** The L2 projection of f at one time, as a slab that is constant in time. */
  projection(f: PointFunction, time: number): Float64Array {
    const { modes } = this;
    return this.moments(f, time, 0).map((mean, i) =>
      modes[i % modes.length][2] > 0 ? 0 : mean / massAcross(modes[i % modes.length]),
    );
  }

  /** Adds the upwind term in time, from the slab before. */
  addPrevious(load: Float64Array, previous: Float64Array): void {
    const { modes } = this;
    for (const [m, mode] of modes.entries()) {
      const weight = (-1) ** mode[2] * massAcross(mode, 2);
      for (const [other, [i, j]] of modes.entries()) {
        if (i !== mode[0] || j !== mode[1]) continue;
        for (let at = 0; at < load.length; at += modes.length) load[at + m] += weight * previous[at + other];
      }
    }
  }

  removeMean(u: Float64Array): void {
    const mean = total(this.cells.map((_, c) => u[c * this.modes.length])) / this.cells.length;
    for (let at = 0; at < u.length; at += this.modes.length) u[at] -= mean;
  }

  /** Removes the part of u that repeats every `period` cells. */
  removeRepeating(u: Float64Array, period: number): void {
    const count = this.modes.length;
    const starts = this.cells.map(([i, j]) => count * ((i % period) + period * (j % period)));
    const means = new Float64Array(count * period ** 2);
    for (let i = 0; i < u.length; i++)
      means[starts[Math.floor(i / count)] + (i % count)] += (u[i] * means.length) / u.length;
    for (let i = 0; i < u.length; i++) u[i] -= means[starts[Math.floor(i / count)] + (i % count)];
  }

  /** At the top of the slab, where every polynomial in time is 1. */
  field(u: Float64Array, time?: number): Field {
    const { grid, modes } = this;
    const space = brokenSpace(boxMesh({ cells: grid.cells, upper: [1, this.aspect] }), ({ shape }) =>
      modalBasis(shape, grid.degree, "P"),
    );
    const spatial = modesOf({ ...grid, inTime: false });
    const top = new Float64Array(space.size);
    for (const [m, [i, j]] of modes.entries()) {
      const own = spatial.findIndex((mode) => mode[0] === i && mode[1] === j);
      for (const c of this.cells.keys()) top[c * spatial.length + own] += u[c * modes.length + m];
    }
    return toField(space, { u: top }, time);
  }

  /** Over a cell, or over its side at one end of an axis, where that axis's factor is left out of the modes. */
  private integrator(
    f: PointFunction,
    time: number,
    dt: number,
    side?: readonly number[],
  ): (out: Float64Array, cell: readonly number[]) => void {
    const { grid, modes } = this;
    const axes = [0, 1, 2].filter((axis) => axis !== side?.[0] && (axis < 2 || grid.inTime));
    const { points, weights } = quadrature(cubeOf(axes.length), 2 * grid.degree + 3);
    const places = points.map((point) => [0, 1, 2].map((axis) => point[axes.indexOf(axis)] ?? side?.[1] ?? 0));
    const table = points.flatMap((point, q) => {
      const { values, size } = tabulate(
        modalBasis("line", grid.degree, "P"),
        point.map((x) => [x]),
      );
      return modes.map((mode) =>
        axes.reduce((product, axis, k) => product * values[k * size + mode[axis]], weights[q]),
      );
    });
    return (out, [i, j]) => {
      for (let q = 0; q < places.length; q++) {
        const place = places[q];
        const value = f(
          (i + place[0]) / grid.cells[0],
          (this.aspect * (j + place[1])) / grid.cells[1],
          0,
          time + dt * place[2],
        );
        for (let m = 0; m < modes.length; m++) out[m] += value * table[q * modes.length + m];
      }
    };
  }
}
