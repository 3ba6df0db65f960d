import { figure } from "../../reports/format.js";
import type { Extent } from "./extent.js";

/** Rounded coordinates and a moving boundary may shift a side by this share of the domain. */
const SLACK = 0.02;
/** In cells: a polygon falls short of a curve, and bare points may be centres, or include ghost layers. */
const SHIFT = { cells: 0.5, points: 1.6 };

/** How two meshes clearly cover different domains, in words. `anyThickness` passes over directions one cell thick. */
export function differentDomains(a: Extent, b: Extent, anyThickness = false): string | undefined {
  const spans = [0, 1, 2].map((d) => Math.max(a.high[d] - a.low[d], b.high[d] - b.low[d]));
  const isThin = (d: number): boolean => a.thin[d] && b.thin[d];
  const widths = spans.map((_, d) => (isThin(d) ? 0 : Math.max(a.widths[d], b.widths[d])));
  const isBare = a.bare || b.bare;
  for (const [d, span] of spans.entries()) {
    const shift = Math.max(Math.abs(a.low[d] - b.low[d]), Math.abs(a.high[d] - b.high[d]));
    const allowed = SLACK * span + (isBare ? SHIFT.points : SHIFT.cells) * widths[d] + 1e-6 * Math.max(...spans);
    if (shift <= allowed || (anyThickness && isThin(d))) continue;
    const [first, second] = [a, b].map(({ low, high }) => `${figure(low[d])} to ${figure(high[d])}`);
    return `${"xyz"[d]} runs from ${first} in one, and from ${second} in the other`;
  }
  if (isBare || a.dimension !== b.dimension) return undefined;
  const [first, second] = [a, b].map((own) =>
    own.widths.reduce((rest, width, d) => (isThin(d) && anyThickness ? rest / width : rest), own.volume),
  );
  // A staircase along a curved boundary is wrong by about a layer of cells.
  const layer = Math.max(...widths.map((width, d) => width / spans[d] || 0));
  if (Math.abs(first - second) <= (SLACK + layer) * Math.max(first, second)) return undefined;
  return `one has the volume ${figure(a.volume)}, and the other ${figure(b.volume)}`;
}
