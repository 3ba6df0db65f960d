import { expect } from "chai";
import fc from "fast-check";
import { tuples } from "../../kernels/core/cells/shape.js";
import { interpolateState, stateGuard } from "../../kernels/core/dg/conservation.js";
import { jacobian, Law } from "../../kernels/core/dg/law.js";
import { stagesOf, TunedOperator } from "../../kernels/core/dg/operator.js";
import { plainOperator } from "../../kernels/core/dg/plain-operator.js";
import { maxNorm } from "../../kernels/core/linear/dense.js";
import { boxMesh } from "../../kernels/core/mesh/box.js";
import { connect, moveMesh } from "../../kernels/core/mesh/mesh.js";
import { seededRandom } from "../../kernels/core/random.js";
import { LOW_STORAGE_RK4, RungeKutta, SSP_RK3 } from "../../kernels/core/time/runge-kutta.js";
import { EULER_FLUXES, euler } from "../../kernels/physics/euler.js";
import { seeded } from "../support/environment.js";

/** The same cells, each numbered from another corner. */
function turned(mesh, random) {
  const corners = tuples(Array(mesh.dimension).fill(2));
  const turn = (nodes, axis) => {
    const other = (axis + 1) % mesh.dimension;
    return corners.map(
      (c) => nodes[corners.findIndex((d) => `${d}` === `${c.with(axis, c[other]).with(other, 1 - c[axis])}`)],
    );
  };
  const cells = mesh.cells.map((cell) => ({
    ...cell,
    nodes: [0, 1, 0, 1].reduce((nodes, axis) => (random() < 0.5 ? turn(nodes, axis) : nodes), cell.nodes),
  }));
  return connect({ ...mesh, cells });
}

const MESHES = {
  aligned: (cells) => boxMesh({ cells, upper: [1, 2, 3] }),
  periodic: (cells) => boxMesh({ cells, periodic: cells.map(() => true), distortion: 0.3 }),
  sheared: (cells) => moveMesh(boxMesh({ cells }), (x, y, z) => [x + 0.3 * y, y - 0.2 * z, z + 0.1 * x]),
  turned: (cells, random) =>
    cells.length > 1 ? turned(boxMesh({ cells, distortion: 0.3 }), random) : boxMesh({ cells }),
};

/** Every operator that a formula can hold, a coefficient and a source. */
const oddLaw = (dimension) =>
  new Law({
    dimension,
    variables: ["a", "b"],
    coefficients: ["k"],
    flux: ["k*a^1.5 + a^(-2) + floor(k)", "a < b ? exp(a)*sign(b) : atan2(a, k) + abs(b)"].map((f) =>
      Array.from({ length: dimension }, (_, d) => `${d + 1}*(${f})`),
    ),
    source: ["min(a, k)*pi", "(a <= k)*sin(b)"],
  });

function eulerProblem(mesh, degree, points = degree + 2) {
  const ghostState = (state, { x, normal, time }) => {
    state[0] *= 1 + 0.1 * x[0] * normal[0] + 0.1 * time;
  };
  return { mesh, degree, points, law: euler(mesh.dimension, 1.4), numericalFlux: EULER_FLUXES.rusanov, ghostState };
}

const roughState = ({ space }, { state }, random) =>
  new Float64Array(state.length * space.size).map(
    (_, k) => (state[Math.floor(k / space.size)] === "E" ? 9 : 1.2) + 0.01 * random(),
  );

const difference = (a, b) => maxNorm(a.map((entry, k) => entry - b[k])) / maxNorm(b);

