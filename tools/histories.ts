// How well steps are found in simulated histories, and how long a large one takes. `npm run alarms histories` runs it.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { bestCut, sumsOf } from "../harness/bench/cuts.js";
import { appendHistory, type Entry, HISTORY_FORMAT } from "../harness/bench/history.js";
import { type Course, courseOf } from "../harness/bench/steps.js";
import { seededRandom } from "../kernels/core/random.js";

const [TRIALS, NOISE, STEP, THRESHOLD, LINES] = [20_000, 0.05, 1.3, 0.05, 100_000];

const random = seededRandom(2026);
const noisy = (cost: number): number =>
  cost * (1 + NOISE * Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random()));

const percentOf = (hits: number): string => `${((100 * hits) / TRIALS).toFixed(2)}%`;
const courseOfCosts = (costs: number[]): Course =>
  courseOf(
    costs.map((seconds) => ({ seconds, calibration: 1 })),
    THRESHOLD,
  );

function share(what: string, count: number, level: (run: number) => number, holds: (course: Course) => boolean): void {
  let hits = 0;
  for (let trial = 0; trial < TRIALS; trial++)
    hits += Number(holds(courseOfCosts(Array.from({ length: count }, (_, k) => noisy(level(k))))));
  console.log(`${what}: ${percentOf(hits)} of ${TRIALS}`);
}

/** The likeliest place of the step for one who knows both levels and the noise. Over all places, no rule beats it. */
function likeliestPlace(costs: number[]): number {
  let [best, most, sum] = [0, -Infinity, 0];
  for (const [k, cost] of costs.slice(0, -1).entries()) {
    sum += ((cost / STEP - 1) ** 2 - (cost - 1) ** 2) / (2 * NOISE ** 2) + Math.log(STEP);
    if (sum > most) [best, most] = [k + 1, sum];
  }
  return best;
}

const PLACERS: Record<string, (costs: number[]) => number | undefined> = {
  Plumbline: (costs) => courseOfCosts(costs).steps.find(({ change }) => change > 0.15)?.index,
  "least squares, told that there is one step": (costs) => bestCut(sumsOf(costs.map(Math.log)), 0, costs.length),
  "the likeliest place, told both levels too": likeliestPlace,
};

function placeSteps(count: number, at: number): void {
  const histories = Array.from({ length: TRIALS }, () =>
    Array.from({ length: count }, (_, k) => noisy(k < at ? 1 : STEP)),
  );
  for (const [name, place] of Object.entries(PLACERS)) {
    const hits = histories.filter((costs) => place(costs) === at).length;
    console.log(`a 30% step in ${count} runs, laid on its run by ${name}: ${percentOf(hits)} of ${TRIALS}`);
  }
}

export function simulateHistories(main: string, cwd: string): void {
  for (const [count, at] of [
    [20, 10],
    [40, 25],
    [200, 120],
  ])
    placeSteps(count, at);
  const rises = ({ steps }: Course): boolean => steps.some(({ change }) => change > 0);
  share("200 flat runs, with a rise", 200, () => 1, rises);
  share(
    "200 flat runs, with a doubt",
    200,
    () => 1,
    ({ unconfirmed }) => unconfirmed !== undefined,
  );
  share("a creep of 20% over 200 runs, reported", 200, (k) => 1.2 ** (k / 200), rises);
  share(
    "a creep of 20% over 200 runs, laid on a commit",
    200,
    (k) => 1.2 ** (k / 200),
    ({ steps }) => steps.some(({ until }) => until === undefined),
  );

  for (const benchmarks of [1, 100]) {
    const history = join(cwd, `history-${benchmarks}.jsonl`);
    const entries = Array.from({ length: LINES }, (_, k): Entry => {
      const seconds = noisy(k < LINES / 2 ? 1e-3 : 1.3e-3);
      const when = {
        date: new Date(1.7e12 + 6e4 * k).toISOString(),
        commit: k.toString(16).padEnd(40, "f"),
        dirty: false,
      };
      const where = { machine: "simulated", node: process.version, engine: "tinybench", calibration: 1 };
      return {
        version: HISTORY_FORMAT,
        id: `b/${k % benchmarks}`,
        ...when,
        ...where,
        parameters: { n: 1 },
        seconds,
        samples: [0.99, 1, 1.01].map((by) => by * seconds),
      };
    });
    appendHistory(history, entries);
    const times = [0, 1, 2].map(() => {
      const started = performance.now();
      spawnSync(process.execPath, [main, "bench", "--trend", "--history", history], { cwd });
      return (performance.now() - started) / 1000;
    });
    console.log(
      `bench --trend on ${LINES} lines in ${benchmarks} series: ${Math.min(...times).toFixed(1)} s at best of 3`,
    );
  }
}
