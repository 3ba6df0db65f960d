import { existsSync, mkdirSync, readdirSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { casesOf } from "../../harness/checks/cases.js";
import { imageName } from "../../harness/checks/image.js";
import { select, suiteFilesIn } from "../../harness/suite/discover.js";
import { plumbline } from "../support/cli.js";
import { scratch, textIn } from "../support/environment.js";
import { answerSuite, projectOf, refusalOf, shell, TOY_SOLVER, toySuite, verifySuite } from "../support/suites.js";

const SUITE = "name: a\nsolver: { command: [echo, v = 9] }\nchecks: [{ id: a, kind: value, quantity: v, max: 2 }]\n";

describe("a suite file", () => {
  for (const [form, name, text] of [
    ["indented", "a.yaml", SUITE.replace(/^(?=.)/gm, "  ")],
    ["of 5 MB", "a.yaml", `${SUITE}${"# a long table\n".repeat(350_000)}`],
    ["past the limit of size", "a.yaml", `${SUITE}${"#".repeat(17e6)}`],
    ["with quoted keys", "a.yml", SUITE.replace(/^\w+/gm, "'$&'")],
    ["in braces after a comment", "a.yaml", `# mine\n---\n{ ${SUITE.trim().replaceAll("\n", ", ")} }`],
    ["of JSON with a comment", "a.json", '// mine\n{ "name": "a",\n "checks": [] }'],
    ["in UTF-16", "a.yaml", Buffer.from(`\ufeff${SUITE}`, "utf16le")],
  ]) {
    it(`is found ${form}`, () => {
      expect(suiteFilesIn(scratch({ [`suites/${name}`]: text }))).to.have.length(1);
    });
  }

  it("is not seen in other data", () => {
    const files = {
      "package.json": '{ "name": "a", "scripts": { "checks": "", "solver": "" } }',
      "ci.yml": "name: ci\njobs:\n  checks:\n    name: a\n",
      "list.yaml": "- name: a\n  solver: b\n",
    };
    expect(suiteFilesIn(scratch(files))).to.deep.equal([]);
  });

  it("that lies where none is looked for is named in the summary", () => {
    const cwd = projectOf(answerSuite({ a: shell("echo answer = 42") }), { "tests/heat/study.yaml": SUITE });
    expect(plumbline(["verify"], { cwd }).stdout)
      .to.include("did not run")
      .and.include("tests/heat/study.yaml");
    expect(textIn(join(cwd, "plumbline-out/summary.md"))).to.include("tests/heat/study.yaml");
  });

  it("is named when built-in checks run in its place", () => {
    const cwd = scratch({ "plumbline.yaml": SUITE });
    const { stdout } = plumbline(["verify", "elliptic/br2-l2-sine-order"], { cwd });
    for (const text of [stdout, textIn(join(cwd, "plumbline-out/summary.md"))])
      expect(text).to.include("built-in").and.include("plumbline.yaml");
  });

  it("passes numbers in a command on as they were typed", async () => {
    const suite = `name: s
parameters: { steps: 1.10 }
solver:
  command: [sh, -c, 'echo "$@" $V > args; echo v = 1', sh, 007, 1.10, 1e3, 0x10, True, 8, "{steps}"]
  env: { V: 3.10 }
checks: [{ id: a, kind: value, quantity: v * steps, max: 2 }]`;
    const { folder, check } = await verifySuite(suite);
    expect(textIn(join(folder, "args"))).to.equal("007 1.10 1e3 0x10 True 8 1.1 3.10\n");
    expect(check("a").verdict).to.equal("pass");
  });

  it("is refused with the cause: a number in quotes, too many cases, a comment in JSON", () => {
    const check = { id: "a", kind: "exact", field: "u", bound: 1 };
    const quoted = { parameters: { k: "0.7" }, manufactured: { solution: { u: "k*x" } } };
    expect(refusalOf(toySuite([check], quoted))).to.include("because it is in quotes");
    const hundred = Array.from({ length: 100 }, (_, k) => k);
    const each = { a: hundred, b: hundred, c: hundred, d: hundred };
    expect(refusalOf(toySuite([{ ...check, each }]))).to.include("100000000 cases, and the limit is 10000");
    const file = join(scratch({ "a.json": '{\n "name": "a", // mine\n "checks": []\n}' }), "a.json");
    expect(() => select([file])).to.throw(/a\.json:2:15: JSON has no comments/);
  });
});

describe("reference images", () => {
  const pictures = (mode) => toySuite([{ id: "p", kind: "image", field: "u", each: { mode } }]);
  const namesOf = (mode) =>
    casesOf(select([join(projectOf(pictures(mode)), "plumbline.json")]).checks[0]).map(imageName);

  it("of distinct cases have distinct names, also where case is ignored, and the others keep theirs", () => {
    const names = namesOf(["α", "β", "a b", "a/b", "Roe", "roe", "x".repeat(300), `${"x".repeat(300)}y`, "c d"]);
    expect(new Set(names.map((name) => name.toLowerCase())).size).to.equal(9);
    expect(Math.max(...names.map(({ length }) => length))).to.be.below(240);
    expect(names.at(-1)).to.equal("p@mode=c_d");
  });

  it("stored under a shared name serve the last of those cases alone", () => {
    const cwd = projectOf(pictures(["α", "β"]), { "solver.mjs": TOY_SOLVER });
    plumbline(["verify"], { cwd });
    const [first, last] = plumbline(["approve", "--json"], { cwd }).json.approved.map(({ reference }) =>
      join(cwd, reference),
    );
    renameSync(last, last.replace(/~\w+/, ""));
    renameSync(first, join(cwd, "elsewhere.png"));
    const { cases } = plumbline(["verify", "--json"], { cwd }).json.checks[0];
    expect(cases.map(({ verdict }) => verdict)).to.deep.equal(["inconclusive", "pass"]);
  });
});

describe("old green reports", () => {
  it("do not stay beside new results, and the verdicts are printed if a report cannot be written", () => {
    const cwd = projectOf(answerSuite({ a: shell("cat said") }), {
      said: "answer = 42\n",
      "plumbline-out/claims.csv": "mine",
    });
    const out = join(cwd, "plumbline-out");
    plumbline(["verify"], { cwd });
    plumbline(["report", "--format", "claims", "csv"], { cwd });
    expect(existsSync(join(out, "checks.csv"))).to.equal(true);
    writeFileSync(join(out, "claims.csv"), "edited by hand");
    writeFileSync(join(cwd, "said"), "answer = 41\n");
    renameSync(join(out, "junit.xml"), join(cwd, "junit.xml"));
    mkdirSync(join(out, "junit.xml/blocked"), { recursive: true });
    const { status, stdout, stderr } = plumbline(["verify"], { cwd });
    expect([status, stdout.split(" ")[0]]).to.deep.equal([2, "fail"]);
    expect(stderr).to.include("junit.xml: cannot write it");
    expect(readdirSync(out).filter((name) => !name.startsWith("."))).to.have.members([
      "results.json",
      "junit.xml",
      "claims.csv",
    ]);
  });
});
