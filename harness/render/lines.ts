// Lines found in the raster: mesh edges, creases and contours.
import { OFF_TIE } from "./frame.js";
import type { Raster, Triangle } from "./raster.js";

const EDGE_STRENGTH = 0.45;
const CONTOUR_STRENGTH = 0.8;
/** The cosine of the angle between two faces from which their meeting is drawn. */
const CREASE = 0.8;

export interface LineOptions {
  readonly edges: boolean;
  readonly contours: number;
  /** Pixels in a unit of depth. Only an oblique view has it, and shows creases. */
  readonly depthScale?: number;
}

function normalOf({ vertices }: Triangle, depthScale: number): number[] {
  const [u, v] = [1, 2].map((k) =>
    vertices[k].screen.map((x, d) => (x - vertices[0].screen[d]) * (d < 2 ? 1 : depthScale)),
  );
  const normal = [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]];
  const length = Math.hypot(...normal) * (normal[2] < 0 ? -1 : 1);
  return normal.map((entry) => entry / length);
}

function isCrease(a: Triangle, b: Triangle, depthScale: number): boolean {
  const [m, n] = [normalOf(a, depthScale), normalOf(b, depthScale)];
  return m[0] * n[0] + m[1] * n[1] + m[2] * n[2] < CREASE;
}

const rowOf = ({ cells, cell }: Triangle): number | undefined => cells?.block.rows[cell];

/** How much of each pixel is line, from 0 to 1. `shares` are the values as shares of the range. */
export function linesOf(
  { triangles }: Raster,
  shares: Float64Array,
  width: number,
  options: LineOptions,
): Float64Array {
  const { edges, contours, depthScale } = options;
  const lines = new Float64Array(shares.length);
  const mark = (pixel: number, strength: number): void => {
    lines[pixel] = Math.max(lines[pixel], strength);
  };
  // Off the round values, where a plateau would be speckled by its round-off.
  const level = (pixel: number): number => shares[pixel] * (contours + 1) + OFF_TIE / 10;

  function compare(p: number, q: number): void {
    const [a, b] = [triangles[p], triangles[q]];
    if (!a || !b) return;
    if (a !== b && ((edges && rowOf(a) !== rowOf(b)) || (depthScale && isCrease(a, b, depthScale))))
      mark(p, EDGE_STRENGTH);
    const [from, to] = [level(p), level(q)];
    const first = Math.max(1, Math.ceil(Math.min(from, to)));
    const last = Math.min(contours, Math.floor(Math.max(from, to)));
    if (!(first <= last) || from === to) return;
    // The nearer pixel takes more of the line, which smooths it and keeps it from hopping.
    const [nearP, nearQ] = from < to ? [first, last] : [last, first];
    mark(p, CONTOUR_STRENGTH * (1 - (nearP - from) / (to - from)));
    mark(q, (CONTOUR_STRENGTH * (nearQ - from)) / (to - from));
  }

  for (let pixel = 0; pixel < lines.length; pixel++) {
    if ((pixel + 1) % width > 0) compare(pixel, pixel + 1);
    compare(pixel, pixel + width);
  }
  return lines;
}
