import { burgersRiemann, burgersSine, coleHopf } from "./burgers.js";
import { advectionBox, advectionDiffusionSine, advectionSine, boundaryLayer } from "./linear.js";
import type { ExactSolution } from "./solution.js";
import { isentropicVortex } from "./vortex.js";

export const EXACT_SOLUTIONS: Readonly<Record<string, ExactSolution>> = {
  "advection-sine": advectionSine,
  "advection-box": advectionBox,
  "advection-diffusion-sine": advectionDiffusionSine,
  "boundary-layer": boundaryLayer,
  "burgers-sine": burgersSine,
  "burgers-riemann": burgersRiemann,
  "cole-hopf": coleHopf,
  "isentropic-vortex": isentropicVortex,
};
