// Gauss rules and brute force, against which the closed forms, the connectivity and the limiter are measured.
import { largest } from "../../harness/measure/lists.js";
import type { Probe, ProbeInput } from "../../harness/run/readings.js";
import { quadrature } from "../../kernels/core/cells/quadrature.js";
import { total, tuples } from "../../kernels/core/cells/shape.js";
import { arrayOf, cellCount, type Field } from "../../kernels/core/field/field.js";

type Vector = readonly number[];

const AXES = [0, 1, 2];
const SIGNS = tuples([2, 2, 2]).map((bits) => bits.map((bit) => 2 * bit - 1));
const cross = (a: Vector, b: Vector): Vector =>
  AXES.map((d) => a[(d + 1) % 3] * b[(d + 2) % 3] - a[(d + 2) % 3] * b[(d + 1) % 3]);

function rowsOf({ solution }: ProbeInput, name: string, width: number): Vector[] {
  const all = Array.from(solution.series?.[name] ?? []);
  return Array.from({ length: all.length / width }, (_, k) => all.slice(width * k, width * (k + 1)));
}

/** The trilinear interpolant of a cell's corner values, or its derivative along an axis. */
function interpolate(corners: ArrayLike<number>, at: Vector, along = -1, stride = 1, first = 0): number {
  let sum = 0;
  for (const [n, signs] of SIGNS.entries()) {
    let weight = 1 / 8;
    for (const d of AXES) weight *= d === along ? signs[d] : 1 + signs[d] * at[d];
    sum += weight * corners[first + stride * n];
  }
  return sum;
}

const tangent = (vertices: ArrayLike<number>, at: Vector, axis: number): Vector =>
  AXES.map((d) => interpolate(vertices, at, axis, 3, d));
const areaVector = (vertices: ArrayLike<number>, at: Vector, axis: number): Vector =>
  cross(tangent(vertices, at, (axis + 1) % 3), tangent(vertices, at, (axis + 2) % 3));
function jacobian(vertices: ArrayLike<number>, at: Vector): number {
  const along = tangent(vertices, at, 0);
  return total(areaVector(vertices, at, 0).map((s, d) => s * along[d]));
}

function integrate(shape: "quadrilateral" | "hexahedron", count: number, integrand: (at: Vector) => Vector): Vector {
  const { points, weights } = quadrature(shape, 2 * count - 1);
  const values = points.map((point) => integrand(point.map((x) => 2 * x - 1)));
  return values[0].map((_, k) => 2 ** points[0].length * total(values.map((value, q) => weights[q] * value[k])));
}

/** A side's row is its cell, its three axes, its end, and the centre and half-widths along the last two axes. */
const SIDE_ROW = 9;
const shareOf = (side: Vector): number => Math.abs(side[7] * side[8]);

function overSide(side: Vector, integrand: (at: Vector) => Vector): Vector {
  const [, across, first, second, end, centreA, centreB, halfA, halfB] = side;
  return integrate("quadrilateral", 2, ([a, b]) =>
    integrand(
      AXES.map((d) =>
        d === across ? end : d === first ? centreA + halfA * a : d === second ? centreB + halfB * b : NaN,
      ),
    ),
  ).map((value) => shareOf(side) * value);
}

export const metrics: Probe = (input) => {
  const cells = rowsOf(input, "vertices", 24);
  const gap = (given: Vector, right: Vector): number => largest(right.map((x, k) => x - given[k]));
  const perCell = (name: string, width: number, right: (vertices: Vector) => Vector): number => {
    const given = rowsOf(input, name, width);
    return largest(cells.map((vertices, cell) => gap(given[cell], right(vertices))));
  };
  const [sides, moments] = [rowsOf(input, "sides", SIDE_ROW), rowsOf(input, "faceMoments", 12)];
  const gaps = sides.map((side, k) => {
    const right = overSide(side, (at) => {
      const normal = areaVector(cells[side[0]], at, side[1]);
      return [1, ...at].flatMap((basis) => normal.map((n) => basis * n));
    });
    return gap(moments[k], right);
  });
  const lattice = tuples([3, 3, 3]).map((index) => index.map((i) => i - 1));
  return {
    jacobianError: perCell("jacobians", 27, (vertices) => lattice.map((at) => jacobian(vertices, at))),
    massError: perCell("masses", 16, (vertices) =>
      integrate("hexahedron", 3, (at) => {
        const weight = jacobian(vertices, at);
        return [1, ...at].flatMap((a) => [1, ...at].map((b) => a * b * weight));
      }),
    ),
    volumeError: perCell("volumeMoments", 9, (vertices) =>
      integrate("hexahedron", 3, (at) => AXES.flatMap((axis) => areaVector(vertices, at, axis))),
    ),
    faceError: gaps.filter((_, k) => shareOf(sides[k]) === 1),
    subfaceError: gaps.filter((_, k) => shareOf(sides[k]) < 1),
  };
};

const verticesOf = ({ points }: Field, cell: number): Float64Array => points.subarray(24 * cell, 24 * (cell + 1));
const cellsOf = (field: Field): number[] => Array.from({ length: cellCount(field) }, (_, cell) => cell);

