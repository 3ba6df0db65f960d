// Sollie, Bokhove and van der Vegt (2011): space-time DG for two fluids, with a level set and merged cut cells.
import type { Field } from "../../core/field/field.js";
import type { PointFunction } from "../../core/formula/compile.js";
import { Inputs, type Problem, type Solution, type Workload } from "../../core/solver.js";
import { march } from "../../core/time/march.js";
import { contactSpeed } from "./contact-speed.js";
import { flowField, levelSetField, outlinedDensity, SpaceTimeMap } from "./fields.js";
import { type Flow, initialFlow, knownTerms, type Medium, requireAdmissible } from "./flow.js";
import { fluidsOf, unknownNames } from "./fluids.js";
import { Grid } from "./grid.js";
import { FlowIteration } from "./iteration.js";
import { LevelSet } from "./level-set.js";
import { limit } from "./limiter.js";
import { Operator } from "./operator.js";
import { SlabMesh } from "./slab-mesh.js";

/** `initial_p1` or `outer_p1` if the suite has it, and else `p1`. */
const dataOf = (inputs: Inputs, role: string, name: string): PointFunction =>
  inputs.optionalFunction(`${role}_${name}`) ?? inputs.function(name);

function mediaOf(inputs: Inputs, dimension: number): Medium[] {
  const equations = ["mass", ...["mx", "my"].slice(0, dimension), "energy"];
  return fluidsOf(dimension, inputs).map((fluid, k) => {
    const { system } = fluid;
    const sources = system.variables.map((_, v) => inputs.optionalFunction(`f_${equations[v]}${k + 1}`));
    return {
      ...fluid,
      initial: system.variables.map((_, v) => dataOf(inputs, "initial", `${unknownNames(dimension)[v]}${k + 1}`)),
      sources: sources.some(Boolean) ? sources : [],
      conserved: system.cellKernel(system.conserved),
      thermal: system.cellKernel(["rho", "soundSquared"].map((name) => system.quantity(name))),
    };
  });
}

/** Algorithm 3. */
class TwoFluid {
  readonly grid: Grid;
  readonly media: readonly Medium[];
  readonly levelSet: LevelSet;
  readonly operator: Operator;
  readonly iteration: FlowIteration;
  flow: Flow;
  /** Sets the level set's velocity. */
  private readonly carry: (flow: Flow) => void;

  constructor(private readonly inputs: Inputs) {
    this.grid = new Grid(inputs);
    const { dimension } = this.grid;
    this.media = mediaOf(inputs, dimension);
    const stop = {
      tolerance: inputs.number("tolerance", { above: 0 }),
      maxIterations: inputs.integer("maxIterations", { min: 1 }),
    };
    const outer = inputs.optionalFunction("outer_psi") ?? inputs.optionalFunction("psi");
    this.levelSet = new LevelSet(this.grid, { initial: dataOf(inputs, "initial", "psi"), outer, ...stop });
    this.operator = new Operator(this.grid, {
      fluids: this.media,
      isTwoSided: inputs.pick("interfaceFlux", { "two-sided": true, contact: false }),
      outer: (k) =>
        this.media[k].initial.map((_, v) => dataOf(inputs, "outer", `${unknownNames(dimension)[v]}${k + 1}`)),
    });
    this.iteration = new FlowIteration(this.operator, this.media, {
      cfl: inputs.number("pseudoCfl", { above: 0 }),
      ...stop,
    });
    this.flow = initialFlow(this.cut(), this.media);
    requireAdmissible(this.flow, this.media);
    const speedOf = inputs.choice("carrier", ["flow", "contact"]) === "contact" ? contactSpeed(this.media) : undefined;
    this.carry = (flow) => (speedOf ? this.levelSet.drift(speedOf(flow)) : this.levelSet.follow(flow));
    this.carry(this.flow);
  }

  step(time: number, dt: number): void {
    const { inputs, levelSet } = this;
    const passes = inputs.integer("passes", { min: 1 });
    levelSet.begin(time, dt);
    let flow: Flow | undefined;
    for (let pass = 0; !flow || pass < passes; pass++) {
      levelSet.solve();
      flow = this.iteration.solve({ mesh: this.cut(), time, dt }, this.flow, flow);
      this.carry(flow);
    }
    this.flow = inputs.flag("limiter") ? limit(flow, inputs.number("wenoPower", { min: 0 })) : flow;
    requireAdmissible(this.flow, this.media);
  }

  private cut(): SlabMesh {
    return new SlabMesh(this.grid, this.levelSet.levels, this.inputs.number("mergeBelow", { min: 0, max: 1 }));
  }
}

export default function solve(problem: Problem): Solution {
  const inputs = new Inputs(problem);
  const run = new TwoFluid(inputs);
  const { grid, media, iteration } = run;
  const [end, cfl] = [inputs.number("end", { min: 0 }), inputs.number("cfl", { above: 0 })];
  const steps = inputs.integer("steps", { min: 0 });
  const map = inputs.flag("map") ? new SpaceTimeMap(media) : undefined;
  const fields: Field[] = [];
  const slabs = march({
    end,
    snapshots: inputs.integer("snapshots", { min: 1 }),
    // (37), with the cell's width for h.
    stepSize: () => (steps > 0 ? end / steps : (cfl * Math.min(...grid.widths)) / iteration.fastest(run.flow)),
    step(time, dt) {
      run.step(time, dt);
      map?.add(run.flow);
    },
    record(time) {
      fields.push(levelSetField(grid, run.levelSet.levels[1], time), flowField(run.flow, media, time));
    },
  });
  const last = [0, 1].map((fluid) => flowField(run.flow, media, end, fluid)).filter(({ blocks }) => blocks.length > 0);
  if (grid.dimension === 2) last.push(outlinedDensity(run.flow, media, end));
  if (map) last.push(map.field());
  return {
    fields: fields.toSpliced(-1, 0, ...last),
    values: { slabs, pseudoSteps: iteration.steps, largestResidual: iteration.largestResidual },
  };
}

/** One call is one residual of the flow, on the slab that leaves the initial state as it is. */
export function residualBenchmark(problem: Problem): Workload {
  const inputs = new Inputs(problem);
  const { operator, flow, media } = new TwoFluid(inputs);
  const slab = { ...flow, dt: inputs.number("end", { above: 0 }) / inputs.integer("steps", { min: 1 }) };
  operator.begin(slab);
  operator.u.set(flow.u);
  const known = knownTerms(slab, flow, media);
  const residual = new Float64Array(known.length).fill(NaN);
  return {
    run: () => operator.residual(residual, known),
    work: known.length,
    result: () => ({ series: { residual } }),
  };
}
