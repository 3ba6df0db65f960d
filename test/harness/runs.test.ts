import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { fixture, isRunning, scratch } from "../support/environment.js";
import { answerCheck, toySuite, verifySuite } from "../support/suites.js";

const node = (script, ...args) => [process.execPath, "-e", script, "--", ...args];
const error = (id) => ({ id, kind: "exact", problem: id, field: "u", bound: 1 });

describe("runs", () => {
  it("happen once however many checks share them", async () => {
    const log = join(scratch(), "log");
    const study = { kind: "order", field: "u", refine: { n: [8, 16, 32] } };
    const checks = [
      { id: "l2", ...study, expect: 2 },
      { id: "h1", ...study, norm: "H1", expect: 1 },
      { id: "bound", kind: "exact", field: "u", with: { n: 16 }, bound: 1 },
    ];
    const { runs } = await verifySuite(toySuite(checks, { parameters: { n: 4, log } }));
    expect(readFileSync(log, "utf8").trim().split("\n")).to.have.members(["8", "16", "32"]);
    expect(runs).to.equal(3);
  });

  it("of a module that hangs are ended, and the others go on", async () => {
    const checks = ["hang", "none"].map((fault) => ({
      id: fault,
      kind: "exact",
      problem: fault,
      field: "u",
      with: { fault },
      bound: 1,
    }));
    const problems = { hang: { solver: { module: "./solver.mjs", timeout: 1 } }, none: {} };
    const { check } = await verifySuite(toySuite(checks, { problems }));
    expect(check("hang")).to.include({ verdict: "error", message: "the solver timed out after 1 s" });
    expect(check("none").verdict).to.equal("pass");
  });

  describe("of a command", () => {
    const sample = fixture("fields/freefem-p1.vtk");
    const hostile = "$(touch pwned); `id` {n} 'a\" b";
    const solvers = {
      copies: { command: ["cp", sample, "{out}/u.vtk"], output: "{out}/u.vtk" },
      fails: { command: node('console.error("out of luck"); process.exit(3)'), output: "{out}/u.vtk" },
      "fails-late": { command: ["sh", "-c", 'cp "$0" "$1"; exit 1', sample, "{out}/u.vtk"], output: "{out}/u.vtk" },
      silent: { command: ["true"], output: "{out}/u.vtk" },
      stale: { command: ["true"], output: "old.vtk" },
      half: { command: ["sh", "-c", 'head -c 5000 "$0" > "$1"', sample, "{out}/u.vtk"], output: "{out}/u.vtk" },
      absent: { command: ["no-such-solver"], output: "{out}/u.vtk" },
      unbuilt: { build: ["false"], command: ["true"], output: "{out}/u.vtk" },
      hangs: { command: ["sh", "-c", "sleep 600 & echo $! > pid; wait"], output: "{out}/u.vtk", timeout: 1 },
      echoes: {
        command: node(
          'fs.writeFileSync("args", JSON.stringify(process.argv.slice(1))); console.log("answer = 42")',
          "{text}",
          "{{n}}",
          "{u}",
        ),
      },
      prints: { command: ["echo", "the result (in all) is 0.42D+02, roughly"], prints: { answer: "all) is" } },
      overflows: { command: ["echo", "answer = ******"] },
      history: {
        command: node('fs.writeFileSync(process.argv[1], "t,answer\\n0,42\\n1,43\\n")', "{out}/h.csv"),
        history: "{out}/h.csv",
      },
    };
    let results;
    before(async () => {
      const problems = Object.fromEntries(Object.entries(solvers).map(([name, solver]) => [name, { solver }]));
      const checks = Object.entries(solvers).map(([name, { output }]) => (output ? error(name) : answerCheck(name)));
      const rest = {
        problems,
        parameters: { text: hostile },
        manufactured: { solution: { u: "-sin(pi*x)*sin(-pi*y)/1 + 0*x^2/3" } },
      };
      results = await verifySuite(toySuite(checks, rest), { files: { "old.vtk": readFileSync(sample) } });
    });

    for (const [name, verdict, words] of [
      ["copies", "pass", "0.0211328"],
      ["fails", "error", "ended with status 3; its output ends:\nout of luck"],
      ["fails-late", "error", "ended with status 1"],
      ["silent", "error", "did not write u.vtk"],
      ["stale", "error", "did not write"],
      ["half", "error", "u.vtk"],
      ["absent", "error", "there is no such program"],
      ["unbuilt", "error", "the build failed"],
      ["hangs", "error", "timed out after 1 s"],
      ["prints", "pass", "answer is 42"],
      ["overflows", "error", "not a number"],
      ["history", "fail", "43 at entry 2"],
    ]) {
      it(`give ${verdict} for one that ${name}`, () => {
        expect(results.check(name).message).to.include(words);
        expect(results.check(name).verdict).to.equal(verdict);
      });
    }

    it("leave no process behind", () => {
      expect(isRunning(Number(readFileSync(join(results.folder, "pid"), "utf8")))).to.equal(false);
    });

    it("get their arguments as text, with no shell", () => {
      const [text, escaped, formula] = JSON.parse(readFileSync(join(results.folder, "args"), "utf8"));
      expect([text, escaped]).to.deep.equal([hostile, "{n}"]);
      expect(formula).to.match(/^[^-]/).and.include("sin(pi*x)");
      expect(results.check("echoes")).to.include({ verdict: "pass", selfReported: true });
    });
  });
});

describe("a claim", () => {
  const claims = ["shown", "half-run", "failed", "unchecked", "larger"].map((id) => ({
    id,
    where: "Sec. 1",
    statement: "So.",
    status: "reproduced",
  }));
  const files = { "claims.json": JSON.stringify({ version: 1, citation: "A paper", claims }) };
  const check = (id, claim, rest) => ({ id, claim, kind: "exact", field: "u", bound: 1, ...rest });
  const checks = [
    check("a", "shown"),
    check("b", "half-run"),
    check("c", "half-run", { tier: "full" }),
    check("d", "failed"),
    check("e", "failed", { bound: 0 }),
    check("f", "larger"),
    check("g", "larger", { tier: "paper", bound: 0 }),
  ];

  for (const [tier, reproduced] of [
    ["quick", ["shown", "larger"]],
    ["full", ["shown", "half-run", "larger"]],
    ["paper", ["shown", "half-run"]],
  ]) {
    it(`has its status in the ${tier} tier only if its checks ran and passed`, async () => {
      const results = await verifySuite(toySuite(checks, { claims: "claims.json" }), { files, tier });
      expect(results.claims.filter(({ status }) => status !== "open").map(({ id }) => id)).to.deep.equal(reproduced);
    });
  }
});
