// The paper's pointwise results, as solvers without a mesh.
import { Inputs, type Problem, type Solution } from "../../core/solver.js";
import { MOBILE_BED_WAVES, mobileBed } from "../../physics/mobile-bed.js";

const SECONDS_A_DAY = 86400;

/** The four speeds (3.39) that the flux works with. State k is that of the suite's functions at x = k. */
export function waveSpeeds(problem: Problem): Solution {
  const inputs = new Inputs(problem);
  const beta = inputs.number("beta", { min: 1 });
  const rows = Array.from({ length: inputs.integer("n", { min: 1 }) }, (_, k) => {
    const [froude, h, u, v, angle] = ["froude", "h", "u", "v", "angle"].map((name) => inputs.function(name)(k));
    const system = mobileBed({ dimension: 2, froude, beta, epsilon: 1, friction: 0 });
    const { define, slowest, fastest } = MOBILE_BED_WAVES;
    // The cubic's roots add up to 2q.
    const flux = [slowest, `2*q_l - ${slowest} - ${fastest}`, fastest, "q_l"];
    const [state, speeds] = [Float64Array.of(h, h * u, h * v, 0), new Float64Array(flux.length)];
    const normal = Float64Array.of(Math.cos(angle), Math.sin(angle));
    system.faceKernel(system.numericalFlux({ define, flux }))(speeds, state, state, normal);
    return speeds;
  });
  const names = ["slowest", "bedWave", "fastest", "shearWave"];
  return { series: Object.fromEntries(names.map((name, k) => [name, rows.map((speeds) => speeds[k])])) };
}

/** The scaling (2.6), from a river's depth, length and discharge in SI units, and its bed's time scale in days. */
export function scales(problem: Problem): Solution {
  const inputs = new Inputs(problem);
  const [depth, length, discharge, days, gravity] = ["h0", "l0", "q0", "days", "g"].map((name) =>
    inputs.number(name, { above: 0 }),
  );
  const speed = discharge / depth;
  const bedLoad = (depth * length) / (days * SECONDS_A_DAY);
  return {
    values: {
      froude: speed / Math.sqrt(gravity * depth),
      alpha: bedLoad / speed ** inputs.number("beta", { min: 1 }),
      loadRatio: bedLoad / discharge,
    },
  };
}
