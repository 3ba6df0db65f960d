// Sec. 4.1.2: the local DG method for u_t + f(u)_x = κ u_xx, with q = -u_x.
import { seededRandom } from "../../core/random.js";
import { Inputs, type Problem, type Solution } from "../../core/solver.js";
import { project } from "../../core/space/mass.js";
import { toField } from "../../core/space/to-field.js";
import { evolve, type SemiDiscrete } from "./explicit.js";
import { addToCell, type Line, meanOf, readLine, slopeOf } from "./line.js";
import { outsideState } from "./scalar-problem.js";
import { convection } from "./space-dg.js";

/** The share of the left trace in the face values of u and of q: (4.1.39), (4.3.2) and (4.3.3). */
const TRACES = {
  alternating: { u: 1, q: 0 },
  reversed: { u: 0, q: 1 },
  central: { u: 1 / 2, q: 1 / 2 },
};

/** Writes the value at each node. A boundary gets the trace from inside. */
function faceValues(out: Float64Array, v: Float64Array, leftShare: number, { widths, boundary }: Line): void {
  const cells = widths.length;
  for (let node = 0; node <= cells; node++) {
    const left = (node + cells - 1) % cells;
    const right = node % cells;
    const share = boundary !== "periodic" && right === 0 ? node / cells : leftShare;
    out[node] = share * (meanOf(v, left) + slopeOf(v, left)) + (1 - share) * (meanOf(v, right) - slopeOf(v, right));
  }
}

/** Adds factor · v_x in the weak form that both pairs of equations in (4.1.38) have. */
function addDerivative(
  out: Float64Array,
  factor: number,
  v: Float64Array,
  faces: Float64Array,
  { widths }: Line,
): void {
  for (let cell = 0; cell < widths.length; cell++) {
    const scale = factor / widths[cell];
    const slope = 3 * (faces[cell + 1] + faces[cell] - 2 * meanOf(v, cell));
    addToCell(out, cell, scale * (faces[cell + 1] - faces[cell]), scale * slope);
  }
}

export function ldgSystem(inputs: Inputs, line: Line): SemiDiscrete {
  const kappa = inputs.number("kappa", { min: 0 });
  const shares = inputs.pick("traces", TRACES);
  const convective = convection(inputs, line);
  const outside = outsideState(inputs, line);
  const { nodes, widths } = line;
  const q = new Float64Array(convective.space.size);
  const faces = new Float64Array(nodes.length);
  // The notes treat only periodic ends. At others, u takes its boundary value, and the flux of q gains the excess
  // of the inner trace over it, per cell width (Cockburn and Dong, 2007).
  const ends = outside ? [0, widths.length] : [];
  const excess = new Float64Array(2);

  function solveForQ(u: Float64Array, time: number): Float64Array {
    faceValues(faces, u, shares.u, line);
    for (let side = 0; outside && side < 2; side++) {
      const inside = faces[ends[side]];
      const beyond = outside(inside, nodes[ends[side]], time, 0);
      faces[ends[side]] = line.boundary === "wall" ? (inside + beyond) / 2 : beyond;
      excess[side] = inside - faces[ends[side]];
    }
    addDerivative(q.fill(0), -1, u, faces, line);
    return q;
  }

  /** (4.1.49): q follows from u anew at every stage. */
  function rate(out: Float64Array, u: Float64Array, time: number): void {
    convective.rate(out, u, time);
    faceValues(faces, solveForQ(u, time), shares.q, line);
    for (let side = 0; side < ends.length; side++)
      faces[ends[side]] += ((2 * side - 1) * excess[side]) / widths[ends[side] - side];
    addDerivative(out, -kappa, q, faces, line);
  }

  return { ...convective, diffusivity: kappa, rate, arrays: (u, time) => ({ u, q: solveForQ(u, time) }) };
}

export default function ldg(problem: Problem): Solution {
  const inputs = new Inputs(problem);
  const system = ldgSystem(inputs, readLine(inputs));
  return evolve(inputs, system, project(system.space, inputs.function("u")));
}

/** A random u with its q and its du/dt, from which the energy balance (4.1.43) can be drawn up. */
export function randomRate(problem: Problem): Solution {
  const inputs = new Inputs(problem);
  const system = ldgSystem(inputs, readLine(inputs));
  const random = seededRandom(inputs.integer("seed"));
  const u = Float64Array.from({ length: system.space.size }, () => 2 * random() - 1);
  const rate = new Float64Array(u.length);
  system.rate(rate, u, 0);
  return { fields: [toField(system.space, { ...system.arrays(u, 0), rate }, 0)] };
}
