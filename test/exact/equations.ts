// The equations that the library's solutions must satisfy, written apart from them.
import { gauss } from "../../kernels/core/cells/quadrature.js";
import { EXACT_SOLUTIONS } from "../../references/exact/library.js";

export function solve(name, changes = {}) {
  const parameters = { ...EXACT_SOLUTIONS[name].parameters, ...changes };
  return { ...parameters, ...EXACT_SOLUTIONS[name].create(parameters) };
}

const STEP = 1e-3;

/** The derivative along an axis of (x, y, z, t), to fourth order. */
export const d =
  (f, axis) =>
  (...point) => {
    const at = (steps) => f(...point.with(axis, point[axis] + steps * STEP));
    return (8 * (at(1) - at(-1)) - at(2) + at(-2)) / (12 * STEP);
  };
const times =
  (...factors) =>
  (...point) =>
    factors.reduce((product, f) => product * (typeof f === "number" ? f : f(...point)), 1);
const plus =
  (...terms) =>
  (...point) =>
    terms.reduce((sum, f) => sum + f(...point), 0);
const zero = () => 0;
const velocityOf = ({ u, v, w }) => [u, v, w].filter(Boolean);

// Each gives balance laws: density_t + div(flux) = source.
export const advection = ({ u, a, kappa = 0 }) => [{ density: u, flux: [plus(times(a, u), times(-kappa, d(u, 0)))] }];
export const burgers = ({ u, kappa = 0 }) => [{ density: u, flux: [plus(times(0.5, u, u), times(-kappa, d(u, 0)))] }];
export const layer = ({ u, eps }) => [{ density: zero, flux: [plus(u, times(-eps, d(u, 0)))], source: () => 1 }];
export const laplace = ({ phi }) => [{ density: zero, flux: [d(phi, 0), d(phi, 1)] }];

/** Linear, with N² = (1 + y)/2. */
export const boussinesq = ({ u, w, rho, P }) => [
  { density: u, flux: [P] },
  { density: w, flux: [zero, P], source: times(-1, rho) },
  { density: rho, flux: [], source: times((_x, y) => (1 + y) / 2, w) },
  { density: zero, flux: [u, w] },
];

export function euler(gas) {
  const { rho, p, E, gamma, b = 0 } = gas;
  const velocity = velocityOf(gas);
  const momentum = [gas.mx, gas.my, gas.mz].filter(Boolean);
  const enthalpy = plus(
    times(gamma / (gamma - 1), p),
    times(-b / (gamma - 1), rho, p),
    ...velocity.map((u) => times(0.5, rho, u, u)),
  );
  return [
    { density: rho, flux: velocity.map((u) => times(rho, u)) },
    ...momentum.map((m, i) => ({ density: m, flux: velocity.map((u, j) => plus(times(m, u), i === j ? p : zero)) })),
    { density: E, flux: velocity.map((u) => times(enthalpy, u)) },
  ];
}

/** Mass and momentum on a line. */
export const barotropic = ({ rho, u, p }) => [
  { density: rho, flux: [times(rho, u)] },
  { density: times(rho, u), flux: [plus(times(rho, u, u), p)] },
];

export function navierStokes({ u, v, p, Re, nu = 1 / Re }) {
  const flux = (a, i) => [u, v].map((b, j) => plus(times(a, b), times(-nu, d(a, j)), i === j ? p : zero));
  return [{ density: zero, flux: [u, v] }, ...[u, v].map((a, i) => ({ density: a, flux: flux(a, i) }))];
}

export function shallowWater(water) {
  const { h, g, b = zero, eta = h } = water;
  const velocity = velocityOf(water);
  const momentum = [water.hu, water.hv].filter(Boolean).map((m, i) => ({
    density: m,
    flux: velocity.map((u, j) => plus(times(m, u), i === j ? times(g / 2, h, h) : zero)),
    source: times(-g, h, d(b, i)),
  }));
  return [{ density: eta, flux: velocity.map((u) => times(h, u)) }, ...momentum];
}

export const overBump = (water) => shallowWater({ ...water, u: (x) => water.hu(x) / water.h(x) });

