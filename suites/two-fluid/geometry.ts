// Measures cut and merged cells from their corners alone.

import { determinant, Matrix } from "ml-matrix";
import { snapshotsOf } from "../../harness/measure/lists.js";
import type { Probe } from "../../harness/run/readings.js";
import { lagrangeBasis } from "../../kernels/core/cells/basis.js";
import { quadrature } from "../../kernels/core/cells/quadrature.js";
import { dimensionOf, type Shape, sidesOf, total } from "../../kernels/core/cells/shape.js";
import { groupBy, type Patch, patchesOf } from "./cells.js";

const gradients = new Map<Shape, number[][][]>();

/** Negative for a cell that is inside out. */
function volumeOf({ shape, nodes }: Patch): number {
  const { points, weights } = quadrature(shape, 3);
  const table = gradients.get(shape) ?? points.map((point) => lagrangeBasis(shape, 1).evaluate(point));
  gradients.set(shape, table);
  const axes = [0, 1, 2].slice(0, dimensionOf(shape));
  const jacobian = (jets: number[][]): number[][] =>
    axes.map((i) => axes.map((j) => total(nodes.map((node, k) => (node[i] - nodes[0][i]) * jets[k][1 + j]))));
  return total(table.map((jets, q) => weights[q] * determinant(new Matrix(jacobian(jets)))));
}

const nameOf = (node: readonly number[]): string => node.map((x) => Math.round(1e10 * x)).join();

function facetsOf({ shape, nodes }: Patch): string[] {
  const names = nodes.map(nameOf);
  return sidesOf(shape)
    .map(({ corners }) => [...new Set(corners.map((corner) => names[corner]))].sort())
    .filter(({ length }) => length >= dimensionOf(shape))
    .map((corners) => corners.join(" "));
}

/** The area of the unit square where a + b x + c y > 0, for b and c not 0. */
function areaAbove(a: number, b: number, c: number): number {
  const ramp = (value: number): number => Math.max(value, 0) ** 2;
  return (ramp(a + b + c) - ramp(a + b) - ramp(a + c) + ramp(a)) / (2 * b * c);
}

/** For each cut of the unit cell. A facet is unmatched unless exactly two children have it, those next door included. */
export const tiling: Probe = ({ solution, functions: { psi } }) => {
  const rows = snapshotsOf(solution, "inner").map((field) => {
    const all = patchesOf(field);
    const inner = all.filter((patch) => patch.values("inner")[0] === 1);
    const volumes = inner.map(volumeOf);
    const owners = groupBy(all.flatMap(facetsOf), (name) => name);
    const level = ([x, y, z]: readonly number[]): number => psi(x, y, z, field.time);
    const isSecond = (patch: Patch): boolean => patch.values("childFluid")[0] === 2;
    const isWrong = (patch: Patch): boolean =>
      patch.nodes.some((node) => node.every(Number.isInteger) && level(node) > 0 !== isSecond(patch));
    const [a, right, up] = [
      [0, 0, 0],
      [1, 0, 0],
      [0, 1, 0],
    ].map(level);
    const second = total(volumes.filter((_, k) => isSecond(inner[k])));
    return {
      leastVolume: Math.min(...volumes),
      leastFluid: Math.min(second, total(volumes) - second),
      volumeGap: Math.abs(total(volumes) - 1),
      wrongFluids: inner.filter(isWrong).length,
      unmatched: inner.flatMap(facetsOf).filter((name) => owners.get(name)?.length !== 2).length,
      linearGap: Math.abs(second - areaAbove(a, right - a, up - a)),
    };
  });
  const names = Object.keys(rows[0]) as (keyof (typeof rows)[0])[];
  return Object.fromEntries(names.map((name) => [name, rows.map((row) => row[name])]));
};

/** How many of the first 254 cuts have the base type `base`. */
export const patterns: Probe = ({ solution, parameters }) => ({
  patterns: Array.from(solution.series?.type ?? [])
    .slice(0, 254)
    .filter((type) => type === parameters.base).length,
});

/** Of the elements of all slabs. Sizes are in cells and slabs. */
export const merging: Probe = ({ field, parameters }) => {
  const { left, right, bottom, top, end, n, ny, steps } = parameters as Record<string, number>;
  const extents = ny > 0 ? [right - left, top - bottom, end] : [right - left, end];
  const counts = ny > 0 ? [n, ny, steps] : [n, steps];
  const children = patchesOf(field("element"));
  const elements = [...groupBy(children, (child) => child.values("element")[0]).values()];
  const thinness = (own: readonly Patch[]): number =>
    Math.min(
      ...extents.map((extent, axis) => {
        const along = own.flatMap(({ nodes }) => nodes.map((node) => node[axis]));
        return ((Math.max(...along) - Math.min(...along)) * counts[axis]) / extent;
      }),
    );
  const volume = total(elements.map((own) => total(own.map((child) => Math.abs(volumeOf(child))))));
  return {
    mixed: elements.filter((own) => new Set(own.flatMap((child) => child.values("childFluid"))).size !== 1).length,
    unowned: children.filter((child) => !child.values("element").every((own, _, all) => own >= 0 && own === all[0]))
      .length,
    volumeGap: Math.abs(volume / extents.reduce((a, b) => a * b) - 1),
    thinnest: elements.reduce((least, own) => Math.min(least, thinness(own)), Infinity),
  };
};
