import { noh, sedov } from "./blast.js";
import { bumpFlow, twoFluidBump } from "./bump.js";
import { burgersRiemann, burgersSine, coleHopf } from "./burgers.js";
import { ritter, stoker } from "./dam-break.js";
import { kovasznay, taylorGreen } from "./incompressible.js";
import { advectionBox, advectionDiffusionSine, advectionSine, boundaryLayer } from "./linear.js";
import { magmaTube } from "./magma.js";
import { covolumeRiemann, eulerRiemann } from "./riemann.js";
import { bedform, bedWave } from "./river-bed.js";
import type { ExactSolution } from "./solution.js";
import { steadyWave } from "./steady-wave.js";
import { thacker, thackerChannel, thackerRadial } from "./thacker.js";
import { turningDepth } from "./turning-depth.js";
import { isentropicVortex } from "./vortex.js";
import { harmonicWave, waveMaker } from "./wave-maker.js";

export const EXACT_SOLUTIONS: Readonly<Record<string, ExactSolution>> = {
  "advection-sine": advectionSine,
  "advection-box": advectionBox,
  "advection-diffusion-sine": advectionDiffusionSine,
  "boundary-layer": boundaryLayer,
  "burgers-sine": burgersSine,
  "burgers-riemann": burgersRiemann,
  "cole-hopf": coleHopf,
  "isentropic-vortex": isentropicVortex,
  sod: eulerRiemann,
  "euler-riemann": eulerRiemann,
  "covolume-riemann": covolumeRiemann,
  "magma-tube": magmaTube,
  noh,
  sedov,
  "taylor-green": taylorGreen,
  kovasznay,
  "bump-flow": bumpFlow,
  "two-fluid-bump": twoFluidBump,
  bedform,
  "bed-wave": bedWave,
  ritter,
  stoker,
  thacker,
  "thacker-1d": thackerChannel,
  "thacker-radial": thackerRadial,
  "rienecker-fenton": steadyWave,
  "harmonic-wave": harmonicWave,
  "wave-maker": waveMaker,
  "turning-depth": turningDepth,
};
