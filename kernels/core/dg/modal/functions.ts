// Between a modal operator's vectors and functions in space.
import type { Field, FieldArray } from "../../field/field.js";
import type { PointFunction } from "../../formula/compile.js";
import type { Formula } from "../../formula/scope.js";
import { project } from "../../space/mass.js";
import { toField } from "../../space/to-field.js";
import type { ModalOperator } from "./operator.js";

/** Sets one entry of the state, in u or among the coefficients, to a function of the operator's space, constant in time. */
export function setEntry(operator: ModalOperator, u: Float64Array, name: string, spatial: Float64Array): void {
  const { vector, start, stride } = placeOf(operator, u, name);
  for (const [cell, unknowns] of operator.geometry.space.unknowns.entries()) {
    for (let m = 0; m < operator.modes.list.length; m++)
      vector[cell * stride + start + m] = m < unknowns.length ? spatial[unknowns[m]] : 0;
  }
}

/** One entry of the state at the time τ of the slab, as a function of the operator's space. */
export function entryOf(operator: ModalOperator, u: Float64Array, name: string, tau = 1): Float64Array {
  const { modes, geometry } = operator;
  const { vector, start, stride } = placeOf(operator, u, name);
  const spatial = new Float64Array(geometry.space.size);
  for (const [m, { space, time }] of modes.list.entries()) {
    const [factor] = modes.inTimeAt(time, tau);
    for (const [cell, unknowns] of geometry.space.unknowns.entries())
      if (space < unknowns.length) spatial[unknowns[space]] += factor * vector[cell * stride + start + m];
  }
  return spatial;
}

function placeOf(
  { system, layout, modes, coefficients }: ModalOperator,
  u: Float64Array,
  name: string,
): { vector: Float64Array; start: number; stride: number } {
  if (!system.state.includes(name)) throw new RangeError(`the system has no "${name}"`);
  const start = system.state.indexOf(name) * modes.list.length;
  return start < layout.block
    ? { vector: u, start, stride: layout.block }
    : { vector: coefficients, start: start - layout.block, stride: layout.coefficientBlock };
}

/** A vector of the L2 projections of the variables. Coefficients that are named are set too. */
export function projectState(
  operator: ModalOperator,
  functions: Readonly<Record<string, PointFunction>>,
  time = 0,
): Float64Array {
  const u = new Float64Array(operator.size);
  for (const [name, f] of Object.entries(functions))
    setEntry(
      operator,
      u,
      name,
      project(operator.geometry.space, (x, y, z) => f(x, y, z, time)),
    );
  return u;
}

/** The variables at the top of the slab. Further arrays are formulas of the state, interpolated at the field's nodes. */
export function fieldOf(
  operator: ModalOperator,
  u: Float64Array,
  time?: number,
  derived: Readonly<Record<string, Formula>> = {},
): Field {
  const { system, geometry } = operator;
  const field = toField(
    geometry.space,
    Object.fromEntries(system.state.map((name) => [name, entryOf(operator, u, name)])),
    time,
  );
  const names = Object.keys(derived);
  const kernel = system.cellKernel(names.map((name) => system.quantity(derived[name])));
  const columns = system.state.map((name) => field.arrays[name].data);
  const data = names.map(() => new Float64Array(columns[0].length));
  const [state, out] = [columns, names].map(({ length }) => new Float64Array(length));
  for (let point = 0; point < columns[0].length; point++) {
    for (let c = 0; c < state.length; c++) state[c] = columns[c][point];
    kernel(out, state);
    for (let k = 0; k < out.length; k++) data[k][point] = out[k];
  }
  const further = names.map((name, k): [string, FieldArray] => [
    name,
    { location: "point", components: 1, data: data[k] },
  ]);
  const own = system.variables.map((name) => [name, field.arrays[name]]);
  return { ...field, arrays: Object.fromEntries([...own, ...further]) };
}
