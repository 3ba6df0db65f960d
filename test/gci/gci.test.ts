import { expect } from "chai";
import fc from "fast-check";
import { gridConvergence } from "../../harness/convergence/gci.js";
import { gciOfTables, gciText } from "../../harness/convergence/gci-tables.js";
import { parseTables } from "../../harness/formats/table/read.js";
import { plumbline } from "../support/cli.js";
import { scratch, seeded } from "../support/environment.js";

const gci = (values, formalOrder, sizes = [1, 2, 4, 8]) =>
  gridConvergence(
    values.map((value, k) => ({ size: sizes[k], value })),
    { formalOrder },
  );
const ofTable = (text, options = {}) => gciOfTables(parseTables(text, "t.csv"), options);
const run = (text, ...flags) => plumbline(["gci", "t.csv", "--json", ...flags], { cwd: scratch({ "t.csv": text }) });

function expectFigures(found, order, extrapolated, index) {
  expect(found.order).to.be.closeTo(order, 1e-6);
  expect(found.extrapolated).to.be.closeTo(extrapolated, 1e-6);
  expect(found.gci).to.be.closeTo(index, 1e-6);
}

describe("grid convergence index", () => {
  it("gives the published figures of Celik et al. for monotone values", () => {
    const { status, json } = run("cells,length\n18000,6.063\n8000,5.972\n4500,5.863\n", "--dim", "2");
    expect(status).to.equal(0);
    expect(json.quantities[0]).to.include({ name: "length", convergence: "monotone", asymptotic: "untested" });
    expectFigures(json.quantities[0], 1.533969, 6.168496, 0.02175);
  });

  it("gives their figures for oscillating values, and flags them", () => {
    const [found] = ofTable("N,u\n980,6.0909\n18000,6.0042\n4500,5.9624\n", { dim: 2 }).quantities;
    expect(found).to.include({ convergence: "oscillatory", verdict: "inconclusive" });
    expectFigures(found, 1.507692, 6.026874, 0.00472);
    expect(gci([1.01, 0.96, 1.16], 2)).to.include({ convergence: "oscillatory", verdict: "inconclusive" });
  });

  it("takes unequal ratios", () => expectFigures(gci([1.01, 1.0225, 1.09], 2, [1, 1.5, 3]), 2, 1, 0.012376));

  it("recovers the order and limit of any power law, on any grids", () => {
    const within = (min, max) => fc.double({ min, max, noNaN: true });
    const recovers = (order, r21, r32, limit, sign) => {
      const sizes = [1, r21, r21 * r32];
      const found = gci(
        sizes.map((h) => limit + sign * 0.01 * h ** order),
        order,
        sizes,
      );
      expect(found).to.include({ convergence: "monotone", asymptotic: "shown" });
      expect(found.order).to.be.closeTo(order, 1e-7);
      expect(found.extrapolated).to.be.closeTo(limit, 1e-7);
    };
    fc.assert(
      fc.property(within(0.3, 6), within(1.1, 4), within(1.1, 4), within(-5, 5), fc.constantFrom(1, -1), recovers),
      seeded,
    );
  });

  it("gives no GCI for values that diverge, and exits 1", () => {
    const { status, json } = run("h,u\n1,1.0\n2,1.4\n4,1.5\n");
    expect(status).to.equal(1);
    expect(json.quantities[0]).to.include({ convergence: "divergent", order: null, extrapolated: null, gci: null });
    for (const values of [
      [1, 1.4, 1.3],
      [1, 2, 3],
      [1, 2, 2],
      [1, 2, 1],
    ])
      expect(gci(values).verdict).to.equal("fail");
  });

  it("sees that 1/h diverges even where unequal ratios make its changes shrink", () => {
    expect(gci([1, 1 / 1.2, 1 / 6], undefined, [1, 1.2, 6]).convergence).to.equal("divergent");
  });

  it("flags an order far from the formal one", () => {
    const found = gci([1.01, 1.011487, 1.013195], 2);
    expect(found.order).to.be.closeTo(0.2, 0.005);
    expect(found).to.include({ asymptotic: "refuted", verdict: "inconclusive" });
    expect(gci([1.01, 1.011487, 1.013195]).verdict).to.equal("inconclusive");
  });

  it("judges the asymptotic range from a fourth grid, never from the three that gave the order", () => {
    expect(gci([1.01, 1.04, 1.16]).asymptotic).to.equal("untested");
    expect(gci([1.01, 1.04, 1.16, 1.64]).asymptotic).to.equal("shown");
    expect(gci([1.01, 1.04, 1.16, 1.4]).asymptotic).to.equal("refuted");
    expect(gci([1.01, 1.04, 1.16, 1.64], 4).asymptotic).to.equal("refuted");
  });

  it("passes converged values, but not identical ones or a chance agreement", () => {
    expect(gci([1, 1 + 1e-14, 1 - 1e-14, 1.001])).to.include({ convergence: "converged", gci: 0, verdict: "pass" });
    expect(gci([1, 1, 1])).to.include({ convergence: "converged", verdict: "inconclusive" });
    expect(gci([1, 1, 1.5])).to.include({ convergence: "converged", verdict: "inconclusive", gci: null });
  });

  it("gives an absolute uncertainty for a value of 0, and prints no NaN", () => {
    const report = ofTable("h,u,v\n1,0,NaN\n2,3,1\n4,15,2\n");
    expect(report.quantities[0].gci).to.equal(null);
    expect(report.quantities[0].uncertainty).to.be.closeTo(1.25, 1e-12);
    expect(report.quantities[1].verdict).to.equal("error");
    expect(gciText(report)).not.to.match(/NaN|Infinity/);
  });

  it("does not pass two grids, or two of one size", () => {
    expect(gci([1, 1.1]).verdict).to.equal("inconclusive");
    expect(gci([1, 1.1, 1.5], 2, [1, 1, 2]).verdict).to.equal("error");
  });

  it("takes a flow rate, a pressure and a temperature for quantities", () => {
    const table =
      "grid,h,flow rate,p,T,iterations\nfine,1,1.01,101001,301,90\nmedium,2,1.04,101004,304,50\ncoarse,4,1.16,101016,316,30\n";
    expect(ofTable(table).quantities.map(({ name }) => name)).to.eql(["flow rate", "p", "T"]);
  });
});
