import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import fc from "fast-check";
import { gciOfTables } from "../../harness/convergence/gci-tables.js";
import { readTables } from "../../harness/formats/table/read.js";
import { isInputError } from "../../kernels/core/errors.js";
import { pythonWithNumpy, run } from "../mms/support.js";
import { plumbline } from "../support/cli.js";
import { scratch, seeded } from "../support/environment.js";
import { e, factorIn, fileOf, logOf, orderIn, seriesIn, times } from "./support.js";

const n = (k) => 8 << k;
const error = (k, order = 2) => e(n(k) ** -order);
const observed = (text, options) => orderIn(text, options).series.map((one) => Number(one.observed.toFixed(2)));
const verdicts = (text, options) => orderIn(text, { expect: "2", ...options }).series.map(({ verdict }) => verdict);

describe("a table's own rates", () => {
  // Vertices overstate how much finer a coarse mesh gets, so an order of 1.85 looks like more than 2.
  const vertices = logOf(
    "DOFs Error Rate",
    times(4, (k) => `${((2 << k) + 1) ** 3} ${error(k, 1.85)} ${k ? "1.850" : "0.000"}`),
  );

  it("keep a pass away where they would not pass, and both are shown", () => {
    const [one] = orderIn(vertices, { expect: "2", dim: 3 }).series;
    expect(one).to.include({ verdict: "inconclusive", diagnosis: "rates-differ" });
    expect(one.message).to.match(/2\.51, 2\.18, 2\.02.*1\.85, 1\.85, 1\.85/);
    expect(verdicts(vertices, { dim: 3, ignoreRates: true })).to.eql(["pass"]);
  });

  it("show a mesh that is refined in one direction only", () => {
    expect(
      verdicts(
        logOf(
          "cells e rate",
          times(4, (k) => `${n(k)} ${error(k, 1)} ${k ? "1.00" : "-"}`),
        ),
        { dim: 2 },
      ),
    ).to.eql(["inconclusive"]);
  });

  it("are matched with their errors, wherever they stand", () => {
    const rows = (last) => times(4, (k) => `${n(k)},${error(k)},${error(k, 3)},${k ? `2.0,${last}` : ","}`);
    expect(verdicts(logOf("N,u,p,rate,rate", rows("3.0")))).to.eql(["pass", "pass"]);
    expect(verdicts(logOf("N,u,p,rate,rate", rows("1.0")))).to.eql(["pass", "inconclusive"]);
  });

  it("may be quotients, slopes, or rates for each unknown", () => {
    for (const rate of ["4.00", "0.25", "-2.00", "-1.00", "1.00", "1.97"])
      expect(
        verdicts(
          logOf(
            "dofs e rate",
            times(4, (k) => `${n(k) ** 2} ${error(k)} ${k ? rate : "-"}`),
          ),
          { dim: 2 },
        ),
        rate,
      ).to.eql(["pass"]);
  });
});

describe("a column N", () => {
  const table = (counts) =>
    logOf(
      "N e",
      counts.map((count) => `${count} ${e(1 / count)}`),
    );

  it("is asked about where it may count in all", () => {
    for (const [counts, dim] of [
      [[37, 133, 505], 2],
      [[37, 133, 505]],
      [[32, 128, 512], 2],
      [[37, 68, 118], 2],
      [[16, 64, 256]],
      [[4096, 8192, 16384], 2],
    ])
      expect(() => orderIn(table(counts), { dim }), `${counts}`).to.throw("--size N or --size cells");
  });

  it("is read where it can mean only one thing", () => {
    for (const [counts, dim] of [[[8, 16, 32], 3], [[17, 33, 65], 2], [[10, 100, 1000]], [[16, 64, 256], 1]])
      expect(observed(table(counts), { dim }), `${counts}`).to.eql([1]);
    expect(observed(table([2048, 8192, 32768]), { dim: 2 })).to.eql([2]);
  });
});

