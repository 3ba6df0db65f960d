// The simplex search of Nelder and Mead (1965), for a few unknowns and a function without derivatives.

export interface Trial {
  readonly point: readonly number[];
  readonly value: number;
}

/** Starts from a simplex with edges of `size`, and stops after about that many evaluations. */
export function nelderMead(
  f: (point: readonly number[]) => number,
  start: readonly number[],
  size: number,
  evaluations: number,
): Trial {
  let used = 0;
  const at = (point: readonly number[]): Trial => {
    used++;
    return { point, value: f(point) };
  };
  const between = (a: readonly number[], b: readonly number[], share: number): Trial =>
    at(a.map((x, k) => x + share * (b[k] - x)));
  let simplex = [start, ...start.map((x, k) => start.with(k, x - size))].map(at);
  for (;;) {
    simplex.sort((a, b) => a.value - b.value);
    const [best, worst, kept] = [simplex[0], simplex[start.length], simplex.slice(0, -1)];
    if (used >= evaluations) return best;
    const centre = start.map((_, k) => kept.reduce((sum, { point }) => sum + point[k], 0) / kept.length);
    const mirrored = between(centre, worst.point, -1);
    if (mirrored.value < kept[kept.length - 1].value) {
      const further = mirrored.value < best.value ? between(centre, worst.point, -2) : mirrored;
      simplex = [...kept, further.value < mirrored.value ? further : mirrored];
      continue;
    }
    const nearer = between(centre, worst.point, mirrored.value < worst.value ? -0.5 : 0.5);
    const isBetter = nearer.value < Math.min(mirrored.value, worst.value);
    simplex = isBetter
      ? [...kept, nearer]
      : [best, ...simplex.slice(1).map(({ point }) => between(best.point, point, 0.5))];
  }
}
