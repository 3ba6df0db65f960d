// The matrices of Appendix A and τ at given states, for a probe to examine.
import { tuples } from "../../core/cells/shape.js";
import { add, number, ZERO } from "../../core/formula/expression.js";
import {
  congruent,
  diagonal,
  formula,
  type Matrix,
  matrixOf,
  product,
  transposed,
  type Vector,
} from "../../core/formula/matrices.js";
import { seededRandom } from "../../core/random.js";
import { Inputs, type Problem, type Solution } from "../../core/solver.js";
import { viscosity } from "../../physics/navier-stokes.js";
import { AXES, entropyVariables, type GasState, stateKernel, unit } from "./entropy-variables.js";
import { type Method, readMethod } from "./method.js";
import { signalSpeed } from "./stepping.js";

const [SEED, MAX_MACH] = [1991, 3];

/** K_jk. The last entries of (A.24) and (A.25) are printed with the square of the last V for that of the velocity's. */
function diffusivity(state: GasState, { misprint, gas }: Method, j: number, k: number): Matrix {
  const K = congruent(state.frame, state.diffusion(j, k));
  if (misprint !== "diffusivity" || j !== k) return K;
  const names = { mu: viscosity(gas, state.temperature), own: state.V[j + 1], last: state.V[3] };
  const slip = formula("4/3*mu*(own^2 - last^2)/last^3", names);
  return matrixOf(4, (row, column) => add(K[row][column], row === 3 && column === 3 ? slip : ZERO));
}

/** On a unit square, for a steady flow. Matrices are by rows, and `K` has the blocks xx, xy, yx and yy. */
function quantities(method: Method): Record<string, (state: GasState) => Vector> {
  const tau = (state: GasState): Matrix => method.tau(state, diagonal(2, number(4)), ZERO);
  return {
    V: (state) => state.V,
    U: (state) => state.conserved,
    A0: ({ frame }) => product(frame, transposed(frame)).flat(),
    A: (state) => AXES.flatMap((axis) => congruent(state.frame, state.advection(unit(axis))).flat()),
    K: (state) => tuples([2, 2]).flatMap(([k, j]) => diffusivity(state, method, j, k).flat()),
    tau: (state) => congruent(transposed(state.inverseFrame()), tau(state)).flat(),
    signalSpeed: (state) => [signalSpeed(state, method.misprint)],
  };
}

/** At the state of the functions rho, u, v and p if there are such, or else at `n` random ones. `states` lists those four. */
export default function matrices(problem: Problem): Solution {
  const inputs = new Inputs(problem);
  const method = readMethod(inputs);
  const { gas } = method;
  const random = seededRandom(SEED);
  const draw = (): number[] => {
    const [rho, p, angle] = [0.5 + 1.5 * random(), 0.5 + 1.5 * random(), 2 * Math.PI * random()];
    const speed = MAX_MACH * random() * Math.sqrt((gas.gamma * p) / rho);
    return [rho, speed * Math.cos(angle), speed * Math.sin(angle), p];
  };
  const states = inputs.optionalFunction("rho")
    ? [["rho", "u", "v", "p"].map((name) => inputs.function(name)(0))]
    : Array.from({ length: inputs.integer("n", { min: 1 }) }, draw);
  const lists = Object.entries(quantities(method)).map(([name, formulas]) => {
    let length = 0;
    const kernel = stateKernel(gas, (state) => {
      const entries = formulas(state);
      length = entries.length;
      return entries;
    });
    const out = new Float64Array(length);
    const values = states.flatMap(([rho, u, v, p]) => {
      kernel(out, entropyVariables(gas, rho, u, v, p / ((gas.gamma - 1) * gas.cv * rho)));
      return [...out];
    });
    return [name, values];
  });
  return { series: { states: states.flat(), ...Object.fromEntries(lists) } };
}
