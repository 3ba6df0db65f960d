// Essential boundary conditions, which are nonlinear in V (Section 5.1).
import type { PointFunction } from "../../core/formula/compile.js";
import { multiplyDense } from "../../core/linear/block-diagonal.js";
import { type BlockSparse, blockAt } from "../../core/linear/block-sparse.js";
import { FaceValues } from "../../core/space/values.js";
import type { ViscousGas } from "../../physics/navier-stokes.js";
import { type Condition, ESSENTIAL, EVERYWHERE } from "./conditions.js";
import type { Elements } from "./elements.js";

/** The velocity along a unit vector. */
interface Component {
  readonly direction: readonly number[];
  readonly value: PointFunction;
}

interface Constraint {
  readonly node: number;
  readonly theta?: PointFunction;
  /** None, one, or those along x and y. */
  readonly velocity: readonly Component[];
  /** Density or pressure, which fixes V1. */
  readonly level?: { readonly value: PointFunction; readonly isPressure: boolean };
  /** S (5.21) and its transpose, as of the last `impose`. */
  readonly tangent: Float64Array;
  readonly transpose: Float64Array;
}

/** Normals of two boundaries whose cross product is above this make a corner, where both conditions hold. */
const CORNER = 0.5;

export class Constraints {
  private readonly list: Constraint[];
  private readonly block = new Float64Array(16);

  constructor(
    private readonly elements: Elements,
    private readonly gas: ViscousGas,
    conditions: ReadonlyMap<string, Condition>,
  ) {
    this.list = normalsAtNodes(elements).flatMap((normals, node) => {
      const own = [...normals, [EVERYWHERE, []] as const]
        .map(([name, normal]) => ({ condition: conditions.get(name) as Condition, normal }))
        .filter(({ condition }) => strength(condition) > 0)
        .sort((a, b) => strength(b.condition) - strength(a.condition));
      return own.length > 0 ? [merge(node, own, gas)] : [];
    });
  }

  /** Resets V by (5.9), in the order temperature, velocity, density or pressure, and forms S from (5.19). */
  impose(V: Float64Array, time: number): void {
    const { gamma, cv } = this.gas;
    const { places } = this.elements;
    for (const { node, theta, velocity, level, tangent: S, transpose } of this.list) {
      const at = 4 * node;
      const x = places[2 * node];
      const y = places[2 * node + 1];
      S.fill(0);
      S[0] = S[5] = S[10] = 1;
      if (theta) V[at + 3] = -1 / (cv * theta(x, y, 0, time));
      else S[15] = 1;
      const last = V[at + 3];
      for (const { direction, value } of velocity) {
        const own = Math.abs(direction[0]) >= Math.abs(direction[1]) ? 1 : 2;
        const other = 3 - own;
        const slant = -direction[other - 1] / direction[own - 1];
        const speed = -value(x, y, 0, time) / direction[own - 1];
        V[at + own] = slant * V[at + other] + speed * last;
        for (let j = 0; j < 4; j++) S[4 * own + j] = slant * S[4 * other + j] + speed * S[12 + j];
      }
      if (level) {
        const power = level.isPressure ? gamma : 1;
        const kinetic = (V[at + 1] ** 2 + V[at + 2] ** 2) / (2 * last);
        V[at] =
          gamma + (gamma - 1) * Math.log(level.value(x, y, 0, time)) + power * Math.log(-last / (gamma - 1)) + kinetic;
        for (let j = 0; j < 4; j++)
          S[j] = (V[at + 1] * S[4 + j] + V[at + 2] * S[8 + j] + (power - kinetic) * S[12 + j]) / last;
      }
      for (let k = 0; k < 16; k++) transpose[k] = S[4 * (k % 4) + (k >> 2)];
    }
  }

  /** R ← Sᵀ R (5.30). */
  restrict(residual: Float64Array): void {
    for (const { node, transpose } of this.list) this.transform(residual, 4 * node, transpose);
  }

  /** ΔV ← S ΔV. */
  extend(change: Float64Array): void {
    for (const { node, tangent } of this.list) this.transform(change, 4 * node, tangent);
  }

