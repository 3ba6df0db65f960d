// Sec. 4.1.1: P1 DG for advection and Burgers' equation. Values at two Gauss points span the same space as the
// mean and slope of (4.1.14), and the quadrature is (4.1.15), so the core's operator is that scheme.
import { conservationOperator } from "../../core/dg/operator.js";
import { Inputs, type Problem, type Solution } from "../../core/solver.js";
import { project } from "../../core/space/mass.js";
import { toField } from "../../core/space/to-field.js";
import { godunov, scalarLaw } from "../../physics/scalar.js";
import { evolve, type SemiDiscrete } from "./explicit.js";
import { readLimiter, slopeLimiter } from "./limiter.js";
import { type Line, readLine } from "./line.js";
import { printedGodunov } from "./misprints.js";
import { outsideState, readFlux } from "./scalar-problem.js";

export function convection(inputs: Inputs, line: Line, numericalFlux = godunov): SemiDiscrete {
  const flux = readFlux(inputs);
  const law = scalarLaw(flux);
  const outside = outsideState(inputs, line);
  const source = inputs.optionalFunction("f");
  const { space, rate } = conservationOperator({
    mesh: line.mesh,
    degree: 1,
    law,
    numericalFlux: numericalFlux(flux),
    ghostState:
      outside &&
      ((state, { x, time }) => {
        state[0] = outside(state[0], x[0], time, 0);
      }),
    forcing: source && [source],
  });
  return { line, law, space, rate, arrays: (u) => ({ u }) };
}

export default function spaceDg(problem: Problem): Solution {
  const inputs = new Inputs(problem);
  const line = readLine(inputs);
  const system = convection(inputs, line, inputs.pick("flux", { godunov, printed: printedGodunov }));
  const limit = inputs.flag("limiter") ? slopeLimiter(line, readLimiter(inputs)) : undefined;
  return evolve(inputs, { ...system, limit }, project(system.space, inputs.function("u")));
}

/** The projected data, beside what one pass of the limiter makes of it. */
export function limitOnce(problem: Problem): Solution {
  const inputs = new Inputs(problem);
  const line = readLine(inputs);
  const { space } = convection(inputs, line);
  const u = project(space, inputs.function("u"));
  const limited = u.slice();
  slopeLimiter(line, readLimiter(inputs))(limited);
  return { fields: [toField(space, { u, limited }, 0)] };
}
