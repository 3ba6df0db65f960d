// The faults that `npm run diagnoses` plants, each with what a right finding says.
import type { Finding } from "../reports/diagnosis.js";

export interface Expected extends Pick<Finding, "cause" | "factor"> {
  /** Part of the finding's term, and of its message. */
  readonly term?: string;
  readonly words?: string;
  /** x and y, of which either may be left open. */
  readonly near?: readonly (number | undefined)[];
}

const term = (text: string, factor: number, words?: string): Expected => ({ cause: "term", term: text, factor, words });
const side = (x?: number, y?: number): Expected => ({ cause: "boundary", near: [x, y] });
const PATCH: Expected = { cause: "local", near: [0.3, 0.7] };

/** For each suite of tools/planted. Faults joined by + are planted together, and `none` is the right solver. */
export const FAULTS: Readonly<Record<string, Readonly<Record<string, Expected>>>> = {
  steady: {
    "y-diffusion": term("div(k*grad(u))", 1.04, "y part"),
    "pulled-out": term("div(k*grad(u))", 0, "grad(k)"),
    "advection-sign": term("dot(a, grad(u))", -1, "x part"),
    "no-y-advection": term("dot(a, grad(u))", 0, "y part"),
    reaction: term("2*u", 1.5),
    "source-factor": { cause: "source", factor: 0.9 },
    "source-shift": { cause: "source", words: "x +" },
    "upwind-x": { cause: "space-order", term: "dot(a, grad(u))" },
    "top-factor": side(undefined, 1),
    "left-zero": side(0),
    "left-inside": side(0),
    "bottom-wave": side(undefined, 0),
    "slope-sign": side(1),
    "one-sided": side(1),
    "patch-source": PATCH,
    "patch-sink": PATCH,
  },
  transient: {
    "x-diffusion": term("laplacian(u)", 1.25, "x part"),
    "y-advection": term("dy(u)", 1.1),
    "no-reaction": term("u", 0),
    "source-sign": { cause: "source", factor: -1 },
    "source-late": { cause: "source", words: "t +" },
    "initial-factor": { cause: "initial", factor: 1.05 },
    "initial-shift": { cause: "initial" },
    "empty-start": { cause: "initial" },
    "step-short": { cause: "time" },
    euler: { cause: "time-order" },
    "upwind-y": { cause: "space-order", term: "dy(u)" },
    "left-offset": side(0),
    "boundary-lag": { cause: "boundary" },
  },
  shallow: {
    pressure: term("h^2/2", 2),
    "convection-sign": term("q^2/h", -1),
    "mass-flux": term("dx(q)", 1.1),
    "momentum-source": { cause: "source", term: "f_q", factor: 0.8 },
    "initial-flow": { cause: "initial", factor: 0.9 },
    rusanov: { cause: "space-order" },
    euler: { cause: "time-order" },
  },
  volumes: {
    viscosity: term("laplacian(u)", 1.5),
    "no-half": term("dx(u^2/2)", 2),
    upwind: { cause: "space-order", term: "dx(u^2/2)" },
    ghost: side(undefined, 0),
    "corner-source": { cause: "source" },
    "step-long": { cause: "time" },
  },
  elements: {
    "x-diffusion": term("div(k*grad(u))", 0.95, "x part"),
    "no-reaction": term("3*u", 0),
    "source-factor": { cause: "source", factor: 1.02 },
    "right-offset": side(1),
    "patch-diffusion": PATCH,
  },
};

export const PAIRS: Readonly<Record<string, readonly string[]>> = {
  steady: ["y-diffusion+top-factor", "reaction+one-sided", "pulled-out+source-shift"],
  transient: ["y-advection+initial-factor", "x-diffusion+step-short"],
  shallow: ["pressure+mass-flux"],
};
