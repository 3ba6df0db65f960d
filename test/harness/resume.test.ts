import { spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, chmodSync, existsSync, readFileSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { MAIN, plumbline } from "../support/cli.js";
import { scratch, textIn, until } from "../support/environment.js";

// The second run waits the first time round, and the first notes each of its calls.
const SOLVER = `if [ $1 = 2 ] && [ ! -e pid.log ]; then echo $$ > pid.log; exec sleep 600; fi
echo $1 >> calls.log; echo answer = $(($(cat input) + $(cat "$2") + $($3) + $(cat "$4/part") + $(cat "$5") + \${SHIFT:-0}))\n`;

async function startedRun() {
  const outside = scratch({ table: "2", "bin/helper": "#!/bin/sh\necho 0\n", "src/part": "0" });
  chmodSync(join(outside, "bin/helper"), 0o755);
  const check = (n) => ({ id: `n${n}`, kind: "value", quantity: "answer", with: { n }, expect: 42, tolerance: 0 });
  const command = ["sh", "solver.sh", "{n}", join(outside, "table"), "helper", join(outside, "src"), "build/product"];
  const suite = { name: "s", solver: { command }, checks: [check(1), check(2)] };
  const files = { "plumbline.json": JSON.stringify(suite), "solver.sh": SOLVER, input: "40", "build/product": "0" };
  const cwd = scratch(files);
  const env = { PATH: `${join(outside, "bin")}:${process.env.PATH}` };
  const verify = ["verify", "--jobs", "1", "--out", "build"];
  const child = spawn(process.execPath, [...MAIN, ...verify], {
    cwd,
    env: { ...process.env, ...env },
    stdio: "ignore",
  });
  await until(
    () => existsSync(join(cwd, "pid.log")),
    () => "the second run",
  );
  const kill = () => child.kill("SIGKILL") && once(child, "exit");
  const again = (args, more = {}) => {
    const { status, stderr } = plumbline([...verify, ...args], { cwd, env: { ...env, ...more } });
    return { status, calls: readFileSync(join(cwd, "calls.log"), "utf8").replaceAll("\n", ""), stderr };
  };
  return { cwd, outside, again, kill };
}

async function killedRun() {
  const run = await startedRun();
  await run.kill();
  return run;
}

describe("a killed run", () => {
  it("goes on under --resume, past a torn record, says what is not watched, and a complete one is not kept", async () => {
    const { cwd, again } = await killedRun();
    appendFileSync(join(cwd, "build/.plumbline-journal"), "half a record, but longer than the frame's head");
    const resumed = again(["--resume"]);
    expect(resumed).to.include({ status: 0, calls: "12" });
    expect(resumed.stderr).to.include("1 of 2 runs").and.include("not watched");
    expect(textIn(join(cwd, "build/summary.md"))).to.include("Resumed");
    expect(again(["--resume"])).to.include({ status: 0, calls: "1212" });
  });

  it("is not reused by default, which says that --resume would", async () => {
    const found = (await killedRun()).again([]);
    expect(found).to.include({ status: 0, calls: "112" });
    expect(found.stderr).to.include("--resume would use");
  });

  it("starts again in silence with --fresh", async () => {
    expect((await killedRun()).again(["--fresh"])).to.deep.equal({ status: 0, calls: "112", stderr: "" });
  });

  it("keeps nothing once an input has changed, even with its size and date as they were", async () => {
    const { cwd, again } = await killedRun();
    const { atime, mtime } = statSync(join(cwd, "input"));
    writeFileSync(join(cwd, "input"), "41");
    utimesSync(join(cwd, "input"), atime, mtime);
    expect(again(["--resume"])).to.include({ status: 1, calls: "112" });
  });

  for (const [what, change] of [
    ["a file outside the project", ({ outside }) => writeFileSync(join(outside, "table"), "3")],
    ["a program behind a launcher", ({ outside }) => writeFileSync(join(outside, "bin/helper"), "#!/bin/sh\necho 1\n")],
    ["a folder of sources", ({ outside }) => writeFileSync(join(outside, "src/part"), "1")],
    ["a file among the reports", ({ cwd }) => writeFileSync(join(cwd, "build/product"), "1")],
  ]) {
    it(`keeps nothing once ${what} that the command names has changed`, async () => {
      const run = await killedRun();
      change(run);
      expect(run.again(["--resume"])).to.include({ status: 1, calls: "112" });
    });
  }

  it("keeps nothing in another environment, and names the variable", async () => {
    const found = (await killedRun()).again(["--resume"], { SHIFT: "1" });
    expect(found).to.include({ status: 1, calls: "112" });
    expect(found.stderr).to.include("SHIFT");
  });
});

describe("a live run", () => {
  it("keeps its journal to itself", async () => {
    const { again, kill } = await startedRun();
    const beside = again(["--resume"]);
    await kill();
    expect(beside).to.include({ status: 0, calls: "112" });
    expect(beside.stderr).to.include("Another verify");
    expect(again(["--resume"])).to.include({ status: 0, calls: "1122" });
  });
});
