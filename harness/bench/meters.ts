// The meters that a busy machine cannot skew: instructions, from valgrind, and peak memory.
import { existsSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { InputError } from "../../kernels/core/errors.js";
import type { Parameter } from "../../kernels/core/solver.js";
import type { Meter } from "../../reports/history.js";
import type { CommandRunner } from "../run/commands.js";
import { RunFailure } from "../run/failure.js";
import { scriptArguments } from "../run/node.js";
import { DEFAULT_TIMEOUT, findProgram, runProcess } from "../run/process.js";
import { temporary } from "../run/warden.js";
import type { RunSpec } from "../suite/setup.js";
import type { MeterJob } from "./meter-child.js";

/** No compiling or collecting in the background, and no random seeds. */
const STEADY_NODE = ["--predictable", "--hash-seed=1", "--random-seed=1", "--no-liftoff"];
/** A thread that spins while it waits would be counted by the clock after all. */
const STEADY_ENV = {
  PYTHONHASHSEED: "0",
  // Python's own allocator takes a longer way whenever a pool happens to be full, which can add a tenth.
  PYTHONMALLOC: "malloc",
  PERL_HASH_SEED: "0",
  OMP_WAIT_POLICY: "passive",
  OPENBLAS_THREAD_TIMEOUT: "4",
};
/** A kernel's timeout is meant for its own speed. */
const VALGRIND_SLOWDOWN = 50;

function need(meter: Meter, names: readonly string[], what: string): string {
  const program = names.map((name) => findProgram(name, ".")).find(Boolean);
  if (program) return program;
  throw new InputError(
    `--meter ${meter} needs ${what}, which is not installed; on Debian or Ubuntu: apt-get install ${names.at(-1)}`,
  );
}

const valgrind = (): string => need("instructions", ["valgrind"], "valgrind");
const gnuTime = (): string => need("memory", ["gtime", "time"], "GNU time for a command");

/** Refuses before anything runs. */
export function requireMeter(meter: Meter, runs: readonly RunSpec[]): void {
  if (meter === "instructions") valgrind();
  if (meter === "memory" && runs.some(({ solver }) => solver.module === undefined)) gnuTime();
}

const textsIn = (folder: string, prefix: string): string[] =>
  readdirSync(folder)
    .filter((name) => name.startsWith(prefix))
    .map((name) => readFileSync(join(folder, name), "latin1"));

/** A script may hide that one of its programs died, so the logs are read whatever the exit status. */
function requireKnownInstructions(folder: string): void {
  const log = textsIn(folder, "log.").find((text) => /Unrecognised instruction/.test(text) && /\(SIGILL\)/.test(text));
  if (log === undefined) return;
  const where = /Unrecognised instruction.*\n.*?at 0x\w+: (.*)/.exec(log)?.[1] ?? "the kernel";
  throw new RunFailure(
    `valgrind met an instruction that it lacks, in ${where}; it has no AVX-512, so build with -march=x86-64-v3 in place of -march=native, or use --meter time`,
  );
}

/** The same run, with each of its commands changed. */
function wrapped(run: RunSpec, wrap: (argv: readonly Parameter[]) => Parameter[], slowdown = 1): RunSpec {
  const { command, steps, timeout = DEFAULT_TIMEOUT } = run.solver;
  const commands = command ? { command: wrap(command) } : { steps: steps?.map(wrap) };
  return { ...run, solver: { ...run.solver, ...commands, timeout: slowdown * timeout } };
}

const steady = ([program, ...args]: readonly Parameter[]): Parameter[] =>
  basename(String(program)) === "node" ? [program, ...STEADY_NODE, ...args] : [program, ...args];

/** Set through `env`, the program, since the kernel's own variables belong to its build too. */
const steadyEnv = ({ solver }: RunSpec): string[] => [
  "env",
  ...Object.entries(STEADY_ENV).flatMap(([name, value]) =>
    name in { ...process.env, ...solver.env } ? [] : `${name}=${value}`,
  ),
];

async function commandInstructions(run: RunSpec, runner: CommandRunner, folder: string): Promise<number> {
  const counter = [
    ...steadyEnv(run),
    valgrind(),
    "--tool=cachegrind",
    "--cache-sim=no",
    "--branch-sim=no",
    "--vgdb=no",
  ];
  const files = [`--log-file=${folder}/log.%p`, `--cachegrind-out-file=${folder}/count.%p`];
  const counted = wrapped(
    run,
    (argv) => [...counter, "--trace-children=yes", ...files, ...steady(argv)],
    VALGRIND_SLOWDOWN,
  );
  await runner.run(counted, async () => undefined).finally(() => requireKnownInstructions(folder));
  const counts = textsIn(folder, "count.").map((text) => Number(/^summary: (\d+)/m.exec(text)?.[1]));
  if (counts.length < Math.max(1, textsIn(folder, "log.").length) || counts.some(Number.isNaN))
    throw new RunFailure("one of the command's processes was killed or left running, so its count is lost");
  return counts.reduce((a, b) => a + b);
}

async function commandMemory(run: RunSpec, runner: CommandRunner, folder: string): Promise<number> {
  const meter = [gnuTime(), "--append", "--format=%M", `--output=${join(folder, "peak")}`];
  await runner.run(
    wrapped(run, (argv) => [...meter, ...steady(argv)]),
    async () => undefined,
  );
  const peak = Math.max(...textsIn(folder, "peak").join("").trim().split("\n").map(Number));
  if (!(peak > 0)) throw new RunFailure(`${meter[0]} gave no peak; is it GNU time?`);
  return 1024 * peak;
}

async function moduleCost(job: MeterJob, folder: string, signal?: AbortSignal): Promise<number> {
  const { cwd = process.cwd(), env, timeout = DEFAULT_TIMEOUT } = job.run.solver;
  writeFileSync(join(folder, "job.json"), JSON.stringify(job));
  const node = [process.execPath, ...STEADY_NODE, "--expose-gc", ...scriptArguments("../bench/meter-child")];
  const counter =
    job.meter === "memory"
      ? []
      : [
          ...[
            valgrind(),
            "--tool=callgrind",
            "--instr-atstart=no",
            "--dump-before=uv_os_getpriority",
            "--dump-line=no",
            "--dump-instr=no",
          ],
          ...[`--vgdb-prefix=${folder}/vgdb`, `--log-file=${folder}/log.%p`, `--callgrind-out-file=${folder}/count`],
        ];
  // The loader needs megabytes more for a file that it has not seen, as those of another commit are.
  const uncached = job.meter === "memory" && { TSX_DISABLE_CACHE: "1" };
  const invocation = {
    argv: [...counter, ...node, folder],
    cwd,
    env: { ...(env as Record<string, string>), ...uncached },
  };
  await runProcess(invocation, timeout * (counter.length > 0 ? VALGRIND_SLOWDOWN : 1), signal).finally(() =>
    requireKnownInstructions(folder),
  );
  if (!existsSync(join(folder, "answer.json"))) throw new RunFailure("the kernel's process ended early");
  const answer = JSON.parse(readFileSync(join(folder, "answer.json"), "utf8"));
  if ("failure" in answer) throw new RunFailure(answer.message);
  return answer.cost;
}

/** One fresh reading. A command needs its `runner`. */
export async function readMeter(job: MeterJob, runner?: CommandRunner, signal?: AbortSignal): Promise<number> {
  const folder = mkdtempSync(join(tmpdir(), "plumbline-meter-"));
  const remove = temporary(folder);
  try {
    if (!runner) return await moduleCost(job, folder, signal);
    return await (job.meter === "memory" ? commandMemory : commandInstructions)(job.run, runner, folder);
  } finally {
    remove();
  }
}
