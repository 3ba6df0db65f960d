// Integration over children and their facets. Each is the multilinear image of a cube, whose corners may coincide.
import { lagrangeBasis, type Table, tabulate } from "../../../core/cells/basis.js";
import { quadrature } from "../../../core/cells/quadrature.js";
import { cubeOf } from "../../../core/cells/shape.js";

export type Coordinates = readonly number[];

/** Points of equal weight that integrate quadratics exactly. */
export interface Cubature {
  readonly points: readonly Coordinates[];
  readonly weight: number;
}

/** Each normal is as long as its point's share of the area. */
export interface Surface {
  readonly points: readonly Coordinates[];
  readonly normals: readonly Coordinates[];
}

/** A variance below this is round-off. */
const FLAT = 1e-14;

/** Gauss rules by the cube's dimension, exact for a quadratic times the Jacobian. */
const RULES = [0, 1, 2, 3].map((dimension): { weights: readonly number[]; table: Table } => {
  const { points, weights } = quadrature(cubeOf(dimension), dimension === 3 ? 5 : 3);
  return { weights, table: tabulate(lagrangeBasis(cubeOf(dimension), 1), points) };
});

/** A position and three tangents, of three entries each. */
const frame = new Float64Array(12);

function loadFrame(corners: readonly Coordinates[], dimension: number, q: number): void {
  const { values, slopes } = RULES[dimension].table;
  frame.fill(0);
  for (let k = 0, at = q * corners.length; k < corners.length; k++, at++) {
    const corner = corners[k];
    for (let axis = 0; axis < corner.length; axis++) {
      frame[axis] += values[at] * corner[axis];
      for (let d = 0; d < dimension; d++) frame[3 + 3 * d + axis] += slopes[at * dimension + d] * corner[axis];
    }
  }
}

/** A component of the vector that is normal to the first `axes` - 1 tangents. */
function normalEntry(axes: number, axis: number): number {
  if (axes === 2) return axis === 0 ? frame[4] : -frame[3];
  const next = (axis + 1) % 3;
  const last = (axis + 2) % 3;
  return frame[3 + next] * frame[6 + last] - frame[3 + last] * frame[6 + next];
}

const jacobian = (axes: number): number =>
  axes === 2
    ? frame[3] * frame[7] - frame[4] * frame[6]
    : normalEntry(3, 0) * frame[9] + normalEntry(3, 1) * frame[10] + normalEntry(3, 2) * frame[11];

export function surfaceOf(corners: readonly Coordinates[]): Surface {
  const axes = corners[0].length;
  const [points, normals]: number[][][] = [[], []];
  for (const [q, weight] of RULES[axes - 1].weights.entries()) {
    loadFrame(corners, axes - 1, q);
    points.push(corners[0].map((_, axis) => frame[axis]));
    normals.push(corners[0].map((_, axis) => weight * normalEntry(axes, axis)));
  }
  return { points, normals };
}

/** The moments up to degree 2 of a union of children (25), or of facets that are normal to one axis. */
export class Moments {
  size = 0;
  private readonly first = [0, 0, 0];
  private readonly second = [0, 0, 0, 0, 0, 0, 0, 0, 0];

  constructor(
    private readonly axes: number,
    private readonly across?: number,
  ) {}

  /** A child that is inside out counts as negative. */
  add(corners: readonly Coordinates[]): this {
    const { axes, across, first, second } = this;
    const dimension = across === undefined ? axes : axes - 1;
    const { weights } = RULES[dimension];
    for (let q = 0; q < weights.length; q++) {
      loadFrame(corners, dimension, q);
      const weight = weights[q] * (across === undefined ? jacobian(axes) : Math.abs(normalEntry(axes, across)));
      this.size += weight;
      for (let i = 0; i < axes; i++) {
        first[i] += weight * frame[i];
        for (let j = 0; j <= i; j++) second[3 * i + j] += weight * frame[i] * frame[j];
      }
    }
    return this;
  }

  /** Two points along each column of the covariance's Cholesky factor. On a line they are Gauss's. */
  cubature(): Cubature {
    const { axes, across, size, second } = this;
    const centre = this.first.slice(0, axes).map((moment) => moment / size);
    const columns: number[][] = [];
    for (let j = 0; j < axes; j++) {
      if (j === across) continue;
      const rest = centre.map((_, i) => {
        const covariance = i < j || i === across ? 0 : second[3 * i + j] / size - centre[i] * centre[j];
        return i < j ? 0 : columns.reduce((left, column) => left - column[i] * column[j], covariance);
      });
      columns.push(rest.map((entry) => (rest[j] > FLAT ? entry / Math.sqrt(rest[j]) : 0)));
    }
    const reach = Math.sqrt(columns.length);
    const points = columns.flatMap((column) =>
      [-reach, reach].map((step) => centre.map((x, i) => x + step * column[i])),
    );
    return { points, weight: size / points.length };
  }
}
