// Corrects the sizes of a hypothesis by real runs, since a nonlinear solver does not respond in proportion.
import { addScaled, dot, euclideanNorm } from "../../kernels/core/linear/dense.js";
import type { Vector } from "./lab.js";
import { cancel, minus } from "./least-squares.js";
import type { Member } from "./lineup.js";

export interface Settled {
  readonly members: readonly Member[];
  /** The length of the error that is left; Infinity if the solver fails. */
  readonly rest: number;
}

const MOST_STEPS = 6;

/** Gauss-Newton steps, with Broyden's update of the `responses`, until a step would gain little. */
export async function settle(
  start: readonly Member[],
  responses: readonly Vector[],
  errorOf: (members: readonly Member[]) => Promise<Vector | undefined>,
): Promise<Settled> {
  const columns = responses.map((column) => column.slice());
  const moved = (members: readonly Member[], steps: readonly number[]): Member[] =>
    members.map((member, k) => ({ ...member, amount: member.amount + steps[k] }));
  let members = start;
  let error = await errorOf(members);
  if (!error) {
    members = moved(
      start,
      start.map(({ amount }) => -amount / 2),
    );
    error = await errorOf(members);
  }
  for (let count = 0, damping = 1; error && count < MOST_STEPS; count++) {
    const { amounts, residual } = cancel(columns, error);
    if (!(residual < 0.9)) break;
    const steps = amounts.map((amount) => damping * amount);
    const next = await errorOf(moved(members, steps));
    if (next) {
      const surprise = minus(next, error);
      const weights = columns.map((column, k) => steps[k] * dot(column, column));
      const total = weights.reduce((sum, weight, k) => sum + weight * steps[k], 0);
      for (const [k, column] of columns.entries()) addScaled(surprise, -steps[k], column);
      for (const [k, column] of columns.entries()) addScaled(column, weights[k] / total, surprise);
    }
    const isBetter = next !== undefined && euclideanNorm(next) < euclideanNorm(error);
    if (isBetter) [members, error] = [moved(members, steps), next];
    damping = isBetter ? 1 : damping / 2;
  }
  return { members, rest: error ? euclideanNorm(error) : Infinity };
}
