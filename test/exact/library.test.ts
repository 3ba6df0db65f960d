import { expect } from "chai";
import fc from "fast-check";
import { EXACT_SOLUTIONS } from "../../references/exact/library.js";
import { seeded } from "../support/environment.js";
import {
  advection,
  barotropic,
  bedLoad,
  boussinesq,
  burgers,
  euler,
  imbalance,
  integral,
  laplace,
  layer,
  mobileBed,
  navierStokes,
  overBump,
  potentialFlow,
  residual,
  shallowWater,
  solve,
  twoFluids,
} from "./equations.js";

/** Name, parameters, equations, and a point (x, y, z, t) where the solution is smooth and not constant. */
const SMOOTH = [
  ["advection-sine", { a: -2, period: 5 }, advection, [1, 0, 0, 0.7]],
  ["advection-diffusion-sine", { a: 2, kappa: 0.3 }, advection, [1, 0, 0, 0.7]],
  ["boundary-layer", { eps: 0.2 }, layer, [0.8, 0, 0, 0]],
  ["burgers-sine", {}, burgers, [5, 0, 0, 1]],
  ["burgers-sine", { mean: 0.5, amplitude: 2 }, burgers, [9, 0, 0, 4]],
  ["burgers-riemann", { left: -1, right: 2 }, burgers, [2, 0, 0, 1]],
  ["cole-hopf", {}, burgers, [5.8, 0, 0, 4]],
  ["cole-hopf", { kappa: 1e-4, mean: 1, amplitude: 2 }, burgers, [3, 0, 0, 2]],
  ["isentropic-vortex", {}, euler, [5.7, 0.4, 0, 1]],
  ["isentropic-vortex", { gamma: 5 / 3, beta: 3, u0: -1, v0: 0.5, y0: 1 }, euler, [4.5, 1, 0, 1]],
  ["sod", {}, euler, [0.35, 0, 0, 0.2]],
  ["covolume-riemann", {}, euler, [0.35, 0, 0, 0.1]],
  ["euler-riemann", { gamma: 5 / 3, uL: -9, uR: 9 }, euler, [8.5, 0, 0, 1]],
  ["magma-tube", { pL: 8e6, sigma: 2000 }, barotropic, [20, 0, 0, 1]],
  ["noh", { geometry: 2 }, euler, [0.5, 0.3, 0, 0.6]],
  ["noh", { geometry: 3, speed: 2, rho0: 3 }, euler, [0.5, 0.3, -0.4, 0.6]],
  ...[1, 2, 3].flatMap((geometry) =>
    [1.4, 2, 3].map((gamma) => ["sedov", { geometry, gamma, rho0: 0.5 }, euler, [0.6, 0.4, 0.3, 1.5]]),
  ),
  ["taylor-green", { nu: 0.1, k: 2, amplitude: 3 }, navierStokes, [1, 2, 0, 0.5]],
  ["kovasznay", {}, navierStokes, [0.2, 0.3, 0, 0]],
  ["bump-flow", {}, overBump, [9, 0, 0, 0]],
  ["bump-flow", { g: 0.2, height: 0.3 }, overBump, [11, 0, 0, 0]],
  ["two-fluid-bump", {}, twoFluids, [9, 0, 0, 0]],
  ["two-fluid-bump", { q1: 4, q2: 2, rho: 0.3 }, twoFluids, [11, 0, 0, 0]],
  ["bedform", { F: 0.3, beta: 2, halfWidth: 2 }, mobileBed, [1.5, 0, 0, 0.1]],
  ["bed-wave", {}, mobileBed, [2.3, 0, 0, 2]],
  ["bed-wave", { F: 0.4, beta: 2, kappa: 0.7, c: 1.5 }, mobileBed, [1, 0, 0, 1]],
  ["ritter", {}, shallowWater, [6, 0, 0, 0.6]],
  ["stoker", { g: 2, hL: 3 }, shallowWater, [4, 0, 0, 1]],
  ["thacker", { a: 1.5 }, shallowWater, [0.2, 0.3, 0, 1]],
  ["thacker-1d", { a: 1.5 }, shallowWater, [0.2, 0, 0, 1]],
  ["thacker-radial", { a: 1.5 }, shallowWater, [0.2, 0.3, 0, 1]],
  ["rienecker-fenton", {}, potentialFlow, [1.3, -0.4, 0, 0.7]],
  ["rienecker-fenton", { g: 9.81, depth: 2, length: 30, height: 0.6, modes: 32 }, potentialFlow, [4, -1, 0, 0.7]],
  ["rienecker-fenton", { depth: 500, height: 0.3 }, potentialFlow, [1.3, -0.4, 0, 0.7]],
  ["harmonic-wave", { wavelength: 3, depth: 0.7 }, laplace, [0.7, -0.4, 0, 3]],
  ["wave-maker", { length: 4 }, laplace, [0.7, -0.4, 0, 3]],
  ["turning-depth", { amplitude: 2 }, boussinesq, [0.3, 0.1, 0, 1]],
  ["turning-depth", {}, boussinesq, [0.5, 0.9, 0, 2]],
];

