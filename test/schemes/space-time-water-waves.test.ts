import { expect } from "chai";
import fc from "fast-check";
import { assembleLaplacian } from "../../kernels/core/dg/laplacian.js";
import { MovingLaplacian } from "../../kernels/core/dg/moving-laplacian.js";
import { addScaled, maxNorm } from "../../kernels/core/linear/dense.js";
import { Gmres } from "../../kernels/core/linear/gmres.js";
import { multiply } from "../../kernels/core/linear/sparse.js";
import { relaxGrid } from "../../kernels/core/mesh/area-orthogonality.js";
import { BOX_SIDES } from "../../kernels/core/mesh/box.js";
import { seededRandom } from "../../kernels/core/random.js";
import { Inputs } from "../../kernels/core/solver.js";
import { discretise, placeStill, slabVector } from "../../kernels/schemes/space-time-water-waves/discretisation.js";
import { JUMP_WEIGHTS, SlabEquations } from "../../kernels/schemes/space-time-water-waves/equations.js";
import { Forcing } from "../../kernels/schemes/space-time-water-waves/forcing.js";
import { SlabMesh } from "../../kernels/schemes/space-time-water-waves/slab-mesh.js";
import solve from "../../kernels/schemes/space-time-water-waves/solver.js";
import { StillSlab } from "../../kernels/schemes/space-time-water-waves/still-slab.js";
import { seeded } from "../support/environment.js";

const PARAMETERS = {
  ...{ linear: false, p: 2, length: 2, depth: 1, nx: 4, nz: 3, periodic: false, perturbation: 0.2, seed: 1 },
  ...{ flapSpeed: 0, end: 0.2, snapshots: 1, keepSlabs: false, dt: 0.1, dtPerCell: 1, eta: 5, tolerance: 1e-12 },
  ...{ kinematicSign: "corrected", jumpWeight: "corrected" },
};
const bed = (x) => -1 + 0.1 * Math.sin(Math.PI * x);
const problem = (changes = {}, functions = {}) => ({
  parameters: { ...PARAMETERS, ...changes },
  functions: { bed, zeta0: () => 0, phi0: () => 0, ...functions },
});
const noise = (length, seed, size = 1) => new Float64Array(length).map(seededRandom(seed)).map((r) => size * (r - 0.5));
const distance = (a, b) => maxNorm(a.map((entry, k) => entry - b[k]));

/** A slab's equations, on a mesh that follows a random surface of this size. */
function frozenSlab(size) {
  const inputs = new Inputs(problem());
  const discretisation = discretise(inputs);
  const { surface, levels } = discretisation;
  const mesh = new SlabMesh(discretisation, noise(surface.size, 1, size));
  mesh.advance();
  mesh.follow(levels.nodes.map((_, m) => noise(surface.size, 2 + m, size)));
  const equations = new SlabEquations(discretisation, new Forcing(discretisation, inputs), JUMP_WEIGHTS.corrected);
  equations.freeze(mesh, 0);
  const { length } = slabVector(discretisation).all;
  const vector = (seed, scale = 1) => slabVector(discretisation, noise(length, seed, scale));
  return { discretisation, equations, vector, before: { phi: noise(surface.size, 8), zeta: noise(surface.size, 9) } };
}

