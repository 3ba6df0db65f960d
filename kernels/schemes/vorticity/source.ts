import type { PointFunction } from "../../core/formula/compile.js";
import { addScaled } from "../../core/linear/dense.js";
import type { Space } from "../../core/space/space.js";
import { CellValues } from "../../core/space/values.js";

/** Adds (f, v) for a right side f of (1a). The paper has none; a manufactured solution needs it. */
export function sourceTerm(space: Space, f: PointFunction): (out: Float64Array, time: number) => void {
  const mapped = new CellValues(space);
  const cells = space.unknowns.map((unknowns, cell) => {
    mapped.load(cell);
    const { x, weights, count, values } = mapped;
    return { unknowns, values, x: x.slice(0, 3 * count), weights: weights.slice(0, count) };
  });
  function integrate(load: Float64Array, time: number): void {
    load.fill(0);
    for (const { unknowns, values, x, weights } of cells) {
      const size = unknowns.length;
      for (let q = 0; q < weights.length; q++) {
        const weighted = weights[q] * f(x[3 * q], x[3 * q + 1], 0, time);
        for (let i = 0; i < size; i++) load[unknowns[i]] += weighted * values[q * size + i];
      }
    }
  }
  // An RK3 step starts at the time of the last one's second stage, and an implicit step asks for one time only.
  const recent = [0, 1].map(() => ({ time: NaN, load: new Float64Array(space.size) }));
  return (out, time) => {
    let known = recent.find((entry) => entry.time === time);
    if (!known) {
      [known] = recent.reverse();
      known.time = time;
      integrate(known.load, time);
    }
    addScaled(out, 1, known.load);
  };
}
