const tenths = (count: number): string => String(count / 10);

/** Default solutions. Wave numbers and phases all differ, so that no term vanishes or mirrors another. */
export class Shapes {
  /** Length of a vector. */
  readonly size: number;

  constructor(
    private readonly space: number | "axisymmetric",
    private readonly steady: boolean,
  ) {
    this.size = space === "axisymmetric" ? 3 : space;
  }

  /** Within ±1, and different for each seed. Around an axis it is even in r, hence smooth. */
  scalar(seed: number): string {
    const wave = (axis: string, k: number): string =>
      `sin(${tenths(17 + ((5 * seed + 4 * k) % 13))}*${axis} + ${tenths(2 + ((3 * seed + 2 * k) % 7))})`;
    const inSpace =
      this.space === "axisymmetric"
        ? [`cos(${tenths(15 + 2 * seed)}*r)`, wave("z", 1)]
        : ["x", "y", "z"].slice(0, this.space).map(wave);
    return [...inSpace, ...(this.steady ? [] : [`cos(${tenths(13 + seed)}*t - 0.4)`])].join("*");
  }

  /** Takes three seeds from `seed` on. The radial and swirl components vanish on the axis. */
  vector(seed: number): string[] {
    return Array.from({ length: this.size }, (_, k) => {
      const entry = `${tenths(6 - k)} + 0.5*${this.scalar(seed + k)}`;
      return this.space === "axisymmetric" && k < 2 ? `r*(${entry})` : entry;
    });
  }

  /** A vector without divergence: the curl of a potential. */
  solenoidal(seed: number): string[] {
    const [a, b, c] = [0, 1, 2].map((k) => `0.4*${this.scalar(seed + k)}`);
    if (this.space === "axisymmetric") return [`-r*dz(${a})`, `r*${b}`, `2*${a} + r*dr(${a})`];
    if (this.space === 2) return [`dy(${a})`, `-dx(${a})`];
    return [`dy(${c}) - dz(${b})`, `dz(${a}) - dx(${c})`, `dx(${b}) - dy(${a})`];
  }

  /** A steady velocity: uniform, or around an axis a stagnation flow, as a uniform one would cross the axis. */
  stream(uniform: readonly number[] = [1, 0.5, 0.25]): (number | string)[] {
    return this.space === "axisymmetric" ? ["r/2", 0, "1 - z"] : uniform.slice(0, this.space);
  }
}
