// An adapted mesh with its metrics, laid out for the loops.
import { Breakdown } from "../../core/errors.js";
import { invertDense } from "../../core/linear/dense.js";
import type { Mesh, Point } from "../../core/mesh/mesh.js";
import {
  BLOCK,
  CORNERS,
  combine,
  lengthOf,
  type Mapping,
  MODES,
  massMatrix,
  PATCH_POINTS,
  patchMoments,
  patchNormal,
  positionAt,
  timesModes,
  VARIABLES,
  volumeMoments,
} from "./hexahedron.js";
import { type Leaf, leafMapping } from "./leaves.js";
import { outwardSign, type Side, type Subface, sidePoint, subfacesOf } from "./subfaces.js";

/** A cell's row: its volume, the means of ξ, η and ζ, the volume moments, and the inverse mass matrix. */
export const [CENTROID, MOMENTS, INVERSE, CELL_ROW] = [1, 4, 13, 29];
/** A subface's row: the unit normal, the integrals of 1, a and b, and the twist of each. */
export const [AREAS, TWISTS, FACE_ROW] = [3, 6, 15];
/** A side's row: its end, its centre and half-widths, and the means of the cell's coordinates along a and b. */
export const [CENTRE, HALF, MEAN, SIDE_ROW] = [1, 3, 5, 7];

export class Grid {
  readonly size: number;
  readonly mappings: readonly Mapping[];
  readonly subfaces: readonly Subface[];
  readonly cellRows: Float64Array;
  readonly faceRows: Float64Array;
  /** Subface f has the sides 2f and 2f + 1. */
  readonly sideRows: Float64Array;
  /** For each side, where its cell's coefficients start: the constant, across, along a, along b. -1 outside. */
  readonly starts: Int32Array;

  constructor(
    readonly mesh: Mesh,
    readonly leaves: readonly Leaf[],
  ) {
    this.size = leaves.length;
    this.mappings = leaves.map((leaf) => leafMapping(mesh, leaf));
    this.subfaces = subfacesOf(mesh, leaves);
    this.cellRows = new Float64Array(CELL_ROW * this.size);
    this.faceRows = new Float64Array(FACE_ROW * this.subfaces.length);
    this.sideRows = new Float64Array(2 * SIDE_ROW * this.subfaces.length);
    this.starts = new Int32Array(2 * MODES * this.subfaces.length).fill(-1);
    for (let cell = 0; cell < this.size; cell++) this.measureCell(cell);
    for (let face = 0; face < this.subfaces.length; face++) this.measureFace(face);
  }

  describe(cell: number): string {
    return `cell ${cell} near (${this.mappings[cell][0].map((x) => Number(x.toPrecision(4))).join(", ")})`;
  }

  /** In the lattice order of (a, b). */
  cornersOf(side: Side): Point[] {
    return CORNERS.slice(0, 4).map(([a, b]) => positionAt(this.mappings[side.cell], sidePoint(side, a, b)));
  }

  /** The integrals of n, a n and b n, with n pointing out of the cell. */
  momentsOf(side: Side): Point[] {
    const sign = outwardSign(side);
    return patchMoments(this.cornersOf(side)).map((moment) => combine([moment], [sign]));
  }

  /** (13) */
  writeMeans(means: Float64Array, u: Float64Array): void {
    const { cellRows, size } = this;
    for (let cell = 0; cell < size; cell++) {
      const row = CELL_ROW * cell + CENTROID;
      const x = cellRows[row];
      const y = cellRows[row + 1];
      const z = cellRows[row + 2];
      for (let i = 0, at = BLOCK * cell; i < VARIABLES; i++, at++)
        means[VARIABLES * cell + i] = u[at] + x * u[at + 5] + y * u[at + 10] + z * u[at + 15];
    }
  }

  /** Turns moments against the basis into coefficients. */
  solveMass(u: Float64Array): void {
    for (let cell = 0; cell < this.size; cell++) {
      const inverse = this.cellRows.subarray(CELL_ROW * cell + INVERSE, CELL_ROW * (cell + 1));
      u.set(timesModes(inverse, u.subarray(BLOCK * cell, BLOCK * (cell + 1))), BLOCK * cell);
    }
  }

  sidesOfCells(): number[][] {
    const sides = this.leaves.map((): number[] => []);
    for (const [face, { left, right }] of this.subfaces.entries()) {
      sides[left.cell].push(2 * face);
      if (right) sides[right.cell].push(2 * face + 1);
    }
    return sides;
  }

  private measureCell(cell: number): void {
    const mass = massMatrix(this.mappings[cell]);
    const row = CELL_ROW * cell;
    const variance = (m: number): number => mass[0] * mass[(MODES + 1) * m] - mass[m] ** 2;
    if (!(Math.min(mass[0], variance(1), variance(2), variance(3)) > 0))
      throw new Breakdown("the mesh is tangled", { place: this.describe(cell) });
    this.cellRows.set([mass[0], mass[1] / mass[0], mass[2] / mass[0], mass[3] / mass[0]], row);
    for (const [d, moment] of volumeMoments(this.mappings[cell]).entries())
      this.cellRows.set(moment, row + MOMENTS + 3 * d);
    const inverse = this.cellRows.subarray(row + INVERSE, row + CELL_ROW);
    inverse.set(mass);
    invertDense(inverse, MODES);
  }

  private measureFace(face: number): void {
    const { left, right } = this.subfaces[face];
    const moments = this.momentsOf(left);
    const areas = [0, 0, 0];
    for (const [a, b] of PATCH_POINTS) {
      const element = lengthOf(patchNormal(moments, a, b));
      areas[0] += element;
      areas[1] += a * element;
      areas[2] += b * element;
    }
    // The collapsed face of a prism has no area, and any normal serves.
    const span = lengthOf(moments[0]);
    const normal: Point = span > 0 ? combine(moments, [1 / span]) : [1, 0, 0];
    const row = FACE_ROW * face;
    this.faceRows.set(normal, row);
    this.faceRows.set(areas, row + AREAS);
    for (let k = 0; k < 3; k++) {
      const twist = combine([moments[k], normal], [1, -areas[k]]);
      this.faceRows.set(twist, row + TWISTS + 3 * k);
    }
    const [a, b] = span > 0 ? [areas[1] / areas[0], areas[2] / areas[0]] : [0, 0];
    this.writeSide(2 * face, left, a, b);
    if (right) this.writeSide(2 * face + 1, right, a, b);
  }

  private writeSide(side: number, { cell, axes, end, centre, half }: Side, a: number, b: number): void {
    const mean = [centre[0] + half[0] * a, centre[1] + half[1] * b];
    this.sideRows.set([end, centre[0], centre[1], half[0], half[1], mean[0], mean[1]], SIDE_ROW * side);
    this.starts[MODES * side] = BLOCK * cell;
    for (let k = 0; k < 3; k++) this.starts[MODES * side + k + 1] = BLOCK * cell + VARIABLES * (axes[k] + 1);
  }
}
