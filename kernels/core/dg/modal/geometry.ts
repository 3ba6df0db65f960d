// Fills a layout with the addresses and the metric terms of a mesh, which may move linearly through a slab.
import type { Mesh } from "../../mesh/mesh.js";
import { PAIR } from "../../simd/emit.js";
import { brokenSpace, type Space } from "../../space/space.js";
import { CellValues, FaceValues } from "../../space/values.js";
import { type Approximation, ruleOf } from "./element.js";
import type { Layout } from "./layout.js";

/** A quadrature point of a boundary face. */
export interface BoundaryPoint {
  readonly cell: number;
  readonly x: Float64Array;
  /** Outward. */
  readonly normal: Float64Array;
  time: number;
  /** Of the face, along the normal. */
  gridSpeed: number;
}

/** Face points are numbered face after face, in each level after level. */
export interface FacePoints {
  readonly perFace: number;
  /** Where each side's state starts in the layout's numbers. Its entries are two apart. */
  readonly left: Int32Array;
  readonly right: Int32Array;
  /** Their sum over a face is its area, averaged over the slab. */
  readonly weights: Float64Array;
}

export class Geometry {
  /** On the mesh at the top of the slab. */
  readonly space: Space;
  readonly volumes: Float64Array;
  /** The volume over the largest side: a square's edge, or half a triangle's least height. */
  readonly widths: Float64Array;
  /** Of each cell's fastest side. */
  readonly gridSpeeds: Float64Array;
  readonly faces: FacePoints;
  readonly boundary: {
    readonly name: string;
    readonly index: number;
    readonly level: number;
    readonly point: BoundaryPoint;
  }[] = [];
  /** The most quadrature points in a cell. */
  readonly cellPoints: number;
  /** Of the cells' points: `[geometry level][cell][point][3]`. */
  readonly positions: Float64Array;
  private readonly facePositions: Float64Array;
  private readonly cellValues: CellValues;
  private readonly faceValues: FaceValues;

  constructor(
    private readonly layout: Layout,
    approximation: Approximation,
  ) {
    const { mesh, facePoints, groups } = layout;
    const own: Mesh = { ...mesh, points: mesh.points.slice() };
    this.space = brokenSpace(own, ({ shape }) => approximation.basisOf(shape));
    this.cellValues = new CellValues(this.space, ruleOf(approximation));
    this.faceValues = new FaceValues(this.space, ruleOf(approximation));
    [this.volumes, this.widths, this.gridSpeeds] = [0, 1, 2].map(() => new Float64Array(mesh.cells.length));
    this.cellPoints = Math.max(...groups.map(({ element }) => element.rule.weights.length));
    this.positions = new Float64Array(3 * layout.geometryLevels * mesh.cells.length * this.cellPoints);
    this.facePositions = new Float64Array(3 * facePoints);
    const [left, right] = [0, 1].map(() => new Int32Array(facePoints));
    this.faces = { perFace: facePoints / mesh.faces.length, left, right, weights: new Float64Array(facePoints) };
    this.address();
    this.move(mesh.points, 1);
  }

  /** The mesh goes from where it is to these points in the time dt. */
  move(after: Float64Array, dt: number): void {
    const { layout } = this;
    const { points } = this.space.mesh;
    const before = points.slice();
    for (let level = 0; level < layout.geometryLevels; level++) {
      const tau = layout.modes.levels[level];
      for (let k = 0; k < points.length; k++) points[k] = before[k] + tau * (after[k] - before[k]);
      this.measureCells(level);
      this.measureFaces(level);
    }
    points.set(after);
    this.measureCells(layout.geometryLevels);
    if (layout.moves) this.measureVelocities(dt);
    this.finish();
  }

  /** The weight of a cell's point at a geometry level; the level after the last is the top of the slab. */
  weightAt(cell: number, level: number, q: number): number {
    return this.layout.numbers[this.metricAt(cell, level, q)];
  }

