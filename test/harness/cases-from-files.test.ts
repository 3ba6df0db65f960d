import { chmodSync, existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import fc from "fast-check";
import { inNaturalOrder } from "../../harness/run/freshness.js";
import { plumbline } from "../support/cli.js";
import { seeded, textIn } from "../support/environment.js";
import { answerCheck, answerSuite, projectOf, refusalOf, shell, verifySuite } from "../support/suites.js";

const value = (quantity, expected, rest) => ({
  id: "a",
  kind: "value",
  quantity,
  expect: expected,
  tolerance: 0,
  ...rest,
});
const keptIn = (cwd) => {
  const folder = join(cwd, "plumbline-out/kept-runs");
  return existsSync(folder) ? readdirSync(folder).map((name) => join(folder, name)) : [];
};

describe("a template", () => {
  it("is copied with its names filled in, and its binary files, code pages and modes as they are", () => {
    const binary = Buffer.from("\0\xff@n@@@", "latin1");
    const files = {
      "case/system/dict": "n @n@; dt @dt@; f @f@; me@@n@@ a@b.c\r\n",
      "case/mesh.bin": binary,
      "case/old.txt": Buffer.from("\xb5 = @n@", "latin1"),
      "case/go": "#!/bin/sh\necho answer = @n@\n",
    };
    const suite = {
      name: "s",
      derived: { dt: "0.5/n" },
      functions: { f: "sin(x)" },
      solver: { template: "case", steps: [["test", "-e", "system/dict"], ["./go"]] },
      checks: [value("answer", 4, { with: { n: 4 } })],
    };
    const cwd = projectOf(suite, files);
    chmodSync(join(cwd, "case/go"), 0o555);
    expect(plumbline(["verify", "--keep"], { cwd }).status).to.equal(0);
    const [kept] = keptIn(cwd);
    expect(textIn(join(kept, "system/dict"))).to.equal("n 4; dt 0.125; f sin(x); me@n@ a@b.c\r\n");
    expect(readFileSync(join(kept, "mesh.bin"))).to.deep.equal(binary);
    expect(readFileSync(join(kept, "old.txt"), "latin1")).to.equal("\xb5 = 4");
    expect(statSync(join(kept, "go")).mode & 0o777).to.equal(0o755);
    plumbline(["verify"], { cwd });
    expect(keptIn(cwd)).to.deep.equal([]);
  });

  it("is refused before any run for a name with no value, at its line", () => {
    const suite = {
      name: "s",
      parameters: { cells: 1 },
      solver: { template: "in.cfg", steps: [["true"]] },
      checks: [value("v", 1)],
    };
    expect(refusalOf(suite, { "in.cfg": "a\nN = @cell@\n" })).to.match(
      /in\.cfg:2: @cell@ has no value; did you mean "cells"/,
    );
    expect(refusalOf(suite)).to.include("there is no file or folder");
  });
});

describe("steps", () => {
  it("stop at the one that fails, which is named, and the run keeps its folder and log", () => {
    const steps = [
      ["touch", "mesh"],
      ["sh", "-c", "echo no mesh; exit 4"],
      ["touch", "late"],
    ];
    const cwd = projectOf(
      answerSuite({ broken: { steps }, fine: shell("echo answer = 42"), beside: { steps: [["./go"]] } }),
      { go: "" },
    );
    chmodSync(join(cwd, "go"), 0o755);
    const [broken, , beside] = plumbline(["verify", "--json"], { cwd }).json.checks;
    expect(broken.message).to.include("step 2 of 3: sh ended with status 4");
    expect(beside.message).to.include("write {suite}/go");
    const kept = join(cwd, "plumbline-out", /reports: (.*)/.exec(broken.message)[1]);
    expect(readdirSync(kept)).to.have.members(["mesh", "plumbline-run.log"]);
    expect(textIn(join(kept, "plumbline-run.log")))
      .to.include("$ touch mesh")
      .and.include("no mesh");
    expect(keptIn(cwd)).to.have.length(2);
  });

  it("are planted with defects in their template under challenge", () => {
    const defects = [{ id: "sum", file: "case/go", text: "+", replacement: "-" }];
    const suite = answerSuite({ a: { template: "case", steps: [["sh", "go"]] } }, { parameters: { n: 40 }, defects });
    const cwd = projectOf(suite, { "case/go": "echo answer = $((@n@ + 2))" });
    expect(plumbline(["challenge", "--json"], { cwd }).json.defects[0].caughtBy).to.deep.equal(["s/a"]);
  });
});

describe("derived parameters", () => {
  const suite = (derived, checks) => ({
    name: "s",
    parameters: { n: 2 },
    derived,
    solver: shell("echo v = {steps}"),
    checks,
  });
  const derived = { steps: "0.3/dt", dt: "0.2/n" };

  it("follow their inputs in any order, are whole where they should be, and give way to a value", async () => {
    const checks = [
      value("v", 3),
      value("v", 12, { id: "b", with: { n: 8 } }),
      value("v", 1, { id: "c", with: { dt: 0.3 } }),
    ];
    const results = await verifySuite(suite(derived, checks));
    expect(results.checks.map(({ verdict }) => verdict)).to.deep.equal(["pass", "pass", "pass"]);
  });

  it("follow run --set at the finest level", () => {
    const cwd = projectOf(
      suite(derived, [{ id: "a", kind: "order", quantity: "1/v", refine: { n: [2, 4, 8] }, expect: 1 }]),
    );
    expect(plumbline(["run", "s/a", "--set", "n=20", "--json"], { cwd }).json.values).to.deep.equal({ v: 30 });
  });

  for (const [wrong, words] of [
    [{ steps: "dt", dt: "steps" }, "defined by each other"],
    [{ steps: "2*m" }, '"m" has no value'],
    [{ steps: "1/(n - 2)" }, "Infinity"],
    [{ steps: 1, n: 3 }, 'under "parameters" too'],
  ]) {
    it(`are refused for ${JSON.stringify(wrong)}`, () => {
      expect(refusalOf(suite(wrong, [value("v", 1)]))).to.include(words);
    });
  }
});

describe("globs", () => {
  const writing = (name, from, to, offset) =>
    `(echo x,u; seq ${from} 0.125 ${to} | awk '{ print $1 "," $1 + ${offset} }') > ${name}`;
  const verdictOn = async (...lines) => {
    const solver = { steps: [["sh", "-c", lines.join(";")]], output: "u_*.csv" };
    const checks = [{ id: "a", kind: "exact", field: "u", bound: 1e-12 }];
    return (await verifySuite({ name: "s", exact: { solution: { u: "x" } }, solver, checks })).check("a");
  };

  it("give snapshots in the order of their numbers", async () => {
    expect((await verdictOn(writing("u_2.csv", 0, 1, 5), writing("u_10.csv", 0, 1, 0))).verdict).to.equal("pass");
    expect((await verdictOn(writing("u_2.csv", 0, 1, 0), writing("u_10.csv", 0, 1, 5))).verdict).to.equal("fail");
  });

  it("never judge one piece of a domain for all of it, nor no file", async () => {
    const pieces = await verdictOn(writing("u_0.csv", 0, 1, 5), writing("u_1.csv", 1, 2, 0));
    expect(pieces.verdict).to.equal("error");
    expect(pieces.message).to.include("different domains");
    expect((await verdictOn("true")).message).to.include("did not write u_*.csv");
  });

  it("sort any numbers by value", () => {
    fc.assert(
      fc.property(fc.uniqueArray(fc.double({ min: 1e-30, max: 1e30, noNaN: true })), (times) => {
        const sorted = times.map((time) => `out/${time}/T`).sort(inNaturalOrder);
        expect(sorted).to.deep.equal(times.toSorted((a, b) => a - b).map((time) => `out/${time}/T`));
      }),
      seeded,
    );
  });
});

describe("a command's results", () => {
  it("may name their arrays otherwise, and a list of arrays makes a vector", async () => {
    const { checks } = await verifySuite({
      name: "s",
      exact: { solution: { u: "x", v: ["2*x", "3*x"] } },
      arrays: { u: "T", v: ["a", "b"] },
      solver: {
        steps: [["sh", "-c", "printf '0 0 0 0 9\\n1 1 2 3 9\\n' > f.dat"]],
        output: "f.dat",
        columns: "x,T,a,b,u",
      },
      checks: ["u", "v"].map((field) => ({ id: field, kind: "exact", field, bound: 1e-12 })),
    });
    expect(
      checks.map(({ verdict }) => verdict),
      checks[0].message,
    ).to.deep.equal(["pass", "pass"]);
  });

  it("may be several histories, whose shared names matter only where a check uses them", async () => {
    const script = `printf 't,rms[P]\\n0,1\\n1,2\\n' > a.csv; printf 't,drag\\n0,3\\n5,4\\n' | tee b.csv > c.csv`;
    const history = ["a.csv", "b.csv", { file: "c.csv", prefix: "c_" }];
    const last = (id, quantity, expected) => value(quantity, expected, { id, reduce: "last" });
    const { checks } = await verifySuite({
      name: "s",
      solver: { steps: [["sh", "-c", script]], history },
      checks: [last("a", "rms[P] * drag", 8), last("b", "c_t", 5), last("c", "t", 1)],
    });
    expect(checks.map(({ verdict }) => verdict)).to.deep.equal(["pass", "pass", "error"]);
    expect(checks[2].message).to.include('both hold "t"');
  });
});

describe("verify --set and --only", () => {
  const checks = [
    answerCheck("a", { problem: undefined, with: { n: 1 } }),
    answerCheck("ab", { problem: undefined, each: { n: [1, 2] }, tier: "full" }),
    { id: "study", kind: "order", quantity: "1/answer", refine: { n: [2, 4, 8] }, expect: 1, tier: "full" },
  ];
  const verify = (...args) =>
    plumbline(["verify", "--json", ...args], {
      cwd: projectOf({ name: "s", solver: shell("echo answer = {n}"), checks }),
    });

  it("run the named checks alone, with the value set, and say so", () => {
    const { json, status } = verify("--only", "s/a", "--set", "n=42", "--tier", "full");
    expect([status, json.checks.length]).to.deep.equal([0, 1]);
    expect(json.checks[0].rerun).to.deep.equal(["verify", "s/a", "--set", "n=42"]);
    expect(json.notes[0]).to.include("n = 42");
    expect(verify("--only", "s/ab", "--set", "n=42").json.checks[0]).to.include({ verdict: "pass" });
  });

  for (const [args, words] of [
    [["--only", "s/stu"], "whole id"],
    [["--only", "a"], "whole id"],
    [["--set", "m=3"], 'the parameter "m"'],
    [["--set", "n=3", "--tier", "full"], "s/study gives"],
  ]) {
    it(`refuse ${args.join(" ")}`, () => {
      const { status, json } = verify(...args);
      expect(json.error).to.include(words);
      expect(status).to.equal(2);
    });
  }

  it("leave claims open", () => {
    const { claims, checks: ran } = plumbline([
      "verify",
      "elliptic",
      "--only",
      "elliptic/br2-l2-sine-order",
      "--set",
      "eta=3",
      "--json",
    ]).json;
    expect(ran).to.have.length(1);
    expect(new Set(claims.map(({ status }) => status))).to.deep.equal(new Set(["open"]));
  });
});