describe("studies in logs", () => {
  const wide = (count) => String(count).padStart(7);
  for (const [form, lines, options, orders] of [
    [
      "one value to a line",
      times(4, (k) => [`Cycle ${k}`, `Number of degrees of freedom: ${n(k) ** 2}`, `L2 error: ${error(k)}`, ""]),
      { dim: 2 },
      [2],
    ],
    ["the error before its size", times(4, (k) => [`|| u_h - u ||_{L^2} = ${error(k)}`, `h = ${1 / n(k)}`]), {}, [2]],
    [
      "a second error on its own line",
      times(4, (k) => [`h = ${1 / n(k)}, L2 = ${error(k)}`, `H1 = ${error(k, 1)}`]),
      {},
      [2, 1],
    ],
    [
      "errors of one name",
      times(4, (k) => `h = ${1 / n(k)}, u: error = ${error(k, 1)}, p: error = ${error(k)}`),
      {},
      [1, 2],
    ],
    ["lists of errors", times(4, (k) => `h: ${1 / n(k)}  errors: [${error(k)}, ${error(k, 3)}]`), {}, [2, 3]],
    [
      "PETSc's ConvEst",
      times(4, (k) => `N: [${wide(4 * n(k) ** 2)}, ${wide(n(k) ** 2)}]  L_2 Error: [${error(k, 3)}, ${error(k)}]`),
      { dim: 2 },
      [3, 2],
    ],
    [
      "lines beside a table of timings",
      [times(4, (k) => `h = ${1 / n(k)}, error = ${error(k)}`), "", "phase calls seconds", "a 1 0.5", "b 2 0.7"],
      {},
      [2],
    ],
    [
      "bare rows among comments",
      times(4, (k) => ["# 0.0 0.25 1e-30", `${n(k)} ${error(k)} ${error(k, 1)}`]),
      { x: "1", size: "N" },
      [2, 1],
    ],
    [
      "headers of two words",
      [
        "cells dofs      val L2           grad L2",
        times(
          3,
          (k) =>
            `${String(n(k) ** 2).padStart(5)} ${9000 + k} ${error(k)} ${k ? "2.00" : "   -"} ${error(k, 1)} ${k ? "1.00" : "   -"}`,
        ),
      ],
      { dim: 2 },
      [2, 1],
    ],
    [
      "the user's patterns",
      times(4, (k) => [`mesh of ${n(k)} by ${n(k)}`, `off by ${error(k)}.`]),
      { pattern: ["mesh of {nx} by", "off by {L2}"] },
      [2],
    ],
  ])
    it(`are read from ${form}`, () => expect(observed(logOf(lines), options)).to.eql(orders));

  it("keep a run that is printed in colour, after a prefix or before a remark", () => {
    const whole = times(4, (k) => `h = ${1 / n(k)}, error = ${error(k)}`);
    const last = `h = ${1 / n(4)}, error = 7.5`;
    for (const line of [
      `\x1b[31m${last}\x1b[0m`,
      `remeshing...${last}`,
      `WARNING: ${last}`,
      `slow: ${last}`,
      `oh dear ${last}`,
      `${last} (not converged)`,
    ])
      expect(verdicts(logOf(whole, line)), line).to.eql(["fail"]);
  });

  it("lose no run or error in silence", () => {
    const runs = times(4, (k) => `h = ${1 / n(k)}, error = ${error(k)}`);
    expect(() => orderIn(logOf(runs, "h = ?, error = 5"))).to.throw("line 5");
    expect(verdicts(logOf(runs, "slow h = 0.005, error = 5", "slow h = 0.002, error = 6"))).to.eql(["fail"]);
    expect(() => orderIn(logOf(runs.map((line) => `${line.replace(", ", "\n")}\np error = failed`)))).to.throw(
      "failed",
    );
    expect(orderIn(logOf(runs, "H1 error = 5")).notes.join()).to.include('"H1 error" on line 5 is not judged');
  });

  it("name a remark on a row of a table", () => {
    const rows = ["N L2 rate", times(4, (k) => `${n(k)} ${error(k)} ${k ? "2.00" : "-"}`)];
    expect(() => orderIn(logOf(rows, "128 5.000000e-01 -9.06 (not converged)"))).to.throw(
      /line 6: the remark "\(not converged\)" stands after/,
    );
    expect(() => orderIn(logOf(rows, "did not converge: 128 5.000000e-01 -9.06"))).to.throw(
      /line 6: the remark .* stands before/,
    );
  });

  it("are refused when they are cut short, and warned of without their last line break", () => {
    const text = logOf(
      "N e",
      times(4, (k) => `${n(k)} ${error(k)}`),
    );
    expect(() => orderIn(text.slice(0, -2))).to.throw("cut short");
    expect(() => orderIn("N e rate\n2 0.4 -\n4 0.1 2.0\n8 0.025 2.0\n16 0.006")).to.throw(
      "line 5: the file is cut short",
    );
    expect(orderIn(text.trim()).notes.join()).to.include("no line break");
    expect(() => orderIn("\\begin{tabular}{rr}\nN & e \\\\\n2 & 0.4 \\\\\n4 & 0.1 \\\\\n")).to.throw("cut short");
  });

  it("leave out what a GCI table has worked out", () => {
    const text =
      "| phi | cells | r | GCI |\n|-|-|-|-|\n| 2.01 | 6400 | 2.0 | 0.62% |\n| 2.04 | 1600 | 2.0 | 2.45% |\n| 2.16 | 400 | - | - |\n";
    const { quantities } = gciOfTables(readTables(fileOf(text)), { dim: 2 });
    expect(quantities.map(({ name, order }) => [name, order.toFixed(6)])).to.eql([["phi", "2.000000"]]);
  });

  it("take a pattern on the command line, and refuse one that is wrong", () => {
    const cwd = scratch({ log: logOf(times(3, (k) => `${n(k)} across -> ${error(k)}`)) });
    expect(plumbline(["order", "log", "--expect", "2", "--pattern", "{nx} across -> {e}"], { cwd }).status).to.equal(0);
    for (const [pattern, cause] of [
      ["across", "marks no number"],
      ["{a} {a}", "twice"],
      ["{a", "lone brace"],
      ["along {a}", "no line fits"],
    ])
      expect(() => orderIn("across 1\n", { pattern })).to.throw(cause);
  });

  it("give a result or an input error, however they are mutilated", () => {
    const log = logOf(
      times(3, (k) => [
        `N: [${wide(n(k))}, ${wide(n(k))}]  L_2 Error: [${error(k)}, 1]`,
        `Time = ${k}`,
        `cycle ${k}: residual = ${error(k)}`,
      ]),
    );
    const logs = fc.constantFrom(
      log,
      log.replaceAll("cycle", "Solving for p, Initial residual = 1,"),
      "# Probe 0 (0 0 0)\n# Time\n1 (1 2 3)\n2 (1 2 3)\n",
      "|Inner_Iter|rms[P]|\n|0|-1.0|\n|1|-2.0|\n",
      "iter Mem Usage (GB) residual\n Ini   1.0   4.0\n 0   1.0   2.0\n",
    );
    const scraps = fc.string({ unit: fc.constantFrom(..."\n\t ,|()[]<-*#=:.01e"), maxLength: 3 });
    const survives = (text, edits) => {
      const edited = edits.reduce(
        (whole, [at, cut, scrap]) => whole.slice(0, at % text.length) + scrap + whole.slice((at % text.length) + cut),
        text,
      );
      for (const read of [(one) => orderIn(one, { dim: 2 }), factorIn, seriesIn]) {
        try {
          read(edited);
        } catch (thrown) {
          if (!isInputError(thrown)) throw thrown;
        }
      }
    };
    fc.assert(fc.property(logs, fc.array(fc.tuple(fc.nat(), fc.nat(8), scraps), { maxLength: 4 }), survives), {
      ...seeded,
      numRuns: 500,
    });
  });
});

