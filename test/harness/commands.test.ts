import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { expect } from "chai";
import { readField } from "../../harness/formats/field/read.js";
import { MAIN, plumbline } from "../support/cli.js";
import { scratch } from "../support/environment.js";
import { TOY_SOLVER, toySuite } from "../support/suites.js";

const study = { id: "l2", kind: "order", field: "u", refine: { n: [8, 16, 32] }, expect: 2 };
const project = (checks, rest) =>
  scratch({ "solver.mjs": TOY_SOLVER, "toy.json": JSON.stringify(toySuite(checks, rest)) });

describe("verify", () => {
  it("finds the project's suite, prints one JSON document and writes the reports", () => {
    const cwd = project([study, { ...study, id: "later", tier: "full", expect: 3 }]);
    const { status, json, stderr } = plumbline(["verify", "--json"], { cwd });
    expect(status).to.equal(0);
    expect(json.checks).to.have.length(1);
    expect(json.checks[0]).to.include({ id: "toy/l2", suite: "toy", kind: "order", claim: null, verdict: "pass" });
    expect(stderr).to.include("chatter").and.not.include("\x1b");
    for (const file of ["results.json", "junit.xml", "report.html"])
      expect(existsSync(join(cwd, "plumbline-out", file))).to.equal(true);
    expect(plumbline(["verify", "toy/later"], { cwd }).status).to.equal(1);
  });

  it("exits 1 when nothing ran, and 2 for bad usage", () => {
    const cwd = project([{ ...study, skip: "why not" }]);
    expect(plumbline(["verify"], { cwd }).status).to.equal(1);
    for (const args of [["--tier", "slow"], ["--jobs", "0"], ["missing.yaml"], ["tox"]]) {
      const { status, stderr } = plumbline(["verify", ...args], { cwd });
      expect(status, `${args}`).to.equal(2);
      expect(stderr).not.to.include("    at ");
    }
  });

  it("refuses a project's broken suite, and does not run the built-in ones in its place", () => {
    const cwd = scratch({
      "mine.yaml": "name: mine\nsolver: { command: [x] }\nmanufactured: {}\ncheks: []\n",
      "package.json": '{ "name": "a", "scripts": { "checks": "" } }',
    });
    expect(plumbline(["verify"], { cwd }))
      .to.include({ status: 2 })
      .and.have.property("stderr")
      .that.includes("mine.yaml:4:");
  });

  it("on Ctrl-C ends its solvers and writes what has finished", async () => {
    const problems = {
      slow: { solver: { command: ["sh", "-c", "echo $$ > pid.tmp; mv pid.tmp pid; exec sleep 600"] } },
    };
    const cwd = project([study, { id: "slow", kind: "value", problem: "slow", quantity: "x", max: 1 }], { problems });
    const child = spawn(process.execPath, [...MAIN, "verify", "--jobs", "1"], { cwd, stdio: "ignore" });
    while (!existsSync(join(cwd, "pid")) && child.exitCode === null) await setTimeout(20);
    child.kill("SIGINT");
    expect((await once(child, "exit"))[0]).to.equal(130);
    expect(() => process.kill(Number(readFileSync(join(cwd, "pid"), "utf8")), 0)).to.throw("ESRCH");
    const { checks } = JSON.parse(readFileSync(join(cwd, "plumbline-out/results.json"), "utf8"));
    expect(checks.map(({ verdict }) => verdict)).to.deep.equal(["pass", "skipped"]);
    const junit = readFileSync(join(cwd, "plumbline-out/junit.xml"), "utf8");
    expect(junit).to.include('<error type="error" message="interrupted">').and.not.include("<skipped");
    // Jenkins' xUnit schema allows no other attribute on the root.
    expect(junit).to.match(/<testsuites name="plumbline" tests="2" failures="0" errors="1" time="[\d.]+">/);
  });
});

describe("an image check", () => {
  const picture = { id: "picture", kind: "image", field: "u" };
  const reference = "references/images/toy/picture.png";

  it("passes only against an approved picture, and fails once the field doubles", () => {
    const cwd = project([picture]);
    const verdict = () => plumbline(["verify", "--json", "--out", "elsewhere"], { cwd }).json.checks[0].verdict;
    expect(verdict()).to.equal("inconclusive");
    expect(plumbline(["approve", "toy/other"], { cwd }).status).to.equal(2);
    expect(plumbline(["approve", "--json"], { cwd }).json.approved).to.deep.equal([{ id: "toy/picture", reference }]);
    expect(verdict()).to.equal("pass");
    writeFileSync(
      join(cwd, "toy.json"),
      JSON.stringify(toySuite([picture], { manufactured: { solution: { u: "2*sin(3*x)" } } })),
    );
    expect(verdict()).to.equal("fail");
    plumbline(["approve"], { cwd });
    expect(verdict()).to.equal("pass");
  });

  it("is an error without WebGL2, and leaves nothing to approve", () => {
    const cwd = project([picture]);
    expect(plumbline(["verify", "--json"], { cwd, env: { PLUMBLINE_WEBGL: "none" } }).json.checks[0].verdict).to.equal(
      "error",
    );
    plumbline(["approve"], { cwd });
    expect(existsSync(join(cwd, reference))).to.equal(false);
  });
});

describe("list and run", () => {
  it("lists the built-in checks and benchmarks of every tier where there is no project", () => {
    const { checks, benchmarks } = plumbline(["list", "elliptic", "--json"]).json;
    expect(checks.find(({ id }) => id === "elliptic/manufactured-3d")).to.include({
      suite: "elliptic",
      kind: "order",
      tier: "full",
      manufactured: true,
    });
    expect(benchmarks.map(({ id }) => id)).to.include("elliptic/interior-penalty-p2");
  });

  it("runs one solver with changed parameters, and writes its field", async () => {
    const cwd = scratch();
    const { json } = plumbline(["run", "elliptic/br2-l2-sine-order", "--set", "n=10", "--set", "p=2", "--json"], {
      cwd,
    });
    expect(json.values.unknowns).to.equal(30);
    expect(json.errors.u.L2).to.be.closeTo(9.5306e-6, 1e-9);
    expect((await readField(join(cwd, json.files[0]))).blocks[0]).to.include({ shape: "line", degree: 2 });
  });

  for (const [set, status, words] of [
    ["etta=3", 2, 'did you mean "eta"?'],
    ["n=-4", 2, '"n" must be at least 1'],
    ["method=baumann-oden", 1, "singular"],
  ]) {
    it(`exits ${status} for --set ${set}`, () => {
      const found = plumbline(["run", "elliptic/br2-l2-sine-order", "--set", set]);
      expect(found.stderr).to.include(words);
      expect(found.status).to.equal(status);
    });
  }
});
