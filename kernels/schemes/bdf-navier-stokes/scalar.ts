// The model problem (4.1), u_t + div f(u) = ε Δu + g with f_s = u²/2. Convection is taken at the extrapolated state.

import type { Jet } from "../../core/dg/linearised/form.js";
import { call, div, type Expr, mul, number, sub, sum } from "../../core/formula/expression.js";
import { formula, inner } from "../../core/formula/matrices.js";
import type { Inputs } from "../../core/solver.js";
import { type Model, readMethod } from "./method.js";

const valueIn = (jet: Jet): Expr => jet[0][0];
const gradientIn = (jet: Jet): Expr[] => jet.slice(1).flat();

export function scalarModel(inputs: Inputs): Model {
  const { eta, penalty, misprint } = readMethod(inputs);
  const epsilon = inputs.number("epsilon", { min: 0 });
  const [exact, source] = [inputs.optionalFunction("u"), inputs.optionalFunction("g") ?? (() => 0)];
  /** (4.12), with the local Lax-Friedrichs flux. */
  const convection = (a: Expr, b: Expr, normal: readonly Expr[]): Expr =>
    formula("n*(a*a + b*b)/4 + abs(n)*max(abs(a), abs(b))*(a - b)/2", { a, b, n: sum(normal) });
  /** (4.3) and (4.4) on a face, from the jumps and the mean normal derivatives of u and of the test function v. */
  const onFace = (terms: Record<"H" | "ju" | "jv" | "du" | "dv" | "d", Expr>): Expr =>
    formula("H*jv + epsilon*((CW/d*ju - du)*jv - eta*dv*ju)", { ...terms, epsilon, eta, CW: penalty });
  const jump = ([left, right]: readonly Jet[]): Expr => sub(valueIn(left), valueIn(right));
  const slope = (sides: readonly Jet[], normal: readonly Expr[]): Expr =>
    div(sum(sides.map((jet) => inner(gradientIn(jet), normal))), number(sides.length));
  return {
    names: ["u"],
    cell: {
      given: [source],
      integrand: ({ frozen: [w], trial: [u], test: [v], given: [g] }) =>
        formula("epsilon*product - w*w/2*slopes - g*v", {
          epsilon,
          g,
          w: valueIn(w),
          v: valueIn(v),
          product: inner(gradientIn(u), gradientIn(v)),
          slopes: sum(gradientIn(v)),
        }),
    },
    interior: {
      integrand: ({ frozen, trial, test, normal, diameter }) =>
        onFace({
          H: convection(valueIn(frozen[0]), valueIn(frozen[1]), normal),
          ju: jump(trial),
          jv: jump(test),
          du: slope(trial, normal),
          dv: slope(test, normal),
          d: diameter,
        }),
    },
    boundaries: {
      given: () => ({
        given: [inputs.function("u")],
        integrand: ({ frozen, trial, test, normal, diameter, given: [outer] }) =>
          onFace({
            H: convection(valueIn(frozen[0]), outer, normal),
            ju: sub(valueIn(trial[0]), outer),
            jv: valueIn(test[0]),
            du: slope(trial, normal),
            dv: slope(test, normal),
            d: diameter,
          }),
      }),
      outlets: () => ({
        given: [inputs.optionalFunction("gN") ?? (() => 0)],
        integrand: ({ frozen: [w], test: [v], normal, given: [gN] }) => {
          // (4.5) is printed without the ε.
          const diffusion = mul(number(misprint === "neumann" ? 1 : epsilon), gN);
          return mul(sub(convection(valueIn(w), valueIn(w), normal), diffusion), valueIn(v));
        },
      }),
    },
    diffusivity: epsilon,
    speed: ([u], normal) => call("abs", mul(u, sum(normal))),
    positive: () => ({}),
    initial(out, x, y, time) {
      out[0] = exact?.(x, y, 0, time) ?? 0;
    },
    derive: (field) => field,
  };
}
