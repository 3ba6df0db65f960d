// Sec. 5.3.1: Δt = CFL d_K / |u|, with the CFL numbers of Table 1.
import { lattice, type Shape, sidesOf, total } from "../../core/cells/shape.js";
import { cornersOf, type Mesh, pointOf } from "../../core/mesh/mesh.js";
import type { Inputs } from "../../core/solver.js";
import { CellValues } from "../../core/space/values.js";
import type { VorticitySystem } from "./system.js";

/** By degree. Lax-Friedrichs is the upwind flux in 1D, though in 2D it can need a shorter step. */
const CENTRAL_LIMITS = [Math.sqrt(3), Math.sqrt(3) / 4, 0.214, 0.13];
const UPWIND_LIMITS = [1.25, 0.409, 0.209, 0.13];

/** The velocity costs as much as a step, and a particle crosses no more than a few cells in this many. */
const STEPS_PER_UPDATE = 16;

/** `steps` equal steps; or Table 1 with the time `crossing`/n to cross a cell; or else with that time measured. */
export function stepRule(inputs: Inputs, system: VorticitySystem, moments: Float64Array): () => number {
  const steps = inputs.integer("steps", { min: 0 });
  const end = inputs.number("end", { min: 0 });
  if (steps > 0) return () => end / steps;
  const limits = inputs.text("flux") === "central" ? CENTRAL_LIMITS : UPWIND_LIMITS;
  const cfl = inputs.number("cflShare", { above: 0 }) * limits[system.spaces.degree];
  const crossing = inputs.number("crossing", { min: 0 });
  if (crossing > 0) return () => (cfl * crossing) / inputs.integer("n", { min: 1 });
  const measure = crossingTime(system);
  let [calls, dt] = [0, 0];
  return () => {
    // A source may set still water in motion, so the first steps are short enough to see that.
    const longest = system.source ? (end * (calls + 1)) / STEPS_PER_UPDATE ** 3 : Infinity;
    if (calls++ % STEPS_PER_UPDATE === 0) dt = Math.min(longest, cfl * measure(system.psi(moments)));
    return dt;
  };
}

/** The least d_K / |A ∇ψ| over the cells, with the velocity taken at their nodes. */
function crossingTime({
  spaces: { continuous, mesh, degree },
  coefficients,
}: VorticitySystem): (psi: Float64Array) => number {
  const values = new CellValues(continuous);
  const diameters = mesh.cells.map((_, cell) => {
    values.load(cell);
    return inscribedDiameter(mesh, cell, values.volume);
  });
  const nodesOf = (shape: Shape): number[][] => lattice(shape, degree).map((index) => index.map((i) => i / degree));
  const [triangleNodes, quadrilateralNodes] = [nodesOf("triangle"), nodesOf("quadrilateral")];
  return (psi) => {
    let least = Infinity;
    for (let cell = 0; cell < diameters.length; cell++) {
      values.loadAt(cell, mesh.cells[cell].shape === "triangle" ? triangleNodes : quadrilateralNodes);
      const { size, gradients, unknowns, x } = values;
      for (let q = 0; q < values.count; q++) {
        let alongX = 0;
        let alongY = 0;
        for (let i = 0; i < size; i++) {
          alongX += psi[unknowns[i]] * gradients[2 * (q * size + i)];
          alongY += psi[unknowns[i]] * gradients[2 * (q * size + i) + 1];
        }
        const speed = coefficients.A.at(x[3 * q], x[3 * q + 1], 0) * Math.sqrt(alongX * alongX + alongY * alongY);
        least = Math.min(least, diameters[cell] / speed);
      }
    }
    return least;
  };
}

/** Exact for a triangle and a parallelogram. */
function inscribedDiameter(mesh: Mesh, cell: number, area: number): number {
  const { shape } = mesh.cells[cell];
  const points = cornersOf(mesh.cells[cell]).map((corner) => pointOf(mesh, corner));
  const lengths = sidesOf(shape).map(({ corners: [a, b] }) =>
    Math.hypot(points[a][0] - points[b][0], points[a][1] - points[b][1]),
  );
  return shape === "triangle" ? (4 * area) / total(lengths) : area / Math.max(...lengths);
}
