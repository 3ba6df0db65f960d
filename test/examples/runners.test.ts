import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect } from "chai";
import { planRunner } from "../../harness/init/runners.js";
import { installCommand, plumbline } from "../support/cli.js";
import { needProgram, scratch, textIn } from "../support/environment.js";
import { needPython, PYTHON, runIn } from "../support/solvers.js";

const AWKWARD = 'not yet; "$ENV{HOME}" [<b> \\ é';
const value = (id, more) => ({ id, kind: "value", quantity: "drag", max: 2, ...more });
const SKIPPED = [value("later", { skip: AWKWARD }), value("absent", { requires: ["no-such-solver"] })];
const suiteOf = (...checks) =>
  JSON.stringify({ name: "mine", solver: { command: ["/bin/echo", "drag = 1.5"] }, checks });

/** Each runs its real program, and gives the outcome and the text of every test. */
const RUNNERS = {
  pytest: {
    need: (test) => needPython(test, "pytest"),
    prepare() {},
    command: (_, report) => [PYTHON, "-m", "pytest", `--junitxml=${report}`],
    only: (word) => ["-k", word],
    out: "plumbline-out/pytest",
  },
  ctest: {
    need: (test) => needProgram(test, "ctest"),
    prepare: (folder) => runIn(folder, "cmake", "-B", "build"),
    command: (folder, report) => ["ctest", "--test-dir", join(folder, "build"), "-j2", "--output-junit", report],
    only: (word) => ["-R", word],
    out: "build/plumbline-out",
  },
};

function testsIn(xml) {
  const cases = xml.matchAll(
    /<testcase [^>]*?\bname="(?:test_check\[)?mine\/([^"\]]*)[^>]*?(?:\/>|>(.*?)<\/testcase>)/gs,
  );
  const outcomeOf = (text) => (/<skipped/.test(text) ? "skipped" : /<failure/.test(text) ? "failed" : "passed");
  return Array.from(cases, ([, id, text = ""]) => ({ id, text, outcome: outcomeOf(text) }));
}

for (const [name, runner] of Object.entries(RUNNERS)) {
  describe(`init --runner ${name}`, () => {
    let top, folder, program;
    const setSuite = (...checks) => writeFileSync(join(folder, "plumbline.json"), suiteOf(...checks));

    function run(env = { PLUMBLINE: program }, args = []) {
      const report = join(scratch(), "report.xml");
      const [command, ...words] = runner.command(folder, report);
      const options = { cwd: folder, env: { ...process.env, PLUMBLINE: "", PLUMBLINE_TIER: "", ...env } };
      const { status, stdout, stderr } = spawnSync(command, [...words, ...args], { ...options, encoding: "utf8" });
      const tests = testsIn(existsSync(report) ? textIn(report) : "");
      return {
        isGreen: status === 0,
        printed: (stdout + stderr).replace(/\s+/g, " "),
        outcomes: Object.fromEntries(tests.map(({ id, outcome }) => [id, outcome])),
        texts: Object.fromEntries(tests.map(({ id, text }) => [id, text])),
      };
    }

    beforeEach(function () {
      runner.need(this);
      top = scratch();
      folder = join(top, "a folder's $name");
      mkdirSync(folder);
      program = installCommand();
      planRunner(folder, name)();
      // There is no suite yet: the checks are found when the tests run.
      runner.prepare(folder);
    });

    it("makes a test of each check, with its verdict, message and report", () => {
      setSuite(
        value("drag"),
        value("drag-low", { max: 1 }),
        value("lost", { quantity: "lift" }),
        { id: "open", kind: "order", quantity: "drag/n", size: "1/n", refine: { n: [2, 4] }, expect: 1 },
        value("long", { tier: "full" }),
        ...SKIPPED,
      );
      const { isGreen, outcomes, texts, printed } = run();
      expect(outcomes, printed).to.deep.equal({
        ...{ drag: "passed", "drag-low": "failed", lost: "failed", open: "failed" },
        ...{ long: "skipped", later: "skipped", absent: "skipped" },
      });
      expect(isGreen).to.equal(false);
      expect(texts["drag-low"]).to.match(/fail.*1\.5/);
      expect(texts.lost).to.match(/error.*lift/);
      expect(texts.open).to.include("inconclusive");
      expect(texts.absent).to.include("no-such-solver is not installed");
      expect(texts.later.replaceAll("&quot;", '"')).to.include(AWKWARD.replace("<b>", "&lt;b&gt;"));
      expect(readdirSync(join(folder, runner.out, "mine"))).to.have.members(["drag", "drag-low", "lost", "open"]);
    });

    it("is green with a pass among skips, from the PATH or from a node_modules above", () => {
      setSuite(value("long", { tier: "full" }), ...SKIPPED);
      const onPath = run({ PATH: join(program, "..") + delimiter + process.env.PATH, PLUMBLINE_TIER: "full" });
      expect([onPath.isGreen, onPath.outcomes.long], onPath.printed).to.deep.equal([true, "passed"]);
      mkdirSync(join(top, "node_modules/.bin"), { recursive: true });
      renameSync(program, join(top, "node_modules/.bin/plumbline"));
      const installed = run({ PLUMBLINE_TIER: "paper" });
      expect([installed.isGreen, installed.outcomes.long], installed.printed).to.deep.equal([true, "passed"]);
    });

    it("is not green when all was skipped", () => {
      setSuite(...SKIPPED);
      const { isGreen, outcomes, printed } = run();
      expect([isGreen, outcomes.later]).to.deep.equal([false, "skipped"]);
      expect(printed).to.include("nothing ran");
    });

    it("is not green with a broken suite, no suite, or a wrong setting, whatever is selected", () => {
      const refuses = (env, words) => {
        const { isGreen, printed } = run({ PLUMBLINE: program, ...env }, runner.only("drag"));
        expect(isGreen, printed).to.equal(false);
        expect(printed).to.include(words);
      };
      setSuite(value("drag", { mxa: 2 }));
      refuses({}, "mxa");
      rmSync(join(folder, "plumbline.json"));
      refuses({}, "nothing matches");
      refuses({ PLUMBLINE: join(top, "gone") }, "is no program");
      refuses({ PLUMBLINE_TIER: "ful" }, "must be quick, full or paper");
    });
  });
}

describe("init --runner", () => {
  it("starts a suite too where there is none", () => {
    const { files } = plumbline(["init", "--runner", "ctest", "--language", "c", "--json"]).json;
    expect(files).to.deep.equal(["plumbline.yaml", "heat.c", "plumbline.cmake", "CMakeLists.txt"]);
  });

  it("leaves a project's suite and CMakeLists.txt as they are", () => {
    const cwd = scratch({ "plumbline.json": suiteOf(value("drag")), "CMakeLists.txt": "mine" });
    expect(plumbline(["init", "--runner", "ctest"], { cwd }).stdout).to.include("Add `include(plumbline.cmake)`");
    expect(readdirSync(cwd)).to.have.members(["CMakeLists.txt", "plumbline.cmake", "plumbline.json"]);
    expect(textIn(join(cwd, "CMakeLists.txt"))).to.equal("mine");
  });

  it("writes nothing if the runner's file exists", () => {
    const cwd = scratch({ "test_plumbline.py": "mine" });
    const { status, stderr } = plumbline(["init", "--runner", "pytest"], { cwd });
    expect([status, readdirSync(cwd)]).to.deep.equal([2, ["test_plumbline.py"]]);
    expect(stderr).to.include("test_plumbline.py exists");
  });
});
