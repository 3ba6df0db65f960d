// Least squares by Gram-Schmidt, for a few columns of which some may depend on others.
import { addScaled, dot, euclideanNorm } from "../../kernels/core/linear/dense.js";

export class Span {
  private readonly units: Float64Array[] = [];
  /** Each unit vector as a combination of the columns that were added. */
  private readonly recipes: number[][] = [];
  private count = 0;

  /** The nearest combination of the columns, and what is left of the target. */
  project(target: Float64Array): { amounts: number[]; rest: Float64Array } {
    const rest = target.slice();
    const amounts = Array<number>(this.count).fill(0);
    for (const [k, unit] of this.units.entries()) {
      const share = dot(unit, rest);
      addScaled(rest, -share, unit);
      for (const [j, part] of this.recipes[k].entries()) amounts[j] += share * part;
    }
    return { amounts, rest };
  }

  /** A column that lies within `tolerance` of the span, for its length, keeps the amount 0. */
  add(column: Float64Array, tolerance: number): boolean {
    const { amounts, rest } = this.project(column);
    const length = euclideanNorm(rest);
    this.count++;
    if (!(length > tolerance * euclideanNorm(column))) return false;
    this.units.push(rest.map((x) => x / length));
    this.recipes.push([...amounts.map((amount) => -amount / length), 1 / length]);
    return true;
  }
}

export interface Fit {
  /** With these, the columns cancel the target. */
  readonly amounts: number[];
  /** The share of the target that is left. */
  readonly residual: number;
  readonly rank: number;
}

export function cancel(columns: readonly Float64Array[], target: Float64Array, tolerance = 1e-3): Fit {
  const span = new Span();
  const rank = columns.filter((column) => span.add(column, tolerance)).length;
  const { amounts, rest } = span.project(target);
  return { amounts: amounts.map((amount) => -amount), residual: euclideanNorm(rest) / euclideanNorm(target), rank };
}

export const minus = (a: Float64Array, b: Float64Array): Float64Array => a.map((x, k) => x - b[k]);
