import { readFileSync } from "node:fs";
import { expect } from "chai";
import { judgeTables, orderText } from "../../harness/convergence/study-order.js";
import { parseTables, readTables } from "../../harness/formats/table/read.js";
import { plumbline } from "../support/cli.js";
import { fixture, publicFile, scratch } from "../support/environment.js";

const report = (text, options) => judgeTables(parseTables(text, "t.csv"), options);
const judge = (text, options) => report(text, options).series;
const judgeFile = (name, options) => judgeTables(readTables(fixture("tables", name)), options).series;
const rounded = (orders) => orders.map((order) => Number(order.toFixed(2)));
const observed = (series) => rounded(series.map((one) => one.observed));
const names = (series) => series.map(({ name }) => name);
const halving = (errors) => `h,e\n${errors.map((error, k) => `${0.25 / 2 ** k},${error}`).join("\n")}`;
const run = (text, ...flags) => plumbline(["order", "t.csv", ...flags], { cwd: scratch({ "t.csv": text }) });

describe("order on real solvers' tables", () => {
  for (const sample of JSON.parse(readFileSync(fixture("tables/expected.json"), "utf8"))) {
    it(`${sample.passes ? "passes" : "does not pass"} ${sample.what}`, () => {
      const [{ verdict }] = judgeFile(sample.file, { expect: String(sample.expect) });
      expect(verdict === "pass").to.equal(sample.passes);
    });
  }

  it("finds deal.II's orders in the output of step-7, with and without its columns of rates", () => {
    const orders = (table) => observed(judgeFile("dealii-step7.txt", { table, dim: 2, y: ["L2", "H1"] }));
    expect([2, 3, 4, 5].map(orders)).to.eql([
      [1.99, 1],
      [1.99, 1],
      [2.99, 1.99],
      [2.99, 1.99],
    ]);
    expect(names(judgeFile("dealii-step7.txt", { table: 3, dim: 2 }))).to.eql(["H1", "L2"]);
  });

  it("judges all six tables of step-7 unless one is chosen", () => {
    const series = judgeFile("dealii-step7.txt", { dim: 2, y: ["L2"] });
    expect(names(series)).to.eql([1, 2, 3, 4, 5, 6].map((table) => `table ${table}: L2`));
    expect(() => judgeFile("dealii-step7.txt", { table: 7 })).to.throw("holds 6 tables");
  });

  it("takes an expected order for each column of deal.II's LaTeX table", () => {
    const { status, json } = plumbline([
      "order",
      fixture("tables/dealii-step7-q2.tex"),
      "--dim",
      "2",
      "--expect",
      "L2=3,H1=2",
      "--json",
    ]);
    expect([status, names(json.series), observed(json.series)]).to.eql([0, ["L^2-error", "H^1-error"], [2.99, 1.99]]);
    expect(json.series[0]).to.include.keys(
      "orders",
      "verdict",
      "diagnosis",
      "message",
      "levels",
      "judged",
      "scale",
      "table",
    );
  });

  it("finds the orders that Trixi.jl prints", function () {
    const { series } = judgeTables(readTables(publicFile(this, "trixi/euler_source_terms_eoc.txt")), { expect: "4" });
    expect(series).to.have.length(8);
    expect(series[0]).to.include({ name: "table 1: rho", title: "l2", verdict: "pass" });
    expect(rounded(series[0].orders)).to.eql([3.73, 3.92]);
  });
});

