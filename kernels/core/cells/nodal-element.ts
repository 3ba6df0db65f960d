// 2D elements whose unknowns are values at equally spaced nodes, so that a side's nodes fix the trace there.

import { InputError } from "../errors.js";
import { invertDense } from "../linear/dense.js";
import { type Basis, lagrangeBasis, productBasis, tabulate } from "./basis.js";
import { jacobi } from "./polynomials.js";
import { lattice, type Shape, total } from "./shape.js";

export class NodalElement {
  private readonly sides = new Map<number, readonly number[]>();

  /** `nodes` gives each function's place in `lattice(shape, degree)`, as integer coordinates. */
  constructor(
    readonly basis: Basis,
    private readonly nodes: readonly (readonly number[])[],
  ) {}

  /** The functions that do not vanish on a side, in order from its first corner to its second. */
  along([from, to]: readonly number[]): readonly number[] {
    const key = 4 * from + to;
    if (!this.sides.has(key)) {
      const { shape, degree } = this.basis;
      const corners = lattice(shape, 1);
      const nodeAt = (step: number): number =>
        this.nodes.findIndex((node) =>
          node.every((i, d) => i === (degree - step) * corners[from][d] + step * corners[to][d]),
        );
      this.sides.set(
        key,
        lattice("line", degree).map(([step]) => nodeAt(step)),
      );
    }
    return this.sides.get(key) as readonly number[];
  }
}

/** P_k on a triangle, Q_k on a quadrilateral. */
export const lagrangeElement = (shape: Shape, degree: number): NodalElement =>
  new NodalElement(lagrangeBasis(shape, degree), lattice(shape, degree));

/** From degree 4 on, the space needs interior nodes. */
const HIGHEST_SERENDIPITY = 3;

/** P_k with x^k y and x y^k on a quadrilateral: 4, 8 or 12 functions, all with their nodes on the sides. */
export function serendipityElement(degree: number): NodalElement {
  if (degree > HIGHEST_SERENDIPITY) throw new InputError(`serendipity cells end at degree ${HIGHEST_SERENDIPITY}`);
  const all = lattice("quadrilateral", degree);
  const nodes = all.filter((index) => index.some((i) => i % degree === 0));
  const powers = all.filter((index) => total(index.filter((i) => i > 1)) <= degree);
  const modes = productBasis("quadrilateral", degree, powers, (n, x) => {
    const [value, slope] = jacobi(n, 0, 2 * x - 1);
    return [value, 2 * slope];
  });
  const { size, values: inverse } = tabulate(
    modes,
    nodes.map((index) => index.map((i) => i / degree)),
  );
  invertDense(inverse, size);
  function evaluate(point: readonly number[]): number[][] {
    const jets = modes.evaluate(point);
    return nodes.map((_, i) => jets[0].map((_, d) => total(jets.map((jet, m) => inverse[m * size + i] * jet[d]))));
  }
  return new NodalElement({ ...modes, evaluate }, nodes);
}
