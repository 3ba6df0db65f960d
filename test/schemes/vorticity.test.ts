import { readFileSync } from "node:fs";
import { expect } from "chai";
import fc from "fast-check";
import { parse } from "yaml";
import { errorNorms } from "../../harness/measure/norms.js";
import { truthOfFunction } from "../../harness/measure/truth.js";
import { serendipityElement } from "../../kernels/core/cells/nodal-element.js";
import { lattice, total } from "../../kernels/core/cells/shape.js";
import { boxMesh } from "../../kernels/core/mesh/box.js";
import { ThetaMethod } from "../../kernels/core/time/theta-method.js";
import { randomRates } from "../../kernels/schemes/vorticity/analysis.js";
import solve from "../../kernels/schemes/vorticity/solver.js";
import { Spaces } from "../../kernels/schemes/vorticity/spaces.js";
import { rates } from "../../suites/vorticity/invariants.js";
import { seeded } from "../support/environment.js";

const suite = parse(readFileSync(new URL("../../suites/vorticity/manufactured.yaml", import.meta.url), "utf8"));

/** Unless changed, the flow ψ = log r round the unit circle. */
function problemWith(parameters, functions = {}, mesh = undefined) {
  const all = { A: 1, B: 0, D: 0, xi0: 0, pinnedPsi: 0, circulation_outer: 2 * Math.PI, ...functions };
  const given = Object.entries(all).filter(([, f]) => f !== undefined);
  return {
    parameters: {
      ...suite.parameters,
      n: 2,
      pinned: "inner",
      end: 0,
      length: 1,
      mesh: mesh ? "box.msh" : "",
      ...parameters,
    },
    functions: Object.fromEntries(given.map(([name, f]) => [name, typeof f === "number" ? () => f : f])),
    meshes: { mesh },
  };
}
const errorOf = ({ fields }, name, exact) => errorNorms(fields.at(-1), name, truthOfFunction(exact, false)).error.Linf;

describe("vorticity", () => {
  it("has serendipity cells that hold P_k and x^k y", () => {
    const unit = fc.double({ min: 0, max: 1, noNaN: true });
    const property = fc.property(fc.integer({ min: 1, max: 3 }), unit, unit, (k, x, y) => {
      const f = (s, t) => (1 + s - 2 * t) ** k + s ** k * t;
      const nodes = lattice("quadrilateral", k).filter((node) => node.some((i) => i % k === 0));
      const jets = serendipityElement(k).basis.evaluate([x, y]);
      expect(jets).to.have.length(4 * k);
      expect(total(nodes.map(([i, j], m) => f(i / k, j / k) * jets[m][0]))).to.be.closeTo(f(x, y), 1e-12);
    });
    fc.assert(property, seeded);
  });

  it("gives each connected wall one unknown, and joins periodic sides", () => {
    const channel = new Spaces(boxMesh({ cells: [4, 3], periodic: [true] }), 1, "serendipity");
    expect([channel.continuous.size, channel.walls.length]).to.deep.equal([4 * 2 + 2, 2]);
    const basin = new Spaces(boxMesh({ cells: [4, 3] }), 1, "serendipity");
    expect([basin.continuous.size, basin.walls[0].names.length]).to.deep.equal([3 * 2 + 1, 4]);
  });

  it("finds the free vortex from its circulation alone, whichever wall is pinned", () => {
    const logRadius = (x, y) => Math.log(Math.hypot(x, y));
    const other = { pinnedPsi: Math.LN2, circulation_inner: -2 * Math.PI };
    expect(errorOf(solve(problemWith({ k: 3, n: 4 })), "psi", logRadius)).to.be.below(2e-4);
    expect(errorOf(solve(problemWith({ k: 3, n: 4, pinned: "outer" }, other)), "psi", logRadius)).to.be.below(2e-4);
  });

  it("keeps a uniform vorticity in any flow", () => {
    const solution = solve(problemWith({ end: 1, k: 3 }, { xi0: 2, A: (x) => 3 + x, D: (x, y) => x * y }));
    expect(errorOf(solution, "xi", () => 2)).to.be.below(1e-11);
  });

  it("keeps energy and enstrophy on an odd number of triangles and quadrilaterals", () => {
    const mesh = boxMesh({ cells: [3, 3], pattern: "mixed", distortion: 0.4 });
    for (const k of [1, 2, 3]) {
      const problem = problemWith({ k, flux: "central", pinned: "top", seed: k }, { A: (x, y) => 1 + x * y }, mesh);
      const [field] = randomRates(problem).fields;
      const found = rates({ ...problem, field: () => field });
      expect(Math.abs(found.energyRate)).to.be.below(1e-11 * found.energyScale);
      expect(Math.abs(found.enstrophyRate)).to.be.below(1e-11 * found.enstrophyScale);
    }
  });

  it("turns u' = iu by 2 atan(Δt/2) in one midpoint step", () => {
    const u = Float64Array.of(1, 0);
    new ThetaMethod({ theta: 0.5, tolerance: 1e-14 }, (out, v) => out.set([-v[1], v[0]]), 2).step(u, 0, 3);
    expect(Math.atan2(u[1], u[0])).to.be.closeTo(2 * Math.atan(1.5), 1e-13);
    expect(Math.hypot(...u)).to.be.closeTo(1, 1e-13);
  });

  for (const [parameters, functions, message] of [
    [{ pinned: "" }, { circulation_inner: 0 }, "B = 0 leaves a constant in psi free"],
    [{}, { B: 1 }, '"pinned" must be empty'],
    [{ pinned: "iner" }, {}, 'the parameter "pinned" cannot be "iner"'],
    [{}, { circulation_outer: undefined }, 'no function "circulation_outer"'],
    [{}, { circulation_outer: (_x, _y, _z, t) => t }, "must be a constant"],
    [{}, { A: (x) => x }, "A must be positive, and is not in cell"],
    [{}, { xi0: (x) => Math.sqrt(x) }, "the vorticity is not finite at t = 0 in cell"],
  ]) {
    it(`refuses bad input: ${message}`, () =>
      expect(() => solve(problemWith(parameters, functions))).to.throw(message));
  }
});