describe("order: from a table to levels", () => {
  const errors = [0.09, 0.04, 0.01];
  const sized = (header, sizes) => `${header},e\n${sizes.map((size, k) => `${size},${errors[k]}`).join("\n")}`;

  it("reads sizes as h, dt, N, cells and unknowns, with unequal ratios", () => {
    for (const [header, sizes, dim] of [
      ["h_max", [3, 2, 1]],
      ["Δt [s]", [0.3, 0.2, 0.1]],
      ["N", [10, 15, 30], 2],
      ["steps", [10, 15, 30]],
      ["cells", [100, 225, 900], 2],
      ["#DoFs", [1000, 3375, 27000], 3],
    ]) {
      expect(rounded(judge(sized(header, sizes), { dim })[0].orders), header).to.eql([2, 2]);
    }
  });

  it("asks for the flag that settles an ambiguous size", () => {
    expect(() => judge(sized("cells", [100, 225, 900]), {})).to.throw("--dim");
    expect(() => judge(sized("N", [100, 225, 900]), { dim: 2 })).to.throw("--size N or --size cells");
    expect(() => judge(sized("foo", [10, 15, 30]), {})).to.throw("--x");
    expect(() => judge(sized("foo", [10, 15, 30]), { x: "1" })).to.throw("--size");
    expect(observed(judge(sized("N", [100, 225, 900]), { dim: 2, size: "cells" }))).to.eql([2]);
    expect(observed(judge(sized("foo", [10, 15, 30]), { x: "foo", size: "N" }))).to.eql([2]);
  });

  it("takes ratio 2 only where the table's own rates confirm it", () => {
    const table = (rate) => `error EOC\n8.1e-1 -\n9.0e-2 ${rate}\n1.0e-2 ${rate}\n`;
    expect(observed(judge(table("3.17"), {}))).to.eql([3.17]);
    expect(() => judge(table("2.00"), {})).to.throw("--ratio");
    expect(observed(judge(table("2.00"), { ratio: 3 }))).to.eql([2]);
    expect(observed(judge("error\n0.81\n0.09\n0.01\n", { ratio: 3 }))).to.eql([2]);
  });

  it("refines what varies: the time step on a fixed mesh, or the degree", () => {
    expect(judge("h,dt,e\n0.1,0.2,0.04\n0.1,0.1,0.01\n", {})[0]).to.include({ sizeName: "dt" });
    const [byDegree] = judge("p,dofs,e\n1,16,1e-2\n2,36,1e-3\n3,64,1e-4\n", { expect: "1" });
    expect(byDegree).to.include({ sizeName: "p", verdict: "pass" });
  });

  it("splits a table that holds several studies", () => {
    const series = judge("degree,h,e\n1,0.2,0.04\n,0.1,0.01\n2,0.2,0.008\n,0.1,0.001\n", {});
    expect([names(series), observed(series)]).to.eql([
      ["e (degree = 1)", "e (degree = 2)"],
      [2, 3],
    ]);
    expect(() => judge("h,u\n0.2,0.04\n0.1,0.01\n0.1,0.02\n", {})).to.throw(/line 4.*also on line 3/);
  });

  it("judges every column that may hold errors, and names those it leaves out", () => {
    const found = report(
      "cycle,h,p,second order,time error,iters,CPU time\n0,0.2,0.4,0.8,0.1,5,1.5\n1,0.1,0.1,0.7,0.1,9,6.5\n",
      {},
    );
    expect(names(found.series)).to.eql(["p", "second order", "time error"]);
    expect(found.notes).to.eql(["columns not judged: cycle, iters, CPU time"]);
  });

  it("passes over a log's other tables, and says so", () => {
    const found = report(`iter residual\n1 0.1\n2 0.01\n\n${halving([0.04, 0.01, 0.0025])}`, { expect: "2" });
    expect(names(found.series)).to.eql(["e"]);
    expect(found.notes[0]).to.contain("table 1 (line 2) is not judged");
  });

  it("refuses a column or an order that does not exist", () => {
    const table = "h,L2,H1\n0.2,0.04,0.4\n0.1,0.01,0.2\n";
    expect(() => judge(table, { y: ["L2", "H2"] })).to.throw('no column "H2"; did you mean');
    expect(() => judge(table, { y: ["L2"], expect: "L2=2,Linf=2" })).to.throw('no column "Linf"');
    for (const order of ["two", "0", "NaN", "L2=2,1"])
      expect(() => judge(table, { expect: order })).to.throw("--expect");
  });
});

describe("order: cases that go wrong in practice", () => {
  it("names the level of a NaN, and exits 1", () => {
    const { status, json } = run("h,e\n.1,1e-2\n.05,NaN\n.025,6.25e-4\n", "--expect", "2", "--json");
    expect([status, json.series[0].verdict]).to.eql([1, "error"]);
    expect(json.series[0].message).to.contain("level 2");
  });

  it("calls errors of 0 exact, prints the scale, and prints no NaN", () => {
    const table = "h,u,w\n.1,4e-2,0\n.05,1e-2,0\n.025,2.5e-3,0\n";
    const { status, stdout } = run(table, "--expect", "2");
    expect(status).to.equal(1);
    expect(stdout)
      .to.match(/pass: order 2.00.*exact, order not measurable/s)
      .and.contain("scale 1");
    expect(stdout).not.to.match(/NaN|Infinity/);
    expect(judge(table, { expect: "u=2,w=exact" }).map(({ verdict }) => verdict)).to.eql(["pass", "pass"]);
  });

  it("passes after a coarse start, but not on the coarse start alone", () => {
    const [all] = judge(halving([0.1, 0.05, 0.02, 0.005, 0.00125]), { expect: "2" });
    expect([rounded(all.orders), all.verdict, all.judged]).to.eql([[1, 1.32, 2, 2], "pass", [2, 4]]);
    const [start] = judge(halving([0.1, 0.05, 0.02]), { expect: "2" });
    expect(start.verdict).to.equal("inconclusive");
    expect(start.message).to.contain("finer");
  });

  it("reports a floor, which is round-off only at a large scale", () => {
    const table = halving([1.6e-5, 1e-6, 6.25e-8, 6e-8, 6.1e-8]);
    const [one] = judge(table, { expect: "4" });
    expect([one.diagnosis, one.judged, observed([one])]).to.eql(["floor", [0, 2], [4]]);
    expect(judge(table, { expect: "4", scale: 1e4 })[0].diagnosis).to.equal("round-off");
  });

  it("passes a floor from the time step only when it is declared", () => {
    const errors = [1.373e-1, 8.899e-3, 2.082e-4, 2.625e-6, 3.268e-8, 9.252e-10, 1.369e-10, 7.091e-11];
    const table = `cells,e\n${errors.map((error, k) => `${16 * 4 ** k},${error}`).join("\n")}`;
    expect(judge(table, { expect: "6", dim: 2 })[0]).to.include({ verdict: "inconclusive", diagnosis: "floor" });
    expect(run(table, "--expect", "6", "--dim", "2", "--floor", "1e-10").status).to.equal(0);
  });

  it("prints the orders but gives no pass when none is expected", () => {
    const found = report(halving([0.04, 0.01, 0.0025]), {});
    expect(found.series[0].verdict).to.equal("inconclusive");
    expect(orderText(found)).to.contain("2.00");
  });

  it("exits 2 with the line and column of a bad cell", () => {
    const { status, stderr } = run("h,e\n.1,1e-2\n.05,******\n", "--expect", "2");
    expect(status).to.equal(2);
    expect(stderr).to.contain("t.csv: line 3, column 2");
  });
});