  /** M ← Sᵀ M S (5.29). A constrained unknown keeps only its diagonal entry. */
  restrictMatrix(matrix: BlockSparse): void {
    const { starts, columns, values } = matrix;
    const { block } = this;
    const blockFrom = (at: number): Float64Array => values.subarray(at, at + 16);
    for (const { node, tangent, transpose } of this.list) {
      const diagonal = blockAt(matrix, node, node);
      const kept = [0, 5, 10, 15].map((k) => Math.abs(values[diagonal + k]));
      for (let k = starts[node]; k < starts[node + 1]; k++) {
        multiplyDense(block, transpose, blockFrom(16 * k), 4);
        values.set(block, 16 * k);
        const mirror = blockAt(matrix, columns[k], node);
        multiplyDense(block, blockFrom(mirror), tangent, 4);
        values.set(block, mirror);
      }
      for (let i = 0; i < 4; i++) if (tangent[5 * i] === 0) values[diagonal + 5 * i] = kept[i];
    }
  }

  private transform(vector: Float64Array, at: number, by: Float64Array): void {
    const { block } = this;
    for (let i = 0; i < 4; i++) block[i] = vector[at + i];
    for (let i = 0; i < 4; i++)
      vector[at + i] =
        by[4 * i] * block[0] + by[4 * i + 1] * block[1] + by[4 * i + 2] * block[2] + by[4 * i + 3] * block[3];
  }
}

const strength = (condition: Condition): number => ESSENTIAL.filter((quantity) => condition[quantity]).length;

/** Where boundaries meet, the one that prescribes more comes first, and wins a conflict. */
function merge(
  node: number,
  own: readonly { condition: Condition; normal: readonly number[] }[],
  gas: ViscousGas,
): Constraint {
  const [first, ...rest] = own.flatMap(({ condition: { u, v, un }, normal }): Component[] => [
    ...(u ? [{ direction: [1, 0], value: u }] : []),
    ...(v ? [{ direction: [0, 1], value: v }] : []),
    ...(un ? [{ direction: normal.map((entry) => entry / Math.hypot(...normal)), value: un }] : []),
  ]);
  const second = rest.find((component) => Math.abs(cross(first, component)) > CORNER);
  const { rho, p } = own.find(({ condition }) => condition.rho ?? condition.p)?.condition ?? {};
  const value = rho ?? p;
  return {
    node,
    theta:
      rho && p
        ? (...at) => p(...at) / ((gas.gamma - 1) * gas.cv * rho(...at))
        : own.find(({ condition }) => condition.theta)?.condition.theta,
    velocity: second ? cartesian(first, second) : first ? [first] : [],
    level: value && { value, isPressure: !rho },
    tangent: new Float64Array(16),
    transpose: new Float64Array(16),
  };
}

const cross = ({ direction: a }: Component, { direction: b }: Component): number => a[0] * b[1] - a[1] * b[0];

/** Two components as those along x and y, which are not coupled: (5.14)-(5.17). */
function cartesian(a: Component, b: Component): Component[] {
  return [0, 1].map((axis) => {
    const scale = (axis === 0 ? 1 : -1) / cross(a, b);
    return {
      direction: [1 - axis, axis],
      value: (x, y, z, t) =>
        scale * (b.direction[1 - axis] * a.value(x, y, z, t) - a.direction[1 - axis] * b.value(x, y, z, t)),
    };
  });
}

/** For each node and boundary through it, the sum of the faces' normals times their lengths. */
function normalsAtNodes({ mesh, space, nodeOf, nodeCount }: Elements): Map<string, number[]>[] {
  const found = Array.from({ length: nodeCount }, () => new Map<string, number[]>());
  const values = new FaceValues(space);
  for (const face of mesh.faces) {
    if (face.boundary === undefined) continue;
    values.load(face);
    for (const corner of face.left.corners) {
      const normals = found[nodeOf[mesh.cells[face.left.cell].nodes[corner]]];
      const known = normals.get(face.boundary) ?? [0, 0];
      normals.set(
        face.boundary,
        known.map((entry, axis) => entry + values.area * values.normals[axis]),
      );
    }
  }
  return found;
}
