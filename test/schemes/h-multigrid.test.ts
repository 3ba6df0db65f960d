import { expect } from "chai";
import fc from "fast-check";
import { projectState } from "../../kernels/core/dg/modal/functions.js";
import { givenState } from "../../kernels/core/dg/modal/ghosts.js";
import { dot, maxNorm } from "../../kernels/core/linear/dense.js";
import { boxMesh } from "../../kernels/core/mesh/box.js";
import { coarsenings, refinements } from "../../kernels/core/mesh/nested-meshes.js";
import { fasCycle } from "../../kernels/core/multigrid/fas.js";
import { seededRandom } from "../../kernels/core/random.js";
import { gasEquations, wall } from "../../kernels/schemes/h-multigrid/gas.js";
import { shishkinMeshes } from "../../kernels/schemes/h-multigrid/grids.js";
import { Level } from "../../kernels/schemes/h-multigrid/level.js";
import { Multigrid } from "../../kernels/schemes/h-multigrid/multigrid.js";
import { scalarEquations } from "../../kernels/schemes/h-multigrid/scalar.js";
import { seeded } from "../support/environment.js";

const RULE = { isViscous: () => false, step: (advection, diffusion) => 1 / (advection + 10 * diffusion) };
const V = { pre: 2, post: 2, visits: 1 };
const GAS = { gamma: 1.4, cv: 1, prandtl: 0.72, mu: 0.1 };
const line = (cells) => boxMesh({ cells, periodic: [true], distortion: 0.5 });

function gasOn(nested, state, boundary?) {
  const ghost = givenState(Object.values(state));
  const equations = { ...gasEquations(2, GAS, 4), boundary: boundary ?? (() => ({ ghost, state: ghost })) };
  const multigrid = new Multigrid(equations, nested, RULE, V);
  for (const { operator, u } of multigrid.levels) u.set(projectState(operator, state));
  multigrid.beginSlab(0, 0.1);
  return multigrid;
}

describe("h-multigrid", () => {
  it("has symmetric, positive diffusion on an odd number of unequal cells", () => {
    const level = new Level(scalarEquations({ a: 0, d: 1, eta: 2 }), line([7]), RULE);
    level.operator.beginSlab(level.u, 0, 1);
    const check = fc.property(fc.integer({ min: 1, max: 1e6 }), (seed) => {
      const random = seededRandom(seed);
      const [u, w] = [0, 1].map(() => level.u.map(() => random() - 0.5));
      const [ofU, ofW] = [u, w].map((own) => level.viscous.integrals(own).slice());
      expect(dot(w, ofU)).to.be.closeTo(dot(u, ofW), 1e-11);
      expect(dot(u, ofU)).to.be.above(0);
    });
    fc.assert(check, seeded);
  });

  it("counts 4 (1 + 1/2 + 1/4) work units for a V-cycle on a line, and 4 + 8/2 + 8/4 for a W", () => {
    const equations = scalarEquations({ a: 1, d: 0.1, eta: 2 });
    const work = [1, 2].map((visits) => {
      const multigrid = new Multigrid(equations, coarsenings([16], 3, line), RULE, { ...V, visits });
      multigrid.beginSlab(0, 1);
      multigrid.cycle();
      return multigrid.work;
    });
    expect(work).to.deep.equal([7, 10]);
  });

  it("solves u³ = 8 in one FAS cycle whose coarse level is the same equation", () => {
    const [fine, coarse] = [8, 0].map((right) => {
      const [u, forcing, residual] = [1, right, 1 - right].map((value) => Float64Array.of(value));
      return { u, forcing, residual, evaluate: () => residual.fill(u[0] ** 3 - forcing[0]), relax() {} };
    });
    const copy = (to, from) => to.set(from);
    const transfer = {
      restrictSolution: copy,
      restrictResidual: copy,
      addProlonged: (to, [by]) => to.fill(to[0] + by),
    };
    fasCycle([fine, coarse], [transfer], V, () => coarse.u.fill(Math.cbrt(coarse.forcing[0])))();
    expect(fine.u[0]).to.be.closeTo(2, 1e-14);
  });

  it("prolongs a linear function exactly on triangles and quadrilaterals", () => {
    const state = { rho: (x, y) => 1 + x - y / 2, mx: (_, y) => y, my: (x) => x, E: () => 9 };
    const { levels, transfers } = gasOn(refinements(boxMesh({ cells: [3, 2], pattern: "mixed" }), 2), state);
    const error = levels[0].u.map((entry) => -entry);
    transfers[0].addProlonged(error, levels[1].u);
    expect(maxNorm(error)).to.be.below(1e-12);
  });

  it("drags a wall with the stress μ du/dy of a linear shear, on a mixed mesh", () => {
    const state = { rho: () => 1, mx: (_, y) => 0.2 * y, my: () => 0, E: () => 2.5 };
    const ghost = givenState(Object.values(state));
    const boundary = (name) => (name === "bottom" ? wall(2) : { ghost, state: ghost });
    const { fine } = gasOn(refinements(boxMesh({ cells: [3, 3], pattern: "mixed" }), 1), state, boundary);
    fine.evaluate();
    expect(fine.viscous.outflow(1, "bottom")).to.be.closeTo(0.2 * GAS.mu, 1e-13);
    expect(fine.viscous.outflow(3, "bottom")).to.equal(0);
  });

  it("puts the Shishkin layer at the outflow, and refuses cells that do not nest", () => {
    const corner = (a) => shishkinMeshes(32, a, 0.025, 3).meshes[0].points[3 * 16];
    expect(corner(1)).to.be.closeTo(1 - 0.05 * Math.log(32), 1e-14);
    expect(corner(-1)).to.be.closeTo(0.05 * Math.log(32), 1e-14);
    expect(() => shishkinMeshes(12, 1, 0.025, 3)).to.throw("multiple of 8");
    expect(() => coarsenings([6], 3, line)).to.throw("multiples of 4");
  });
});
