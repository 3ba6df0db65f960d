// The WENO slope limiter of Section 3.6. All its planes pass through the cell's mean, so it blends their gradients.
import type { ModalOperator } from "../../core/dg/modal/operator.js";
import type { Planes } from "../../core/dg/modal/planes.js";
import { cornersOf, type FaceSide, type Mesh, meanPoint } from "../../core/mesh/mesh.js";

/** ε of (15). */
const FLAT = 1e-12;
/** Three centres lie on a line if the sine of their angle is below this. */
const COLLINEAR = 1e-8;
const MOST_PLANES = 9;

export interface WenoOptions {
  readonly gamma: number;
  readonly hermite: boolean;
  /** Anchors a Hermite plane at the neighbour's centre, as the paper prints it. */
  readonly printedHermite?: boolean;
}

interface Neighbour {
  readonly cell: number;
  /** From the own centre to the neighbour's. */
  readonly dx: number;
  readonly dy: number;
  /** The own corners on the shared face. */
  readonly corners: readonly number[];
}

/** Two neighbours, and the matrix that takes the differences of their means from the own to a gradient. */
interface LagrangePlane {
  readonly first: number;
  readonly second: number;
  readonly inverse: readonly number[];
}

function neighboursOf(mesh: Mesh, centroids: Float64Array): Neighbour[][] {
  const all: Neighbour[][] = mesh.cells.map(() => []);
  // Going by way of the face also crosses a periodic seam.
  const toFace = ({ cell, corners }: FaceSide): number[] => {
    const nodes = corners.map((corner) => cornersOf(mesh.cells[cell])[corner]);
    return [0, 1].map((axis) => meanPoint(mesh, nodes)[axis] - centroids[2 * cell + axis]);
  };
  for (const { left, right } of mesh.faces) {
    if (!right) continue;
    const [own, other] = [left, right].map(toFace);
    const [dx, dy] = [own[0] - other[0], own[1] - other[1]];
    all[left.cell].push({ cell: right.cell, dx, dy, corners: left.corners });
    all[right.cell].push({ cell: left.cell, dx: -dx, dy: -dy, corners: right.corners });
  }
  return all;
}

/** One for each two neighbours whose faces meet; on a line, for each neighbour. */
function lagrangePlanes(around: readonly Neighbour[], dimension: number): LagrangePlane[] {
  if (dimension === 1) return around.map(({ cell, dx }) => ({ first: cell, second: cell, inverse: [1 / dx, 0, 0, 0] }));
  return around.flatMap((a, k) =>
    around.slice(k + 1).flatMap((b) => {
      const determinant = a.dx * b.dy - a.dy * b.dx;
      const isFlat = Math.abs(determinant) < COLLINEAR * Math.hypot(a.dx, a.dy) * Math.hypot(b.dx, b.dy);
      if (isFlat || !a.corners.some((corner) => b.corners.includes(corner))) return [];
      return [
        { first: a.cell, second: b.cell, inverse: [b.dy, -a.dy, -b.dx, a.dx].map((entry) => entry / determinant) },
      ];
    }),
  );
}

export class WenoLimiter {
  private readonly neighbours: Neighbour[][];
  private readonly lagrange: LagrangePlane[][];
  private readonly alongX = new Float64Array(MOST_PLANES);
  private readonly alongY = new Float64Array(MOST_PLANES);
  private readonly shifts = new Float64Array(MOST_PLANES);
  private readonly roughness = new Float64Array(MOST_PLANES);
  /** Each cell's new gradient and change of mean. They wait here, since all cells must see unlimited neighbours. */
  private readonly blended: Float64Array;

  constructor(
    private readonly operator: ModalOperator,
    private readonly planes: Planes,
    private readonly options: WenoOptions,
  ) {
    const { mesh } = operator.layout;
    this.neighbours = neighboursOf(mesh, planes.centroids);
    this.lagrange = this.neighbours.map((around) => lagrangePlanes(around, mesh.dimension));
    this.blended = new Float64Array(3 * mesh.cells.length);
  }

  /** Limits variable number v in the listed cells. */
  apply(u: Float64Array, v: number, cells: readonly number[]): void {
    const { blended, planes } = this;
    const { block, modes } = this.operator.layout;
    const offset = v * modes.list.length;
    for (const cell of cells) this.blend(cell, this.gather(u, offset, cell));
    for (const cell of cells) {
      planes.tilt(u, cell * block + offset, cell, blended[3 * cell], blended[3 * cell + 1]);
      u[cell * block + offset] += blended[3 * cell + 2];
    }
  }

  /** Lists the candidates, and returns their number. Those that need a cell beyond the boundary are left out. */
  private gather(u: Float64Array, offset: number, cell: number): number {
    const { planes, alongX, alongY, shifts, options } = this;
    const { block } = this.operator.layout;
    const own = planes.mean(u, cell * block + offset, cell);
    alongX[0] = planes.slope(u, cell * block + offset, cell, 0);
    alongY[0] = planes.slope(u, cell * block + offset, cell, 1);
    let count = 1;
    for (const { first, second, inverse } of this.lagrange[cell]) {
      const a = planes.mean(u, first * block + offset, first) - own;
      const b = planes.mean(u, second * block + offset, second) - own;
      shifts[count] = 0;
      alongX[count] = inverse[0] * a + inverse[1] * b;
      alongY[count++] = inverse[2] * a + inverse[3] * b;
    }
    if (!options.hermite) return count;
    for (const { cell: other, dx, dy } of this.neighbours[cell]) {
      alongX[count] = planes.slope(u, other * block + offset, other, 0);
      alongY[count] = planes.slope(u, other * block + offset, other, 1);
      shifts[count] = options.printedHermite ? -dx * alongX[count] - dy * alongY[count] : 0;
      count++;
    }
    return count;
  }

  /** (15), relative to the smoothest plane so that no power overflows. */
  private blend(cell: number, count: number): void {
    const { alongX, alongY, shifts, roughness, blended } = this;
    let least = Infinity;
    for (let i = 0; i < count; i++) {
      roughness[i] = FLAT + Math.sqrt(alongX[i] * alongX[i] + alongY[i] * alongY[i]);
      least = Math.min(least, roughness[i]);
    }
    let total = 0;
    let x = 0;
    let y = 0;
    let shift = 0;
    for (let i = 0; i < count; i++) {
      const weight = Math.exp(-this.options.gamma * Math.log(roughness[i] / least));
      total += weight;
      x += weight * alongX[i];
      y += weight * alongY[i];
      shift += weight * shifts[i];
    }
    blended[3 * cell] = x / total;
    blended[3 * cell + 1] = y / total;
    blended[3 * cell + 2] = shift / total;
  }
}