describe("the tuned DG operator", () => {
  it("agrees with the plain one", () => {
    const cells = fc.array(fc.integer({ min: 1, max: 3 }), { minLength: 1, maxLength: 3 });
    const property = fc.property(
      cells,
      fc.constantFrom(...Object.keys(MESHES)),
      fc.nat(5),
      fc.nat(2),
      fc.boolean(),
      fc.nat(),
      (counts, kind, p, extra, odd, seed) => {
        const random = seededRandom(seed);
        const degree = counts.length === 3 ? p % 3 : p;
        const base = eulerProblem(MESHES[kind](counts, random), degree, degree + 1 + extra);
        const forcing = [(x, y) => x * y, (x, _y, z, t) => x + z + t];
        const problem = odd
          ? {
              ...base,
              law: oddLaw(counts.length),
              numericalFlux: { flux: "0.3*F_l + 0.7*F_r + k_l*(U_l - U_r)" },
              forcing,
            }
          : base;
        const [plain, tuned] = [plainOperator(problem), new TunedOperator(problem)];
        const u = roughState(plain, problem.law, random);
        const [expected, found] = [u.slice(), u.slice()];
        plain.rate(expected, u, 0.3);
        tuned.rate(found, u, 0.3);
        expect(maxNorm(found.map((entry, k) => entry - expected[k]))).to.be.below(1e-11 * (1 + maxNorm(expected)));
      },
    );
    fc.assert(property, { ...seeded, numRuns: 80 });
  });

  function advanced(problem, u, threads, steps) {
    const operator = new TunedOperator(problem, threads);
    const result = u.slice();
    operator.load(u);
    for (let step = 0; step < steps; step++)
      for (const stage of stagesOf(LOW_STORAGE_RK4)) operator.advance(stage, 1e-4 * step, 1e-4);
    operator.store(result);
    operator.dispose();
    return result;
  }

  it("advances in place as the plain Runge-Kutta method does", () => {
    const problem = eulerProblem(boxMesh({ cells: [3, 3], distortion: 0.3 }), 3);
    const plain = plainOperator(problem);
    const u = roughState(plain, problem.law, seededRandom(1));
    const found = advanced(problem, u, 1, 3);
    const stepper = new RungeKutta(LOW_STORAGE_RK4, plain.rate, u.length);
    for (let step = 0; step < 3; step++) stepper.step(u, 1e-4 * step, 1e-4);
    expect(difference(found, u)).to.be.below(1e-14);
    expect(() => stagesOf(SSP_RK3)).to.throw("more than two registers");
  });

  it("gives the same bits on any number of threads", () => {
    const problem = eulerProblem(boxMesh({ cells: [21, 19], distortion: 0.3 }), 4);
    problem.ghostState = (state, { time }) => state.set([1.2, 1.2, 1.2, 9 + time]);
    const u = roughState(new TunedOperator(problem), problem.law, seededRandom(2));
    const alone = advanced(problem, u, 1, 300);
    expect(difference(alone, u)).to.be.within(1e-3, 1);
    for (const threads of [2, 3]) expect(difference(advanced(problem, u, threads, 300), alone)).to.equal(0);
  });

  it("names the time, the place and the cause of a negative pressure", () => {
    const problem = eulerProblem(boxMesh({ cells: [4] }), 1);
    const { space } = new TunedOperator(problem);
    const u = interpolateState(space, [() => 1, () => 0, (x) => (x > 0.75 ? -1 : 1)], 0);
    expect(() => stateGuard(space, problem.law)(u, 2)).to.throw(
      "the pressure is -0.400, not positive, at t = 2 in cell 3 near (0.875)",
    );
  });

  it("derives the Euler flux's Jacobian, for which F = A U", () => {
    const law = euler(2, 1.4);
    const flux = law.flux.map(([along]) => along);
    const [state, F, A] = [[1.3, 0.4, -0.7, 3], new Float64Array(4), new Float64Array(16)];
    law.cellKernel(flux)(F, state);
    law.cellKernel(jacobian(flux, law.variables))(A, state);
    for (const [i, entry] of F.entries())
      expect(state.reduce((sum, u, j) => sum + A[4 * i + j] * u, 0)).to.be.closeTo(entry, 1e-14);
  });
});
