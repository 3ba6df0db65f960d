// The limiter of Barth and Jespersen with Venkatakrishnan's smoothing (3.2), for each conserved variable.
import { add, call, compare, div, type Expr, mul, select, sub, sum, ZERO } from "../../core/formula/expression.js";
import { type Gather, type GatherLoops, gatherLoops } from "../../core/simd/gather-loops.js";
import { CELL_ROW, CENTROID, type Grid, MEAN, SIDE_ROW } from "./grid.js";
import { BLOCK, extentOf, MODES, upTo, VARIABLES } from "./hexahedron.js";

export interface Smoothing {
  readonly constant: number;
  /** ε² = (C Δ)^power: 6 as the paper prints it, 3 as Venkatakrishnan has it. */
  readonly power: number;
}

type Name = "u" | "means" | "bounds" | "offsets" | "epsilons" | "factors";

/** A cell has any number of neighbours. The SIMD loops take them in batches of this many. */
const BATCH = 6;
/** Keeps 0/0 at 1 where C = 0. */
const LEAST_EPSILON = 1e-100;

const least = (terms: readonly Expr[]): Expr => terms.reduce((a, b) => call("min", a, b));
const greatest = (terms: readonly Expr[]): Expr => terms.reduce((a, b) => call("max", a, b));

function smoothFactor(change: Expr, below: Expr, above: Expr, epsilon: Expr): Expr {
  const room = select(compare("lt", ZERO, change), above, below);
  const shared = add(mul(room, add(room, change)), epsilon);
  return div(add(shared, mul(change, room)), add(shared, mul(add(change, change), change)));
}

export class Limiter {
  /** Batch k belongs to cell k; the further batches of crowded cells follow. */
  private readonly owners: number[];
  private readonly loops: GatherLoops<Name>;

  constructor(
    private readonly grid: Grid,
    { constant, power }: Smoothing,
  ) {
    const { size, subfaces } = grid;
    const sides = grid.sidesOfCells();
    const owners = upTo(size);
    for (let cell = 0; cell < size; cell++) {
      while (sides[cell].length > BATCH) {
        sides.push(sides[cell].splice(-BATCH));
        owners.push(cell);
      }
    }
    this.owners = owners;
    const sideAt = (batch: number, k: number): number => sides[batch][k] ?? sides[batch][0];
    const neighbour = (batch: number, k: number): number => {
      const start = grid.starts[MODES * (sideAt(batch, k) ^ 1)];
      return start < 0 ? owners[batch] : start / BLOCK;
    };

    const bounds = (gather: Gather<Name>): Expr[] => {
      const own = gather("means", (batch) => VARIABLES * owners[batch], VARIABLES);
      const others = upTo(BATCH).map((k) => gather("means", (batch) => VARIABLES * neighbour(batch, k), VARIABLES));
      return [least, greatest].flatMap((pick) =>
        own.map((mean, i) => sub(pick([mean, ...others.map((other) => other[i])]), mean)),
      );
    };
    const factors = (gather: Gather<Name>): Expr[] => {
      const slopes = gather("u", (batch) => BLOCK * owners[batch] + VARIABLES, 3 * VARIABLES);
      const room = gather("bounds", (batch) => 2 * VARIABLES * owners[batch], 2 * VARIABLES);
      const offsets = gather("offsets", (batch) => 3 * BATCH * batch, 3 * BATCH);
      const [epsilon] = gather("epsilons", (batch) => owners[batch], 1);
      return upTo(VARIABLES).map((i) => {
        const changes = upTo(BATCH).map((k) => sum(upTo(3).map((d) => mul(offsets[3 * k + d], slopes[5 * d + i]))));
        return least(changes.map((change) => smoothFactor(change, room[i], room[VARIABLES + i], epsilon)));
      });
    };
    const items = upTo(owners.length);
    this.loops = gatherLoops<Name>(
      {
        u: BLOCK * size,
        means: VARIABLES * size,
        epsilons: size,
        bounds: 2 * VARIABLES * items.length,
        offsets: 3 * BATCH * items.length,
        factors: VARIABLES * items.length,
      },
      [
        { items, output: ["bounds", (batch) => 2 * VARIABLES * batch], formulas: bounds },
        { items, output: ["factors", (batch) => VARIABLES * batch], formulas: factors },
      ],
    );

    const { epsilons, offsets } = this.loops.arrays;
    for (const [cell, mapping] of grid.mappings.entries()) {
      const width = Math.min(extentOf(mapping, 0), extentOf(mapping, 1), extentOf(mapping, 2));
      epsilons[cell] = (constant * width) ** power + LEAST_EPSILON;
    }
    for (let slot = 0; slot < BATCH * items.length; slot++) {
      const side = sideAt(Math.floor(slot / BATCH), slot % BATCH);
      const { left, right = left } = subfaces[side >> 1];
      const { axes, cell } = side % 2 === 0 ? left : right;
      for (let k = 0; k < 3; k++) {
        const mean = grid.sideRows[SIDE_ROW * side + (k === 0 ? 0 : MEAN + k - 1)];
        offsets[3 * slot + axes[k]] = mean - grid.cellRows[CELL_ROW * cell + CENTROID + axes[k]];
      }
    }
  }

  /** (14) */
  limit(u: Float64Array): void {
    const { owners, grid } = this;
    const { arrays, runs } = this.loops;
    const { means, bounds, factors } = arrays;
    arrays.u.set(u);
    grid.writeMeans(means, u);
    runs[0]();
    for (let batch = grid.size; batch < owners.length; batch++) {
      for (let i = 0, to = 10 * owners[batch], from = 10 * batch; i < 5; i++, to++, from++) {
        bounds[to] = Math.min(bounds[to], bounds[from]);
        bounds[to + 5] = Math.max(bounds[to + 5], bounds[from + 5]);
      }
    }
    runs[1]();
    for (let batch = grid.size; batch < owners.length; batch++) {
      for (let i = 0, to = 5 * owners[batch]; i < 5; i++, to++)
        factors[to] = Math.min(factors[to], factors[5 * batch + i]);
    }
    for (let cell = 0; cell < grid.size; cell++) {
      for (let i = 0, at = BLOCK * cell; i < 5; i++, at++) {
        const factor = factors[5 * cell + i];
        // The mean is not coefficient 0 in a deformed cell, so that one makes up for the slopes.
        u[at] += (1 - factor) * (means[5 * cell + i] - u[at]);
        u[at + 5] *= factor;
        u[at + 10] *= factor;
        u[at + 15] *= factor;
      }
    }
  }
}
