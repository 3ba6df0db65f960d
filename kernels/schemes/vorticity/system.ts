// The semi-discrete system (33), for the moments of ξ.
import { Breakdown } from "../../core/errors.js";
import type { Field } from "../../core/field/field.js";
import { dot } from "../../core/linear/dense.js";
import { describeCell } from "../../core/mesh/mesh.js";
import type { Inputs } from "../../core/solver.js";
import { toField } from "../../core/space/to-field.js";
import { WeightedValues } from "../../core/space/weighted-values.js";
import type { Rate } from "../../core/time/runge-kutta.js";
import { type Coefficients, coefficientsOf } from "./coefficients.js";
import { meshOf } from "./domain.js";
import { FLUXES } from "./residual.js";
import { sourceTerm } from "./source.js";
import { FAMILIES, Spaces } from "./spaces.js";
import { Streamfunction } from "./streamfunction.js";
import { Transport } from "./transport.js";
import { wallDataOf } from "./walls.js";

export class VorticitySystem {
  readonly spaces: Spaces;
  readonly coefficients: Coefficients;
  readonly source?: (out: Float64Array, time: number) => void;
  private readonly streamfunction: Streamfunction;
  private readonly transport: Transport;

  constructor(inputs: Inputs) {
    const degree = inputs.integer("k", { min: 1, max: 3 });
    const dissipation = inputs.pick("flux", FLUXES);
    this.spaces = new Spaces(meshOf(inputs), degree, inputs.choice("family", FAMILIES), inputs.text("pinned"));
    this.coefficients = coefficientsOf(inputs);
    this.streamfunction = new Streamfunction(this.spaces, this.coefficients, wallDataOf(inputs, this.spaces.walls));
    this.transport = new Transport(this.spaces, this.coefficients, dissipation);
    const f = inputs.optionalFunction("f");
    this.source = f && sourceTerm(this.spaces.broken, f);
  }

  readonly rate: Rate = (out, moments, time) => {
    const { transport, streamfunction } = this;
    streamfunction.solve(transport.psi, moments);
    transport.vorticity(moments);
    transport.residual(out);
    this.source?.(out, time);
  };

  /** The state of the projection (B.1) of a function, which is given at point q of the loaded cell. */
  project(xi: (values: WeightedValues, q: number) => number): Float64Array {
    const { broken } = this.spaces;
    const values = new WeightedValues(broken, this.coefficients.rule);
    const moments = new Float64Array(broken.size);
    for (const [cell, unknowns] of broken.unknowns.entries()) {
      values.load(cell);
      values.weigh(this.coefficients.inverseA);
      for (let q = 0; q < values.count; q++) {
        const weighted = values.weights[q] * xi(values, q);
        for (let i = 0; i < values.size; i++) moments[unknowns[i]] += weighted * values.values[q * values.size + i];
      }
    }
    return moments;
  }

  /** In the space V. The array is reused by the next call of any method. */
  xi(moments: Float64Array): Float64Array {
    this.transport.vorticity(moments);
    return this.transport.xi;
  }

  /** In the space W. The array is reused likewise. */
  psi(moments: Float64Array): Float64Array {
    this.streamfunction.solve(this.transport.psi, moments);
    return this.transport.psi;
  }

  /** The same function as one of V. */
  embed(psi: Float64Array): Float64Array {
    return Float64Array.from(this.spaces.joined, (unknown) => psi[unknown]);
  }

  /** (39). */
  energy(moments: Float64Array): number {
    return this.streamfunction.energy(this.psi(moments));
  }

  /** (44). */
  enstrophy(moments: Float64Array): number {
    return dot(this.xi(moments), moments) / 2;
  }

  field(moments: Float64Array, time: number): Field {
    return toField(this.spaces.broken, { xi: this.xi(moments), psi: this.embed(this.psi(moments)) }, time);
  }

  /** Stops the run unless the enstrophy is finite and at most `limit`, and names the cell of the largest moment. */
  refuseBlowUp(moments: Float64Array, limit: number, time: number): void {
    const enstrophy = this.enstrophy(moments);
    if (Number.isFinite(enstrophy) && enstrophy <= limit) return;
    const sizes = moments.map((moment) => (Number.isNaN(moment) ? Infinity : Math.abs(moment)));
    const worst = sizes.indexOf(sizes.reduce((a, b) => Math.max(a, b)));
    const cell = this.spaces.broken.unknowns.findIndex((unknowns) => unknowns.includes(worst));
    const cause = Number.isFinite(enstrophy) ? "has blown up, as too long a step makes it," : "is not finite";
    throw new Breakdown(`the vorticity ${cause}`, { time, place: describeCell(this.spaces.mesh, cell) });
  }
}
