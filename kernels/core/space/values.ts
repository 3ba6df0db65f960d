// What an integral over a cell or a face needs, for one of them at a time.
import { lagrangeBasis } from "../cells/basis.js";
import { quadrature, type Rule } from "../cells/quadrature.js";
import { lattice, type Shape, sidesOf, total } from "../cells/shape.js";
import type { Face, FaceSide } from "../mesh/mesh.js";
import { atLeast, EMPTY, MappedBasis } from "./mapped-basis.js";
import type { Space } from "./space.js";

/** Chooses the rule for a cell or face, given the degree of the basis there. */
export type RuleChoice = (shape: Shape, degree: number) => Rule;

/** Exact for the product of two basis functions and a polynomial of degree `surplus`. */
export const ruleWithSurplus =
  (surplus: number): RuleChoice =>
  (shape, degree) =>
    quadrature(shape, 2 * degree + surplus);

export class CellValues extends MappedBasis {
  /** Quadrature weights times the Jacobian determinant. */
  weights = EMPTY;

  constructor(
    space: Space,
    private readonly ruleFor: RuleChoice = ruleWithSurplus(1),
  ) {
    super(space);
  }

  load(cell: number): void {
    const { shape, degree } = this.space.bases[cell];
    const rule = this.ruleFor(shape, degree);
    this.loadAt(cell, rule.points);
    this.weights = atLeast(this.weights, this.count);
    for (let q = 0; q < this.count; q++) this.weights[q] = rule.weights[q] * this.determinants[q];
  }

  get volume(): number {
    let sum = 0;
    for (let q = 0; q < this.count; q++) sum += this.weights[q];
    return sum;
  }

  /** Writes the mass matrix, row by row. */
  mass(out: Float64Array): void {
    const { size, values } = this;
    out.fill(0, 0, size * size);
    for (let q = 0; q < this.count; q++) {
      for (let i = 0; i < size; i++) {
        const weighted = this.weights[q] * values[q * size + i];
        for (let j = 0; j < size; j++) out[i * size + j] += weighted * values[q * size + j];
      }
    }
  }

  /** Writes the integrals of ∇φ_i · ∇φ_j, row by row. */
  stiffness(out: Float64Array): void {
    const { size, dimension, gradients } = this;
    out.fill(0, 0, size * size);
    for (let q = 0; q < this.count; q++) {
      for (let d = 0, start = q * size * dimension; d < dimension; d++) {
        for (let i = 0; i < size; i++) {
          const weighted = this.weights[q] * gradients[start + i * dimension + d];
          for (let j = 0; j < size; j++) out[i * size + j] += weighted * gradients[start + j * dimension + d];
        }
      }
    }
  }

  /** Adds the integrals of f φ_i to the cell's entries of a global vector. */
  addLoad(vector: Float64Array, f: (x: number, y: number, z: number) => number): void {
    const { size, x } = this;
    for (let q = 0; q < this.count; q++) {
      const weighted = this.weights[q] * f(x[3 * q], x[3 * q + 1], x[3 * q + 2]);
      for (let i = 0; i < size; i++) vector[this.unknowns[i]] += weighted * this.values[q * size + i];
    }
  }
}

interface Embedding {
  readonly points: Rule["points"];
  readonly normal: readonly number[];
}

export class FaceValues {
  count = 0;
  /** Quadrature weights times the surface element. */
  weights = EMPTY;
  /** Unit normals out of the left cell: `normals[3 * q + axis]`. */
  normals = EMPTY;
  readonly left: MappedBasis;
  /** Loaded only on an interior face. */
  readonly right: MappedBasis;
  /** The left side, then the right one if there is one. */
  sides: readonly MappedBasis[] = [];
  private readonly one: MappedBasis[];
  private readonly both: MappedBasis[];
  private readonly embeddings = new Map<Rule, Map<number, Embedding>>();

  constructor(
    private readonly space: Space,
    private readonly ruleFor: RuleChoice = ruleWithSurplus(1),
  ) {
    this.left = new MappedBasis(space);
    this.right = new MappedBasis(space);
    this.one = [this.left];
    this.both = [this.left, this.right];
  }

  load({ shape, left, right }: Face): void {
    const { bases } = this.space;
    const rule = this.ruleFor(shape, Math.max(bases[left.cell].degree, bases[(right ?? left).cell].degree));
    const { points, normal } = this.embed(rule, shape, left);
    this.left.loadAt(left.cell, points);
    if (right) this.right.loadAt(right.cell, this.embed(rule, shape, right).points);
    this.sides = right ? this.both : this.one;
    this.count = points.length;
    this.weights = atLeast(this.weights, this.count);
    this.normals = atLeast(this.normals, 3 * this.count);
    const { inverse, determinants, dimension } = this.left;
    for (let q = 0; q < this.count; q++) {
      // Nanson's formula: n dS = det J J^-T N dŜ.
      let squared = 0;
      for (let axis = 0; axis < dimension; axis++) {
        let entry = 0;
        for (let d = 0; d < dimension; d++) entry += inverse[9 * q + 3 * d + axis] * normal[d];
        this.normals[3 * q + axis] = entry;
        squared += entry * entry;
      }
      const length = Math.sqrt(squared);
      for (let axis = 0; axis < dimension; axis++) this.normals[3 * q + axis] /= length;
      this.weights[q] = rule.weights[q] * determinants[q] * length;
    }
  }

  get area(): number {
    let sum = 0;
    for (let q = 0; q < this.count; q++) sum += this.weights[q];
    return sum;
  }

  /** The face's quadrature points in the reference coordinates of one of its cells. */
  private embed(rule: Rule, faceShape: Shape, { cell, side, corners }: FaceSide): Embedding {
    const { shape } = this.space.mesh.cells[cell];
    if (!this.embeddings.has(rule)) this.embeddings.set(rule, new Map());
    const known = this.embeddings.get(rule) as Map<number, Embedding>;
    let key = SHAPES.indexOf(shape);
    for (const corner of corners) key = 8 * key + corner;
    if (!known.has(key)) {
      const positions = lattice(shape, 1);
      const points = rule.points.map((point) => {
        const shares = lagrangeBasis(faceShape, 1).evaluate(point);
        return positions[0].map((_, d) => total(corners.map((corner, k) => shares[k][0] * positions[corner][d])));
      });
      known.set(key, { points, normal: sidesOf(shape)[side].normal });
    }
    return known.get(key) as Embedding;
  }
}

const SHAPES: readonly Shape[] = ["line", "triangle", "quadrilateral", "tetrahedron", "hexahedron", "wedge"];