describe("workbooks", () => {
  it("are read sheet by sheet, as openpyxl writes them", function () {
    const script = `import openpyxl
book = openpyxl.Workbook()
book.active.title = "P1"
for order, sheet in [(2, book.active), (3, book.create_sheet("P2"))]:
    for row in [[], [None, "h", "L2\\nerror", "rate"]] + [[None, 0.5**k, 0.5**(order*k), order if k else None] for k in range(4)]:
        sheet.append(row)
book.create_sheet("notes")["A1"] = "Nothing & more"
book.save("a.xlsx")
book["P2"]["C4"] = "=C3/8"
book.save("b.xlsx")`;
    const folder = scratch();
    run(folder, pythonWithNumpy(this, "openpyxl"), "-c", script);
    const [whole, unworked] = ["a.xlsx", "b.xlsx"].map((name) => readFileSync(join(folder, name)));
    const inBook = (bytes) => orderIn(bytes).series.map(({ title, orders }) => [title, orders.map(Math.round)]);
    expect(inBook(whole)).to.eql([
      ["P1", [2, 2, 2]],
      ["P2", [3, 3, 3]],
    ]);
    expect(() => inBook(unworked)).to.throw(/sheet "P2": line 4.*no stored value/);
    expect(() => inBook(whole.subarray(0, 2000))).to.throw("damaged or cut short");
  });
});
