import type { PlanePoint } from "./patches.js";

/** Points are the same within this share of the domain's size. */
const TOLERANCE = 1e-10;
const AROUND = [-1, 0, 1].flatMap((i) => [-1, 0, 1].map((j) => [i, j]));

/** Finds the number of a point that differs from a stored one by round-off only. */
export class PointIndex {
  private readonly bins = new Map<string, number>();
  private readonly width: number;

  /** `domain` gives only the scale. */
  constructor(domain: readonly PlanePoint[]) {
    this.width = TOLERANCE * domain.reduce((size, [x, y]) => Math.max(size, Math.abs(x), Math.abs(y)), 0);
  }

  add(point: PlanePoint, number: number): void {
    this.bins.set(this.binOf(point, [0, 0]), number);
  }

  find(point: PlanePoint): number | undefined {
    return AROUND.map((step) => this.bins.get(this.binOf(point, step))).find((number) => number !== undefined);
  }

  private binOf(point: PlanePoint, step: readonly number[]): string {
    return point.map((x, d) => Math.floor(x / this.width) + step[d]).join();
  }
}