/** The steady momentum equations of Pitman and Le's model, as Rhebergen et al. (2008) give it in (60). */
export function twoFluids({ fluid, solid, b, g, rho, q1, q2 }) {
  const h = plus(fluid, solid);
  const [u, alpha] = [(x) => q1 / fluid(x), (x) => solid(x) / h(x)];
  return [
    {
      density: zero,
      flux: [times(q1, u)],
      source: plus(times(-g, fluid, d(plus(h, b), 0)), times(-1, u, u, h, d(alpha, 0))),
    },
    {
      density: zero,
      flux: [plus((x) => q2 ** 2 / solid(x), times(((1 - rho) * g) / 2, h, solid))],
      source: times(-g, solid, d(plus(times(rho, h), b), 0)),
    },
  ];
}

/** Steady shallow water of Froude number F over a bed that it moves. */
export function mobileBed({ h, hu, b, F, beta, kappa = 0 }) {
  const u = (...point) => hu(...point) / h(...point);
  const load = (...point) => u(...point) ** beta * (1 - kappa * d(b, 0)(...point));
  return [
    { density: zero, flux: [hu] },
    { density: zero, flux: [plus(times(F * F, hu, u), times(0.5, h, h))], source: times(-1, h, d(b, 0)) },
    { density: b, flux: [load] },
  ];
}
export const bedLoad = (river) => mobileBed(river).slice(-1);

/** Laplace's equation at the point, and the kinematic and dynamic conditions on the surface above it. */
export function potentialFlow({ eta, phi, phiSurface, u, v, g }) {
  const onSurface = (f) => (x, _y, z, t) => f(x, eta(x, 0, z, t), z, t);
  const [across, up] = [d(phi, 0), d(phi, 1)].map(onSurface);
  const rise = plus(up, times(-1, across, d(eta, 0)));
  const bernoulli = plus(times(-0.5, across, across), times(-0.5, up, up), times(-g, eta));
  return [
    { density: zero, flux: [d(phi, 0), d(phi, 1)] },
    { density: zero, flux: [phi], source: u },
    { density: zero, flux: [zero, phi], source: v },
    { density: eta, flux: [], source: rise },
    { density: phiSurface, flux: [], source: plus(bernoulli, times(up, rise)) },
  ];
}

/** The largest residual at a smooth point, over the size of the terms. */
export function residual(laws, point) {
  const all = laws.map(({ density, flux, source = zero }) =>
    [d(density, 3), ...flux.map(d), times(-1, source)].map((term) => term(...point)),
  );
  const size = Math.max(...all.flat().map(Math.abs));
  return Math.max(...all.map((terms) => Math.abs(terms.reduce((a, b) => a + b)))) / size;
}

const RULE = gauss(5);

/** Halves its panels around jumps and kinks. */
export function integral(f, from, to, panels = 64) {
  const panel = (a, b) =>
    (b - a) * RULE.nodes.reduce((sum, node, k) => sum + RULE.weights[k] * f(a + (b - a) * node), 0);
  const simpson = (a, b) => ((b - a) * (f(a) + 4 * f((a + b) / 2) + f(b))) / 6;
  const refine = (a, b) => {
    const [value, middle] = [panel(a, b), (a + b) / 2];
    return Math.abs(value - simpson(a, b)) < 1e-10 || b - a < 1e-12 ? value : refine(a, middle) + refine(middle, b);
  };
  const edge = (k) => from + ((to - from) * k) / panels;
  return Array.from({ length: panels }, (_, k) => refine(edge(k), edge(k + 1))).reduce((a, b) => a + b);
}

/** What 1D laws fail to conserve in (from, to) between times 0 and `time`. It is 0 only if every jump obeys them. */
export function imbalance(laws, [from, to], time) {
  const lost = laws.map(({ density, flux: [flux] }) => {
    const gained = integral((x) => density(x, 0, 0, time) - density(x, 0, 0, 0), from, to);
    return Math.abs(gained + integral((t) => flux(to, 0, 0, t) - flux(from, 0, 0, t), 0, time));
  });
  return Math.max(...lost);
}
