import { expect } from "chai";
import fc from "fast-check";
import { asymptoticFactor, reduceSeries } from "../../harness/measure/series.js";
import { seeded } from "../support/environment.js";
import { verifySuite } from "../support/suites.js";

const history = (length, residual) => Array.from({ length }, (_, k) => residual(k));

describe("the factor in a residual history", () => {
  it("leaves out a fast start and a round-off floor", () => {
    const property = fc.property(
      fc.double({ min: 0.05, max: 0.7, noNaN: true }),
      fc.constantFrom(0, 1e-15, 3e-12),
      (rate, floor) => {
        const residuals = history(120, (k) => Math.max(rate ** k + 10 * (rate / 20) ** k, floor * (11 + Math.sin(k))));
        expect(asymptoticFactor(residuals).factor).to.be.closeTo(rate, 0.03 * rate);
      },
    );
    fc.assert(property, seeded);
  });

  it("takes a stall above round-off for the slow iteration that it is", () => {
    expect(asymptoticFactor(history(40, (k) => 0.1 ** k + 1e-6 * 0.99 ** k)).factor).to.be.closeTo(0.99, 1e-6);
  });

  it("never reports an iteration that blew up on the way as converging", () => {
    expect(reduceSeries([1, 1e3, 1e6, ...history(12, (k) => 1e5 * 0.1 ** k)], "factor")).to.be.at.least(1);
  });

  it("calls two cycles too few, unless they reach round-off", () => {
    expect(
      [
        [1, 0.5, 0.25],
        [1, 1e-16],
      ].map((residuals) => asymptoticFactor(residuals).settled),
    ).to.deep.equal([false, true]);
  });
});

describe("the check factor", () => {
  it("reads a column of logarithms as such, and finds no spread in one run repeated", async () => {
    const rows = history(12, (k) => `${k},${0.61 - 0.05 * k}\n`);
    const suite = {
      name: "su2",
      solver: {
        command: ["sh", "-c", 'cp history.csv "$0"', "{out}/history.csv", "{n}"],
        history: "{out}/history.csv",
      },
      checks: [
        { id: "logs", kind: "factor", residuals: "rms[P]", with: { n: 8 }, expect: 10 ** -0.05, tolerance: 1e-9 },
        { id: "same", kind: "factor", residuals: "rms[P]", refine: { n: [8, 16, 32] }, spread: 0.1 },
      ],
    };
    const { checks } = await verifySuite(suite, {
      files: { "history.csv": `"Inner_Iter","rms[P]"\n${rows.join("")}` },
    });
    expect(checks.map(({ verdict }) => verdict)).to.eql(["pass", "inconclusive"]);
  });
});
