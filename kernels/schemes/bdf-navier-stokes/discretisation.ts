// The space discretisation: a mesh, a model and the matrix C of (5.45).

import { Assembler } from "../../core/dg/linearised/assembler.js";
import { type Form, nameOf, variables } from "../../core/dg/linearised/form.js";
import { type Region, Tables } from "../../core/dg/linearised/tables.js";
import { InputError } from "../../core/errors.js";
import type { Field } from "../../core/field/field.js";
import { compileKernel, type Kernel } from "../../core/formula/compile.js";
import { add, sub, ZERO } from "../../core/formula/expression.js";
import { describeCell } from "../../core/mesh/mesh.js";
import type { Inputs } from "../../core/solver.js";
import { readMesh } from "./domain.js";
import { gasModel } from "./gas.js";
import { type Method, type Model, readMethod } from "./method.js";
import { scalarModel } from "./scalar.js";

const HIGHEST_DEGREE = 5;

export const namesUnder = (inputs: Inputs, kind: string): string[] =>
  inputs
    .text(kind)
    .split(",")
    .map((name) => name.trim());

/** (5.45) exchanges the trial and the test function, and (5.46) leaves out the boundary data. */
function asPrinted(form: Form, misprint: Method["misprint"], isBoundary: boolean): Form {
  if (misprint !== "indices" && !(misprint === "data" && isBoundary)) return form;
  return {
    ...form,
    integrand(point) {
      const nothing = point.trial.map((jet) => jet.map((row) => row.map(() => ZERO)));
      const own = misprint === "indices" ? { ...point, trial: point.test, test: point.trial } : point;
      const linear = sub(form.integrand(own), form.integrand({ ...own, trial: nothing }));
      return misprint === "data" ? linear : add(linear, form.integrand({ ...point, trial: nothing }));
    },
  };
}

export class Discretisation {
  readonly model: Model;
  readonly tables: Tables;
  readonly forms: readonly (readonly [Region, Form])[];
  readonly assembler: Assembler;
  private readonly regions: readonly Region[];
  private readonly positiveNames: readonly string[];
  private readonly positive: Kernel;
  private readonly speed: Kernel;
  private readonly misprint: Method["misprint"];

  constructor(inputs: Inputs) {
    const mesh = readMesh(inputs);
    const model = inputs.pick("equation", { "navier-stokes": gasModel, scalar: scalarModel })(inputs, mesh.dimension);
    const degree = inputs.integer("degree", { min: 1, max: HIGHEST_DEGREE });
    const tables = new Tables(mesh, degree, model.names.length, inputs.integer("surplus", { min: 0, max: 10 }));
    this.model = model;
    this.tables = tables;
    this.misprint = readMethod(inputs).misprint;
    const onBoundaries = Array.from(tables.boundaries, ([name, region]): [Region, Form] => {
      const all = Object.keys(model.boundaries);
      const kinds = all.filter((kind) => namesUnder(inputs, kind).includes(name));
      if (kinds.length !== 1)
        throw new InputError(
          `the boundary "${name}" must be listed in exactly one of the parameters ${all.join(", ")}`,
        );
      return [region, asPrinted(model.boundaries[kinds[0]](), this.misprint, true)];
    });
    this.forms = [
      [tables.cells, asPrinted(model.cell, this.misprint, false)],
      [tables.interior, asPrinted(model.interior, this.misprint, false)],
      ...onBoundaries,
    ];
    this.regions = this.forms.map(([region]) => region);
    this.assembler = new Assembler(tables, this.forms);
    const [state, normal] = [variables("w", tables.components), variables("n", mesh.dimension)];
    this.positiveNames = Object.keys(model.positive(state));
    this.positive = compileKernel(Object.values(model.positive(state)), [state.map(nameOf)]);
    this.speed = compileKernel([model.speed(state, normal)], [state.map(nameOf), normal.map(nameOf)]);
  }

  initial(time: number): Float64Array {
    return this.tables.project((out, x, y) => this.model.initial(out, x, y, time));
  }

  field(state: Float64Array, time: number): Field {
    return this.model.derive(this.tables.field(state, this.model.names, time));
  }

  /** The first quadrature point at which the fluxes cannot be evaluated. */
  flawIn(state: Float64Array): { cause: string; place: string } | undefined {
    const { tables, positiveNames } = this;
    if (positiveNames.length === 0) return undefined;
    const [value, out] = [new Float64Array(tables.components), new Float64Array(positiveNames.length)];
    for (const region of this.regions) {
      for (let slot = 0; slot < region.cells.length; slot++) {
        for (let q = 0; q < region.points; q++) {
          tables.sample(value, 0, state, region, slot, q);
          this.positive(out, value);
          for (let k = 0; k < out.length; k++)
            if (!(out[k] > 0))
              return {
                cause: `the ${positiveNames[k]} is not positive`,
                place: describeCell(tables.mesh, region.cells[slot]),
              };
        }
      }
    }
    return undefined;
  }

  /** Λ of (6.3). (6.4) prints each of its two terms upside down. */
  rate(state: Float64Array): number {
    const { tables, model } = this;
    const [value, normal, out] = [tables.components, 3, 1].map((length) => new Float64Array(length));
    let [inviscid, smallest] = [0, Infinity];
    for (const region of this.regions.slice(1)) {
      const { cells, sides, points, weights, normals } = region;
      for (let slot = 0; slot < cells.length; slot++) {
        let flow = 0;
        for (let q = 0, k = Math.floor(slot / sides) * points; q < points; q++, k++) {
          tables.sample(value, 0, state, region, slot, q);
          for (let axis = 0; axis < 3; axis++) normal[axis] = normals[3 * k + axis];
          this.speed(out, value, normal);
          flow += weights[k] * out[0];
        }
        inviscid = Math.max(inviscid, flow / tables.volumes[cells[slot]]);
        smallest = Math.min(smallest, tables.volumes[cells[slot]]);
      }
    }
    const area = smallest ** (2 / tables.mesh.dimension);
    return this.misprint === "cfl"
      ? Math.max(1 / inviscid, model.diffusivity * area)
      : Math.max(inviscid, model.diffusivity / area);
  }
}
