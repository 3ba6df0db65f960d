// The Navier-Stokes equations (2.1) in w = (ρ, ρv, e), as the linearised forms of (5.36).

import { nameOf, variables } from "../../core/dg/linearised/form.js";
import type { Field, FieldArray } from "../../core/field/field.js";
import { compileKernel, type PointFunction } from "../../core/formula/compile.js";
import { add, call, div, type Expr, mul, number, sub, sum } from "../../core/formula/expression.js";
import { inner, minus, scaled, type Vector } from "../../core/formula/matrices.js";
import type { Inputs } from "../../core/solver.js";
import { boundaryForms, interiorFace } from "./faces.js";
import { Inviscid } from "./inviscid.js";
import type { Model } from "./method.js";
import { Viscous } from "./viscous.js";

/** Density, velocity and temperature: the suite's functions, or else the free stream with ρ = |v| = 1. */
function readPrimitives(inputs: Inputs, { dimension, gamma }: Inviscid): PointFunction[] {
  const incidence = (inputs.number("incidence") * Math.PI) / 180;
  const velocity = Object.entries({ u: Math.cos(incidence), v: Math.sin(incidence) }).slice(0, dimension);
  const theta = 1 / (gamma * (gamma - 1) * inputs.number("mach", { above: 0 }) ** 2);
  const stream: [string, number][] = [["rho", 1], ...velocity, ["theta", theta]];
  return stream.map(([name, value]) => inputs.optionalFunction(name) ?? (() => value));
}

/** (2.8). */
function conserved(primitives: Vector): Vector {
  const [rho, velocity] = [primitives[0], primitives.slice(1, -1)];
  const energy = add(primitives[primitives.length - 1], mul(number(0.5), inner(velocity, velocity)));
  return [rho, ...scaled(rho, [...velocity, energy])];
}

/** Velocity, pressure, temperature and Mach number at the nodes of the field. */
function withPrimitives(field: Field, inviscid: Inviscid): Field {
  const { names, dimension } = inviscid;
  const derived = Object.entries({
    u: "mx/rho",
    ...(dimension > 1 && { v: "my/rho" }),
    p: "p",
    theta: "p/((gamma - 1)*rho)",
    mach: "sqrt(dot(v, v)/abs(soundSquared))",
  });
  const state = variables("w", names.length);
  const formulas = derived.map(([, text]) => inviscid.of(state, text));
  const kernel = compileKernel(formulas, [state.map(nameOf)]);
  const count = field.points.length / 3;
  const arrays = derived.map((): FieldArray => ({ location: "point", components: 1, data: new Float64Array(count) }));
  const [input, out] = [new Float64Array(names.length), new Float64Array(derived.length)];
  for (let k = 0; k < count; k++) {
    for (const [a, name] of names.entries()) input[a] = field.arrays[name].data[k];
    kernel(out, input);
    for (const [a, { data }] of arrays.entries()) data[k] = out[a];
  }
  return {
    ...field,
    arrays: { ...field.arrays, ...Object.fromEntries(derived.map(([name], a) => [name, arrays[a]])) },
  };
}

export function gasModel(inputs: Inputs, dimension: number): Model {
  const viscous = new Viscous(inputs);
  const inviscid = new Inviscid(dimension, viscous.gas.gamma);
  const { names } = inviscid;
  const primitives = readPrimitives(inputs, inviscid);
  const forced = [...names.keys()].filter((a) => inputs.optionalFunction(`f_${names[a]}`));
  const symbols = variables("primitive", names.length);
  const toConserved = compileKernel(conserved(symbols), [symbols.map(nameOf)]);
  return {
    names,
    cell: {
      given: forced.map((a) => inputs.function(`f_${names[a]}`)),
      integrand({ frozen: [[frozen]], trial: [trial], test: [test], given }) {
        const fluxes = viscous.flux(frozen, trial.slice(1));
        const terms = fluxes.map((flux, s) => inner(minus(flux, inviscid.flux(frozen, trial[0], s)), test[s + 1]));
        return sub(sum(terms), sum(forced.map((a, k) => mul(given[k], test[0][a]))));
      },
    },
    interior: { integrand: (point) => interiorFace({ inviscid, viscous }, point) },
    boundaries: boundaryForms({ inviscid, viscous }, inputs, { given: primitives, state: conserved }),
    diffusivity: viscous.gas.mu,
    speed: (state, normal): Expr =>
      add(call("abs", div(inner(state.slice(1, -1), normal), state[0])), inviscid.of(state, "sqrt(soundSquared)")),
    positive: (state) => ({ density: state[0], pressure: inviscid.of(state, "p") }),
    initial(out, x, y, time) {
      for (let a = 0; a < out.length; a++) out[a] = primitives[a](x, y, 0, time);
      toConserved(out, out);
    },
    derive: (field) => withPrimitives(field, inviscid),
  };
}
