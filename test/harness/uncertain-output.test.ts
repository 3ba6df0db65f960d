import { appendFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import fc from "fast-check";
import { roundingOf } from "../../harness/formats/table/rounding.js";
import { printedIn } from "../../harness/run/printed.js";
import { plumbline } from "../support/cli.js";
import { seeded } from "../support/environment.js";
import { answerSuite, projectOf, shell, verifySuite } from "../support/suites.js";
import { logOf, orderIn, times } from "../tables/support.js";

const FILES = { right: "x,u\n0,0\n0.5,0.5\n1,1\n", wrong: "x,u\n0,1\n0.5,1\n1,1\n", other: "x,v\n0,1\n0.5,1\n1,1\n" };
const series = (...names) =>
  JSON.stringify({ "file-series-version": "1.0", files: names.map((name, k) => ({ name, time: k + 1 })) });

async function judged(script, solver, { check, files, ...rest } = {}) {
  const suite = {
    name: "s",
    exact: { solution: { u: "x" } },
    solver: shell(script, solver),
    checks: [{ id: "a", ...(check ?? { kind: "exact", field: "u", bound: 1e-12 }) }],
    ...rest,
  };
  const { verdict, message } = (await verifySuite(suite, { files: { ...FILES, ...files } })).check("a");
  return `${verdict}: ${message}`;
}

describe("the result among several fields", () => {
  const output = "{out}/u_*";
  const copies = (pairs) =>
    Object.entries(pairs)
      .map(([name, from]) => `cp ${from} {out}/${name}`)
      .join("; ");
  const last = { kind: "exact", field: "u", reduce: "last", bound: 1e-12 };

  it("is never chosen by the alphabet", async () => {
    const script = copies({ u_initial: "right", u_final: "wrong" });
    for (const check of [undefined, last])
      expect(await judged(script, { output }, { check })).to.match(/^error: .*u_final and .*u_initial both hold "u"/);
    expect(await judged(script, { output: ["{out}/u_initial", "{out}/u_final"] })).to.match(/^fail/);
    expect(await judged(copies({ u_a: "right", u_b: "other" }), { output })).to.match(/^pass/);
  });

  it("is no earlier file, where the last one lacks the array", async () => {
    const script = copies({ u_9: "right", u_10: "other" });
    for (const check of [undefined, last])
      expect(await judged(script, { output }, { check })).to.match(/^error: .*u_10 lacks "u"/);
  });

  it("is an earlier step only if the suite names its time", async () => {
    const script = copies({ "u.series": "list", a: "right", b: "other" });
    const [solver, files] = [{ output: "{out}/u.series" }, { list: series("a", "b") }];
    expect(await judged(script, solver, { files })).to.match(/^error: "u" is last written at t = 1, .* to t = 2/);
    expect(await judged(script, solver, { files, time: 1 })).to.match(/^pass/);
  });

  it("is no old file that was moved, or given other rights", async () => {
    for (const script of ["mv right {out}/u", "cp -p right {out}/u"])
      expect(await judged(script, { output: "{out}/u" })).to.match(/^error: sh did not write u/);
    expect(await judged("chmod a+w {out}/right", { template: "right", output: "{out}/right" })).to.match(/^error/);
    const archived = "cp right u; tar cf u.tar u; tar xf u.tar -C {out}";
    expect(await judged(archived, { output: "{out}/u" })).to.match(/^pass/);
  });
});

describe("a printed number", () => {
  const small = { kind: "value", quantity: "e", max: 1e-9 };

  it("keeps an exponent that stands apart, and its place if it is missing", () => {
    const text = "e = 2.5 x 10^3\ne = 2.5 E+03\ne = 2 * 10**3\ne =\ne: \ne = 4 x faster";
    expect(printedIn(text, {}, {}).numbers.get("e")).to.deep.equal([2500, 2500, 2000, NaN, 4]);
    expect(printedIn("Cd is 2.5 × 10^3", { e: "Cd is" }, {}).numbers.get("e")).to.deep.equal([2500]);
  });

  it("does not hide a history's column of its name", async () => {
    const script = "echo e = 1e-10; printf 'i,e\\n1,0.5\\n2,1e-10\\n' > {out}/h";
    expect(await judged(script, { history: "{out}/h" }, { check: small })).to.match(/^error: .*both printed and/);
    expect(await judged(script, { history: { file: "{out}/h", prefix: "h_" } }, { check: small })).to.match(/^pass/);
  });

  it("shows nothing finer than its last digit", async () => {
    const conserved = (tolerance) => ({ kind: "invariant", quantity: "e", conserved: true, tolerance });
    const exact = { kind: "order", quantity: "e", refine: { n: [2, 4, 8] }, size: "1/n", expect: "exact" };
    for (const [text, check, verdict] of [
      ["0.000000", small, "inconclusive"],
      ["0.000000", { kind: "exact", quantity: "abs(e)", bound: 1e-9 }, "inconclusive"],
      ["0.000000", exact, "inconclusive"],
      ["0.000000", { ...small, max: 1e-6 }, "pass"],
      ["0.000000e+00", small, "pass"],
      ["0.0", small, "pass"],
      ["1.000000e+03", conserved(1e-6), "inconclusive"],
      ["1.000000e+03", conserved(1e-3), "pass"],
    ]) {
      const script = `echo e = ${text}; ${check.conserved ? `echo e = ${text}` : ""} # ${check.refine ? "{n}" : ""}`;
      expect(await judged(script, {}, { check }), text).to.match(RegExp(`^${verdict}`));
    }
    const table = "printf 'i,e\\n1,2.0000\\n2,2.0000\\n' > {out}/h";
    expect(await judged(table, { history: "{out}/h" }, { check: conserved(1e-9) })).to.include("hide up to 5e-5");
    const zeros = (zero) => orderIn(`h,L2\n0.4,${zero}\n0.2,${zero}\n0.1,${zero}\n`, { expect: "exact" }).series[0];
    expect([zeros("0.000").verdict, zeros("0.0e0").verdict]).to.deep.equal(["inconclusive", "pass"]);
  });

  it("is off by no more than its rounding", () => {
    const property = fc.property(fc.double({ min: -1e6, max: 1e6, noNaN: true }), fc.nat(6), (value, more) => {
      for (const text of [value.toFixed(2 + more), value.toExponential(2 + more)]) {
        const { by = Infinity } = roundingOf([text]) ?? {};
        expect(Math.abs(Number(text) - value)).to.be.at.most(1.000001 * by + Number.EPSILON * Math.abs(value));
      }
    });
    fc.assert(property, seeded);
  });
});

describe("the factor of a solver's log", () => {
  const check = { kind: "factor", residuals: "residual", max: 0.5 };
  const solve = (factor, stride = 1) => times(12, (k) => `cycle ${k * stride}: residual = ${factor ** (k * stride)}`);
  const inHistory = (log) => judged("cp log {out}/log", { history: "{out}/log" }, { check, files: { log } });

  for (const [what, log, wanted] of [
    ["is the worst of its solves", logOf(solve(1.2), solve(0.1)), /^fail: solve 1 of 2: the cycle is unstable/],
    ["passes where all its solves do", logOf(solve(0.01), solve(0.3)), /^pass: solve 2 of 2: .* is 0.3,/],
    ["is that of one cycle", logOf(solve(0.7, 4)), /^fail: the factor over cycles 20-44 is 0.7,/],
    ["needs cycles that are evenly spaced", logOf(solve(0.3).toSpliced(8, 1)), /^inconclusive: .*evenly/],
  ]) {
    it(what, async () => {
      expect(await inHistory(log)).to.match(wanted);
      for (const prints of [undefined, { residual: "residual =" }])
        expect(await judged("cat log", { prints }, { check, files: { log } })).to.match(wanted);
    });
  }

  it("is no pass inside a Newton iteration that diverges", async () => {
    const linear = times(9, (k) => `    ${k} KSP Residual norm ${0.1 ** k}`);
    const log = logOf(times(3, (k) => [`  ${k} SNES Function norm ${10 ** k}.5`, linear]));
    expect(await inHistory(log)).to.match(/^inconclusive: .*nonlinear iteration does not converge/);
  });
});

describe("shards", () => {
  it("are refused when a file of their template was edited in between", () => {
    const solver = (word) => ({ template: "case", steps: [["sh", "a.sh", word]] });
    const cwd = projectOf(answerSuite({ a: solver("a"), b: solver("b") }), { "case/a.sh": "echo answer = 42\n" });
    for (const k of [1, 2]) {
      plumbline(["verify", "--shard", `${k}/2`, "--out", `${k}`], { cwd });
      appendFileSync(join(cwd, "case/a.sh"), "# more");
    }
    expect(plumbline(["merge", "1", "2"], { cwd }).stderr).to.include("the text of case/a.sh");
  });
});
