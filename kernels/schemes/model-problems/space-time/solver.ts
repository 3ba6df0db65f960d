// Ch. 5: space-time DG for a scalar conservation law on a moving, deforming mesh, slab after slab.
import { Breakdown, InputError } from "../../../core/errors.js";
import type { Field } from "../../../core/field/field.js";
import { describeCell, type Mesh, moveMesh } from "../../../core/mesh/mesh.js";
import { Inputs, type Problem, type Solution } from "../../../core/solver.js";
import { march } from "../../../core/time/march.js";
import { type Line, nodesOf, readLine } from "../line.js";
import { outsideState, readFlux } from "../scalar-problem.js";
import { endField, type Level, projectedCoefficients, spaceTimeField } from "./fields.js";
import { SlabIteration } from "./iteration.js";
import { Slab } from "./slab.js";

/** Of the domain's length. */
const SAME_PLACE = 1e-10;

/** `position` is where the node that the fixed mesh has at x stands at time t. */
function meshMotion(inputs: Inputs, { mesh, nodes, boundary }: Line): (time: number) => Mesh {
  const position = inputs.optionalFunction("position");
  const length = nodes[nodes.length - 1];
  return (time) => {
    if (!position) return mesh;
    const moved = moveMesh(mesh, (x) => [position(x, 0, 0, time)]);
    const x = nodesOf(moved);
    const tangled = mesh.cells.findIndex((_, cell) => !(x[cell + 1] > x[cell]));
    if (tangled >= 0) throw new Breakdown("the mesh is tangled", { time, place: describeCell(moved, tangled) });
    if (boundary === "periodic" && Math.abs(x[x.length - 1] - x[0] - length) > SAME_PLACE * length)
      throw new InputError(`"position" must keep periodic ends ${length} apart, and at t = ${time} it does not`);
    return moved;
  };
}

export const slabOf = (inputs: Inputs, line: Line): Slab =>
  new Slab({
    cells: line.widths.length,
    flux: readFlux(inputs),
    outside: outsideState(inputs, line),
    source: inputs.optionalFunction("f"),
  });

export default function spaceTime(problem: Problem): Solution {
  const inputs = new Inputs(problem);
  const line = readLine(inputs);
  const meshAt = meshMotion(inputs, line);
  const slab = slabOf(inputs, line);
  const iteration = new SlabIteration(slab, inputs);
  const [pseudoCfl, dtPerCell] = ["pseudoCfl", "dtPerCell"].map((name) => inputs.number(name, { above: 0 }));
  const [tolerance, drop] = ["tolerance", "drop"].map((name) => inputs.number(name, { min: 0 }));
  const mostIterations = inputs.integer("iterations", { min: 1 });
  const longest = Math.min(inputs.number("dt", { above: 0 }), (dtPerCell * inputs.number("length")) / slab.cells);
  const series = { firstResiduals: [] as number[], lastResiduals: [] as number[], pseudoSteps: [] as number[] };

  function solve({ time, mesh, u }: Level): void {
    const first = iteration.start(u);
    let [residual, steps] = [first, 0];
    for (; !(residual <= Math.max(tolerance, drop * first) && residual < Infinity); steps++) {
      if (steps === mostIterations || !Number.isFinite(residual)) {
        const state = Number.isFinite(residual) ? `stalls at a residual of ${residual.toExponential(1)}` : "diverges";
        throw new Breakdown(`the pseudo-time iteration ${state}`, {
          time,
          place: describeCell(mesh, iteration.worstCell()),
        });
      }
      iteration.setLocalRatios(u, pseudoCfl);
      residual = iteration.step(u);
    }
    series.firstResiduals.push(first);
    series.lastResiduals.push(residual);
    series.pseudoSteps.push(steps);
  }

  let level: Level = { time: 0, mesh: meshAt(0), u: projectedCoefficients(meshAt(0), inputs.function("u")) };
  const kept = inputs.flag("keepSlabs") ? [level] : undefined;
  const fields: Field[] = [];
  const steps = march({
    end: inputs.number("end", { above: 0 }),
    snapshots: inputs.integer("snapshots", { min: 1 }),
    stepSize: () => longest,
    step(time, dt) {
      const next = { time: time + dt, mesh: meshAt(time + dt), u: level.u.slice() };
      slab.previous.set(level.u);
      slab.place(time, dt, nodesOf(level.mesh), nodesOf(next.mesh));
      solve(next);
      kept?.push(next);
      level = next;
    },
    record: (time) => void fields.push(endField({ ...level, time })),
  });
  return { fields: kept ? [spaceTimeField(kept), ...fields] : fields, series, values: { steps } };
}
