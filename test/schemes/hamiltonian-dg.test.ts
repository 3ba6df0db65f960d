import { expect } from "chai";
import fc from "fast-check";
import { blockDiagonal, exponential } from "../../kernels/core/linear/block-diagonal.js";
import { productWith } from "../../kernels/core/linear/block-product.js";
import { blockPattern, multiplyBlocks, transposeBlocks } from "../../kernels/core/linear/block-sparse.js";
import { dot, maxNorm } from "../../kernels/core/linear/dense.js";
import { scatteredBox } from "../../kernels/core/mesh/scattered-box.js";
import { seededRandom } from "../../kernels/core/random.js";
import { Inputs } from "../../kernels/core/solver.js";
import { readMedium } from "../../kernels/schemes/hamiltonian-dg/medium.js";
import { rightSideOf } from "../../kernels/schemes/hamiltonian-dg/runge-kutta.js";
import solve from "../../kernels/schemes/hamiltonian-dg/solver.js";
import { stateIn } from "../../kernels/schemes/hamiltonian-dg/state.js";
import { hamiltonianSystem } from "../../kernels/schemes/hamiltonian-dg/system.js";
import { seeded } from "../support/environment.js";

const problem = (parameters = {}, functions = {}) => ({
  parameters: {
    ...{ domain: "periodic", width: 1, height: 1, n: 4, ny: 0, cells: "quadrilaterals", distortion: 0, seed: 1 },
    ...{ k: 1, theta: 1, operator: "gradient", scheme: "hamiltonian", integrator: "splitting" },
    ...{ end: 1, courant: 0.1, steps: 0, snapshots: 1, reverse: false, ...parameters },
  },
  functions: { B: () => 1, C: () => 1, f: () => 0, u: () => 1, v: () => 0, eta: () => 0, ...functions },
});
const last = (solution, name) => solution.fields.at(-1).arrays[name].data;
const distance = (a, b) => maxNorm(a.map((value, i) => value - (typeof b === "number" ? b : b[i])));
const randomVector = (length, random) => Float64Array.from({ length }, () => random() - 0.5);

describe("block-sparse matrices", () => {
  it("multiplies, scales and adds", () => {
    const a = blockPattern([[1, 0], [1]], 1, 2);
    a.values.set([1, 2, 3, 4, 5, 6]);
    const out = Float64Array.of(100, 200);
    multiplyBlocks(out, a, Float64Array.of(1, 1, 1, 2), 2, out);
    expect([...out]).to.eql([128, 234]);
  });

  it("has a transpose that is its adjoint", () => {
    const size = fc.integer({ min: 1, max: 4 });
    const rows = fc.array(fc.array(fc.nat(4), { maxLength: 4 }), { minLength: 1, maxLength: 5 });
    const property = fc.property(rows, size, size, fc.nat(), (pattern, height, width, seed) => {
      const random = seededRandom(seed);
      const a = blockPattern(pattern, height, width, 5);
      a.values.set(randomVector(a.values.length, random));
      const [x, y] = [randomVector(5 * width, random), randomVector(pattern.length * height, random)];
      const [ax, aty] = [y.slice(), x.slice()];
      multiplyBlocks(ax, a, x);
      multiplyBlocks(aty, transposeBlocks(a), y);
      expect(dot(ax, y)).to.be.closeTo(dot(x, aty), 1e-13);
    });
    fc.assert(property, seeded);
  });

  it("gives the same product when repeated rows are compiled", () => {
    const inputs = new Inputs(problem({ n: 16, k: 2, theta: 0.3, domain: "channel" }));
    const { L2 } = hamiltonianSystem(readMedium(inputs), inputs);
    const x = randomVector(L2.columnCount * L2.width, seededRandom(1));
    const [plain, compiled] = [0, 1].map(() => new Float64Array(L2.rowCount * L2.height));
    multiplyBlocks(plain, L2, x);
    productWith(L2)(compiled, x);
    expect(distance(plain, compiled)).to.be.below(1e-12 * maxNorm(plain));
  });

  it("finds the matrices of (4.6a) and (4.6c) as an exponential and its integral", () => {
    for (const f of [1e-3, 1, 40]) {
      const { flow, integral } = exponential(
        blockDiagonal(1, 2, (block) => block.set([0, f, -f, 0])),
        0.7,
      );
      const [cos, sin] = [Math.cos(0.7 * f), Math.sin(0.7 * f)];
      expect(distance(flow.values, [cos, sin, -sin, cos])).to.be.below(1e-12);
      expect(distance(integral.values, [sin / f, (1 - cos) / f, (cos - 1) / f, sin / f])).to.be.below(1e-12);
    }
  });
});

describe("a scattered box", () => {
  it("has the faces of a cylinder when it is periodic in x", () => {
    const { cells, faces } = scatteredBox({ cells: [6, 4], periodic: [true, false] }, 3);
    expect(cells).to.have.length(48);
    expect(faces).to.have.length((3 * 48 + 12) / 2);
    expect(faces.flatMap(({ boundary }) => boundary ?? []).sort()).to.eql([
      ...Array(6).fill("bottom"),
      ...Array(6).fill("top"),
    ]);
  });
});

describe("the Hamiltonian DG scheme", () => {
  it("is the staggered difference scheme for P0", () => {
    const inputs = new Inputs(problem({ k: 0, ny: 1 }));
    const [state, rate] = [0, 1].map(() => stateIn(new Float64Array(12)));
    state.eta[1] = 1;
    state.velocity[2] = 1;
    rightSideOf(hamiltonianSystem(readMedium(inputs), inputs))(rate, state);
    expect(distance(rate.velocity, [0, 0, -4, 0, 4, 0, 0, 0])).to.be.below(1e-13);
    expect(distance(rate.eta, [-4, 4, 0, 0])).to.be.below(1e-13);
  });

  it("follows an inertial oscillation exactly by the splitting", () => {
    const solution = solve(problem({ cells: "unstructured" }, { f: () => 2, B: () => 3 }));
    expect(distance(last(solution, "u"), Math.cos(2))).to.be.below(1e-11);
    expect(distance(last(solution, "v"), -Math.sin(2))).to.be.below(1e-11);
  });

  it("takes the same RK3 steps in Horner's form as by the tableau", () => {
    const wave = { f: (x) => x, eta: (x, y) => Math.sin(2 * Math.PI * (x + y)) };
    const [horner, tableau] = [wave, { ...wave, sourceU: () => 0 }].map((functions) =>
      last(solve(problem({ integrator: "rk3" }, functions)), "eta"),
    );
    expect(distance(horner, tableau)).to.be.below(1e-12);
  });

  it("stops at data that is not finite, and refuses a theta outside [0, 1]", () => {
    expect(() => solve(problem({}, { eta: () => NaN }))).to.throw(
      /initial data or a source is not finite at t = .* in cell/,
    );
    expect(() => solve(problem({ theta: 2 }))).to.throw(/"theta" must be at most 1/);
  });
});
