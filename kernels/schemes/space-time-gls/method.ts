// The choices that make one variant of the scheme.
import { InputError } from "../../core/errors.js";
import type { Inputs } from "../../core/solver.js";
import { readViscousGas, type ViscousGas } from "../../physics/navier-stokes.js";
import { CAPTURINGS } from "./capturing.js";
import { TAUS } from "./tau.js";

/** Printed forms that are wrong: (4.23) with (4.24), (4.34), and (A.24) with (A.25). */
const MISPRINTS = ["none", "capturing-source", "courant-speed", "diffusivity"] as const;

export interface Method {
  readonly gas: ViscousGas;
  readonly isLinearInTime: boolean;
  readonly isImplicit: boolean;
  /** The matrix (4.27) as it stands. Otherwise the form that the paper runs, with the convection not integrated by parts. */
  readonly isTangentByParts: boolean;
  readonly tau: (typeof TAUS)[keyof typeof TAUS];
  readonly hasTimeInTau: boolean;
  readonly capturing: (typeof CAPTURINGS)[keyof typeof CAPTURINGS];
  readonly misprint: (typeof MISPRINTS)[number];
}

export function readMethod(inputs: Inputs): Method {
  const isLinearInTime = inputs.pick("inTime", { constant: false, linear: true });
  const [tau, capturing] = [inputs.pick("tau", TAUS), inputs.pick<Method["capturing"]>("capturing", CAPTURINGS)];
  if (tau === TAUS.none && capturing !== CAPTURINGS.none)
    throw new InputError("discontinuity capturing is measured with tau, so tau cannot be none");
  return {
    gas: readViscousGas(inputs),
    isLinearInTime,
    isImplicit: inputs.pick("corrector", { implicit: true, explicit: false }),
    isTangentByParts: inputs.pick("tangent", { advective: false, "by-parts": true }),
    tau,
    hasTimeInTau: inputs.pick("timeInTau", { auto: isLinearInTime, kept: true, dropped: false }),
    capturing,
    misprint: inputs.choice("misprint", MISPRINTS),
  };
}
