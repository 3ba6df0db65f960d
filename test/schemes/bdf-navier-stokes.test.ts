import { readFileSync } from "node:fs";
import { expect } from "chai";
import fc from "fast-check";
import { parse } from "yaml";
import { total } from "../../kernels/core/cells/shape.js";
import { multiplyBlocks } from "../../kernels/core/linear/block-sparse.js";
import { boxMesh } from "../../kernels/core/mesh/box.js";
import { seededRandom } from "../../kernels/core/random.js";
import { Inputs } from "../../kernels/core/solver.js";
import { differenceWeights, extrapolationWeights } from "../../kernels/core/time/bdf.js";
import { Discretisation } from "../../kernels/schemes/bdf-navier-stokes/discretisation.js";
import solve from "../../kernels/schemes/bdf-navier-stokes/solver.js";
import { Wall } from "../../kernels/schemes/bdf-navier-stokes/wall.js";
import { seeded } from "../support/environment.js";

const path = new URL("../../suites/bdf-navier-stokes/suite.yaml", import.meta.url);
const defaults = parse(readFileSync(path, "utf8"), { merge: true, maxAliasCount: -1 }).parameters;
const problemOf = (parameters, functions = {}, meshes = {}) => ({
  parameters: { ...defaults, ...parameters },
  functions,
  meshes,
});
const distance = (a, b) => Math.max(...a.map((entry, k) => Math.abs(entry - b[k])));

describe("bdf-navier-stokes", () => {
  it("differentiates and extrapolates polynomials exactly on any steps", () => {
    const someSteps = fc.array(fc.double({ min: 0.2, max: 2, noNaN: true }), { minLength: 1, maxLength: 3 });
    const isExact = (steps) => {
      const times = [0, ...steps.map((_, l) => -total(steps.slice(0, l + 1)))];
      const n = steps.length;
      const slope = total(differenceWeights(steps).map((weight, l) => weight * (1 + times[l]) ** n));
      const value = total(extrapolationWeights(steps).map((weight, l) => weight * (1 + times[l + 1]) ** (n - 1)));
      expect(slope / steps[0]).to.be.closeTo(n, 1e-9);
      expect(value).to.be.closeTo(1, 1e-9);
    };
    fc.assert(fc.property(someSteps, isExact), seeded);
  });

  it("has the core's block product", () => {
    const { assembler, tables } = new Discretisation(new Inputs(problemOf({ n: 2 })));
    assembler.assemble(
      tables.project((out) => out.set([1, 0.5, 0.2, 3])),
      0,
    );
    const [x, ours, theirs] = [0, 1, 2].map(() => new Float64Array(tables.length).map(seededRandom(2)));
    assembler.multiply(ours, x);
    multiplyBlocks(theirs, assembler.matrix, x);
    expect(distance(ours, theirs)).to.be.below(1e-10);
  });

  it("gives the curved aerofoil the buoyancy of its area, 0.0817060", () => {
    // p = p∞ + x + 2y pushes with minus its gradient times the area, the integral of the thickness.
    const area = 1.2 * ((2 * 0.2969) / 3 - 0.126 / 2 - 0.3516 / 3 + 0.2843 / 4 - 0.1036 / 5);
    const functions = { u: () => 0, theta: (x, y) => (500 + x + 2 * y) / 0.4 };
    const inputs = new Inputs(problemOf({ domain: "aerofoil", n: 400, degree: 3 }, functions));
    const space = new Discretisation(inputs);
    const { drag, lift } = new Wall(space.tables, inputs).forces(space.initial(0));
    expect(drag).to.be.closeTo(-2 * area, 1e-5);
    expect(lift).to.be.closeTo(-4 * area, 1e-5);
  });

  it("gives on half a domain what it gives on the whole", () => {
    const [half, whole] = [true, false].map(
      (half) =>
        solve(
          problemOf({
            domain: "aerofoil",
            n: 200,
            degree: 2,
            Re: 500,
            half,
            end: 0.01,
            steps: 4,
            order: 1,
            linearDrop: 1e-11,
          }),
        ).series,
    );
    expect(half.drag.at(-1)).to.be.closeTo(whole.drag.at(-1), 1e-8);
  });

  it("names a boundary that has no condition", () => {
    const mesh = boxMesh({ cells: [2, 2], pattern: "triangles" });
    const problem = problemOf({ mesh: "own.msh", given: "left, right, top" }, {}, { mesh });
    expect(() => solve(problem)).to.throw('the boundary "bottom" must be listed');
  });
});
