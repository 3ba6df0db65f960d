// Van der Vegt and van der Ven (1998): DG for the Euler equations on anisotropically refined hexahedra.
import { tuples } from "../../core/cells/shape.js";
import { InputError } from "../../core/errors.js";
import type { Field } from "../../core/field/field.js";
import { type Benchmark, Inputs, type Problem, type Solution } from "../../core/solver.js";
import { march } from "../../core/time/march.js";
import { adapt, type State, sensorsOf } from "./adaptation.js";
import { countsOf, startingGrid } from "./domains.js";
import { surfaceFields, volumeField } from "./fields.js";
import { Flow } from "./flow.js";
import { Grid } from "./grid.js";
import { BLOCK } from "./hexahedron.js";
import { rootLeaves } from "./leaves.js";
import { onHalf, project } from "./projection.js";
import { listOf, type Setting, settingOf } from "./setting.js";
import { wingMesh } from "./wing.js";

/** Local steps carry news slowly, so the wing starts from the flow on a mesh of half the cells each way. */
function coarseStart(inputs: Inputs, grid: Grid, setting: Setting, steps: number): State {
  const counts = countsOf(inputs);
  const fewer = counts.map((count) => count / 2);
  const isPlainWing = inputs.text("domain") === "wing" && !inputs.optionalMesh("mesh");
  if (!isPlainWing || grid.size !== grid.mesh.cells.length || fewer[0] % 2 || fewer[1] % 8 || fewer[2] % 1)
    throw new InputError('"coarseSteps" needs the unsplit wing, with nx, ny and nz multiples of 4, 16 and 2');
  const mesh = wingMesh(fewer);
  const coarse = new Grid(mesh, rootLeaves(mesh));
  const flow = new Flow({ grid: coarse, u: project(coarse, setting.data) }, setting);
  flow.relax(steps, 0);
  const u = new Float64Array(BLOCK * grid.size);
  for (const [cell, index] of tuples(counts).entries()) {
    const at = BLOCK * ((index[0] >> 1) + fewer[0] * ((index[1] >> 1) + fewer[1] * (index[2] >> 1)));
    const part = index.reduce((own, i, axis) => onHalf(own, axis, 2 * (i % 2) - 1), flow.u.subarray(at, at + BLOCK));
    u.set(part, BLOCK * cell);
  }
  return { grid, u };
}

export function start(inputs: Inputs): { flow: Flow; setting: Setting } {
  const grid = startingGrid(inputs);
  const setting = settingOf(inputs, grid.mesh);
  const steps = inputs.integer("coarseSteps", { min: 0 });
  const state = steps > 0 ? coarseStart(inputs, grid, setting, steps) : { grid, u: project(grid, setting.data) };
  return { flow: new Flow(state, setting), setting };
}

function growthsOf(inputs: Inputs, adaptations: number): number[] {
  const growths = listOf(inputs, "growth").map(Number);
  if (growths.length > 0 && (growths.length < adaptations || !growths.every((growth) => growth >= 1 && growth <= 8)))
    throw new InputError('the parameter "growth" must be empty, or list a factor from 1 to 8 for each adaptation');
  return growths;
}

export default function solve(problem: Problem): Solution {
  const inputs = new Inputs(problem);
  const isLocal = inputs.choice("stepping", ["local", "global"]) === "local";
  const adaptations = inputs.integer("adaptations", { min: 0 });
  const [steps, adaptedSteps] = ["steps", "adaptedSteps"].map((name) => inputs.integer(name, { min: 0 }));
  const [end, tolerance] = ["end", "tolerance"].map((name) => inputs.number(name, { min: 0 }));
  const [coarsen, refine] = ["coarsen", "refine"].map((name) => inputs.number(name, { min: 0, max: 1 }));
  const growths = growthsOf(inputs, adaptations);
  const surface = inputs.text("surface");
  if (surface && !listOf(inputs, "walls").includes(surface))
    throw new InputError(`the surface "${surface}" is not among the walls`);
  if (isLocal && end > 0) throw new InputError('local steps have no common time; set "end" to 0, or step globally');

  let { flow, setting } = start(inputs);
  const { osher, mach } = setting;
  let time = 0;
  const fields: Field[] = isLocal ? [] : [volumeField(flow, osher.gamma, time)];
  const histories: number[][] = [];
  for (let level = 0; level <= adaptations; level++) {
    if (level > 0) {
      const shares = { coarsen, refine, growth: growths[level - 1] };
      flow = new Flow(adapt(flow, sensorsOf(flow, osher.gamma, mach), shares), setting, time);
    }
    const count = level === 0 ? steps : adaptedSteps;
    if (isLocal) histories.push(flow.relax(count, tolerance));
    else time = advance(flow, time, (end * (level + 1)) / (adaptations + 1), count);
    flow.evaluate(time);
    if (surface) fields.push(...surfaceFields(flow, setting, surface));
    fields.push(volumeField(flow, osher.gamma, isLocal ? undefined : time));
  }
  const series = { residual: histories.flat(), level: histories.flatMap((history, level) => history.map(() => level)) };
  return { fields, series: isLocal ? series : {} };
}

/** Global steps up to `end`, or if that is 0, `count` of them. Gives the time reached. */
function advance(flow: Flow, from: number, end: number, count: number): number {
  if (end > 0) {
    march({ start: from, end, stepSize: () => flow.sizeSteps(), step: (time, dt) => flow.step(time, dt) });
    return end;
  }
  let time = from;
  for (let k = 0; k < count; k++) {
    const dt = flow.sizeSteps();
    flow.step(time, dt);
    time += dt;
  }
  return time;
}

/** One step from the initial state: three passes over the subfaces, and three of the limiter. */
export const stepBenchmark: Benchmark = (problem) => {
  const { flow, setting } = start(new Inputs(problem));
  const [first, dt] = [flow.u.slice(), flow.sizeSteps()];
  return {
    work: 3 * flow.grid.subfaces.length,
    run() {
      flow.u.set(first);
      flow.step(0, dt);
    },
    result: () => ({ fields: [volumeField(flow, setting.osher.gamma, dt)] }),
  };
};
