// Sec. 4.2: P1 DG for shallow water in a channel of varying width, (4.2.16)-(4.2.17).
import type { GhostState } from "../../core/dg/conservation.js";
import { conservationOperator } from "../../core/dg/operator.js";
import { InputError } from "../../core/errors.js";
import type { PointFunction } from "../../core/formula/compile.js";
import { Inputs, type Problem, type Solution } from "../../core/solver.js";
import { project } from "../../core/space/mass.js";
import type { Space } from "../../core/space/space.js";
import { CHANNEL_HLLC, channelLaw } from "../../physics/channel.js";
import { evolve } from "./explicit.js";
import { type Line, readLine, setCell, slopeOf } from "./line.js";
import { withLeftTraceTwice } from "./misprints.js";

const NO_SOURCE: PointFunction = () => 0;

/** Sec. 4.2.2: rest is kept only if b_h is continuous, which its L2 projection is not. */
function discreteWidth(inputs: Inputs, space: Space, { nodes }: Line): Float64Array {
  const width = inputs.function("b");
  const closed = nodes.find((x) => !(width(x) > 0));
  if (closed !== undefined)
    throw new InputError(`the width b must be positive, and is ${width(closed)} at x = ${closed}`);
  if (inputs.choice("width", ["continuous", "projected"]) === "projected") return project(space, width);
  const b = new Float64Array(space.size);
  for (let cell = 0; cell < nodes.length - 1; cell++) {
    const [left, right] = [width(nodes[cell]), width(nodes[cell + 1])];
    setCell(b, cell, (left + right) / 2, (right - left) / 2);
  }
  return b;
}

/** A, m, b and b_x. The depth is projected and then multiplied by b_h, so that still water starts level. */
function initialState(inputs: Inputs, space: Space, line: Line): Float64Array {
  const [h, u] = [inputs.function("h"), inputs.function("u")];
  const b = discreteWidth(inputs, space, line);
  const bx = b.map((_, i) => (2 * slopeOf(b, i >> 1)) / line.widths[i >> 1]);
  const flow = project(space, h, (x) => h(x) * u(x)).map((value, i) => value * b[i % space.size]);
  return Float64Array.from([...flow, ...b, ...bx]);
}

function ghostState(inputs: Inputs, { boundary }: Line): GhostState | undefined {
  if (boundary === "periodic") return undefined;
  const [h, u] = [inputs.function("h"), inputs.function("u")];
  return (state, { x, time }) => {
    if (boundary === "inflow") state[0] = state[2] * h(x[0], 0, 0, time);
    state[1] = boundary === "inflow" ? state[0] * u(x[0], 0, 0, time) : -state[1];
  };
}

export default function channel(problem: Problem): Solution {
  const inputs = new Inputs(problem);
  const line = readLine(inputs);
  const law = channelLaw({ froude: inputs.number("F0", { above: 0 }), friction: inputs.number("Cd", { min: 0 }) });
  const sources = [inputs.optionalFunction("fA"), inputs.optionalFunction("fm")];
  const { space, rate } = conservationOperator({
    mesh: line.mesh,
    degree: 1,
    law,
    numericalFlux: CHANNEL_HLLC,
    ghostState: ghostState(inputs, line),
    forcing: sources.some(Boolean) ? sources.map((source) => source ?? NO_SOURCE) : undefined,
  });

  function arrays(state: Float64Array): Record<string, Float64Array> {
    const [A, m, b] = [0, 1, 2].map((v) => state.subarray(v * space.size, (v + 1) * space.size));
    return { A, m, b, h: A.map((area, i) => area / b[i]), u: m.map((discharge, i) => discharge / A[i]) };
  }

  const isPrinted = inputs.choice("rightFace", ["corrected", "printed"]) === "printed";
  const system = {
    line,
    law,
    space,
    arrays,
    rate: isPrinted ? withLeftTraceTwice(rate, line, law, CHANNEL_HLLC) : rate,
  };
  return evolve(inputs, system, initialState(inputs, space, line));
}