describe("space-time water waves", () => {
  it("applies the assembled Laplacian without its matrix", () => {
    const agrees = (p, nx, periodic, seed) => {
      const discretisation = discretise(new Inputs(problem({ p, nx, periodic, seed })));
      const { water } = discretisation;
      placeStill(discretisation);
      const form = { consistency: 1, symmetry: -1, liftingPenalty: () => 9 };
      const data = { source: () => 0, dirichlet: () => 0, neumann: { boundaries: BOX_SIDES, gradient: [] } };
      const [u, expected, found] = [seed, 0, 0].map((own) => noise(water.size, own));
      multiply(expected, assembleLaplacian(water, form, data).matrix, u);
      const laplacian = new MovingLaplacian(water, 9);
      laplacian.load();
      laplacian.apply(found, u);
      return distance(found, expected) < 1e-12 * maxNorm(expected);
    };
    const upTo = (max) => fc.integer({ min: 1, max });
    fc.assert(fc.property(upTo(3), upTo(5), fc.boolean(), upTo(99), agrees), { ...seeded, numRuns: 20 });
  });

  it("has the Jacobian of its residual, which central differences give exactly for a quadratic", () => {
    const { equations, vector, before } = frozenSlab(0.03);
    const residualAt = (step) => {
      const [state, out] = [vector(1), vector(0)];
      addScaled(state.all, step, vector(2).all);
      equations.residual(out, state, before);
      return out.all;
    };
    const [ahead, behind] = [1, -1, 0].map(residualAt);
    const product = vector(0);
    equations.jacobian(product, vector(2));
    expect(
      distance(
        product.all,
        ahead.map((entry, k) => (entry - behind[k]) / 2),
      ),
    ).to.be.below(1e-11);
  });

  it("inverts the Jacobian of still water by the condensed linear slab", () => {
    const { discretisation, equations, vector, before } = frozenSlab(0);
    const [load, found] = [vector(0), vector(0)];
    equations.residual(load, vector(0, 0), before);
    equations.jacobian(load, vector(3));
    new StillSlab(discretisation).solve(found, load);
    expect(distance(found.all, vector(3).all)).to.be.below(1e-9);
  });

  it("generates a grid at which the sum of g11 g22 is stationary, unlike stretched columns", () => {
    const slopeLeft = (n) => {
      const axis = new Float64Array(n + 1).map((_, i) => i / n);
      const x = new Float64Array((n + 1) ** 2).map((_, k) => axis[k % (n + 1)]);
      const y = x.map((s, k) => axis[Math.floor(k / (n + 1))] * (1 + 0.2 * Math.sin(Math.PI * s) ** 2));
      const bump = x.map((s, k) => Math.sin(2 * Math.PI * s) * Math.sin(Math.PI * axis[Math.floor(k / (n + 1))]));
      const functional = (step) => {
        const moved = x.map((s, k) => s + step * bump[k]);
        const metric = (k, along, across) =>
          [moved, y].reduce((sum, c) => sum + (c[k + along] - c[k] + c[k + along + across] - c[k + across]) ** 2, 0);
        const corners = [...x.keys()].filter((k) => k % (n + 1) < n && k < n * (n + 1));
        return corners.reduce((sum, k) => sum + (metric(k, 1, n + 1) * metric(k, n + 1, 1) * n * n) / 16, 0);
      };
      const stretched = functional(1e-5) - functional(-1e-5);
      relaxGrid(x, y, { xi: axis, eta: axis }, 1e-13);
      return Math.abs((functional(1e-5) - functional(-1e-5)) / stretched);
    };
    expect(slopeLeft(32)).to.be.below(Math.min(0.01, slopeLeft(16) / 2));
  });

  it("solves a cyclic shift, GMRES's worst case, in as many steps as it has unknowns", () => {
    const x = new Float64Array(5);
    const shift = (out, v) => out.set(v.map((_, k) => 2 * v[(k + 1) % 5]));
    expect(new Gmres(5, 9).solve(x, shift, Float64Array.of(1, 0, 0, 0, 0), 1e-12)).to.equal(5);
    expect(distance(x, [0, 0.5, 0, 0, 0])).to.be.below(1e-15);
  });

  it("keeps raised still water still over a curved bed, at any degree", () => {
    for (const p of [1, 2, 3]) {
      const { fields } = solve(problem({ p }, { zeta0: () => 0.1 }));
      const { data } = fields.findLast(({ arrays }) => arrays.zeta).arrays.zeta;
      expect(maxNorm(data.map((zeta) => zeta - 0.1))).to.be.below(1e-11);
    }
  });

  it("refuses a bed above the water, and a flap without a wall", () => {
    expect(() => solve(problem({}, { bed: (x) => x - 1 }))).to.throw("the bed must lie below y = 0");
    expect(() => solve(problem({ periodic: true, flapSpeed: 1, flapFrequency: 1 }))).to.throw("no wall for the flap");
  });
});
