import { expect } from "chai";
import fc from "fast-check";
import { modalBasis } from "../../kernels/core/cells/basis.js";
import { maxNorm } from "../../kernels/core/linear/dense.js";
import { KernelProjection } from "../../kernels/core/linear/kernel-projection.js";
import { SparseBuilder } from "../../kernels/core/linear/sparse.js";
import { applied, identity } from "../../kernels/core/linear/sparse-algebra.js";
import { boxMesh } from "../../kernels/core/mesh/box.js";
import { project } from "../../kernels/core/space/mass.js";
import { brokenSpace } from "../../kernels/core/space/space.js";
import { CellValues, ruleWithSurplus } from "../../kernels/core/space/values.js";
import { weightedDivergence } from "../../kernels/schemes/internal-waves/elements.js";
import solve from "../../kernels/schemes/internal-waves/solver.js";
import { seeded } from "../support/environment.js";

const distance = (a, b) => maxNorm(a.map((entry, i) => entry - b[i]));

function sparse(rows) {
  const builder = new SparseBuilder(rows.length, rows[0].length);
  builder.addBlock([...rows.keys()], [...rows[0].keys()], Float64Array.from(rows.flat()));
  return builder.build();
}

const PARAMETERS = {
  ...{ model: "boussinesq", gamma: 0.3, dimensions: 2, n: 3, nx: 0, length: 1, periodic: false, distortion: 0.2 },
  ...{ pattern: "mixed", p: 1, theta: 0.5, start: "random", seed: 1, project: true, stepper: "midpoint" },
  ...{ period: 1, periods: 1, stepsPerPeriod: 4, method: "direct", tolerance: 1e-14, restart: 200 },
  ...{ maxIterations: 2000, ilu: true, snapshots: 0, history: true },
};
const height = (x, y) => x * Math.sin(0.3) + y * Math.cos(0.3);
const FUNCTIONS = {
  N2: (x, y) => 2 + height(x, y),
  rho0: (x, y) => Math.exp(-3 * height(x, y)),
  rho0Slope: (x, y) => -3 * Math.exp(-3 * height(x, y)),
};
const run = (changes, functions = {}, meshes = {}) =>
  solve({ parameters: { ...PARAMETERS, ...changes }, functions: { ...FUNCTIONS, ...functions }, meshes });

describe("internal-waves", () => {
  it("has DIV v = -rho0 div v for a polynomial that is tangent to the walls, at any theta", () => {
    const mesh = boxMesh({ cells: [3, 2], pattern: "mixed" });
    const space = brokenSpace(mesh, ({ shape }) => modalBasis(shape, 2, "P"));
    const background = { up: [0, 1], density: (_x, y) => 3 - y * y, densitySlope: (_x, y) => -2 * y };
    const v = project(
      space,
      (x) => x * (1 - x),
      (_x, y) => 2 * y * (1 - y),
    );
    const [values, expected] = [new CellValues(space, ruleWithSurplus(4)), new Float64Array(space.size)];
    for (const cell of mesh.cells.keys()) {
      values.load(cell);
      values.addLoad(expected, (x, y) => -(3 - y * y) * (3 - 2 * x - 4 * y));
    }
    for (const theta of [0, 0.3, 1])
      expect(distance(applied(weightedDivergence(space, background, theta), v), expected)).to.be.below(1e-14);
  });

  it("projects onto the kernel of dependent rows, with the least multiplier", () => {
    const projection = new KernelProjection(
      sparse([
        [1, -1, 0],
        [0, 1, -1],
        [-1, 0, 1],
      ]),
      identity(3),
    );
    const v = Float64Array.of(6, 0, 0);
    projection.project(v);
    expect(distance(v, [2, 2, 2])).to.be.below(1e-14);
    expect(distance(projection.multiplier, [2, 0, -2])).to.be.below(1e-14);
  });

  it("enforces a row whose independence is lost in the normal equations", () => {
    const v = Float64Array.of(1, 2, 3);
    const rows = [
      [1, 0, 0],
      [1, 1e-10, 0],
    ];
    new KernelProjection(sparse(rows), identity(3)).project(v);
    expect(distance(v, [0, 0, 3])).to.be.below(1e-9);
  });

  it("gives the whole multiplier of a long chain, whose smooth modes are too soft to factor", () => {
    const size = 8000;
    const chain = new SparseBuilder(size, size - 1);
    for (let k = 0; k < size - 1; k++) chain.addBlock([k, k + 1], [k], Float64Array.of(-1, 1));
    const projection = new KernelProjection(chain.build(), identity(size - 1));
    projection.project(new Float64Array(size - 1).fill(1));
    const ramp = projection.multiplier.map((_, k) => k - (size - 1) / 2);
    expect(distance(projection.multiplier, ramp)).to.be.below(1e-5);
  });

  for (const model of ["compressible", "incompressible", "boussinesq"]) {
    it(`takes the same ${model} steps by elimination as by the paper's coupled system`, () => {
      const sources = { fU: (x, y, _z, t) => x * y + t, fRho: (x, _y, _z, t) => x - t };
      const [direct, coupled] = ["direct", "coupled"].map((method) => run({ model, method }, sources).fields.at(-1));
      for (const name of Object.keys(direct.arrays))
        expect(distance(direct.arrays[name].data, coupled.arrays[name].data)).to.be.below(1e-8);
    });
  }

  it("keeps the energy for any model, degree, flux and step", () => {
    const changes = fc.record({
      model: fc.constantFrom("compressible", "incompressible", "boussinesq"),
      p: fc.integer({ min: 0, max: 3 }),
      n: fc.integer({ min: 1, max: 3 }),
      theta: fc.constantFrom(0, 0.25, 0.5, 1),
      period: fc.constantFrom(0.01, 1, 20),
      pattern: fc.constantFrom("quadrilaterals", "triangles", "mixed"),
    });
    const keepsEnergy = (given) => {
      const { energy } = run(given).series;
      expect(energy.at(-1) / energy[0]).to.be.closeTo(1, 1e-10);
    };
    fc.assert(fc.property(changes, keepsEnergy), seeded);
  });

  it("runs on a given mesh, and keeps a 3D flow free of divergence", () => {
    const { series } = run({ mesh: "a.msh" }, {}, { mesh: boxMesh({ cells: [2, 2, 2], distortion: 0.2 }) });
    expect(series).to.have.property("momentumV");
    expect(Math.max(...series.divergence)).to.be.below(1e-13);
  });

  it("refuses the iterative method for a constrained model", () => {
    expect(() => run({ method: "iterative" })).to.throw("is for the compressible model");
  });
});
