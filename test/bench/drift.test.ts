// The two files of format 1 were written by the release that introduced the format.
import { copyFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { readHistory, trendsOf } from "../../harness/bench/history.js";
import { judgeDrift } from "../../harness/drift/judge.js";
import { readResults } from "../../harness/verify/read-results.js";
import { costCharts } from "../../reports/plot/charts.js";
import { fixture, textIn } from "../support/environment.js";
import { repository } from "./project.js";

const [SUITE, SOLVER] = ["plumbline.yaml", "solver.mjs"].map((name) => textIn(fixture("drift", name)));
const STORED = fixture("drift", "results-format-1.json");
const worse = (times) => ({ "solver.mjs": SOLVER.replace("worse = 1", `worse = ${times}`) });
const project = () => repository({ "plumbline.yaml": SUITE, "solver.mjs": SOLVER });
const verify = ({ run }, ...args) => run(["verify", "--json", "--jobs", "1", "--against", ...args]);
const verdictsOf = ({ checks }) => Object.fromEntries(checks.map(({ id, verdict }) => [id.slice(4), verdict]));
const TRIPLED = { order: "fail", exact: "fail", "round-off": "pass", factor: "fail", drag: "pass" };

describe("verify --against", () => {
  it("fails errors and factors that have tripled since a commit, lists a value, and ignores round-off", () => {
    const toy = project();
    toy.write(worse(3));
    const { status, json } = verify(toy, "HEAD");
    expect([status, verdictsOf(json)]).to.deep.equal([1, TRIPLED]);
    expect(json.against.commit).to.equal(toy.first);
    expect(json.against.moved.find(({ check }) => check === "toy/drag")).to.include({
      before: 1,
      after: 3,
      change: 2,
      fails: false,
    });
    for (const report of ["summary.md", "report.html"])
      expect(textIn(join(toy.cwd, "plumbline-out", report))).to.include("the value went from 1 to 3 (+200%)");
    const [{ series }] = costCharts(json.checks[0]);
    expect(series[0].points.map(({ y }) => y)).to.deep.equal([3 / 64, 3 / 256, 3 / 1024]);
  });

  it("sees a change of the suite's parameters, asks a changed check of the old code, and names a new one", () => {
    const toy = project();
    const suite = SUITE.replace("constant: 1", "constant: 2")
      .replace("[8, 16] }", "[4, 12] }")
      .replace("benchmarks:", "  - { id: added, kind: exact, quantity: error, bound: 2 }\nbenchmarks:");
    toy.write({ "plumbline.yaml": suite, ...worse(1.1) });
    const { json } = verify(toy, "HEAD", "--threshold", "20");
    expect(verdictsOf(json)).to.deep.equal({ ...TRIPLED, factor: "pass", added: "pass" });
    expect(json.checks[1].message).to.include("where it had constant = 1");
    expect(json.against.moved.map(({ name }) => name)).to.include("the factor at n = 12");
    expect(json.against.new).to.deep.equal(["toy/added"]);
  });

  it("runs the old code of a Python package that PYTHONPATH leads to", () => {
    const toy = repository({
      "src/toy/__init__.py": "error = 0.01",
      "run.py": 'import toy\nprint("error =", toy.error)',
    });
    const checks = [{ id: "exact", kind: "exact", quantity: "error", bound: 1 }];
    const solver = { command: ["python3", "run.py"], env: { PYTHONPATH: join(toy.cwd, "src") } };
    toy.write({
      "plumbline.json": JSON.stringify({ name: "toy", solver, checks }),
      "src/toy/__init__.py": "error = 0.03",
    });
    expect(verify(toy, "HEAD").json.against.moved[0]).to.include({ before: 0.01, after: 0.03, fails: true });
  });

  it("is inconclusive for a solver that no commit can change", () => {
    const suite = {
      name: "toy",
      solver: { command: ["echo", "error = 0.1"] },
      checks: [{ id: "a", kind: "exact", quantity: "error", bound: 1 }],
    };
    const [check] = verify(repository({ "plumbline.json": JSON.stringify(suite) }), "HEAD").json.checks;
    expect([check.verdict, check.message.includes("no file of the repository")]).to.deep.equal(["inconclusive", true]);
  });

  it("reads stored results of format 1, before it writes over them, and fails the next time too", () => {
    const toy = project();
    toy.write({ ...worse(3), "plumbline-out/results.json": textIn(STORED) });
    for (const baseline of ["plumbline-out", "plumbline-out/results.json"])
      expect(verdictsOf(verify(toy, baseline).json)).to.deep.equal(TRIPLED);
    // Elsewhere, results that have failed are a baseline like any other.
    expect(verify(toy, "plumbline-out", "--out", "next").status).to.equal(0);
  });

  it("passes what has shrunk or stayed, and is inconclusive where the baseline gives no figure", () => {
    const { results } = readResults(STORED);
    const [order] = results.checks;
    const judged = (earlier) =>
      judgeDrift(results, new Map([[order.id, earlier]]), { baseline: "then", commit: null, threshold: 0.05 }).checks[0]
        .verdict;
    const withLevels = (change) => {
      const copy = structuredClone(order);
      for (const level of copy.cases[0].evidence[0].levels) Object.assign(level, change(level));
      return copy;
    };
    const scaled = (by) => judged(withLevels(({ error }) => ({ error: error / by })));
    expect([0.5, 1, 1.04, 1.06].map(scaled)).to.deep.equal(["pass", "pass", "pass", "fail"]);
    const crashed = { ...order, cases: [{ label: "", parameters: {}, verdict: "error", message: "crashed" }] };
    for (const earlier of [
      "it does not build",
      crashed,
      { ...order, cases: [] },
      withLevels(() => ({ label: "n = 5" })),
    ])
      expect(judged(earlier)).to.equal("inconclusive");
  });
});

describe("a history of format 1", () => {
  it("goes on as one series, and stays in a report that is written again", () => {
    const toy = project();
    const history = join(toy.cwd, "plumbline-history.jsonl");
    copyFileSync(fixture("drift", "history-format-1.jsonl"), history);
    toy.run(["bench", "--record", "--seconds", "0.01", "--machine", "old"]);
    expect(trendsOf(readHistory(history).entries).map(({ points }) => points.length)).to.deep.equal([4]);
    toy.run(["verify", "toy/drag"]);
    rmSync(history);
    toy.run(["report", "--out", "again"]);
    expect(textIn(join(toy.cwd, "again/report.html")))
      .to.include("toy/echo")
      .and.include("The last 4 runs");
  });
});
