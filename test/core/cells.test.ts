import { expect } from "chai";
import fc from "fast-check";
import { lagrangeBasis, modalBasis } from "../../kernels/core/cells/basis.js";
import { quadrature } from "../../kernels/core/cells/quadrature.js";
import { byFactor, centreOf, lattice, sidesOf, total } from "../../kernels/core/cells/shape.js";
import { seeded } from "../support/environment.js";

const shapes = ["line", "triangle", "quadrilateral", "tetrahedron", "hexahedron", "wedge"];
const factorial = (n) => (n < 2 ? 1 : n * factorial(n - 1));
const product = (values) => values.reduce((a, b) => a * b, 1);
const monomial = (powers, point) => product(point.map((x, d) => x ** powers[d]));

describe("reference cells", () => {
  it("integrates every monomial up to the rule's degree", () => {
    const property = fc.property(
      fc.constantFrom(...shapes),
      fc.integer({ min: 0, max: 14 }),
      fc.nat(),
      (shape, degree, pick) => {
        const all = lattice(shape, degree);
        const powers = all[pick % all.length];
        const exact = product(
          byFactor(shape, powers).map((part) => product(part.map(factorial)) / factorial(total(part) + part.length)),
        );
        const { points, weights } = quadrature(shape, degree);
        expect(total(points.map((point, q) => weights[q] * monomial(powers, point)))).to.be.closeTo(
          exact,
          1e-13 * exact,
        );
      },
    );
    fc.assert(property, { ...seeded, numRuns: 300 });
  });

  for (const shape of shapes) {
    it(`interpolates cubics and their slopes on a ${shape}`, () => {
      const nodes = lattice(shape, 3);
      const point = centreOf(shape).map((x, d) => x * (0.7 + d / 10));
      const jets = lagrangeBasis(shape, 3).evaluate(point);
      for (const powers of nodes) {
        const combine = (k) =>
          total(
            nodes.map(
              (node, i) =>
                jets[i][k] *
                monomial(
                  powers,
                  node.map((j) => j / 3),
                ),
            ),
          );
        const value = monomial(powers, point);
        expect(combine(0)).to.be.closeTo(value, 1e-14);
        for (const [d, x] of point.entries()) expect(combine(d + 1)).to.be.closeTo((powers[d] * value) / x, 1e-13);
      }
    });

    it(`has an orthogonal modal basis on a ${shape}`, () => {
      const basis = modalBasis(shape, 3, "P");
      const { points, weights } = quadrature(shape, 6);
      const jets = points.map((point) => basis.evaluate(point));
      for (let i = 0; i < basis.size; i++) {
        for (let j = 0; j < i; j++)
          expect(total(jets.map((jet, q) => weights[q] * jet[i][0] * jet[j][0]))).to.be.closeTo(0, 1e-13);
      }
    });

    it(`closes a ${shape} with its sides`, () => {
      const sides = sidesOf(shape);
      for (const d of centreOf(shape).keys()) {
        expect(total(sides.map((side) => side.normal[d] * total(quadrature(side.shape, 0).weights)))).to.be.closeTo(
          0,
          1e-15,
        );
      }
    });
  }
});
