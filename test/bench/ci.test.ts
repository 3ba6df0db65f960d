// The workflows' commands are replayed in shallow clones of a local remote, with npx leading to this Plumbline.
import { execFile, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect } from "chai";
import { quote } from "shlex";
import { parse } from "yaml";
import { fromSources } from "../support/cli.js";
import { needProgram, root, scratch, textIn } from "../support/environment.js";
import { gitIn, MAIN, repository } from "./project.js";

const solver = (error, turns) => `i=0; while [ $i -lt ${turns} ]; do i=$((i+1)); done; echo error = ${error}`;
const SUITE = `name: toy
solver: { command: [sh, solver.sh] }
checks: [{ id: exact, kind: exact, quantity: error, bound: 1 }]
benchmarks: [{ id: loop, kernel: { command: [sh, solver.sh] }, output: { error: { quantity: error, max: 1 } } }]
`;
const NODE = [process.execPath, ...MAIN].map(quote).join(" ");

/** A remote whose main branch has the workflow, and a change that is slower and less accurate. */
function hosted(service) {
  const project = repository({ "pde/plumbline.yaml": SUITE, "pde/solver.sh": solver(0.01, 100) });
  const [file] = project.run(["init", "pde", "--ci", service, "--json"]).json.files;
  const base = project.commit();
  project.git("switch", "-qc", "change");
  project.commit({ "pde/solver.sh": solver(0.03, 150) });
  project.git("commit", "-qm", "Later", "--allow-empty");
  const remote = scratch();
  project.git("clone", "-q", "--bare", ".", remote);
  const installers = Object.fromEntries(["sudo", "apt-get", "npm"].map((name) => [name, "#!/bin/sh\n"]));
  const programs = repository({ ...installers, npx: `#!/bin/sh\nshift 2; exec ${NODE} "$@"\n` }).cwd;
  function runner(branch) {
    const cwd = scratch();
    gitIn(cwd)("clone", "-q", "--depth=1", "--branch", branch, `file://${remote}`, ".");
    const own = {
      PATH: `${programs}:${process.env.PATH}`,
      GIT_CONFIG_GLOBAL: join(scratch(), "config"),
      CI_PROJECT_DIR: cwd,
    };
    const run = (script, env, folder = ".") =>
      spawnSync("bash", ["-eo", "pipefail", "-c", script], {
        cwd: join(cwd, folder),
        env: { ...process.env, ...own, ...env },
        encoding: "utf8",
      });
    return { cwd, run };
  }
  const recorded = () =>
    gitIn(remote)("show", "plumbline-history:plumbline-history.jsonl")
      .split("\n")
      .map((line) => JSON.parse(line));
  return {
    project,
    base,
    runner,
    recorded,
    path: join(project.cwd, file),
    workflow: parse(textIn(join(project.cwd, file))),
  };
}

describe("init --ci", () => {
  it("writes a workflow for GitHub that actionlint accepts, and never over one", function () {
    needProgram(this, "actionlint");
    const { cwd, run } = repository();
    expect(run(["init", "--ci", "github", "--json"]).json.files).to.include("plumbline.yaml");
    const { status, stdout } = spawnSync("actionlint", [], { cwd, encoding: "utf8" });
    expect(status, stdout).to.equal(0);
    expect(run(["init", "--ci", "github"]).status).to.equal(2);
  });

  it("on GitHub, compares a pull request with its base, writes the summary, and keeps the history", function () {
    needProgram(this, "valgrind");
    const { base, runner, recorded, workflow } = hosted("github");
    const summary = join(scratch(), "summary.md");
    const failedIn = (job, { run }, env) =>
      workflow.jobs[job].steps
        .filter(
          (step) =>
            step.run &&
            run(step.run, { GITHUB_STEP_SUMMARY: summary, ...env }, workflow.defaults.run["working-directory"])
              .status !== 0,
        )
        .map(({ name }) => name);
    expect(failedIn("verify", runner("change"), { BASE: base })).to.deep.equal([
      "Verify",
      "Compare costs with the base",
    ]);
    expect(textIn(summary)).to.include("went from 0.01 to 0.03").and.include("more work than");
    expect(failedIn("history", runner("main"), { ACCEPT: "" })).to.deep.equal([]);
    expect(recorded()[0]).to.include({
      id: "toy/loop",
      commit: base,
      meter: "instructions",
      machine: "github",
      dirty: false,
    });
  });

  it("on GitLab, does the same", function () {
    needProgram(this, "valgrind");
    const { base, runner, recorded, workflow } = hosted("gitlab");
    const scriptOf = (job) => [...workflow[".plumbline"].before_script, ...workflow[job].script].join("\n");
    const { cwd, run } = runner("change");
    expect(run(scriptOf("plumbline-verify"), { CI_MERGE_REQUEST_DIFF_BASE_SHA: base }).status).to.equal(1);
    const { paths, reports } = workflow["plumbline-verify"].artifacts;
    expect([...paths, reports.junit].filter((path) => !existsSync(join(cwd, path)))).to.deep.equal([]);
    expect(textIn(join(cwd, paths[0])))
      .to.include("went from 0.01 to 0.03")
      .and.include("more work than");
    expect(runner("main").run(scriptOf("plumbline-history")).status).to.equal(0);
    expect(recorded()).to.have.length(1);
  });
});

describe("the history on a branch", () => {
  it("loses nothing when jobs push at once, and is refused on a branch of code", async () => {
    const { runner, recorded } = hosted("github");
    const script = `import { HistoryBranch } from ${JSON.stringify(join(root, "harness/bench/branch.ts"))};
      const [job, start, name] = process.argv.slice(2);
      await new Promise((wake) => setTimeout(wake, start - Date.now()));
      for (const run of [1, 2]) await new HistoryBranch(name).push([JSON.stringify(job + run)]);`;
    const file = join(scratch({ "push.mts": script }), "push.mts");
    const start = String(Date.now() + 2000);
    const push = (job, name = "plumbline-history") =>
      promisify(execFile)(process.execPath, [...fromSources.slice(0, 2), file, job, start, name], {
        cwd: runner("main").cwd,
      });
    await Promise.all(["a", "b", "c"].map((job) => push(job)));
    expect(recorded()).to.have.members(["a1", "a2", "b1", "b2", "c1", "c2"]);
    expect(await push("d", "main").catch(({ stderr }) => stderr)).to.include("name a branch for the history alone");
  });
});

describe("a repository of another user", () => {
  it("gets the command that makes git trust it", () => {
    const { cwd, run } = repository({ "plumbline.yaml": SUITE });
    const env = { GIT_TEST_ASSUME_DIFFERENT_OWNER: "1", GIT_CONFIG_GLOBAL: "/dev/null", GIT_CONFIG_NOSYSTEM: "1" };
    expect(run(["verify", "--against", "HEAD"], env).stderr).to.include(
      `git config --global --add safe.directory '${cwd}'`,
    );
  });
});
