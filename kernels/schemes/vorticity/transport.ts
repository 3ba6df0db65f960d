// Sec. 5.2: DG for ξ, as SIMD loops over the cells. The state is the moments m_i = p_K(ξ, v_i) of (31), so that (30)
// reads dm/dt = R and the load (20) is a sum of them: both equations have the very same mass matrix.

import type { NodalElement } from "../../core/cells/nodal-element.js";
import { sidesOf } from "../../core/cells/shape.js";
import { mul, sum } from "../../core/formula/expression.js";
import { invertDense } from "../../core/linear/dense.js";
import { type GatherLoop, gatherLoops } from "../../core/simd/gather-loops.js";
import { largestBasis } from "../../core/space/mass.js";
import { WeightedValues } from "../../core/space/weighted-values.js";
import type { Coefficients } from "./coefficients.js";
import { cellResidual, type Dissipation } from "./residual.js";
import type { Spaces } from "./spaces.js";

type Name = "moments" | "inverseMass" | "xi" | "psi" | "residual";

/** Where entry (i, j) of a symmetric matrix stands when its lower triangle is stored row by row. */
const packed = (i: number, j: number): number => (i < j ? packed(j, i) : (i * (i + 1)) / 2 + j);

const MOST_SIDES = 4;

export class Transport {
  /** Written by `vorticity`. */
  readonly xi: Float64Array;
  /** Read by `residual`, with `xi`. */
  readonly psi: Float64Array;
  private readonly arrays: Readonly<Record<Name, Float64Array>>;
  private readonly massLoops: readonly (() => void)[];
  private readonly residualLoops: readonly (() => void)[];
  private readonly blockLength: number;

  constructor(
    private readonly spaces: Spaces,
    coefficients: Coefficients,
    dissipation: Dissipation,
  ) {
    const { broken, continuous, mesh, elements } = spaces;
    this.blockLength = packed(largestBasis(broken), 0);
    const groups = [...elements].map(([shape, element]) => ({
      element,
      cells: [...mesh.cells.keys()].filter((cell) => mesh.cells[cell].shape === shape),
    }));
    const { size } = broken;
    const inverseMass = this.blockLength * mesh.cells.length;
    const neighbours = this.neighbours();
    const { arrays, runs } = gatherLoops<Name>(
      { moments: size, inverseMass, xi: size, psi: continuous.size, residual: size },
      [
        ...groups.map(({ element, cells }) => this.massLoop(element, cells)),
        ...groups.map(({ element, cells }) => this.residualLoop(element, cells, dissipation, neighbours)),
      ],
    );
    this.arrays = arrays;
    this.xi = arrays.xi;
    this.psi = arrays.psi;
    this.massLoops = runs.slice(0, groups.length);
    this.residualLoops = runs.slice(groups.length);
    this.invertMass(coefficients);
  }

  vorticity(moments: Float64Array): void {
    this.arrays.moments.set(moments);
    for (const run of this.massLoops) run();
  }

  residual(out: Float64Array): void {
    for (const run of this.residualLoops) run();
    out.set(this.arrays.residual);
  }

  private readonly firstOf = (cell: number): number => this.spaces.broken.unknowns[cell][0];

  private massLoop({ basis: { size } }: NodalElement, items: number[]): GatherLoop<Name> {
    return {
      items,
      output: ["xi", this.firstOf],
      formulas: (gather) => {
        const moments = gather("moments", this.firstOf, size);
        const inverse = gather("inverseMass", (cell) => cell * this.blockLength, packed(size, 0));
        return moments.map((_, i) => sum(moments.map((moment, j) => mul(inverse[packed(i, j)], moment))));
      },
    };
  }

  private residualLoop(
    element: NodalElement,
    items: number[],
    dissipation: Dissipation,
    neighbours: number[][],
  ): GatherLoop<Name> {
    const { shape, size } = element.basis;
    const { unknowns } = this.spaces.continuous;
    return {
      items,
      output: ["residual", this.firstOf],
      formulas: (gather) =>
        cellResidual(element, dissipation, {
          xi: gather("xi", this.firstOf, size),
          psi: Array.from({ length: size }, (_, i) => gather("psi", (cell) => unknowns[cell][i], 1)[0]),
          outside: sidesOf(shape).map(({ corners }, side) =>
            element
              .along(corners)
              .flatMap((_, m) => gather("xi", (cell) => neighbours[MOST_SIDES * cell + side][m], 1)),
          ),
        }),
    };
  }

  /** For each side of each cell, the unknowns across it, in the order of the cell's own. At a wall, its own. */
  private neighbours(): number[][] {
    const { spaces } = this;
    const across = new Array<number[]>(MOST_SIDES * spaces.mesh.cells.length);
    for (const { left, right = left } of spaces.mesh.faces) {
      for (const [own, other] of [
        [left, right],
        [right, left],
      ]) {
        const trace = spaces.trace(other);
        across[MOST_SIDES * own.cell + own.side] = own.corners[0] < own.corners[1] ? trace : trace.reverse();
      }
    }
    return across;
  }

  private invertMass({ inverseA, rule }: Coefficients): void {
    const { broken } = this.spaces;
    const values = new WeightedValues(broken, rule);
    const block = new Float64Array(largestBasis(broken) ** 2);
    for (const [cell, { size }] of broken.bases.entries()) {
      values.load(cell);
      values.weigh(inverseA);
      values.mass(block);
      invertDense(block, size);
      for (let i = 0, at = cell * this.blockLength; i < size; i++)
        for (let j = 0; j <= i; j++) this.arrays.inverseMass[at++] = block[i * size + j];
    }
  }
}
