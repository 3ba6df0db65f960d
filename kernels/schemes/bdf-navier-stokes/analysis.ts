// Parts of the scheme on their own, for the checks that march nothing.

import { Assembler } from "../../core/dg/linearised/assembler.js";
import { jetOf, nameOf, variables } from "../../core/dg/linearised/form.js";
import { compileKernel } from "../../core/formula/compile.js";
import { combined, scaled } from "../../core/formula/matrices.js";
import { addScaled } from "../../core/linear/dense.js";
import { seededRandom } from "../../core/random.js";
import { type Benchmark, Inputs, type Problem, type Solution, type Solver } from "../../core/solver.js";
import { differenceWeights, extrapolationWeights } from "../../core/time/bdf.js";
import { Discretisation } from "./discretisation.js";
import { Inviscid } from "./inviscid.js";
import { Stepper } from "./stepper.js";
import { Viscous } from "./viscous.js";

const SEED = 7;

/** α and β for the steps `tau1`, `tau2`, …, newest first. */
export const weights: Solver = (problem) => {
  const inputs = new Inputs(problem);
  const length = inputs.integer("order", { min: 1 });
  const steps = Array.from({ length }, (_, l) => inputs.number(`tau${l + 1}`, { above: 0 }));
  const alpha = differenceWeights(steps).map((weight, l) => [`alpha${l}`, weight]);
  const beta = extrapolationWeights(steps).map((weight, l) => [`beta${l + 1}`, weight]);
  return { values: Object.fromEntries([...alpha, ...beta]) };
};

/**
 * Each linearised flux along a normal, frozen at the state that it acts on. A point is a state and its two slopes, a
 * second state, and a normal: 18 numbers, from the functions `point0`, `point1`, … of the point's number.
 */
export function fluxes(problem: Problem): Solution {
  const inputs = new Inputs(problem);
  const viscous = new Viscous(inputs);
  const inviscid = new Inviscid(2, viscous.gas.gamma);
  const [jet, other, n] = [jetOf("w", 3, 4), variables("other", 4), variables("n", 2)];
  const [w, ...slopes] = jet;
  const backwards = scaled(-1, n);
  const formulas = Object.entries({
    A: combined(n, [inviscid.flux(w, w, 0), inviscid.flux(w, w, 1)]),
    K: combined(n, viscous.flux(w, slopes)),
    D: combined(n, viscous.fluxOfD(jet, jet)),
    wall: inviscid.wallFlux(w, w, n),
    consistent: inviscid.vijayasundaram([w, w], [w, w], n),
    H: inviscid.vijayasundaram([w, other], [w, other], n),
    reversed: inviscid.vijayasundaram([other, w], [other, w], backwards),
  });
  const layout = [...jet.flat(), ...other, ...n].map(nameOf);
  const points = Array.from({ length: inputs.integer("n", { min: 1 }) }, (_, k) =>
    layout.map((_, entry) => inputs.function(`point${entry}`)(k)),
  );
  const out = new Float64Array(4);
  const series = formulas.map(([name, flux]) => {
    const kernel = compileKernel(flux, [layout]);
    const values = points.flatMap((point) => {
      kernel(out, point);
      return [...out];
    });
    return [name, values];
  });
  return { series: Object.fromEntries(series) };
}

/** For a rough state: C w − data, and the nonlinear forms, which are evaluated with no matrix. */
export function residuals(problem: Problem): Solution {
  const space = new Discretisation(new Inputs(problem));
  const { tables, assembler, forms } = space;
  const random = seededRandom(SEED);
  const width = tables.size * tables.components;
  const state = space
    .initial(0)
    .map((entry, k) => entry + 0.02 * (random() - 0.5) * Math.sqrt(tables.volumes[Math.floor(k / width)]));
  const direct = new Assembler(
    tables,
    forms.map(([region, form]) => [
      region,
      { ...form, integrand: (point) => form.integrand({ ...point, trial: point.frozen }) },
    ]),
  );
  for (const own of [assembler, direct]) own.assemble(state, 0);
  const linearised = new Float64Array(state.length);
  assembler.multiply(linearised, state);
  addScaled(linearised, -1, assembler.data);
  return { series: { linearised, nonlinear: direct.data.map((entry) => -entry) } };
}

/** The blocks of C at the initial state, and the mesh. */
export function matrix(problem: Problem): Solution {
  const space = new Discretisation(new Inputs(problem));
  const state = space.initial(0);
  space.assembler.assemble(state, 0);
  const { starts, columns, values, width } = space.assembler.matrix;
  const inputs = new Inputs({ ...problem, parameters: { ...problem.parameters, CW: 0 } });
  const { assembler } = new Discretisation(inputs);
  assembler.assemble(state, 0);
  return {
    fields: [space.field(state, 0)],
    series: { starts, columns, blocks: values, withoutPenalty: assembler.matrix.values },
    values: { width },
  };
}

/** One step from the initial state: assembly, factors and GMRES. */
export const stepBenchmark: Benchmark = (problem) => {
  const inputs = new Inputs(problem);
  const space = new Discretisation(inputs);
  const stepper = new Stepper(space, inputs);
  const dt = inputs.number("end", { above: 0 });
  const initial = space.initial(0);
  return {
    work: space.tables.length,
    run() {
      stepper.start([[0, initial]]);
      const step = stepper.attempt(dt);
      if (step instanceof Error) throw step;
      stepper.accept(step);
    },
    result: () => ({ fields: [space.field(stepper.state, dt)] }),
  };
};