  private metricAt(cell: number, level: number, q: number): number {
    const { layout } = this;
    const group = layout.groupOf[cell];
    return (layout.laneOf(cell, group.records, group.recordBytes) + layout.metricOffset(group, level, q)) / 8;
  }

  /** Of the face point's weight; the normal and the grid speed follow, two apart. */
  private recordAt(point: number): number {
    return (this.layout.at.faces + (point >> 1) * this.layout.faceRecordBytes + PAIR) / 8 + (point & 1);
  }

  private address(): void {
    const { layout, faces } = this;
    const { addresses, at, mesh, pointsPerFace } = layout;
    for (const group of layout.groups) {
      for (let rank = 0; rank < 2 * group.pairs; rank++) {
        const record = (group.records + (rank >> 1) * group.recordBytes) / 4;
        const cell = group.cells[Math.min(rank, group.cells.length - 1)];
        addresses[record + (rank & 1)] = at.unknowns + 8 * layout.block * cell;
        addresses[record + 2 + (rank & 1)] = at.coefficients + 8 * layout.coefficientBlock * cell;
      }
    }
    for (const [f, face] of mesh.faces.entries()) {
      for (let k = 0; k < faces.perFace; k++) {
        const [index, level] = [f * faces.perFace + k, Math.floor(k / pointsPerFace)];
        const [left, right] = [face.left, face.right].map((side) => {
          if (!side) return at.ghosts + PAIR * layout.system.state.length * this.boundary.length;
          const group = layout.groupOf[side.cell];
          const point = group.element.pointsOn(side)[k % pointsPerFace];
          return layout.laneOf(side.cell, group.traces, group.traceBytes) + layout.traceOffset(group, level, point);
        });
        [faces.left[index], faces.right[index]] = [left / 8, right / 8];
        if (face.right) continue;
        const x = this.facePositions.subarray(3 * index, 3 * index + 3);
        const point = { cell: face.left.cell, x, normal: new Float64Array(3), time: 0, gridSpeed: 0 };
        this.boundary.push({ name: face.boundary as string, index, level, point });
      }
    }
    for (let lane = 0; lane < 2 * Math.ceil(layout.facePoints / 2); lane++) {
      const record = (at.faces + (lane >> 1) * layout.faceRecordBytes) / 4 + (lane & 1);
      const index = Math.min(lane, layout.facePoints - 1);
      [addresses[record], addresses[record + 2]] = [8 * faces.left[index], 8 * faces.right[index]];
    }
  }

  private measureCells(level: number): void {
    const { cellValues: values, layout, positions } = this;
    const { numbers, mesh, geometryLevels } = layout;
    const { dimension } = mesh;
    for (let cell = 0; cell < mesh.cells.length; cell++) {
      values.load(cell);
      this.volumes[cell] = values.volume;
      for (let q = 0; q < values.count; q++) {
        const at = this.metricAt(cell, level, q);
        numbers[at] = values.weights[q];
        if (level === geometryLevels) continue;
        const position = 3 * ((level * mesh.cells.length + cell) * this.cellPoints + q);
        for (let d = 0; d < dimension; d++) {
          positions[position + d] = values.x[3 * q + d];
          for (let axis = 0; axis < dimension; axis++)
            numbers[at + 2 * (1 + d * dimension + axis)] = values.inverse[9 * q + 3 * d + axis];
        }
      }
    }
  }

  /** On a fixed mesh, one geometry serves all levels. */
  private measureFaces(geometryLevel: number): void {
    const { faceValues: values, layout, faces } = this;
    const { numbers, mesh, modes, pointsPerFace, moves } = layout;
    for (const [f, face] of mesh.faces.entries()) {
      values.load(face);
      for (let level = geometryLevel; level < (moves ? geometryLevel + 1 : modes.levels.length); level++) {
        for (let q = 0; q < pointsPerFace; q++) {
          const index = f * faces.perFace + level * pointsPerFace + q;
          const at = this.recordAt(index);
          numbers[at] = values.weights[q];
          faces.weights[index] = modes.weights[level] * values.weights[q];
          for (let axis = 0; axis < mesh.dimension; axis++) {
            numbers[at + 2 * (1 + axis)] = values.normals[3 * q + axis];
            this.facePositions[3 * index + axis] = values.left.x[3 * q + axis];
          }
        }
      }
    }
  }

