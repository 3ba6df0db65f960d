// The ready PDEs, as text. They share nothing with kernels/physics, so that a typo there cannot cancel itself.
import { InputError } from "../../kernels/core/errors.js";
import { suggest } from "../../kernels/core/suggest.js";
import type { Formulas, ProblemSpec } from "../suite/spec.js";
import { Shapes } from "./shapes.js";

interface Equations {
  readonly solution: Formulas;
  /** Parameters with their defaults, and named parts of the equations. */
  readonly define: Formulas;
  readonly sources: Formulas;
  readonly boundary?: Formulas;
  readonly constraints?: readonly string[];
}

interface Pde {
  /** The dimensions that it has, the default first; 2, 1, 3 unless given. */
  readonly dimensions?: readonly number[];
  readonly steady?: boolean;
  state(shapes: Shapes): Equations;
}

const DIFFUSIVE_FLUX = { flux: "k*dot(grad(u), n)" };
const TRACTION = { traction: "dot(sigma, n)" };

/** The conserved m and E follow from the primitive unknowns; the sources are those of the conservation laws. */
function gas(shapes: Shapes, viscous: boolean): Equations {
  const flow = {
    rho: `1 + 0.2*${shapes.scalar(1)}`,
    u: shapes.vector(2),
    p: `1 + 0.3*${shapes.scalar(5)}`,
    m: "rho*u",
    E: "p/(gamma - 1) + rho*dot(u, u)/2",
  };
  const define = { gamma: 1.4 };
  const f_rho = "dt(rho) + div(rho*u)";
  const f_m = "dt(rho*u) + div(rho*outer(u, u)) + grad(p)";
  const f_E = "dt(E) + div((E + p)*u)";
  if (!viscous) return { solution: flow, define, sources: { f_rho, f_m, f_E } };
  return {
    solution: flow,
    define: {
      ...define,
      mu: 0.3,
      Pr: 0.72,
      R: 1,
      T: "p/(rho*R)",
      k: "mu*gamma*R/((gamma - 1)*Pr)",
      tau: "mu*(grad(u) + transpose(grad(u)) - 2/3*div(u)*I)",
    },
    sources: { f_rho, f_m: `${f_m} - div(tau)`, f_E: `${f_E} - div(dot(tau, u)) - div(k*grad(T))` },
    boundary: { traction: "dot(tau, n) - p*n", flux: "k*dot(grad(T), n)" },
  };
}

const PDES: Readonly<Record<string, Pde>> = {
  poisson: {
    steady: true,
    state: (shapes) => ({
      solution: { u: shapes.scalar(0) },
      define: { k: 1 },
      sources: { f: "-div(k*grad(u))" },
      boundary: DIFFUSIVE_FLUX,
    }),
  },
  heat: {
    state: (shapes) => ({
      solution: { u: shapes.scalar(0) },
      define: { k: 1 },
      sources: { f: "dt(u) - div(k*grad(u))" },
      boundary: DIFFUSIVE_FLUX,
    }),
  },
  "advection-diffusion": {
    state: (shapes) => ({
      solution: { u: shapes.scalar(0) },
      define: { k: 0.1, a: shapes.stream() },
      sources: { f: "dt(u) + div(a*u) - div(k*grad(u))" },
      boundary: DIFFUSIVE_FLUX,
    }),
  },
  wave: {
    state: (shapes) => ({
      solution: { u: shapes.scalar(0) },
      define: { c: 1 },
      sources: { f: "dt(dt(u)) - div(c^2*grad(u))", dt_u: "dt(u)" },
    }),
  },
  burgers: {
    dimensions: [1, 2, 3],
    state: (shapes) => ({
      solution: { u: `2 + ${shapes.scalar(0)}` },
      define: { nu: 0.1, a: shapes.stream([1, 1, 1]) },
      sources: { f: "dt(u) + div(a*u^2/2) - div(nu*grad(u))" },
    }),
  },
  "shallow-water": {
    dimensions: [2, 1],
    state: (shapes) => ({
      solution: { h: `1 + 0.2*${shapes.scalar(1)}`, u: shapes.vector(2), m: "h*u" },
      define: { g: 9.81, b: 0 },
      sources: { f_h: "dt(h) + div(h*u)", f_m: "dt(h*u) + div(h*outer(u, u)) + g*h*grad(h + b)" },
    }),
  },
  euler: { state: (shapes) => gas(shapes, false) },
  "compressible-navier-stokes": { state: (shapes) => gas(shapes, true) },
  "incompressible-navier-stokes": {
    dimensions: [2, 3],
    state: (shapes) => ({
      solution: { u: shapes.solenoidal(1), p: shapes.scalar(5) },
      define: { rho: 1, nu: 0.1, sigma: "2*rho*nu*sym(grad(u)) - p*I" },
      sources: { f: "dt(u) + dot(grad(u), u) - div(sigma)/rho", f_mass: "div(u)" },
      boundary: TRACTION,
      constraints: ["f_mass"],
    }),
  },
  elasticity: {
    steady: true,
    state: (shapes) => ({
      solution: { u: shapes.vector(1) },
      define: { lambda: 1.5, mu: 0.8, sigma: "lambda*div(u)*I + 2*mu*sym(grad(u))" },
      sources: { f: "-div(sigma)" },
      boundary: TRACTION,
    }),
  },
  maxwell: {
    dimensions: [3, 2],
    state: (shapes) => ({
      solution: { E: shapes.vector(0), H: shapes.size === 2 ? shapes.scalar(3) : shapes.solenoidal(3) },
      define: { epsilon: 1, mu: 1 },
      sources: { f_E: "epsilon*dt(E) - curl(H)", f_H: "mu*dt(H) + curl(E)", charge: "div(epsilon*E)" },
      constraints: ["charge"],
    }),
  },
};

export const PDE_NAMES: readonly string[] = Object.keys(PDES);

export function statePde(
  name: string,
  { dimension: asked, coordinates }: Pick<ProblemSpec, "dimension" | "coordinates">,
): Equations & { readonly dimension?: number } {
  if (!Object.hasOwn(PDES, name)) {
    const similar = PDE_NAMES.filter((other) => other.includes(name.toLowerCase()));
    const hint = similar.length > 1 ? `; choose from ${similar.join(", ")}` : suggest(name, PDE_NAMES);
    throw new InputError(`there is no ready PDE "${name}"${hint}`);
  }
  const { dimensions = [2, 1, 3], steady = false, state } = PDES[name];
  if (coordinates === "axisymmetric") {
    if (!dimensions.includes(3)) throw new InputError(`${name} has no axisymmetric form`);
    return state(new Shapes("axisymmetric", steady));
  }
  const dimension = asked ?? dimensions[0];
  if (!dimensions.includes(dimension)) {
    throw new InputError(`${name} has ${dimensions.toSorted().join(" or ")} dimensions, not ${dimension}`);
  }
  return { ...state(new Shapes(dimension, steady)), dimension };
}
