// A module's kernel in a process that is counted by callgrind, or whose peak memory is wanted.
// The argument is a folder that holds job.json; the answer goes to answer.json there.
import { spawn } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { getPriority } from "node:os";
import { join } from "node:path";
import { setImmediate as turn } from "node:timers/promises";
import type { Meter } from "../../reports/history.js";
import { failureOf, RunFailure } from "../run/failure.js";
import { type RunSpec, Setup } from "../suite/setup.js";
import { callOf, prepare } from "./workload.js";

export interface MeterJob {
  readonly run: RunSpec;
  readonly meter: Meter;
}

/** Instructions in a window of calls, beside which its marks are nothing; and in the warm-up. */
const [LEAST_WINDOW, LEAST_WARM_UP] = [3e7, 1.5e8];
/** The engine has done compiling when three windows agree this well, or the lowest comes again. Idle threads only add. */
const [SETTLED, REPEATED] = [3e-4, 2e-5];
const MOST_WINDOWS = 12;
const MEMORY_CALLS = 3;

const folder = process.argv[2];
const procText = (name: string): string => (existsSync("/proc/self") ? readFileSync(`/proc/self/${name}`, "utf8") : "");

/** Other processes are out of a module's meter, which would then miss their work. Their page faults show them. */
function alone<T>(work: () => T): T {
  const faults = (): string => procText("stat").split(") ").at(-1)?.split(" ")[8] ?? "";
  const [before, result] = [faults(), work()];
  if (faults() !== before)
    throw new RunFailure("the module starts other programs, which this meter cannot see; make the kernel a command");
  return result;
}

/** Start-up and set-up run uncounted, which is four times as fast. Valgrind takes orders only while we run. */
async function startCounting(): Promise<void> {
  const args = [`--vgdb-prefix=${join(folder, "vgdb")}`, `--pid=${process.pid}`, "--max-invoke-ms=0"];
  let status: number | null | undefined;
  spawn("vgdb", [...args, "instrumentation", "on"], { stdio: "ignore" })
    .on("exit", (code) => (status = code))
    .on("error", () => (status = null));
  while (status === undefined) await turn();
  if (status !== 0) throw new RunFailure("vgdb, a part of valgrind, could not start the count");
}

let dumps = 0;

/** Callgrind writes out its count on each entry to the function behind getPriority. */
function countCalls(call: () => void, calls: number): number {
  getPriority();
  for (let k = 0; k < calls; k++) call();
  getPriority();
  dumps += 2;
  const [own, next] = [dumps, dumps + 1].map((k) => join(folder, `count.${k}`));
  const count = existsSync(own) && !existsSync(next) && /^totals: (\d+)/m.exec(readFileSync(own, "latin1"))?.[1];
  if (!(Number(count) > 0)) throw new RunFailure("callgrind did not see where the kernel's calls begin and end");
  return Number(count);
}

/** Every choice here rests on counts, never on the clock, so that a run repeats. */
async function instructions(setup: Setup): Promise<number> {
  let workload = await prepare(setup);
  const allowed = workload.calls ?? Infinity;
  let [call, left, calls, spent] = [callOf(workload), allowed, 1, 0];
  await startCounting();
  globalThis.gc?.();
  let windows: number[] = [];
  while (windows.length < MOST_WINDOWS) {
    if (left < calls) {
      workload.dispose?.();
      workload = await prepare(setup);
      [call, left] = [callOf(workload), allowed];
    }
    const count = alone(() => countCalls(call, calls));
    [left, spent] = [left - calls, spent + count];
    windows.push(count / calls);
    if (count < LEAST_WINDOW && 2 * calls <= allowed) [calls, windows] = [2 * calls, []];
    const last = windows.slice(-3).sort((a, b) => a - b);
    const [lowest, next] = windows.toSorted((a, b) => a - b);
    if (last.length < 3 || spent < LEAST_WARM_UP) continue;
    if (next - lowest < REPEATED * lowest) return lowest;
    if (last[2] - last[0] < SETTLED * last[0]) return last[1];
  }
  // The collector's work comes in lumps, and belongs to the cost.
  return windows.slice(MOST_WINDOWS / 3).reduce((a, b) => a + b) / ((2 * MOST_WINDOWS) / 3);
}

async function memory(setup: Setup): Promise<number> {
  const workload = await prepare(setup);
  const call = callOf(workload);
  alone(() => {
    for (let k = 0; k < (workload.calls ?? MEMORY_CALLS); k++) call();
  });
  // On Linux, maxRSS starts from the size of the parent.
  return 1024 * Number(/VmHWM:\s*(\d+)/.exec(procText("status"))?.[1] ?? process.resourceUsage().maxRSS);
}

const { run, meter }: MeterJob = JSON.parse(readFileSync(join(folder, "job.json"), "utf8"));
const answer = await (meter === "memory" ? memory : instructions)(new Setup(run)).then((cost) => ({ cost }), failureOf);
writeFileSync(join(folder, "answer.json"), JSON.stringify(answer));
process.exit();
