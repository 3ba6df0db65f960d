// The reference cell of a modal DG method: a basis in space, times polynomials in the slab's time τ ∈ [0, 1].
import { type Basis, lagrangeBasis, type Table, tabulate } from "../../cells/basis.js";
import { jacobi } from "../../cells/polynomials.js";
import { gauss, quadrature, type Rule } from "../../cells/quadrature.js";
import { lattice, type Shape, sidesOf, total } from "../../cells/shape.js";
import { InputError } from "../../errors.js";
import type { FaceSide } from "../../mesh/mesh.js";
import type { RuleChoice } from "../../space/values.js";

export interface Approximation {
  /** Its first function must be 1, as in `modalBasis`. */
  basisOf(shape: Shape): Basis;
  /**
   * For space-time DG: how many of the spatial functions are multiplied by the polynomial of degree 1, 2, … in time.
   * [1] adds t; [2, 1] makes P2 on a line; [] is backward Euler. Without it the method is space DG.
   */
  readonly time?: readonly number[];
  /** The polynomials in time are Legendre's. Unless they are centred, 1 is taken off, so that they vanish at the top. */
  readonly centred?: boolean;
  /** Gauss points along each axis of space; by default one more than the degree. */
  readonly points?: number;
  /** The same in time. */
  readonly timePoints?: number;
}

/** The unknowns of one variable in a cell: first the spatial functions, then those with time in them. */
export class Modes {
  readonly list: readonly { readonly space: number; readonly time: number }[];
  readonly inTime: boolean;
  /** Quadrature in τ. */
  readonly levels: readonly number[];
  readonly weights: readonly number[];

  constructor(
    private readonly approximation: Approximation,
    readonly spatial: number,
  ) {
    const { time } = approximation;
    this.inTime = time !== undefined;
    this.list = [spatial, ...(time ?? [])].flatMap((count, degree) =>
      Array.from({ length: Math.min(count, spatial) }, (_, space) => ({ space, time: degree })),
    );
    ({ nodes: this.levels, weights: this.weights } = gauss(approximation.timePoints ?? (time?.length ?? 0) + 1));
  }

  /** The polynomial of that degree and its derivative by τ. */
  inTimeAt(degree: number, tau: number): [value: number, slope: number] {
    if (degree === 0) return [1, 0];
    const [value, slope] = jacobi(degree, 0, 2 * tau - 1);
    return [this.approximation.centred ? value : value - 1, 2 * slope];
  }

  /** Each mode's value at points of a spatial table: `[q * modes + m]`. A mode that the shape lacks is 0. */
  valuesAt({ size, values }: Table, tau: number): Float64Array {
    const points = Array.from({ length: values.length / size }, (_, q) => q);
    return Float64Array.from(
      points.flatMap((q) =>
        this.list.map(({ space, time }) => (space < size ? values[q * size + space] * this.inTimeAt(time, tau)[0] : 0)),
      ),
    );
  }
}

export const ruleOf =
  ({ points }: Approximation): RuleChoice =>
  (shape, degree) =>
    quadrature(shape, 2 * (points ?? degree + 1) - 1);

/** The tables of one shape. */
export class Element {
  readonly basis: Basis;
  readonly rule: Rule;
  readonly inside: Table;
  /** The quadrature points of all sides, side after side. */
  readonly sidePoints: readonly (readonly number[])[];
  readonly onSides: Table;
  private readonly sideRule: Rule;
  private readonly orders = new Map<string, number[]>();

  constructor(
    readonly shape: Shape,
    approximation: Approximation,
  ) {
    const sides = sidesOf(shape);
    if (sides.some((side) => side.shape === "triangle"))
      throw new InputError(`this method takes lines, triangles, quadrilaterals and hexahedra, not a ${shape}`);
    this.basis = approximation.basisOf(shape);
    this.rule = ruleOf(approximation)(shape, this.basis.degree);
    this.sideRule = ruleOf(approximation)(sides[0].shape, this.basis.degree);
    this.inside = tabulate(this.basis, this.rule.points);
    this.sidePoints = sides.flatMap(({ corners }) => this.embedded(corners));
    this.onSides = tabulate(this.basis, this.sidePoints);
  }

  /** For each quadrature point of a face, its number among `sidePoints`. */
  pointsOn({ corners }: FaceSide): readonly number[] {
    const key = corners.join();
    if (!this.orders.has(key)) {
      const find = (point: readonly number[]): number =>
        this.sidePoints.findIndex((other) => other.every((x, d) => Math.abs(x - point[d]) < 1e-12));
      this.orders.set(key, this.embedded(corners).map(find));
    }
    return this.orders.get(key) as number[];
  }

  private embedded(corners: readonly number[]): number[][] {
    const positions = lattice(this.shape, 1);
    const onSide = lagrangeBasis(sidesOf(this.shape)[0].shape, 1);
    return this.sideRule.points.map((point) => {
      const shares = onSide.evaluate(point);
      return positions[0].map((_, d) => total(corners.map((corner, k) => shares[k][0] * positions[corner][d])));
    });
  }
}
