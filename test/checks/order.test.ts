import { expect } from "chai";
import fc from "fast-check";
import { judgeOrder } from "../../harness/convergence/order.js";
import { seeded } from "../support/environment.js";

const halving = (errors) => errors.map((error, k) => ({ size: 2 ** -k, error }));
const fromOrders = (orders) => halving(orders.reduce((errors, p) => [...errors, errors.at(-1) / 2 ** p], [0.1]));
const sixthOrder = halving([1.373e-1, 8.899e-3, 2.082e-4, 2.625e-6, 3.268e-8, 9.252e-10, 1.369e-10, 7.091e-11]);
const outcome = (levels, claim) => {
  const { verdict, diagnosis } = judgeOrder(levels, claim);
  return `${verdict} ${diagnosis}`;
};

describe("the order verdict", () => {
  for (const [what, levels, claim, expected] of [
    ["a coarse start", halving([0.1, 0.05, 0.02, 0.005, 0.00125]), { expect: 2 }, "pass coarse-start"],
    ["its first three levels", halving([0.1, 0.05, 0.02]), { expect: 2 }, "inconclusive pre-asymptotic"],
    ["one good pair after bad ones", halving([0.1, 0.05, 0.02, 0.005]), { expect: 2 }, "inconclusive pre-asymptotic"],
    ["a floor", halving([1.6e-5, 1e-6, 6.25e-8, 6e-8, 6.1e-8]), { expect: 4 }, "inconclusive floor"],
    [
      "that floor declared",
      halving([1.6e-5, 1e-6, 6.25e-8, 6e-8, 6.1e-8]),
      { expect: 4, floor: 6e-8 },
      "pass declared-floor",
    ],
    ["a floor from the time step", sixthOrder, { expect: 6 }, "inconclusive floor"],
    ...[7e-11, 1e-10, 1e-9].map((floor) => [
      `it, declared as ${floor}`,
      sixthOrder,
      { expect: 6, floor },
      "pass declared-floor",
    ]),
    ["a floor above the declared one", sixthOrder, { expect: 6, floor: 1e-13 }, "inconclusive floor"],
    [
      "a wrong order above a declared floor",
      fromOrders([1, 1, 1, 1, 0]),
      { expect: 2, floor: 6e-3 },
      "fail wrong-order",
    ],
    ["a floor declared above everything", fromOrders([1, 1]), { expect: 2, floor: 1 }, "inconclusive too-few-levels"],
    ["round-off", halving([1e-6, 3.1e-8, 9.8e-10, 3e-11, 2e-12, 6e-12]), { expect: 5 }, "pass round-off"],
    [
      "a wrong order before round-off",
      halving([1e-9, 2.5e-10, 6e-11, 1.5e-11, 4e-12]),
      { expect: 3 },
      "fail wrong-order",
    ],
    ["a blow-up after round-off", halving([1e-6, 3.1e-8, 9.8e-10, 3e-12, 1e-3]), { expect: 5 }, "fail diverging"],
    ["a blow-up", fromOrders([2, 2, -5]), { expect: 2 }, "fail diverging"],
    ["a small solution with its scale", halving([4e-14, 1e-14, 2.5e-15]), { expect: 2, scale: 1e-12 }, "pass right"],
    ["zeros", halving([0, 0, 0]), { expect: 2 }, "inconclusive exact"],
    ["expected exactness", halving([1e-15, 0, 3e-14]), { expect: "exact" }, "pass exact"],
    ["missed exactness", halving([1e-15, 1e-9, 3e-14]), { expect: "exact" }, "fail not-exact"],
    ["equal errors", halving([0.3, 0.3, 0.3]), { expect: 2 }, "fail identical"],
    ["errors that stay", halving([0.93, 0.98, 0.995]), { expect: 2 }, "fail no-convergence"],
    ["first order for second", fromOrders([0.8, 0.93, 0.98]), { expect: 2 }, "fail wrong-order"],
    ["a half order lost", fromOrders([1.5, 1.5, 1.5]), { expect: 2 }, "fail wrong-order"],
    ["a falling order", fromOrders([3, 2.97, 2.63]), { expect: 3 }, "fail falling"],
    ["an order that starts to fall", fromOrders([1.99, 1.97, 1.93]), { expect: 2 }, "inconclusive falling"],
    ["a dip after a coarse start", fromOrders([1.5, 2.02, 1.85]), { expect: 2 }, "inconclusive falling"],
    ["an order that comes down to the right one", fromOrders([3, 2.4, 2.1, 2.02]), { expect: 2 }, "pass right"],
    ["scatter about the right order", fromOrders([2.2, 1.8, 2.25, 1.85]), { expect: 2 }, "pass right"],
    ["scatter about a lower order", fromOrders([1.7, 1.3, 1.75, 1.35]), { expect: 2 }, "fail wrong-order"],
    ["a higher order", fromOrders([4, 4]), { expect: 2 }, "pass higher"],
    ["a higher order where that is ruled out", fromOrders([4, 4]), { expect: 2, sharp: true }, "fail higher"],
    ["an order that plunges to the right one", fromOrders([4, 3, 2]), { expect: 2 }, "inconclusive falling"],
    ["an error that changes sign", fromOrders([1, 1, 1.75, 5]), { expect: 2 }, "inconclusive cancelling"],
    [
      "a small constant error that cancels part of the scheme's",
      fromOrders([2.02, 2.07, 2.32]),
      { expect: 2 },
      "inconclusive cancelling",
    ],
    ["a higher order after a coarse start", fromOrders([2.1, 3.6, 3.9]), { expect: 2 }, "pass higher"],
    ["a small order missed by a third", fromOrders([0.16, 0.16, 0.16]), { expect: 0.25 }, "fail wrong-order"],
    ["two levels", fromOrders([2]), { expect: 2 }, "inconclusive too-few-levels"],
  ]) {
    it(`finds "${expected}" for ${what}`, () => expect(outcome(levels, claim)).to.equal(expected));
  }

  it("judges a coarse start on the last three levels", () => {
    expect(judgeOrder(halving([0.1, 0.05, 0.02, 0.005, 0.00125]), { expect: 2 }).judged).to.deep.equal([2, 4]);
  });

  it("reports the order before a floor, and the floor", () => {
    const { message } = judgeOrder(halving([1.6e-5, 1e-6, 6.25e-8, 6e-8, 6.1e-8]), { expect: 4 });
    expect(message).to.include("order 4.00 on levels 1-3, then a floor near 6e-8");
  });

  it("names the level that is not a number", () => {
    const { verdict, message } = judgeOrder(halving([1e-2, NaN, 6.25e-4]), { expect: 2 });
    expect(verdict).to.equal("error");
    expect(message).to.include("level 2");
  });

  it("tells exponential from algebraic convergence in the degree", () => {
    const study = (error) => [2, 4, 6, 8].map((size) => ({ size, error: error(size) }));
    expect(
      outcome(
        study((p) => 10 ** -p),
        { expect: 1, refine: "degree" },
      ),
    ).to.equal("pass right");
    expect(
      judgeOrder(
        study((p) => p ** -6),
        { expect: 0.8, refine: "degree" },
      ).verdict,
    ).to.equal("fail");
  });

  const sizes = fc
    .array(fc.double({ min: 1.3, max: 2.5, noNaN: true }), { minLength: 2, maxLength: 4 })
    .map((ratios) => ratios.reduce((all, ratio) => [all[0] / ratio, ...all], [0.5]));

  it("passes C h^p for any ratios, and fails it for the next order", () => {
    const property = fc.property(sizes, fc.integer({ min: 1, max: 5 }), (hs, p) => {
      const levels = hs.map((size) => ({ size, error: 3 * size ** p }));
      expect(outcome(levels, { expect: p })).to.equal("pass right");
      expect(judgeOrder(levels, { expect: p + 1 }).verdict).to.equal("fail");
    });
    fc.assert(property, seeded);
  });

  it("never passes once a term of lower order is half the finest error", () => {
    const property = fc.property(
      sizes,
      fc.integer({ min: 1, max: 5 }),
      fc.double({ min: 1, max: 50, noNaN: true }),
      (hs, p, share) => {
        const levels = hs.map((size) => ({ size, error: size ** p + share * hs[0] * size ** (p - 1) }));
        expect(judgeOrder(levels, { expect: p }).verdict).not.to.equal("pass");
      },
    );
    fc.assert(property, { ...seeded, numRuns: 500 });
  });
});
