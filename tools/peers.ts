// Times Plumbline's kernels beside deal.II's step-67 and FreeFEM, in one sitting. Run it with `npm run peers`.
import { execFileSync } from "node:child_process";
import { copyFileSync, existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { packageRoot } from "../harness/package.js";
import { isOnPath } from "../harness/run/process.js";
import { alignColumns, figure } from "../reports/format.js";

const STEP_67 = "/usr/share/doc/libdeal.ii-doc/examples/step-67";
const ROUNDS = 5;
const STAGES_PER_STEP = 5;

function output(cwd: string, program: string, ...args: string[]): string {
  console.error(`running ${program} ${args.join(" ")}`);
  return execFileSync(program, args, {
    cwd,
    encoding: "utf8",
    env: { ...process.env, DEAL_II_NUM_THREADS: "1", OMP_NUM_THREADS: "1" },
  });
}

/** The numbers of the pattern's last match. */
function numbersIn(text: string, pattern: RegExp): number[] {
  const match = [...text.matchAll(pattern)].at(-1);
  if (!match) throw new Error(`the peer printed nothing like ${pattern}`);
  return match.slice(1).map(Number);
}

function dealII(): { stage: number; error: number } {
  const folder = mkdtempSync(join(tmpdir(), "plumbline-peer-"));
  try {
    for (const file of ["step-67.cc", "CMakeLists.txt"]) copyFileSync(join(STEP_67, file), join(folder, file));
    output(folder, "cmake", "-DCMAKE_BUILD_TYPE=Release", "-Wno-dev", ".");
    output(folder, "make");
    const log = output(folder, "./step-67");
    const [steps, seconds] = numbersIn(log, /rk time stepping total\s*\|\s*(\d+)\s*\|\s*([\d.e+-]+)s/g);
    return { stage: seconds / (STAGES_PER_STEP * steps), error: numbersIn(log, /error rho:\s*([\d.e+-]+)/g)[0] };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function ours(id: string): Record<string, number> {
  return JSON.parse(output(packageRoot, process.execPath, "dist/harness/cli/main.js", "bench", id, "--json"))
    .benchmarks[0];
}

if (!existsSync(STEP_67) || ["FreeFem++", "cmake"].some((program) => !isOnPath(program, "."))) {
  console.error("The peers are missing. On Debian: apt-get install libdeal.ii-dev libdeal.ii-doc cmake freefem++");
  process.exit(2);
}

const peer = dealII();
// A shared machine has slow spells of several seconds. Against itself, each variant gets its best of a few rounds.
const rounds = Array.from({ length: ROUNDS }, () =>
  ["", "-2-threads", "-10x"].map((variant) => ours(`euler-2d-p5-stage${variant}`)),
);
const sorted = (variant: number): Record<string, number>[] =>
  rounds.map((round) => round[variant]).sort((a, b) => a.seconds - b.seconds);
const [[one], [two], [large]] = [0, 1, 2].map(sorted);
const typical = sorted(0)[ROUNDS >> 1];
const log = output(packageRoot, "FreeFem++", "-nw", "-ne", "-v", "0", "tools/interior-penalty.edp");
const [freeFemSeconds, freeFemError] = ["seconds", "error"].map(
  (name) => numbersIn(log, new RegExp(`${name} = (\\S+)`, "g"))[0],
);
const poisson = ours("interior-penalty-p2");

const goals: [what: string, ours: number, other: number, relation: "at least" | "at most", goal: number][] = [
  ["stage: step-67's seconds over ours", peer.stage, typical.seconds, "at least", 3],
  ["density error: ours over step-67's", one.densityError, peer.error, "at most", 2],
  ["stage: one thread over two", one.seconds, two.seconds, "at least", 1.6],
  ["ns a node: 10 times the cells over 1", large.nanosecondsPerNode, one.nanosecondsPerNode, "at most", 1.3],
  ["bytes an unknown at 10 times the cells", large.bytesPerUnknown, 1, "at most", 100],
  ["Poisson: FreeFEM's seconds over ours", freeFemSeconds, poisson.seconds, "at least", 1],
  ["Poisson's L2 error: ours over FreeFEM's", poisson.error, freeFemError, "at most", 1.1],
];
const rows = goals.map(([what, above, below, relation, goal]) => {
  const isMet = relation === "at least" ? above / below >= goal : above / below <= goal;
  if (!isMet) process.exitCode = 1;
  return [
    isMet ? "met" : "missed",
    what,
    `${figure(above)} / ${figure(below)} = ${figure(above / below, 3)}`,
    `${relation} ${goal}`,
  ];
});
console.log(alignColumns(rows));