/** Name, parameters, equations, an interval that holds the jumps, and a time. */
const JUMPS = [
  ["advection-box", { a: -1.3 }, advection, [1, 11], 3],
  ["burgers-sine", { mean: 0.5 }, burgers, [3, 10], 4],
  ["burgers-riemann", { left: 2, right: -1 }, burgers, [0, 5], 4],
  ["sod", {}, euler, [0.4, 1], 0.2],
  ["covolume-riemann", { b: 0.5, uL: 1 }, euler, [0.4, 1], 0.1],
  ["noh", { speed: 2, gamma: 1.4 }, euler, [0.1, 1], 0.6],
  ["bedform", {}, bedLoad, [0.55, 1], 0.08],
  ["ritter", {}, shallowWater, [4, 10], 0.6],
  ["stoker", {}, shallowWater, [4, 10], 1],
  ["stoker", { hR: 0.001 }, shallowWater, [4, 10], 0.7],
];

const expectNear = (values, published, tolerance) => {
  for (const [k, value] of values.entries()) expect(value / published[k]).to.be.closeTo(1, tolerance);
};

describe("exact solutions", () => {
  for (const [name, changes, equations, point] of SMOOTH) {
    it(`${name} ${JSON.stringify(changes)} has no residual`, () => {
      // Sedov's formula keeps half its digits at gamma = 2, and differences magnify the loss.
      expect(residual(equations(solve(name, changes)), point)).to.be.below(changes.gamma === 2 ? 1e-4 : 1e-7);
    });
  }

  for (const [name, changes, equations, interval, time] of JUMPS) {
    it(`${name} ${JSON.stringify(changes)} conserves across its jumps`, () => {
      expect(imbalance(equations(solve(name, changes)), interval, time)).to.be.below(1e-7);
    });
  }

  it("has a test of the equations for every solution", () => {
    expect(EXACT_SOLUTIONS).to.have.all.keys([...new Set([...SMOOTH, ...JUMPS].map(([name]) => name))]);
  });

  it("finds the residual of a wrong solution, and the imbalance of a wrong shock", () => {
    const u = (x, _y, _z, t) => Math.exp(-t) * Math.sin(Math.PI * x);
    expect(residual(advection({ u, a: 0, kappa: 1 }), [0.3, 0, 0, 1])).to.be.closeTo(1 - 1 / Math.PI ** 2, 1e-6);
    expect(imbalance(burgers({ u: (x, _y, _z, t) => (x < t ? 1 : 0) }), [-1, 2], 1)).to.be.closeTo(0.5, 1e-7);
  });

  it("conserves in any Riemann problem, with cold gas and vacuum", () => {
    const sizes = fc.constantFrom(0, 0.1, 0.5, 1, 3);
    const state = fc.tuple(sizes, fc.integer({ min: -8, max: 8 }), sizes).map(([rho, u, p]) => [rho, u, rho && p]);
    const conserves = ([rhoL, uL, pL], [rhoR, uR, pR], gamma) =>
      imbalance(euler(solve("euler-riemann", { rhoL, uL, pL, rhoR, uR, pR, gamma, x0: 0.013 })), [-0.5, 0.6], 0.05) <
      1e-6;
    fc.assert(fc.property(state, state, fc.constantFrom(1.2, 1.4, 5 / 3, 3), conserves), seeded);
  });

  it("gives the star states of Toro's tests 1, 2, 3 and 5", () => {
    for (const [[rhoL, uL, pL, rhoR, uR, pR], [p, u, left, right], tolerance] of [
      [[1, 0, 1, 0.125, 0, 0.1], [0.30313, 0.92745, 0.42632, 0.26557], 2e-5],
      [[1, -2, 0.4, 1, 2, 0.4], [0.00189, 0, 0.02185, 0.02185], 3e-3],
      [[1, 0, 1000, 1, 0, 0.01], [460.894, 19.5975, 0.57506, 5.99924], 2e-5],
      [[5.99924, 19.5975, 460.894, 5.99242, -6.19633, 46.095], [1691.64, 8.68975, 14.2823, 31.0426], 2e-5],
    ]) {
      const gas = solve("euler-riemann", { rhoL, uL, pL, rhoR, uR, pR, x0: 0 });
      expectNear(
        [gas.p(u, 0, 0, 1), gas.rho(u - 0.01, 0, 0, 1), gas.rho(u + 0.01, 0, 0, 1)],
        [p, left, right],
        tolerance,
      );
      expect(gas.u(u, 0, 0, 1)).to.be.closeTo(u, 1e-4);
    }
  });

  it("gives the star state of Toro's covolume tube", () => {
    const gas = solve("covolume-riemann");
    const at = (name, x) => gas[name](x, 0, 0, 0.1);
    expectNear(
      [at("p", 0.55), at("u", 0.55), at("rho", 0.5), at("rho", 0.6)],
      [0.20312, 0.538789, 0.70203, 0.192868],
      1e-5,
    );
  });

  it("gives Noh's densities of 4, 16 and 64 behind a shock at t/3", () => {
    for (const geometry of [1, 2, 3]) {
      const { rho } = solve("noh", { geometry });
      expectNear([rho(0.2 - 1e-9, 0, 0, 0.6), rho(0.2 + 1e-9, 0, 0, 0.6)], [4 ** geometry, 4 ** (geometry - 1)], 1e-7);
    }
  });

  it("puts Sedov's shocks at the radii of Kamm and Timmes, with all the energy behind them", () => {
    for (const [geometry, energy, radius, area] of [
      [1, 2 * 0.0673185, 0.5, 2],
      [2, 0.311357, 0.75, 2 * Math.PI],
      [3, 0.851072, 1, 4 * Math.PI],
    ]) {
      const { rho, E } = solve("sedov", { geometry, energy });
      expectNear([rho(radius * (1 - 2e-4), 0, 0, 1), rho(radius * (1 + 2e-4), 0, 0, 1)], [6, 1], 5e-3);
      expect(integral((r) => E(r, 0, 0, 0.5) * area * r ** (geometry - 1), 0, 1)).to.be.closeTo(energy, 1e-7);
    }
  });

  it("gives Stoker's plateau for depths of 0.005 and 0.001, as SWASHES does", () => {
    const { h, u } = solve("stoker", { hL: 0.005, hR: 0.001 });
    expectNear([h(5.5, 0, 0, 6), u(5.5, 0, 0, 6)], [0.002539365, 0.1272793], 1e-5);
  });

  it("breaks Burgers' sine into a shock of height 0.92987 at t = 4", () => {
    expect(solve("burgers-sine").u(6 - 1e-9, 0, 0, 4)).to.be.closeTo(0.92987, 1e-5);
  });

  it("agrees with the Bessel series of Cole-Hopf to round-off, where that is well conditioned", () => {
    const k = Math.PI / 6;
    const bessel = (n, z) =>
      Array.from(
        { length: 200 },
        (_, j) => Math.exp(z * Math.cos((j * Math.PI) / 100)) * Math.cos((n * j * Math.PI) / 100),
      ).reduce((a, b) => a + b);
    for (const [kappa, x, t] of [
      [0.1, 1, 1],
      [0.1, 2, 4],
      [1, 5, 0.01],
      [1, 7, 3],
    ]) {
      let [top, bottom] = [0, bessel(0, 1 / (2 * kappa * k))];
      for (let n = 1; n < 40; n++) {
        const mode = 2 * bessel(n, 1 / (2 * kappa * k)) * Math.exp(-kappa * (n * k) ** 2 * t);
        top += 2 * kappa * n * k * mode * Math.sin(n * k * x);
        bottom += mode * Math.cos(n * k * x);
      }
      expect(solve("cole-hopf", { kappa }).u(x, 0, 0, t)).to.be.closeTo(top / bottom, 1e-12);
    }
  });

  it("keeps a very thin boundary layer finite, with zero ends", () => {
    expect([0, 0.5, 1].map((x) => solve("boundary-layer", { eps: 1e-9 }).u(x))).to.eql([0, 0.5, 0]);
  });

  it("starts Thacker's curved surface with its shore at sqrt(a r0)", () => {
    const { h } = solve("thacker-radial", { a: 2, r0: 0.5 });
    expect([h(0.999, 0, 0, 0) > 0, h(1.001, 0, 0, 0)]).to.eql([true, 0]);
  });

  it("refuses parameters out of range", () => {
    for (const [name, changes, message] of [
      ["sod", { pL: -1 }, "pL must be at least 0"],
      ["sod", { rhoR: 0 }, "vacuum"],
      ["sedov", { geometry: 2.5 }, "1, 2 or 3"],
      ["stoker", { hR: 2 }, "hL must be above 2"],
      ["isentropic-vortex", { beta: 9 }, "core"],
      ["cole-hopf", { kappa: 0 }, "kappa"],
    ]) {
      expect(() => solve(name, changes)).to.throw(message);
    }
  });
});
