// Equations of state behind one interface, as formulas for the core to compile.
import type { Formula } from "../core/formula/scope.js";

type Definitions = Readonly<Record<string, Formula>>;

/** What is known of a state: `rho` and `energy`, `p` and `T`, or `T` and the chemical potential over it, `muOverT`. */
export type Known = "density" | "pressure" | "potential";

export interface Fluid {
  readonly incompressible: boolean;
  /**
   * Defines those of `rho`, `p`, `T` and `energy` that are not known, and `entropy`, the expansivity `alphaP`, the
   * compressibility `betaT`, `cp` and, where it is finite, `soundSquared`. Energy, entropy and cp are per mass.
   */
  define(known: Known): Definitions;
  /** Quantities that must stay above 0, under the names that a message should use. */
  positive(known: Known): Definitions;
}

export interface Gas {
  readonly R: number;
  readonly cv: number;
  /** The attraction and the covolume of van der Waals. */
  readonly a: number;
  readonly b: number;
}

/** A formula cannot loop, so Newton's method is written out. A last step above `SETTLED` stops the run. */
const [NEWTON_STEPS, SETTLED] = [{ covolume: 3, attracting: 6 }, 1e-6];

/** `root`, and the size of the `lastStep` towards it. */
function newton(guess: string, steps: number, stepAt: (x: string) => string): Definitions {
  const iterates = Array.from({ length: steps }, (_, k) => [`root${k + 1}`, `root${k} - (${stepAt(`root${k}`)})`]);
  return {
    root0: guess,
    ...Object.fromEntries(iterates),
    root: `root${steps}`,
    lastStep: `abs(root - root${steps - 1})`,
  };
}

/** `free` = 1/ρ - b, from what is known. */
function freeVolume({ a, b }: Gas, known: Known): Definitions {
  if (known === "density") return { free: "1/rho - covolume" };
  if (known === "pressure") {
    if (a === 0) return { free: "R*T*(1/p)" };
    const step = (x: string): string =>
      `(${x} - R*T/(p + attraction/(${x} + covolume)^2))
        / (1 - 2*attraction*R*T/((${x} + covolume)^3*(p + attraction/(${x} + covolume)^2)^2))`;
    return { ...newton("R*T/p", NEWTON_STEPS.attracting, step), free: "root" };
  }
  // With y = ln(free), the chemical potential gives b exp(-y) - 2a/(R T (exp(y) + b)) - y = level.
  const level = "(muOverT + cv*(log(T) - 1))*(1/R) - 1";
  if (a === 0 && b === 0) return { level, free: "exp(-level)" };
  // Winitzki's approximation of Lambert's W solves this within 2% for a = 0.
  const lambert = { soft: "log(1 + covolume*exp(level))", lambert: "soft*(1 - log(1 + soft)/(2 + soft))" };
  const step = (y: string): string =>
    `(covolume/exp(${y}) - pull/(exp(${y}) + covolume) - ${y} - level)
      / (pull*exp(${y})/(exp(${y}) + covolume)^2 - covolume/exp(${y}) - 1)`;
  const [guess, steps] =
    a === 0 ? ["log(covolume/lambert)", NEWTON_STEPS.covolume] : ["lambert - level", NEWTON_STEPS.attracting];
  return { level, pull: "2*attraction/(R*T)", ...lambert, ...newton(guess, steps, step), free: "exp(root)" };
}

/** p = R T/(1/ρ - b) - a ρ² and e = cv T - a ρ, on the branch of the gas. With a = b = 0 it is the ideal gas. */
export const vanDerWaals = (gas: Gas): Fluid => ({
  incompressible: false,
  define: (known) => ({
    R: gas.R,
    cv: gas.cv,
    attraction: gas.a,
    covolume: gas.b,
    ...freeVolume(gas, known),
    ...(known === "density"
      ? { T: "(energy + attraction*rho)*(1/cv)" }
      : { rho: "1/(free + covolume)", energy: "cv*T - attraction*rho" }),
    ...(known === "pressure" ? {} : { p: `R*T*${gas.b === 0 ? "rho" : "(1/free)"} - attraction*rho^2` }),
    entropy: "cv*log(T) + R*log(free)",
    // ∂p/∂ρ at constant T, and 1/(1 - b ρ).
    stiffness: "R*T*crowding^2 - 2*attraction*rho",
    crowding: gas.b === 0 ? 1 : "1/(rho*free)",
    betaT: "1/(rho*stiffness)",
    alphaP: "R*crowding*(1/stiffness)",
    cp: "cv + T*alphaP*R*crowding",
    soundSquared: "stiffness + (R^2/cv)*T*crowding^2",
  }),
  positive: (known) => ({
    temperature: "T",
    density: "rho",
    "volume outside the covolume": "free",
    "rise of pressure with density": "stiffness",
    ...("lastStep" in freeVolume(gas, known)
      ? { "margin of the iteration in the equation of state": `${SETTLED} - lastStep` }
      : {}),
  }),
});

/** Constant density, and e = cv T. The density cannot be an unknown. */
export const incompressibleFluid = (rho: number, cv: number): Fluid => ({
  incompressible: true,
  define: (known) => ({
    rho,
    cp: cv,
    energy: "cp*T",
    entropy: "cp*log(T)",
    alphaP: 0,
    betaT: 0,
    ...(known === "potential" ? { p: "rho*(T*(muOverT + entropy) - energy)" } : {}),
  }),
  positive: () => ({ temperature: "T" }),
});
