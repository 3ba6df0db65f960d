import { expect } from "chai";
import { errorNorms } from "../../harness/measure/norms.js";
import { fieldStatistic, meshSize } from "../../harness/measure/statistics.js";
import { truthOfField, truthOfFormula } from "../../harness/measure/truth.js";
import { lagrangeBasis, modalBasis } from "../../kernels/core/cells/basis.js";
import { Scope } from "../../kernels/core/formula/scope.js";
import { boxMesh } from "../../kernels/core/mesh/box.js";
import { seededRandom } from "../../kernels/core/random.js";
import { project } from "../../kernels/core/space/mass.js";
import { brokenSpace } from "../../kernels/core/space/space.js";
import { toField } from "../../kernels/core/space/to-field.js";

const truth = (text) => truthOfFormula(new Scope().parse(text));

function fieldOf(box, degree, ...functions) {
  const space = brokenSpace(boxMesh(box), ({ shape }) =>
    degree === 0 ? modalBasis(shape, 0, "P") : lagrangeBasis(shape, degree),
  );
  return toField(space, { u: project(space, ...functions) });
}

describe("norms", () => {
  for (const box of [
    { cells: [3] },
    { cells: [2, 3], pattern: "mixed" },
    { cells: [2, 3], pattern: "triangles" },
    { cells: [2, 2, 2] },
  ]) {
    it(`of the error x² are 1/3, 1/√5, 1 and 2/√3 on distorted ${box.pattern ?? "cubes"} in ${box.cells.length}D`, () => {
      const field = fieldOf({ ...box, distortion: 0.4 }, 1, (x, y) => x - y);
      const { error } = errorNorms(field, "u", truth("x - y - x^2"));
      const expected = { L1: 1 / 3, L2: 5 ** -0.5, Linf: 1, H1semi: 2 / 3 ** 0.5, H1: (1 / 5 + 4 / 3) ** 0.5 };
      for (const [norm, value] of Object.entries(expected)) expect(error[norm], norm).to.be.closeTo(value, 1e-9);
    });
  }

  it("are the same by the short cut for large meshes of linear simplices", () => {
    const random = seededRandom(3);
    for (const [shape, corners] of [
      ["triangle", 3],
      ["tetrahedron", 4],
    ]) {
      const [cells, distinct] = [100_002, 6 * corners];
      const block = {
        shape,
        degree: 1,
        nodes: new Int32Array(cells * corners).map((_, k) => k % distinct),
        rows: new Int32Array(cells).map((_, k) => k),
      };
      const u = { location: "point", components: 1, data: new Float64Array(distinct).map(random) };
      const field = { points: new Float64Array(3 * distinct).map(random), blocks: [block], arrays: { u } };
      const few = {
        ...field,
        blocks: [{ ...block, nodes: block.nodes.slice(0, distinct), rows: block.rows.slice(0, 6) }],
      };
      const [fast, plain] = [field, few].map(
        (each) => errorNorms(each, "u", truth("-2 - x^2 - y*y - z^2"), { economise: true }).error,
      );
      for (const [norm, power] of Object.entries({ L1: 1, L2: 0.5, H1: 0.5, Linf: 0 })) {
        expect(fast[norm] / plain[norm], norm).to.be.closeTo((cells / 6) ** power, 1e-9 * (cells / 6) ** power);
      }
    }
  });

  it("take a vector by its length", () => {
    const { error, exact } = errorNorms(
      fieldOf(
        { cells: [2, 2] },
        1,
        (x) => x + 3,
        () => 4,
      ),
      "u",
      truth("[x, 0]"),
    );
    expect(error.L2).to.be.closeTo(5, 1e-12);
    expect(exact.H1semi).to.be.closeTo(1, 1e-12);
  });

  it("of cell means vanish in means, and are h²/12 at the centres of x²", () => {
    const field = fieldOf({ cells: [10] }, 0, (x) => x * x);
    expect(errorNorms(field, "u", truth("x^2"), { sample: "means" }).error.Linf).to.be.below(1e-15);
    expect(errorNorms(field, "u", truth("x^2"), { sample: "centres" }).error.L2).to.be.closeTo(0.01 / 12, 1e-15);
  });

  it("never take a missing time as 0", () => {
    expect(() =>
      errorNorms(
        fieldOf({ cells: [2] }, 1, (x) => x),
        "u",
        truth("x + t"),
      ),
    ).to.throw("states no time");
  });

  it("compare two fields on unrelated meshes", () => {
    const f = (x, y) => x * y - y * y;
    const other = truthOfField(fieldOf({ cells: [3, 5], pattern: "mixed", distortion: 0.5 }, 2, f), "u");
    const field = fieldOf({ cells: [4, 4], distortion: 0.2 }, 2, (x, y) => f(x, y) + 0.25);
    expect(errorNorms(field, "u", other, { valuesOnly: true }).error.L2).to.be.closeTo(0.25, 1e-12);
  });

  it("go with the field's statistics and mesh size", () => {
    const field = fieldOf({ cells: [4, 2], upper: [2, 1], distortion: 0.3 }, 1, (x) => x);
    for (const [statistic, value] of Object.entries({ integral: 2, mean: 1, energy: 4 / 3, min: 0, max: 2 })) {
      expect(fieldStatistic(field, "u", statistic), statistic).to.be.closeTo(value, 1e-13);
    }
    expect(meshSize(field)).to.be.closeTo(0.5, 1e-14);
  });
});
