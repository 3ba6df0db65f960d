import { addScaled } from "../linear/dense.js";

/** Guesses the next of equally spaced vectors by the polynomial through the last few. */
export class Predictor {
  /** The latest first. */
  private readonly history: Float64Array[] = [];

  constructor(private readonly depth: number) {}

  /** Takes the latest vector, and replaces it by the guess. */
  advance(u: Float64Array): void {
    const { history } = this;
    const latest = history.length === this.depth ? (history.pop() as Float64Array) : new Float64Array(u.length);
    latest.set(u);
    history.unshift(latest);
    u.fill(0);
    let weight = -1;
    for (const [k, earlier] of history.entries()) {
      weight *= -(history.length - k) / (k + 1);
      addScaled(u, weight, earlier);
    }
  }
}
