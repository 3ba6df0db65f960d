// The isoparametric mesh of Sec. 5. The generator places the vertices; the other nodes lie between them, or on the boundary.
import { lattice, tuples } from "../../core/cells/shape.js";
import { Breakdown } from "../../core/errors.js";
import { type LogicalGrid, relaxGrid } from "../../core/mesh/area-orthogonality.js";
import type { Mesh } from "../../core/mesh/mesh.js";
import { bedAt, type Tank, tankMesh } from "../../physics/water-waves/tank.js";

/** The generator's x and y of every vertex. */
export type Vertices = readonly [x: Float64Array, y: Float64Array];

export class FollowingMesh {
  /** `place` moves its points. */
  readonly mesh: Mesh;
  /** x of the nodes on the surface, which only move up and down. */
  readonly stations: Float64Array;
  private readonly floor: Float64Array;
  private readonly grid: LogicalGrid;
  /** The tank's distortion and random moves. The generator would smooth them away, so they are added after it. */
  private readonly offsets: Float64Array;

  constructor(
    private readonly tank: Tank,
    private readonly degree: number,
  ) {
    const [nx, nz] = tank.cells;
    const flat = tankMesh({ ...tank, bed: undefined });
    const regular = tankMesh({ ...tank, bed: undefined, distortion: 0, perturbation: 0 }).points;
    this.offsets = flat.points.map((x, k) => x - regular[k]);
    this.grid = {
      xi: new Float64Array(nx + 1).map((_, i) => regular[3 * i]),
      eta: new Float64Array(nz + 1).map((_, j) => regular[3 * j * (nx + 1) + 1]),
    };
    const row = degree * nx + 1;
    const along = (layer: number): Float64Array =>
      new Float64Array(row).map((_, a) => {
        const i = Math.min(Math.floor(a / degree), nx - 1);
        const [at, share] = [3 * (layer * (nx + 1) + i), a / degree - i];
        return (1 - share) * flat.points[at] + share * flat.points[at + 3];
      });
    this.stations = along(nz);
    this.floor = along(0).map((x) => bedAt(tank, x));
    const cells = tuples([nx, nz]).map(([i, j]) => ({
      shape: "quadrilateral" as const,
      degree,
      nodes: lattice("quadrilateral", degree).map(([a, b]) => degree * i + a + row * (degree * j + b)),
    }));
    this.mesh = { ...flat, cells, points: new Float64Array(3 * row * (degree * nz + 1)) };
  }

  /** The rectangle of still water, from which the generator starts. */
  rectangle(): Vertices {
    const { xi, eta } = this.grid;
    const empty = new Float64Array(xi.length * eta.length);
    return [empty.map((_, k) => xi[k % xi.length]), empty.map((_, k) => eta[Math.floor(k / xi.length)])];
  }

  /** Moves the vertices to fit the bed, and a surface with these heights at the stations. */
  generate([x, y]: Vertices, heights: Float64Array, tolerance: number): void {
    const { degree, floor, grid, tank } = this;
    const [nx, nz] = tank.cells;
    const dry = heights.findIndex((height, a) => !(height > bedAt(tank, this.stations[a])));
    if (dry >= 0)
      throw new Breakdown("the surface has reached the bed", {
        place: `the column at x = ${Number(this.stations[dry].toPrecision(4))}`,
      });
    // Stretching the columns sets the boundary, and gives the interior its first guess.
    for (let i = 0; i <= nx; i++) {
      const rise = heights[degree * i] - y[nz * (nx + 1) + i];
      const heave = floor[degree * i] - y[i];
      for (let j = 0; j <= nz; j++) y[j * (nx + 1) + i] += rise + ((rise - heave) * grid.eta[j]) / tank.depth;
    }
    relaxGrid(x, y, grid, tolerance);
  }

  /** Puts the mesh on these vertices, and bends the top and bottom layers to the surface and the bed. */
  place(vertices: Vertices, heights: Float64Array): void {
    const { degree, floor, offsets } = this;
    const { points } = this.mesh;
    const [nx, nz] = this.tank.cells;
    const row = degree * nx + 1;
    const top = degree * nz;
    for (let axis = 0; axis < 2; axis++) {
      const corner = (k: number): number => vertices[axis][k] + offsets[3 * k + axis];
      for (let b = 0; b <= top; b++) {
        const j = Math.min(Math.floor(b / degree), nz - 1);
        const up = b / degree - j;
        for (let a = 0; a < row; a++) {
          const i = Math.min(Math.floor(a / degree), nx - 1);
          const on = a / degree - i;
          const k = j * (nx + 1) + i;
          const low = (1 - on) * corner(k) + on * corner(k + 1);
          const high = (1 - on) * corner(k + nx + 1) + on * corner(k + nx + 2);
          const from = axis === 1 && j === 0 ? floor[a] : low;
          const to = axis === 1 && j === nz - 1 ? heights[a] : high;
          points[3 * (b * row + a) + axis] = (1 - up) * from + up * to;
        }
      }
    }
  }
}
