import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { MAIN, plumbline } from "../support/cli.js";
import { isRunning, needProgram, root, scratch, textIn, until } from "../support/environment.js";
import { answerSuite, projectOf, shell } from "../support/suites.js";

const MODULES = `import { execFileSync } from "node:child_process";
const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const right = { values: { answer: 42 } };
export const late = () => { pause(200).then(() => { throw new Error("thrown late"); }); return right; };
export const patient = async () => { await pause(1000); return right; };
export const hidden = () => { setTimeout(() => { throw new Error("from an earlier run"); }, 300).unref(); return right; };
export const ticking = () => { setInterval(() => 0, 100); return right; };
export const noisy = () => { execFileSync("echo", ["Info: meshing"], { stdio: "inherit" }); return right; };
export const blocked = () => execFileSync("sh", ["-c", "echo $$ > blocked.pid; exec sleep 600"]);
export const runaway = () => { for (const times = []; ; ) times.push({ t: times.length }); };
export const exits = () => process.exit(0);
export const fine = () => right;`;
const module = (name, more) => ({ module: `./m.mjs#${name}`, ...more });
const pidIn = (cwd, name) => Number(textIn(join(cwd, name)));

describe("a module that misbehaves", () => {
  let cwd;
  let found;
  before(() => {
    const names = ["late", "hidden", "patient", "ticking", "noisy", "runaway", "exits"];
    const solvers = Object.fromEntries(names.map((name) => [name, module(name)]));
    cwd = projectOf(answerSuite({ ...solvers, blocked: module("blocked", { timeout: 5 }), fine: module("fine") }), {
      "m.mjs": MODULES,
    });
    found = plumbline(["verify", "--jobs", "1", "--json"], { cwd, env: { NODE_OPTIONS: "--max-old-space-size=200" } });
  });

  for (const [name, verdict, words] of [
    ["late", "error", "thrown late"],
    ["patient", "pass", "42"],
    ["ticking", "pass", "42"],
    ["noisy", "pass", "42"],
    ["runaway", "error", "out of memory"],
    ["exits", "error", "exited with status 0"],
    ["blocked", "error", "timed out after 5 s"],
    ["fine", "pass", "42"],
  ]) {
    it(`harms only its own run: ${name} gives ${verdict}`, () => {
      const check = found.json.checks.find(({ id }) => id === `s/${name}`);
      expect(check.message).to.include(words);
      expect(check.verdict).to.equal(verdict);
    });
  }

  it("logs to standard error, and leaves no child behind", () => {
    expect(found.stderr).to.include("Info: meshing");
    expect(isRunning(pidIn(cwd, "blocked.pid"))).to.equal(false);
  });
});

describe("after kill -9", () => {
  async function killedWith(solvers, pidFiles, env = {}) {
    const [cwd, TMPDIR] = [projectOf(answerSuite(solvers), { "m.mjs": MODULES }), scratch()];
    const options = { cwd, env: { ...process.env, TMPDIR, ...env }, stdio: "ignore" };
    const child = spawn(process.execPath, [...MAIN, "verify", "--jobs", "2"], options);
    await until(
      () => pidFiles.every((name) => existsSync(join(cwd, name)) && pidIn(cwd, name) > 0),
      () => "the solvers",
    );
    child.kill("SIGKILL");
    await once(child, "exit");
    const left = () => [
      ...pidFiles.filter((name) => isRunning(pidIn(cwd, name))),
      ...[TMPDIR, cwd].flatMap((folder) => readdirSync(folder).filter((name) => /^plumbline-(?!out)|-turn/.test(name))),
    ];
    await until(
      () => left().length === 0,
      () => `the end of ${left()}`,
    );
    return left();
  }

  it("no solver, daemon, lock or temporary folder is left", async () => {
    const stubborn = shell("trap '' TERM; setsid sleep 600 & echo $! > daemon.pid; echo $$ > solver.pid; wait", {
      output: "u.vtk",
    });
    const pids = ["daemon.pid", "solver.pid", "blocked.pid"];
    expect(await killedWith({ stubborn, blocked: module("blocked") }, pids)).to.deep.equal([]);
  });

  it("no MPI rank is left", async function () {
    needProgram(this, "mpirun");
    const rank = "echo $$ > rank$OMPI_COMM_WORLD_RANK.pid; exec sleep 600";
    const local = ["--mca", "btl", "self", "--mca", "oob_tcp_if_include", "lo", "--mca", "plm", "isolated"];
    const mpi = {
      command: ["mpirun", "--allow-run-as-root", "--oversubscribe", ...local, "-n", "2", "sh", "-c", rank],
    };
    expect(await killedWith({ mpi }, ["rank0.pid", "rank1.pid"])).to.deep.equal([]);
  });
});

describe("under ulimit -v", () => {
  it("a TypeScript solver runs in 4 GB of addresses", () => {
    const args = [process.execPath, join(root, "dist/harness/cli/main.js"), "verify", "--json", "--out", scratch()];
    const { status, stdout } = spawnSync("sh", ["-c", 'ulimit -v 4000000; exec "$@"', "sh", ...args], {
      cwd: join(root, "examples/typescript"),
    });
    expect(JSON.parse(stdout).checks[0].verdict).to.equal("pass");
    expect(status).to.equal(0);
  });

  it("a run that needs more names the limit", () => {
    const cwd = projectOf(answerSuite({ big: { module: "./m.mjs" } }), {
      "m.mjs": "export default () => [new Float64Array(4e8), new Float64Array(4e8)];",
    });
    const args = [process.execPath, join(root, "dist/harness/cli/main.js"), "verify", "--json"];
    const { stdout } = spawnSync("sh", ["-c", 'ulimit -v 3000000; exec "$@"', "sh", ...args], { cwd });
    expect(JSON.parse(stdout).checks[0].message).to.include("ulimit -v");
  });
});
