// The operator (6) as SIMD loops: over the subfaces, which leave a share for each side, then over the cells.
import { Breakdown } from "../../core/errors.js";
import { type Expr, sum } from "../../core/formula/expression.js";
import { type Gather, type GatherLoop, type GatherLoops, gatherLoops } from "../../core/simd/gather-loops.js";
import { CELL_ROW, FACE_ROW, type Grid, SIDE_ROW } from "./grid.js";
import { BLOCK, MODES, upTo, VARIABLES } from "./hexahedron.js";
import { CONDITIONS, type Condition, cellFormulas, faceFormulas, type SideData } from "./integrals.js";
import type { Osher } from "./osher.js";

export interface Boundaries {
  conditionOf(name: string): Condition;
  /** Writes the conserved variables beyond a subface of an outlet or of the far field. */
  outside(state: Float64Array, grid: Grid, face: number, time: number): void;
  readonly isSteady: boolean;
}

type Name = "u" | "rates" | "scales" | "load" | "outside" | "shares" | "cellRows" | "faceRows" | "sideRows";

/** A side's share: its part of the residual, and of the sum in (15). */
const SHARE = BLOCK + 1;
/** The cell loop adds this many shares. The surplus of a cell with more sides is summed into its last beforehand. */
const SLOTS = 6;

export class OnePointOperator {
  /** Each cell's rates are multiplied by its scale. */
  readonly scales: Float64Array;
  /** The moments of the source, if there is one. */
  readonly load: Float64Array;
  private readonly loops: GatherLoops<Name>;
  private readonly open: number[];
  /** Pairs of places in the shares: five entries at the first are added to those at the second. */
  private readonly surplus: Int32Array;
  private outsideTime = NaN;

  constructor(
    private readonly grid: Grid,
    osher: Osher,
    private readonly boundaries: Boundaries,
    hasSource: boolean,
  ) {
    const { size, subfaces, starts, cellRows, faceRows, sideRows } = grid;
    const conditions = subfaces.map(({ boundary }) =>
      boundary === undefined ? "interior" : boundaries.conditionOf(boundary),
    );
    const faces = upTo(subfaces.length);
    this.open = faces.filter((face) => conditions[face] === "far" || conditions[face] === "outlet");
    const openRows = new Map(this.open.map((face, row) => [face, row]));
    const sides = grid.sidesOfCells();
    const placeOf = (side: number, mode: number): number => {
      let k = 0;
      while (starts[MODES * side + k] - starts[MODES * side] !== VARIABLES * mode) k++;
      return SHARE * side + VARIABLES * k;
    };
    this.surplus = Int32Array.from(
      sides.flatMap((own) =>
        own.slice(SLOTS).flatMap((side) => upTo(MODES).flatMap((m) => [placeOf(side, m), placeOf(own[SLOTS - 1], m)])),
      ),
    );

    const sideData = (gather: Gather<Name>, which: number): SideData => ({
      row: gather("sideRows", (face) => SIDE_ROW * (2 * face + which), SIDE_ROW),
      modes: upTo(MODES).map((m) => gather("u", (face) => starts[MODES * (2 * face + which) + m], VARIABLES)),
    });
    const faceLoop = (condition: Condition): GatherLoop<Name> => ({
      items: faces.filter((face) => conditions[face] === condition),
      output: ["shares", (face) => 2 * SHARE * face],
      formulas: (gather) =>
        faceFormulas(
          osher,
          condition,
          gather("faceRows", (face) => FACE_ROW * face, FACE_ROW),
          sideData(gather, 0),
          condition === "interior"
            ? sideData(gather, 1)
            : gather("outside", (face) => VARIABLES * (openRows.get(face) ?? 0), VARIABLES),
        ),
    });
    const cellLoop: GatherLoop<Name> = {
      items: upTo(size),
      output: ["rates", (cell) => BLOCK * cell],
      formulas(gather): Expr[] {
        const mode = (array: Name, m: number): Expr[] => gather(array, (c) => BLOCK * c + VARIABLES * m, VARIABLES);
        const rest = upTo(MODES).map((m) => {
          const parts = upTo(SLOTS).map((k) => gather("shares", (cell) => placeOf(sides[cell][k], m), VARIABLES));
          if (hasSource) parts.push(mode("load", m));
          return upTo(VARIABLES).map((i) => sum(parts.map((part) => part[i])));
        });
        const modes = upTo(MODES).map((m) => mode("u", m));
        const row = gather("cellRows", (cell) => CELL_ROW * cell, CELL_ROW);
        return cellFormulas(osher, row, modes, rest, gather("scales", (cell) => cell, 1)[0]);
      },
    };
    this.loops = gatherLoops<Name>(
      {
        u: BLOCK * size,
        rates: BLOCK * size,
        scales: size,
        load: hasSource ? BLOCK * size : 0,
        outside: VARIABLES * this.open.length,
        shares: 2 * SHARE * faces.length,
        cellRows: cellRows.length,
        faceRows: faceRows.length,
        sideRows: sideRows.length,
      },
      [cellLoop, ...CONDITIONS.map(faceLoop).filter(({ items }) => items.length > 0)],
    );
    const { arrays } = this.loops;
    arrays.cellRows.set(cellRows);
    arrays.faceRows.set(faceRows);
    arrays.sideRows.set(sideRows);
    this.scales = arrays.scales.fill(1);
    this.load = arrays.load;
  }

  rate(out: Float64Array, u: Float64Array, time: number): void {
    const { grid, surplus } = this;
    const { arrays, runs } = this.loops;
    const { shares, rates } = arrays;
    arrays.u.set(u);
    this.updateOutside(this.boundaries.isSteady ? 0 : time);
    for (let k = 1; k < runs.length; k++) runs[k]();
    for (let k = 0; k < surplus.length; k += 2)
      for (let i = 0, from = surplus[k], to = surplus[k + 1]; i < 5; i++) shares[to + i] += shares[from + i];
    runs[0]();
    for (let at = 0; at < rates.length; at += BLOCK) {
      if (Number.isFinite(rates[at + 1])) continue;
      const cause = "the density or the pressure is not positive on a face";
      throw new Breakdown(cause, { time, place: grid.describe(at / BLOCK) });
    }
    out.set(rates);
  }

  /** Of the last evaluation: the sum in (15) for each cell, over -2. */
  writeInflows(inflows: Float64Array): void {
    const { shares } = this.loops.arrays;
    const { starts } = this.grid;
    inflows.fill(0);
    for (let side = 0; MODES * side < starts.length; side++)
      if (starts[MODES * side] >= 0) inflows[starts[MODES * side] / BLOCK] += shares[SHARE * side + BLOCK];
  }

  /** Of the last evaluation, on a subface of a wall. */
  wallPressure(face: number): number {
    return this.loops.arrays.shares[2 * SHARE * face + SHARE];
  }

  private updateOutside(time: number): void {
    if (time === this.outsideTime) return;
    this.outsideTime = time;
    for (const [row, face] of this.open.entries())
      this.boundaries.outside(this.loops.arrays.outside.subarray(VARIABLES * row), this.grid, face, time);
  }
}
