// A Hermite WENO limiter on merged elements, where the detector of Krivodonova et al. asks for it. It blends the
// slopes in space of the primitive unknowns, within each fluid, once a slab is solved.
import type { Flow } from "./flow.js";

/** Keeps the weight of a level plane finite, relative to the element's value. */
const FLAT = 1e-12;
/** Three centroids, in cell widths, lie on a line if they span less than this. */
const COLLINEAR = 0.1;

/** The larger of ∮ |jump| / (h |∂K| |V|) for the pressure and the density, where h is half a cell's diameter. */
function survey({ mesh, u }: Flow, element: number): { neighbours: number[]; indicator: number } {
  const { grid, modes, block } = mesh;
  const { cells, fluid } = mesh.elements[element];
  const neighbours = new Set<number>();
  const [own, far, jumps] = [0, 1, 2].map(() => new Float64Array(modes));
  let area = 0;
  for (const cell of cells) {
    for (const side of grid.walls.keys()) {
      const [rule, beyond] = [mesh.piece(cell, fluid).sides[side], grid.neighbour(cell, side)];
      const other = beyond < 0 ? element : mesh.elementOf[2 * beyond + fluid];
      if (!rule || other === element) continue;
      neighbours.add(other);
      for (const point of rule.points) {
        mesh.stateAt(own, u, element, cell, point);
        mesh.stateAt(far, u, other, cell, point);
        for (let v = 0; v < modes; v++) jumps[v] += rule.weight * Math.abs(own[v] - far[v]);
        area += rule.weight;
      }
    }
  }
  const scale = 0.5 * Math.hypot(...grid.widths) * area;
  const indicators = [0, modes - 1].map((v) => jumps[v] / (scale * Math.abs(u[element * block + v * modes])) || 0);
  return { neighbours: [...neighbours], indicator: Math.max(...indicators) };
}

/** The own slopes, the neighbours' (Hermite), and those of planes through the neighbours' means (Lagrange). */
function candidates({ mesh, u }: Flow, element: number, neighbours: readonly number[], v: number): number[][] {
  const { dimension } = mesh.grid;
  const startOf = (own: number): number => own * mesh.block + v * mesh.modes;
  const centreOf = (own: number): readonly number[] => mesh.elements[own].centre;
  const atEnd = (own: number): number =>
    u[startOf(own)] + (1 - centreOf(own)[dimension]) * u[startOf(own) + dimension + 1];
  const hermite = [element, ...neighbours].map((own) => [
    ...u.subarray(startOf(own) + 1, startOf(own) + 1 + dimension),
  ]);
  const steps = neighbours.map((other) => {
    const [dx, dy] = centreOf(other).map((x, axis) => x - centreOf(element)[axis]);
    return { dx, dy, rise: atEnd(other) - atEnd(element) };
  });
  if (dimension === 1) return [...hermite, ...steps.map(({ dx, rise }) => [rise / dx])];
  const lagrange = steps.flatMap((a, k) =>
    steps.slice(k + 1).flatMap((b) => {
      const span = a.dx * b.dy - a.dy * b.dx;
      return Math.abs(span) < COLLINEAR
        ? []
        : [[(a.rise * b.dy - b.rise * a.dy) / span, (b.rise * a.dx - a.rise * b.dx) / span]];
    }),
  );
  return [...hermite, ...lagrange];
}

/** Weights fall with a candidate's slope to the given power. */
export function limit(flow: Flow, power: number): Flow {
  const { mesh, u } = flow;
  const limited = u.slice();
  for (const element of mesh.elements.keys()) {
    const { neighbours, indicator } = survey(flow, element);
    if (indicator <= 1) continue;
    for (let v = 0, at = element * mesh.block; v < mesh.modes; v++, at += mesh.modes) {
      const planes = candidates(flow, element, neighbours, v);
      const sizes = planes.map((slopes) => Math.hypot(...slopes) + FLAT * (1 + Math.abs(u[at])));
      const weights = sizes.map((size) => (Math.min(...sizes) / size) ** power);
      const sum = weights.reduce((a, b) => a + b);
      for (const axis of planes[0].keys())
        limited[at + 1 + axis] = planes.reduce((blend, slopes, k) => blend + (weights[k] / sum) * slopes[axis], 0);
    }
  }
  return { ...flow, u: limited };
}
