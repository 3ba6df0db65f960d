import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, use } from "chai";
import plugin from "../../harness/api/chai.js";
import * as api from "../../harness/index.js";
import { fromSources } from "../support/cli.js";
import { root, scratch } from "../support/environment.js";

use(plugin);

const study = (error, sizes = [0.1, 0.05, 0.025, 0.0125]) => sizes.map((size) => ({ size, error: error(size) }));
const line = (...values) => ({
  points: Float64Array.of(0, 0, 0, 1, 0, 0),
  blocks: [{ shape: "line", degree: 1, nodes: Int32Array.of(0, 1), rows: Int32Array.of(0) }],
  arrays: { u: { location: "point", components: 1, data: Float64Array.from(values) } },
});

describe("the API", () => {
  it("exports what it promises", () => {
    const names = "Breakdown Inputs errorNorms gridConvergence judgeOrder manufacture readField verify";
    expect(Object.keys(api)).to.have.members(names.split(" "));
  });

  it("measures x against x² on one cell", () => {
    const { L2, H1semi } = api.errorNorms(line(0, 1), "u", "a*x^2", { define: { a: 1 } });
    expect(L2).to.be.closeTo(Math.sqrt(1 / 30), 1e-14);
    expect(H1semi).to.be.closeTo(Math.sqrt(1 / 3), 1e-14);
    expect(() => api.errorNorms(line(0, 1), "u", "x*t")).to.throw("states no time");
  });

  it("extrapolates 1 + h²/100 to 1", () => {
    const grids = [1, 1.5, 3].map((size) => ({ size, value: 1 + size ** 2 / 100 }));
    expect(api.gridConvergence(grids).extrapolated).to.be.closeTo(1, 1e-12);
  });

  it("refuses levels and claims that could pass by accident", () => {
    const levels = study((h) => h * h);
    expect(() => api.judgeOrder([{ h: 1, error: 1 }], { expect: 2 })).to.throw("level 1 must be { size, error }");
    expect(() => api.judgeOrder([...levels, levels[0]], { expect: 2 })).to.throw("repeats the size");
    expect(() => api.judgeOrder(levels, { expect: 2, tolerance: 2 })).to.throw("no convergence at all would pass");
    expect(() => api.judgeOrder(levels, { expect: NaN })).to.throw("above 0");
  });

  it("never takes a missing time for 0", () => {
    const { u } = api.manufacture({ solution: { u: "x + t" } }).functions;
    expect(u(1, 0, 0, 2)).to.equal(3);
    expect(() => u(1)).to.throw("u needs (x, y, z, t)");
  });

  it("does not call a run of nothing passed", async () => {
    const suite =
      "name: s\nsolver: { command: [echo] }\nchecks: [{ id: a, kind: value, quantity: v, min: 0, tier: full }]";
    expect(await api.verify([scratch({ "plumbline.yaml": suite })], { out: scratch() })).to.include({ passed: false });
  });
});

describe("the chai assertions", () => {
  function expectNeither(subject, assertion, cause) {
    expect(() => assertion(expect(subject).to)).to.throw(cause);
    expect(() => assertion(expect(subject).not.to)).to.throw(cause);
  }

  it("tell second order from first", () => {
    const [first, second] = [study((h) => h), study((h) => 3 * h * h)];
    expect(second).to.convergeAtOrder(2);
    expect(first).not.to.convergeAtOrder(2);
    expect(() => expect(first).to.convergeAtOrder(2)).to.throw("expected order 2");
    expect(() => expect(second).not.to.convergeAtOrder(2)).to.throw("expected no order 2");
  });

  it("let an open verdict or a NaN satisfy neither an assertion nor its negation", () => {
    expectNeither(
      study(() => 0),
      (to) => to.convergeAtOrder(2),
      "inconclusive",
    );
    expectNeither(
      study(() => NaN),
      (to) => to.convergeAtOrder(2),
      "not a number",
    );
    expectNeither(line(0, NaN), (to) => to.matchExact("u", "x", { bound: 1 }), "NaN");
    expectNeither(line(0, 1), (to) => to.matchExact("u", "sqrt(-x)", { bound: 1 }), "not finite");
    expectNeither(line(0, 1), (to) => to.matchExact("u", "x"), "bound");
    expectNeither(line(0, 1), (to) => to.matchExact("u", "x", { bound: 1, norm: "H1", sample: "nodes" }), "no norm H1");
  });

  it("hold a field against a formula", () => {
    expect(line(0, 1)).to.matchExact("u", "x^2", { bound: 0.19 });
    expect(line(0, 1)).not.to.matchExact("u", "x^2", { bound: 0.18 });
    expect(() => expect(line(0, 1)).to.matchExact("u", "x^2", { bound: 0.5, norm: "H1" })).to.throw("at most 0.5");
  });
});

describe("describeSuite", () => {
  it("makes a mocha test of each check, from one shared run", () => {
    const cwd = scratch({
      "solver.cjs": 'require("fs").appendFileSync("runs", "x"); console.log("v = 2");',
      "plumbline.yaml": `name: s
solver: { command: [${JSON.stringify(process.execPath)}, solver.cjs] }
checks:
  - { id: right, kind: value, quantity: v, min: 1 }
  - { id: wrong, kind: value, quantity: v, min: 3 }
  - { id: later, kind: value, quantity: v, min: 1, tier: full }
  - { id: off, kind: value, quantity: v, min: 1, skip: no licence }`,
      "s.test.mjs": `import { describeSuite } from "${pathToFileURL(join(root, "harness/api/mocha.ts"))}";
describeSuite(new URL("plumbline.yaml", import.meta.url));`,
    });
    const mocha = [join(root, "node_modules/mocha/bin/mocha.js"), "--reporter", "json", "s.test.mjs"];
    const { stdout } = spawnSync(process.execPath, [...fromSources.slice(0, -1), ...mocha], { cwd });
    const { passes, failures, pending } = JSON.parse(stdout);
    expect([passes, failures, pending].map((tests) => tests.map(({ title }) => title))).to.deep.equal([
      ["right"],
      ["wrong"],
      ["off (skipped: no licence)"],
    ]);
    expect(readFileSync(join(cwd, "runs"), "utf8")).to.equal("x");
  });
});
