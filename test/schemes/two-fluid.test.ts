import { expect } from "chai";
import fc from "fast-check";
import { cutCell } from "../../kernels/schemes/two-fluid/cut/cell.js";
import { seeded } from "../support/environment.js";

const sizeOf = (rule) => (rule ? rule.weight * rule.points.length : 0);
const sum = (values) => values.reduce((a, b) => a + b, 0);

describe("two-fluid cut cells", () => {
  it("cuts off a tetrahedron with its volume and centroid", () => {
    const { volume } = cutCell([-1, 1, 3, 5, 1, 3, 5, 7]).pieces[0];
    expect(sizeOf(volume)).to.be.closeTo((0.5 * 0.25 * 0.5) / 6, 1e-15);
    expect(sum(volume.points.map(([x]) => x)) / volume.points.length).to.be.closeTo(0.5 / 4, 1e-14);
  });

  for (const axes of [2, 3]) {
    it(`fills the cell and obeys Gauss's theorem for every sign pattern on ${axes} axes`, () => {
      const count = 2 ** axes;
      const holds = (sizes) => {
        for (let code = 1; code < 2 ** count - 1; code++) {
          const cell = cutCell(sizes.map((size, k) => ((code >> k) & 1 ? size : -size)));
          const [{ volume, sides }, other] = cell.pieces;
          expect(sizeOf(volume) + sizeOf(other.volume)).to.be.closeTo(1, 1e-12);
          for (let axis = 0; axis < axes; axis++) {
            const middle = cell.middles[2 * axis + 1];
            const onSide = sizeOf(sides[2 * axis + 1]) + (middle?.fluid === 0 ? sizeOf(middle.rule) : 0);
            const through = cell.interface.flatMap(({ points, normals }) =>
              points.map((at, q) => at[axis] * normals[q][axis]),
            );
            expect(onSide + sum(through)).to.be.closeTo(sizeOf(volume), 1e-12);
          }
        }
      };
      const sizes = fc.array(fc.integer({ min: 1, max: 1000 }), { minLength: count, maxLength: count });
      fc.assert(fc.property(sizes, holds), { ...seeded, numRuns: 5 });
    });
  }
});
