// The closures of Section 2, and the constants of a run.
import { InputError } from "../../core/errors.js";
import type { Inputs } from "../../core/solver.js";

export const radians = (degrees: number): number => (degrees * Math.PI) / 180;

/** n in the drag β, from the Reynolds number of a falling particle. */
export function dragExponent(reynolds: number): number {
  if (reynolds < 0.2) return 3.65;
  if (reynolds < 1) return 4.35 * reynolds ** -0.03 - 1;
  return reynolds < 500 ? 4.45 * reynolds ** -0.1 - 1 : 1.39;
}

export interface Grains {
  /** k-, where the solids spread. */
  readonly active: number;
  /** k+, where they converge. */
  readonly passive: number;
  /** sin φ_int. */
  readonly shear: number;
}

/** From the internal and the basal angle of friction, in degrees. */
export function grainsOf(internal: number, basal: number): Grains {
  if (basal > internal)
    throw new InputError(`the basal angle of friction, ${basal}, exceeds the internal one, ${internal}`);
  const cosineSquared = Math.cos(radians(internal)) ** 2;
  const root = Math.sqrt(Math.max(0, 1 - cosineSquared * (1 + Math.tan(radians(basal)) ** 2)));
  return {
    active: (2 * (1 - root)) / cosineSquared - 1,
    passive: (2 * (1 + root)) / cosineSquared - 1,
    shear: Math.sin(radians(internal)),
  };
}

/** A rate of strain below this is round-off, which must not throw a switch. */
const NO_STRAIN = 1e-10;
const signOf = (rate: number): number => (rate > NO_STRAIN ? 1 : rate < -NO_STRAIN ? -1 : 0);

/** φ11 = φ22. */
export const earthPressure = ({ active, passive }: Grains, divergence: number): number =>
  signOf(divergence) < 0 ? passive : active;

/** φ12 from ∂v1/∂y, or φ21 from ∂v2/∂x. */
export const shearStress = ({ shear }: Grains, pressure: number, rate: number): number =>
  -signOf(rate) * shear * pressure;

export interface Material {
  readonly grains: Grains;
  /** Whether φ follows the strain; otherwise it is among the constants. */
  readonly switched: boolean;
  /** Under their names in the model's formulas. */
  readonly constants: Readonly<Record<string, number>>;
}

export function readMaterial(inputs: Inputs): Material {
  const [internal, basal] = ["internalAngle", "basalAngle"].map((name) => inputs.number(name, { min: 0, max: 89 }));
  const grains = grainsOf(internal, basal);
  const stress = inputs.choice("stress", ["switched", "active", "given"]);
  const normalStress = stress === "given" ? inputs.number("normalStress", { min: 0 }) : grains.active;
  const shear = inputs.number("shearStress", { min: -normalStress, max: normalStress });
  return {
    grains,
    switched: stress === "switched",
    constants: {
      epsilon: inputs.number("epsilon", { above: 0 }),
      rho: inputs.number("rho", { above: 0, max: 1 }),
      fallSpeed: inputs.number("fallSpeed", { above: 0 }),
      exponent: dragExponent(inputs.number("reynolds", { above: 0 })),
      turbulence: inputs.number("turbulence", { min: 0 }),
      coulomb: inputs.flag("basalFriction") ? Math.tan(radians(basal)) : 0,
      creep: inputs.number("creep", { above: 0 }),
      ...(stress === "switched" ? {} : { k: normalStress, phi12: shear, phi21: shear }),
    },
  };
}