/** On the undistorted periodic unit cube. */
export const connectivity: Probe = (input) => {
  const field = input.field("rho");
  const boxes = cellsOf(field).map((cell) => verticesOf(field, cell));
  const pairs = rowsOf(input, "sides", 2 * SIDE_ROW).map((row) => [row.slice(0, SIDE_ROW), row.slice(SIDE_ROW)]);
  const covered = new Float64Array(6 * boxes.length);
  for (const side of pairs.flat()) covered[6 * side[0] + 2 * side[1] + (side[4] + 1) / 2] += shareOf(side);

  const unmatched = new Map<string, number>();
  const tally = (key: string, by: number): unknown => unmatched.set(key, (unmatched.get(key) ?? 0) + by);
  for (const [a, b] of pairs) tally(a[4] > 0 ? `${a[0]} ${b[0]} ${a[1]}` : `${b[0]} ${a[0]} ${a[1]}`, 1);
  const overlap = (a: Float64Array, b: Float64Array, d: number): boolean =>
    Math.min(a[21 + d], b[21 + d]) - Math.max(a[d], b[d]) > 1e-12;
  for (const [low, a] of boxes.entries()) {
    for (let high = 0; high < boxes.length; high++) {
      for (let d = 0; d < 3; d++) {
        const [b, gap] = [boxes[high], a[21 + d] - boxes[high][d]];
        if (Math.abs(gap - Math.round(gap)) < 1e-12 && overlap(a, b, (d + 1) % 3) && overlap(a, b, (d + 2) % 3))
          tally(`${low} ${high} ${d}`, -1);
      }
    }
  }
  return {
    uncovered: largest(Array.from(covered, (share) => share - 1)),
    unmatched: total(Array.from(unmatched.values(), Math.abs)),
    inMiddle: pairs.filter(([[cell, axis, , , end]]) => axis === 0 && boxes[cell][end > 0 ? 21 : 0] === 0.5).length,
  };
};

const CONSERVED = ["rho", "mx", "my", "mz", "E"];

/** What the limiter does to the cell means, and how far subface means lie outside the range of the means around. */
export const limiting: Probe = (input) => {
  const [before, after] = input.solution.fields ?? [];
  const weighted = (field: Field, cell: number, at: Vector, weight: number): Vector => [
    weight,
    ...CONSERVED.map((name) => weight * interpolate(arrayOf(field, name).data, at, -1, 1, 8 * cell)),
  ];
  const mean = ([size, ...sums]: Vector): Vector => sums.map((sum) => sum / size);
  const [old, means] = [before, after].map((field) =>
    cellsOf(field).map((cell) =>
      mean(integrate("hexahedron", 2, (at) => weighted(field, cell, at, jacobian(verticesOf(field, cell), at)))),
    ),
  );
  const sides = rowsOf(input, "sides", SIDE_ROW);
  const around = means.map((own) => [own]);
  for (const [k, [cell]] of sides.entries()) around[cell].push(means[sides[k ^ 1][0]]);
  const excess = (field: Field): number =>
    largest(
      sides.flatMap((side) => {
        const [cell, axis] = side;
        const area = (at: Vector): number => Math.hypot(...areaVector(verticesOf(field, cell), at, axis));
        return mean(overSide(side, (at) => weighted(field, cell, at, area(at)))).map((value, i) => {
          const range = around[cell].map((other) => other[i]);
          return Math.max(0, value - Math.max(...range), Math.min(...range) - value);
        });
      }),
    );
  return {
    meanShift: largest(means.flatMap((own, cell) => own.map((value, i) => value - old[cell][i]))),
    excessBefore: excess(before),
    excess: excess(after),
  };
};

/** On a uniform mesh, where coefficient 0 is the mean. */
export const quadratureGap: Probe = (input) => {
  const [onePoint, gauss] = ["onePoint", "gauss"].map((name) => rowsOf(input, name, 20));
  const rms = (from: number, to: number): number => {
    const gaps = onePoint.flatMap((row, cell) => row.slice(from, to).map((x, k) => (x - gauss[cell][from + k]) ** 2));
    return Math.sqrt(total(gaps) / gaps.length);
  };
  return { means: rms(0, 5), slopes: rms(5, 20) };
};

/** For each mesh of a run. */
export const counts: Probe = ({ solution }) => {
  const meshes = (solution.fields ?? []).filter(({ arrays }) => "levels" in arrays);
  const elements = meshes.map(cellCount);
  const points = meshes.map(({ points }) => {
    // The offset keeps round coordinates away from the edges of the bins.
    const bins = points.map((x) => Math.round(1e9 * x + 0.123));
    return new Set(Array.from({ length: points.length / 3 }, (_, k) => bins.subarray(3 * k, 3 * k + 3).join())).size;
  });
  const later = elements.slice(1);
  return {
    elements,
    points,
    rootElements: elements[0],
    growths: later.map((count, k) => count / elements[k]),
    ...Object.fromEntries(later.map((count, k) => [`elements${k + 1}`, count])),
    pointsPerElementRise: later.map((count, k) => points[k + 1] / count - points[k] / elements[k]),
  };
};
