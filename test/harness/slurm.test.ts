import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { MAIN, plumbline } from "../support/cli.js";
import { need, scratch, until } from "../support/environment.js";
import { hasSlurm, startSlurm } from "../support/slurm.js";

const sh = (script, more = {}) => ({ solver: { command: ["sh", "-c", script], ...more } });
const answer = (problem, expected = 42) => ({
  id: problem,
  kind: "value",
  problem,
  quantity: "answer",
  expect: expected,
  tolerance: 0,
});
const project = (problems, checks, files = {}) =>
  scratch({ "plumbline.json": JSON.stringify({ name: "s", problems, checks }), ...files });
const verdictsOf = ({ checks }) => checks.map(({ verdict, message }) => [verdict, message]);

describe("--executor slurm", function () {
  this.timeout(180_000);
  let slurm;
  before(async function () {
    need(this, hasSlurm, "Slurm is not installed");
    slurm = await startSlurm();
  });
  after(() => slurm?.stop());

  function started(cwd) {
    const args = [...MAIN, "verify", "--executor", "slurm"];
    const child = spawn(process.execPath, args, { cwd, env: { ...process.env, ...slurm.env }, stdio: "ignore" });
    return { child, ended: once(child, "exit") };
  }
  const written = (cwd, name) =>
    until(
      () => existsSync(join(cwd, name)),
      () => name,
    );
  const resultsIn = (cwd) => JSON.parse(readFileSync(join(cwd, "plumbline-out/results.json"), "utf8"));
  const SLEEPER = 'echo "$SLURM_ARRAY_JOB_ID""_$SLURM_ARRAY_TASK_ID $$" > a; mv a task; exec sleep 600';

  it("gives the verdicts of a local run, for modules, builds and faults", () => {
    const problems = {
      module: { solver: { module: "./solver.mjs" } },
      built: {
        solver: { command: ["cat", "{build}/text"], build: ["sh", "-c", 'echo answer = 42 > "$0"', "{build}/text"] },
      },
      wrong: sh("echo answer = 41"),
      crashes: sh("echo out of luck; exit 3"),
    };
    const study = {
      id: "order",
      kind: "order",
      problem: "module",
      quantity: "error",
      refine: { n: [4, 8, 16] },
      expect: 2,
    };
    const cwd = project(problems, [study, ...["built", "wrong", "crashes"].map((name) => answer(name))], {
      "solver.mjs": "export default ({ parameters: { n } }) => ({ values: { error: n ** -2 } });",
    });
    const local = plumbline(["verify", "--json"], { cwd });
    const { status, json } = plumbline(["verify", "--json", "--executor", "slurm", "--out", "o'ut %j"], {
      cwd,
      env: slurm.env,
    });
    expect(verdictsOf(json)).to.deep.equal(verdictsOf(local.json));
    expect(json.checks.map(({ verdict }) => verdict)).to.deep.equal(["pass", "pass", "fail", "error"]);
    expect(status).to.equal(1);
    expect(readdirSync(join(cwd, "o'ut %j")).filter((name) => name.startsWith("slurm-"))).to.deep.equal([]);
  });

  it("asks for the suite's tasks, cores, memory and time, and passes on a refusal", () => {
    const resources = { tasks: 2, cores: 2, memory: "100M" };
    const problems = {
      asked: sh("echo answer = $SLURM_CPUS_PER_TASK$SLURM_MEM_PER_NODE$(squeue -h -j $SLURM_JOB_ID -o %l | tr -d :)", {
        resources,
        timeout: 180,
      }),
      launched: sh("echo answer = $(srun --mpi=none echo rank | wc -l)", { resources, timeout: 180 }),
      greedy: sh("echo answer = 42", { resources: { memory: "9T" } }),
    };
    const cwd = project(problems, [answer("asked", 2100500), answer("launched", 2), answer("greedy")]);
    const [asked, launched, greedy] = plumbline(["verify", "--json", "--executor", "slurm"], { cwd, env: slurm.env })
      .json.checks;
    expect([asked.verdict, launched.verdict], asked.message + launched.message).to.deep.equal(["pass", "pass"]);
    expect(greedy).to.include({ verdict: "error" });
    expect(greedy.message).to.contain("sbatch failed");
  });

  it("survives a cancelled task", async () => {
    const cwd = project({ slow: sh(SLEEPER), fine: sh("echo answer = 42") }, [answer("slow"), answer("fine")]);
    const { ended } = started(cwd);
    await written(cwd, "task");
    slurm.command("scancel", readFileSync(join(cwd, "task"), "utf8").split(" ")[0]);
    expect((await ended)[0]).to.equal(1);
    const [slow, fine] = resultsIn(cwd).checks;
    expect([slow.verdict, fine.verdict]).to.deep.equal(["error", "pass"]);
    expect(slow.message).to.match(/cancelled|killed/);
  });

  for (const [signal, status] of [
    ["SIGINT", 130],
    ["SIGKILL", null],
  ]) {
    it(`cancels its jobs on ${signal}`, async () => {
      const cwd = project({ slow: sh(SLEEPER) }, [answer("slow")]);
      const { child, ended } = started(cwd);
      await written(cwd, "task");
      child.kill(signal);
      expect((await ended)[0]).to.equal(status);
      await until(
        () => slurm.command("squeue", "--noheader") === "",
        () => "an empty queue",
      );
      if (status) expect(resultsIn(cwd).checks[0].verdict).to.equal("skipped");
    });
  }

  const onSlurm = (cwd, env) =>
    plumbline(["verify", "--json", "--executor", "slurm"], { cwd, env: { ...slurm.env, ...env } }).json.checks;

  it("runs templates and steps whatever the user's squeue hides, and keeps a failed run's folder", () => {
    const problems = {
      slow: {
        derived: { n: "6*7" },
        solver: {
          template: "go",
          steps: [
            ["sleep", "4"],
            ["sh", "go"],
          ],
        },
      },
      broken: { solver: { steps: [["touch", "trace"], ["false"]] } },
    };
    const cwd = project(problems, [answer("slow"), answer("broken")], { go: "echo answer = @n@" });
    const [slow, broken] = onSlurm(cwd, { SQUEUE_STATES: "SUSPENDED", SQUEUE_NAMES: "other" });
    expect(slow.verdict, slow.message).to.equal("pass");
    expect(existsSync(join(cwd, "plumbline-out", /reports: (.*)/.exec(broken.message)[1], "trace"))).to.equal(true);
  });

  it("reports and cancels a job that can never start", () => {
    const [found] = onSlurm(project({ long: sh("echo answer = 42") }, [answer("long")]), { SBATCH_PARTITION: "short" });
    expect(found.verdict).to.equal("error");
    expect(found.message).to.include("can never start").and.include("PartitionTimeLimit");
    expect(slurm.command("squeue", "--noheader")).to.equal("");
  });
});

describe("--executor slurm, on a mock of a second cluster with a slow file system", () => {
  it("asks that cluster, and waits for the outcome to show", () => {
    const programs = {
      sbatch: `for script; do :; done; (sleep 5; SLURM_ARRAY_TASK_ID=0 sh "$script") > /dev/null 2>&1 & echo '4242;far'`,
      squeue: `case "$*" in *--clusters=far*) printf 'CLUSTER: far\\n4242_0|COMPLETED|None\\n';; *) echo '4242_0|FAILED|None';; esac`,
      scancel: "",
    };
    const bin = scratch(
      Object.fromEntries(Object.entries(programs).map(([name, text]) => [name, `#!/bin/sh\n${text}\n`])),
    );
    for (const name of Object.keys(programs)) chmodSync(join(bin, name), 0o755);
    const cwd = project({ late: sh("echo answer = 42") }, [answer("late")]);
    const { json } = plumbline(["verify", "--json", "--executor", "slurm"], {
      cwd,
      env: { PATH: `${bin}:${process.env.PATH}` },
    });
    expect(verdictsOf(json)).to.deep.equal([["pass", "answer is 42, expected 42 ± 0"]]);
  });
});
