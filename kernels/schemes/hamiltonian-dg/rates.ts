import { seededRandom } from "../../core/random.js";
import { Inputs, type Problem, type Solution } from "../../core/solver.js";
import { toField } from "../../core/space/to-field.js";
import { readMedium } from "./medium.js";
import { rightSideOf } from "./runge-kutta.js";
import { stateIn, variablesOf } from "./state.js";
import { classicalSystem, hamiltonianSystem, type System } from "./system.js";

/** A random state, with its time derivative under the Hamiltonian scheme and under the classical one. */
export default function rates(problem: Problem): Solution {
  const inputs = new Inputs(problem);
  const medium = readMedium(inputs);
  const random = seededRandom(inputs.integer("seed"));
  const state = stateIn(Float64Array.from({ length: 3 * medium.space.size }, () => 2 * random() - 1));
  const rateUnder = (system: System, suffix: string): Record<string, Float64Array> => {
    const rate = stateIn(new Float64Array(state.all.length));
    rightSideOf(system)(rate, state);
    return variablesOf(medium, rate, suffix);
  };
  const functions = {
    B: medium.B,
    C: medium.C,
    ...variablesOf(medium, state),
    ...rateUnder(hamiltonianSystem(medium, inputs), "Rate"),
    ...rateUnder(classicalSystem(medium, inputs), "ClassicalRate"),
  };
  return { fields: [toField(medium.space, functions)] };
}
