// Diffusion by local liftings (Bassi and Rebay; Brezzi et al.) for a modal operator on a slab over a fixed mesh:
// ∫ ∇W · F(U, ∇U - R) - ∫ [W] {F(U, ∇U - η R^S)}, with liftings in the whole space-time space.
import { modalBasis } from "../../cells/basis.js";
import { assemble } from "../../simd/assemble.js";
import type { Approximation } from "./element.js";
import type { BoundaryPoint } from "./geometry.js";
import type { Ghost, ModalOperator } from "./operator.js";
import { type Diffusion, type ViscousPasses, viscousModule } from "./viscous-kernels.js";
import { LEVELS, ViscousLayout } from "./viscous-layout.js";

/** The basis that these terms are written for: 1, each ξ, and ξ_t - 1. */
export const LINEAR_IN_SPACE_TIME: Approximation = { basisOf: (shape) => modalBasis(shape, 1, "P"), time: [1] };

export interface ViscousBoundary {
  /** Makes the state on the boundary itself; without it, that is the inner one. */
  readonly state?: Ghost;
  /** Changes the normal flux in place, as for an insulated wall. */
  flux?(flux: Float64Array, at: BoundaryPoint): void;
}

export class ViscousTerms {
  private readonly layout: ViscousLayout;
  private readonly passes: ViscousPasses;
  private readonly conditions: readonly ViscousBoundary[];
  private readonly inner: Float64Array;
  private readonly outer: Float64Array;
  private readonly toFlux: number;

  constructor(
    private readonly operator: ModalOperator,
    diffusion: Diffusion,
    boundary: (name: string) => ViscousBoundary,
  ) {
    const { modes, system, geometry } = operator;
    if (modes.list.length !== system.dimension + 2 || modes.levels.length !== LEVELS || operator.layout.moves)
      throw new RangeError("the viscous terms need the linear space-time basis on a fixed mesh");
    const layout = new ViscousLayout(operator, LINEAR_IN_SPACE_TIME);
    this.layout = layout;
    this.toFlux = layout.groups[0].record.toFlux / 8;
    const names = new Set(geometry.boundary.map(({ name }) => name));
    const byName = new Map(Array.from(names, (name) => [name, boundary(name)]));
    this.conditions = geometry.boundary.map(({ name }) => byName.get(name) as ViscousBoundary);
    [this.inner, this.outer] = [0, 1].map(() => new Float64Array(system.variables.length));
    const text = viscousModule(operator, layout, diffusion);
    for (const [k, constant] of text.constants.entries()) layout.numbers.fill(constant, 2 * k, 2 * k + 2);
    const imports = { env: { memory: layout.memory }, Math } as unknown as WebAssembly.Imports;
    this.passes = new WebAssembly.Instance(assemble(text.text([], false)), imports).exports as unknown as ViscousPasses;
  }

  /** Their integrals, scaled as the operator's residual is. The vector is overwritten by the next call. */
  integrals(u: Float64Array): Float64Array {
    const { numbers, unknowns, residual } = this.layout;
    numbers.set(u, unknowns / 8);
    this.passes.traces();
    this.setBoundaryStates();
    this.passes.fluxes();
    this.setBoundaryFluxes();
    this.passes.faces();
    return numbers.subarray(residual / 8, residual / 8 + u.length);
  }

  /** The rate at which an equation's quantity diffused out through a boundary, in the last call. */
  outflow(v: number, name: string): number {
    const { numbers, inner, outer } = this.layout;
    const at = this.toFlux + 2 * v;
    let sum = 0;
    for (const [k, point] of this.operator.geometry.boundary.entries())
      if (point.name === name) sum += (numbers[outer[k] + at] - numbers[inner[k] + at]) / 2 / LEVELS;
    return sum;
  }

  private setBoundaryStates(): void {
    const { inner, outer, conditions, layout } = this;
    const { numbers } = layout;
    const { boundary } = this.operator.geometry;
    for (let k = 0; k < boundary.length; k++) {
      for (let v = 0, at = layout.inner[k]; v < inner.length; v++) outer[v] = inner[v] = numbers[at + 2 * v];
      conditions[k].state?.(outer, inner, boundary[k].point);
      for (let v = 0, at = layout.outer[k]; v < inner.length; v++) numbers[at + 2 * v] = outer[v];
    }
  }

  /** Gives the outer side the flux that makes the average the one that the boundary asks for. */
  private setBoundaryFluxes(): void {
    const { outer: flux, conditions, layout, toFlux } = this;
    const { numbers } = layout;
    const { boundary } = this.operator.geometry;
    for (let k = 0; k < boundary.length; k++) {
      const own = layout.inner[k] + toFlux;
      const other = layout.outer[k] + toFlux;
      for (let v = 0; v < flux.length; v++) flux[v] = numbers[own + 2 * v];
      conditions[k].flux?.(flux, boundary[k].point);
      for (let v = 0; v < flux.length; v++) numbers[other + 2 * v] = numbers[own + 2 * v] - 2 * flux[v];
    }
  }
}
