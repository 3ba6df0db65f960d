/** The Jacobi polynomial P_n^(α,0) on [-1, 1] and its derivative. α = 0 gives Legendre's. */
export function jacobi(n: number, alpha: number, x: number): [value: number, slope: number] {
  if (n === 0) return [1, 0];
  let [before, beforeSlope] = [1, 0];
  let [value, slope] = [(alpha + (alpha + 2) * x) / 2, (alpha + 2) / 2];
  for (let k = 2; k <= n; k++) {
    const s = 2 * k + alpha;
    const scale = 2 * k * (k + alpha) * (s - 2);
    const linear = ((s - 1) * s * (s - 2)) / scale;
    const factor = linear * x + ((s - 1) * alpha * alpha) / scale;
    const back = (2 * (k + alpha - 1) * (k - 1) * s) / scale;
    [before, beforeSlope, value, slope] = [
      value,
      slope,
      factor * value - back * before,
      factor * slope + linear * value - back * beforeSlope,
    ];
  }
  return [value, slope];
}

/** The polynomial that is 1 at `nodes[i]` and 0 at the other nodes, and its derivative. */
export function cardinal(nodes: readonly number[], i: number, x: number): [value: number, slope: number] {
  let [value, slope] = [1, 0];
  for (let k = 0; k < nodes.length; k++) {
    if (k === i) continue;
    const span = nodes[i] - nodes[k];
    slope = (slope * (x - nodes[k]) + value) / span;
    value *= (x - nodes[k]) / span;
  }
  return [value, slope];
}
