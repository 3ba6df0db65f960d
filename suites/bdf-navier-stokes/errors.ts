// Norms of the error over all conserved variables, and over time.
import { type ErrorNorms, errorNorms } from "../../harness/measure/norms.js";
import type { Probe } from "../../harness/run/readings.js";

/** L2 and H1 of the conserved variables, and H1 of velocity and temperature, which alone diffuse. */
export const state: Probe = ({ field, truth }) => {
  const last = field("rho");
  const errorsOf = (...names: string[]): ErrorNorms["error"][] =>
    names.filter((name) => name in last.arrays).map((name) => errorNorms(last, name, truth(name)).error);
  const [conserved, motion] = [errorsOf("rho", "mx", "my", "E"), errorsOf("u", "v", "theta")];
  const [H1, motionH1] = [conserved, motion].map((errors) => Math.hypot(...errors.map(({ H1semi }) => H1semi ?? NaN)));
  return { L2: Math.hypot(...conserved.map(({ L2 }) => L2 ?? NaN)), H1, motionH1 };
};

/** The two norms of (5.38), over the snapshots after the first. */
export const overTime: Probe = ({ solution: { fields = [] }, truth }) => {
  const errors = fields.slice(1).map((field) => errorNorms(field, "u", truth("u")).error);
  return {
    L2: Math.max(...errors.map(({ L2 }) => L2 ?? NaN)),
    H1: Math.hypot(...errors.map(({ H1semi }) => H1semi ?? NaN)) / Math.sqrt(errors.length),
  };
};
