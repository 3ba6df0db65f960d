import { spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, existsSync, readFileSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { expect } from "chai";
import { fromSources, plumbline } from "../support/cli.js";
import { scratch, until } from "../support/environment.js";

// The second run waits for as long as HANG is set, and the first notes each of its calls.
const SOLVER = `if [ $1 = 2 ] && [ -n "$HANG" ]; then echo $$ > a; mv a pid; exec sleep 600; fi
echo $1 >> calls; echo answer = $(($(cat input) + $(cat "$2")))\n`;

async function killedRun() {
  const outside = join(scratch({ table: "2" }), "table");
  const check = (n) => ({ id: `n${n}`, kind: "value", quantity: "answer", with: { n }, expect: 42, tolerance: 0 });
  const suite = { name: "s", solver: { command: ["sh", "solver.sh", "{n}", outside] }, checks: [check(1), check(2)] };
  const cwd = scratch({ "plumbline.json": JSON.stringify(suite), "solver.sh": SOLVER, input: "40" });
  const options = { cwd, env: { ...process.env, HANG: "1" }, stdio: "ignore" };
  const child = spawn(process.execPath, [...fromSources, "verify", "--jobs", "1"], options);
  await until(
    () => existsSync(join(cwd, "pid")),
    () => "the second run",
  );
  await pause(500);
  child.kill("SIGKILL");
  await once(child, "exit");
  process.kill(Number(readFileSync(join(cwd, "pid"), "utf8")));
  const again = (...args) => {
    const { status } = plumbline(["verify", "--jobs", "1", ...args], { cwd });
    return [status, readFileSync(join(cwd, "calls"), "utf8").replaceAll("\n", "")];
  };
  return { cwd, outside, again };
}

describe("a killed run", () => {
  it("goes on where it stopped, past a torn record, and a complete one is not kept", async () => {
    const { cwd, again } = await killedRun();
    appendFileSync(join(cwd, "plumbline-out/.plumbline-journal"), "half a record, but longer than the frame's head");
    expect(again()).to.deep.equal([0, "12"]);
    expect(again()).to.deep.equal([0, "1212"]);
  });

  it("starts again with --fresh", async () => {
    expect((await killedRun()).again("--fresh")).to.deep.equal([0, "112"]);
  });

  it("keeps nothing once an input has changed, even with its size and date as they were", async () => {
    const { cwd, again } = await killedRun();
    const { atime, mtime } = statSync(join(cwd, "input"));
    writeFileSync(join(cwd, "input"), "41");
    utimesSync(join(cwd, "input"), atime, mtime);
    expect(again()).to.deep.equal([1, "112"]);
  });

  it("keeps nothing once a file that the command names outside the project has changed", async () => {
    const { outside, again } = await killedRun();
    writeFileSync(outside, "3");
    expect(again()).to.deep.equal([1, "112"]);
  });
});
