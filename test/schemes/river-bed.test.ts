import { expect } from "chai";
import fc from "fast-check";
import { dot } from "../../kernels/core/linear/dense.js";
import { boxMesh } from "../../kernels/core/mesh/box.js";
import { seededRandom } from "../../kernels/core/random.js";
import { Inputs } from "../../kernels/core/solver.js";
import { River } from "../../kernels/schemes/river-bed/river.js";
import solve from "../../kernels/schemes/river-bed/solver.js";
import { seeded } from "../support/environment.js";

const PARAMETERS = {
  ...{ F: 0.2, beta: 3, Cf: 0, kappa: 0.5, epsilon: 0, eta: 4, method: "space", limiter: false, lagged: false },
  ...{ left: 0, right: 1, bottom: 0, top: 1, n: 4, ny: 3, nBefore: 0, nAfter: 0, cells: "mixed", distortion: 0.4 },
  ...{ ends: "walls", inlet: "left", outlet: "right", end: 0.01, steps: 0, cfl: 0.35, snapshots: 1, map: false },
  ...{ iteration: "newton", tolerance: 1e-10, timeInSlopes: false, pseudoCfl: 0.8, maxIterations: 1000 },
};
const UNIFORM = { h: () => 1, hu: () => 2, hv: () => 0, b: () => 0 };

const problemOf = (changes = {}, functions = {}) => ({
  parameters: { ...PARAMETERS, ...changes },
  functions: { ...UNIFORM, ...functions },
});
const riverOf = (changes, functions) => new River(new Inputs(problemOf(changes, functions)));

function downslopeOf(river, u = river.u) {
  const out = new Float64Array(u.length);
  river.downslope.addTo(out, u);
  return out;
}

/** The river's state under a random bed. */
function roughened({ u, operator, flowBlock }, random) {
  return u.map((entry, i) => (i % operator.layout.block < flowBlock ? entry : random() - 0.5));
}

describe("the downslope term of river-bed", () => {
  it("gives a plane bed the energy T |grad b|² times the area", () => {
    const river = riverOf({}, { b: (x, y) => 0.1 * x + 0.2 * y });
    expect(dot(river.u, downslopeOf(river))).to.be.closeTo(0.5 * 2 ** 3 * 0.05, 1e-13);
  });

  it("is symmetric and positive on triangles", () => {
    const river = riverOf({ cells: "triangles" });
    const property = fc.property(fc.integer({ min: 1, max: 1e6 }), (seed) => {
      const random = seededRandom(seed);
      const [u, v] = [roughened(river, random), roughened(river, random)];
      expect(dot(u, downslopeOf(river, v))).to.be.closeTo(dot(v, downslopeOf(river, u)), 1e-10);
      expect(dot(u, downslopeOf(river, u))).to.be.above(0);
    });
    fc.assert(property, seeded);
  });

  it("lets nothing through a wall", () => {
    const river = riverOf({}, { hu: (x, y) => 1 + x * y });
    const one = riverOf({}, { h: () => 0, hu: () => 0, b: () => 1 }).u;
    expect(dot(one, downslopeOf(river, roughened(river, seededRandom(1))))).to.be.closeTo(0, 1e-12);
  });
});

describe("river-bed", () => {
  it("keeps a uniform flow down a slope that balances friction, on a mesh of the user's", () => {
    const bed = (x) => -0.1 * 0.2 ** 2 * 2 ** 2 * x;
    const problem = problemOf({ ends: "free-outlet", Cf: 0.1, mesh: "own.msh", end: 0.002 }, { b: bed });
    const meshes = { mesh: boxMesh({ cells: [3, 2], pattern: "triangles", distortion: 0.5 }) };
    const { points, arrays } = solve({ ...problem, meshes }).fields.at(-1);
    for (const [k, b] of arrays.b.data.entries()) expect(b).to.be.closeTo(bed(points[3 * k]), 1e-10);
  });

  it("refuses what it cannot do", () => {
    expect(() => riverOf({ method: "space-time" })).to.throw("needs kappa = 0");
    expect(() => riverOf({ ends: "river", inlet: "upstream" })).to.throw('"upstream", which is no boundary');
    expect(() => riverOf({ limiter: true, threshold: 1 })).to.throw("on a line");
  });
});
