// The compressible Navier-Stokes equations of Section 2.1, and boundary conditions, which the paper does not give.
import type { BoundaryPoint } from "../../core/dg/modal/geometry.js";
import { mirror } from "../../core/dg/modal/ghosts.js";
import type { Ghost } from "../../core/dg/modal/operator.js";
import { System } from "../../core/dg/system.js";
import { eulerStatement } from "../../physics/euler.js";
import { hllcFlux } from "../../physics/hllc.js";
import { type ViscousGas, viscousFlux } from "../../physics/navier-stokes.js";
import type { Boundary, Equations } from "./level.js";

export const MOMENTA = ["mx", "my", "mz"];

/** With a constant viscosity. */
export function gasEquations(dimension: number, gas: ViscousGas, eta: number): Omit<Equations, "boundary"> {
  const momenta = MOMENTA.slice(0, dimension);
  const system = new System({ ...eulerStatement(dimension, gas.gamma), speed: "sqrt(dot(v, v)) + sqrt(soundSquared)" });
  return {
    system,
    flux: hllcFlux(dimension),
    diffusion: { eta, flux: (state, gradient) => viscousFlux(gas, state, gradient) },
    transport: {
      velocity: momenta.map((_, d) => `v[${d}]`),
      sound: "sqrt(soundSquared)",
      diffusivity: `${gas.mu * Math.max(4 / 3, gas.gamma / gas.prandtl)}/rho`,
    },
  };
}

/** At rest and insulated. The inviscid flux sees a slip wall, and the liftings stop the gas. */
export const wall = (dimension: number): Boundary => ({
  ghost: mirror(dimension, 1),
  state(state, inner) {
    for (let d = 1; d <= dimension; d++) {
      state[dimension + 1] -= (0.5 * inner[d] ** 2) / inner[0];
      state[d] = 0;
    }
  },
  flux(flux) {
    flux[dimension + 1] = 0;
  },
});

function normalPart(dimension: number, entries: Float64Array, { normal }: BoundaryPoint): number {
  let along = 0;
  for (let d = 0; d < dimension; d++) along += entries[1 + d] * normal[d];
  return along;
}

/** No flow through it, no shear along it, and no heat. */
export const symmetryPlane = (dimension: number): Boundary => ({
  ghost: mirror(dimension, 1),
  state(state, inner, at) {
    const along = normalPart(dimension, inner, at);
    for (let d = 0; d < dimension; d++) state[1 + d] -= along * at.normal[d];
  },
  flux(flux, at) {
    const along = normalPart(dimension, flux, at);
    for (let d = 0; d < dimension; d++) flux[1 + d] = along * at.normal[d];
    flux[dimension + 1] = 0;
  },
});

/** HLLC lets in of the outer state what the characteristics allow, and nothing diffuses through. */
export const farField = (ghost: Ghost): Boundary => ({
  ghost,
  flux(flux) {
    for (let v = 0; v < flux.length; v++) flux[v] = 0;
  },
});