  /** From the positions at the first two levels. */
  private measureVelocities(dt: number): void {
    const { layout, positions, facePositions, faces, gridSpeeds } = this;
    const { numbers, mesh, modes, pointsPerFace } = layout;
    const { dimension } = mesh;
    const perTime = 1 / ((modes.levels[1] - modes.levels[0]) * dt);
    const nextLevel = 3 * mesh.cells.length * this.cellPoints;
    for (let cell = 0; cell < mesh.cells.length; cell++) {
      for (let q = 0; q < layout.groupOf[cell].element.rule.weights.length; q++) {
        for (let axis = 0, at = 3 * (cell * this.cellPoints + q); axis < dimension; axis++, at++) {
          const velocity = (positions[at + nextLevel] - positions[at]) * perTime;
          for (let level = 0; level < layout.geometryLevels; level++)
            numbers[this.metricAt(cell, level, q) + 2 * (1 + dimension ** 2 + axis)] = velocity;
        }
      }
    }
    gridSpeeds.fill(0);
    for (let index = 0; index < layout.facePoints; index++) {
      const f = Math.floor(index / faces.perFace);
      const [at, first] = [this.recordAt(index), 3 * (f * faces.perFace + (index % pointsPerFace))];
      let speed = 0;
      for (let axis = 0; axis < dimension; axis++)
        speed +=
          (facePositions[first + 3 * pointsPerFace + axis] - facePositions[first + axis]) *
          numbers[at + 2 * (1 + axis)];
      numbers[at + 2 * (1 + dimension)] = speed * perTime;
      const { left, right = left } = mesh.faces[f];
      gridSpeeds[left.cell] = Math.max(gridSpeeds[left.cell], Math.abs(speed * perTime));
      gridSpeeds[right.cell] = Math.max(gridSpeeds[right.cell], Math.abs(speed * perTime));
    }
  }

  private finish(): void {
    const { layout, faces, widths } = this;
    const { numbers, mesh, facePoints } = layout;
    widths.fill(Infinity);
    for (const [f, { left, right = left }] of mesh.faces.entries()) {
      let area = 0;
      for (let k = 0; k < faces.perFace; k++) area += faces.weights[f * faces.perFace + k];
      widths[left.cell] = Math.min(widths[left.cell], this.volumes[left.cell] / area);
      widths[right.cell] = Math.min(widths[right.cell], this.volumes[right.cell] / area);
    }
    for (const { index, point } of this.boundary) {
      for (let axis = 0; axis < mesh.dimension; axis++)
        point.normal[axis] = numbers[this.recordAt(index) + 2 * (1 + axis)];
      if (layout.moves) point.gridSpeed = numbers[this.recordAt(index) + 2 * (1 + mesh.dimension)];
    }
    if (facePoints % 2 === 1) fillSpareLane(numbers, 8 * this.recordAt(facePoints - 1), layout.faceRecordBytes - PAIR);
    for (const { cells, pairs, records, recordBytes } of layout.groups)
      if (cells.length % 2 === 1)
        fillSpareLane(numbers, records + (pairs - 1) * recordBytes + PAIR, recordBytes - PAIR);
  }
}

/** Where the last pair has one member, both lanes store to its place, so they must compute the same. */
export function fillSpareLane(numbers: Float64Array, start: number, bytes: number): void {
  for (let at = start / 8; at < (start + bytes) / 8; at += 2) numbers[at + 1] = numbers[at];
}
