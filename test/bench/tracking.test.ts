import { spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { compareKernels, judgeRatios } from "../../harness/bench/compare.js";
import { appendHistory, readHistory, trendsOf } from "../../harness/bench/history.js";
import { findSteps } from "../../harness/bench/steps.js";
import { seededRandom } from "../../kernels/core/random.js";
import { fromSources } from "../support/cli.js";
import { fixture, root, scratch } from "../support/environment.js";
import { plumbline } from "./project.js";

const runs = (times, calibrations = []) => times.map((seconds, k) => ({ seconds, calibration: calibrations[k] ?? 1 }));
const entries = (times, rest = {}) =>
  times.map((ms, k) => ({
    ...{
      version: 1,
      id: "a/b",
      date: new Date(2026, 0, 1 + k).toISOString(),
      commit: `commit${k + 1}`,
      machine: "m",
      engine: "tinybench",
    },
    ...{ parameters: {}, seconds: ms / 1000, samples: [ms / 1000], calibration: 1, ...rest },
  }));
const normal = (random) => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
const STEP = [10, 10.2, 9.9, 10.1, 13, 13.1, 12.9];

describe("steps in a history", () => {
  it("are not found in one stray run, fast or slow", () => {
    for (const times of [
      [10, 10.2, 9.9, 10.1, 5, 10],
      [10, 10.2, 9.9, 10.1, 10, 10, 20],
      [10, 10.2, 9.9, 20, 10, 20, 10, 10.1],
    ]) {
      expect(findSteps(runs(times), 0.05)).to.deep.equal([]);
    }
  });

  it("are found where they start, with their size", () => {
    const [step, ...others] = findSteps(runs(STEP), 0.05);
    expect([step.index, others]).to.deep.equal([4, []]);
    expect(step.change).to.be.closeTo(0.3, 0.02);
  });

  it("are not the commit's when the calibration kernel slows too", () => {
    expect(findSteps(runs(STEP, STEP), 0.05)).to.deep.equal([]);
  });

  it("show a creep of 1% a run", () => {
    expect(findSteps(runs(Array.from({ length: 30 }, (_, k) => 1.01 ** k)), 0.05)).not.to.be.empty;
  });

  it("lay a 30% step on its run in 5% noise, are rare in 200 flat runs, and blame no commit for a creep", () => {
    const random = seededRandom(2);
    const count = (trials, length, level, holds) =>
      Array.from({ length: trials }, () =>
        findSteps(runs(Array.from({ length }, (_, k) => level(k) * (1 + 0.05 * normal(random)))), 0.05),
      ).filter(holds).length;
    // Even with both levels known, one run in 105 falls on the wrong side of halfway: 2.6 deviations, on either side.
    expect(
      count(
        1000,
        60,
        (k) => (k < 30 ? 1 : 1.3),
        ([step]) => step?.index === 30,
      ),
    ).to.be.at.least(980);
    expect(
      count(
        500,
        200,
        () => 1,
        (steps) => steps.length > 0,
      ),
    ).to.be.at.most(5);
    expect(
      count(
        100,
        200,
        (k) => 1.2 ** (k / 200),
        ([step]) => step?.until !== undefined,
      ),
    ).to.be.at.least(85);
  });

  it("are rare in 3% noise, and found there at 10%", () => {
    const random = seededRandom(1);
    const history = (jump) =>
      runs(Array.from({ length: 40 }, (_, k) => (k < 25 ? 1 : jump) * (1 + 0.03 * normal(random))));
    const share = (jump) =>
      Array.from({ length: 200 }, () => findSteps(history(jump), 0.05)).filter((steps) => steps.length > 0).length /
      200;
    expect(share(1)).to.be.below(0.05);
    expect(share(1.1)).to.be.above(0.9);
  });

  it("raise an alarm until they are accepted or won back, and never across machines", () => {
    const alarmOf = (history) => trendsOf(history).map(({ alarm }) => alarm?.commit);
    expect(alarmOf(entries(STEP))).to.deep.equal(["commit5"]);
    expect(alarmOf(entries([...STEP, 10, 10.1, 9.9]))).to.deep.equal([undefined]);
    expect(alarmOf(entries(STEP).map((entry, k) => ({ ...entry, accepted: k === 6 })))).to.deep.equal([undefined]);
    expect(alarmOf(entries(STEP).map((entry, k) => ({ ...entry, machine: k < 4 ? "fast" : "slow" })))).to.deep.equal([
      undefined,
      undefined,
    ]);
  });

  for (const [course, after] of Object.entries({
    wobble: [20, 21, 20.2, 21.5, 21.4],
    settle: [14, 14, 13, 13, 13],
    alternate: [13, 14, 13, 14, 13],
    climb: [20, 21, 22, 23, 24],
    "climb steeply": [13, 16, 19, 22, 25],
    "swing wildly": Array.from({ length: 20 }, (_, k) => (k % 2 ? 20 : 13)),
    "climb for long": Array.from({ length: 30 }, (_, k) => 13 * 1.1 ** k),
    "rise again": [20, 20, 20, 22, 22, 22],
  })) {
    it(`are laid on their first commit when the times then ${course}`, () => {
      const [{ verdict, steps, alarm }] = trendsOf(entries([...Array(7).fill(10), ...after]));
      expect([verdict, steps[0].index, alarm.commit]).to.deep.equal(["fail", 7, "commit8"]);
    });
  }

  it("are inconclusive with too few runs on one side, until more runs or --accept settle it", () => {
    const verdictOf = (times, accepted = -1) =>
      trendsOf(entries(times).map((entry, k) => ({ ...entry, accepted: k === accepted })))[0].verdict;
    const flat = [10, 10.2, 9.9, 10.1, 10, 10];
    for (const times of [
      [1],
      [1, 10],
      [1, 10, 100],
      [1, 1, 10, 10, 10],
      [1, ...flat],
      [...flat, 13],
      [...flat, 13, 14],
    ])
      expect(verdictOf(times), String(times)).to.equal("inconclusive");
    for (const times of [flat, [...flat, 13, 10], [...flat, 7], [20, ...flat]])
      expect(verdictOf(times), String(times)).to.equal("pass");
    expect(trendsOf(entries([1, 1, 1, 1, 1, 1, 2, 1, 2, 1, 2, 1, 2, 2]))[0].message).to.include("scatter");
    expect(verdictOf([...flat, 13], 6)).to.equal("pass");
    expect(verdictOf([1, 1, 10, 10, 10], 4)).to.equal("pass");
  });

  it("are never laid on the commit of a dirty run", () => {
    const blamed = (changes) =>
      trendsOf(entries(STEP).map((entry, k) => ({ ...entry, ...changes[k - 4] })))[0].alarm.commit;
    const dirty = { dirty: true, commit: "commit4" };
    expect(blamed([dirty])).to.equal("commit6");
    expect(blamed([dirty, dirty, dirty])).to.equal(null);
  });

  it("are neither won back nor caused by a trial with uncommitted changes", () => {
    const trendOf = (times) =>
      trendsOf(entries(times).map((entry, k) => ({ ...entry, dirty: times[k] % 10 !== 0 })))[0];
    expect(trendOf([10, 10, 10, 20, 20, 20, 9, 9, 9]).alarm.commit).to.equal("commit4");
    for (const back of [[10], [10, 10, 10]]) {
      const { verdict, steps } = trendOf([10, 10, 10, 5, 5, 5, ...back]);
      expect([verdict, steps.filter(({ commit }) => commit)]).to.deep.equal(["pass", []]);
    }
    expect(trendOf([10, 10, 10, 15, 15, 15, 10, 10, 10]).verdict).to.equal("pass");
    expect(trendOf([10, 10, 10, 5, 5, 5, 20, 20, 20]).alarm.commit).to.equal("commit7");
    expect(trendOf([10, 10, 10, 15, 15, 15, 5, 5, 5]).verdict).to.equal("pass");
  });

  it("have their whole size and their commit when they come in the first runs", () => {
    for (const times of [
      [10, 20, 20],
      [10, 10, ...Array(8).fill(20)],
    ]) {
      const [{ steps, unconfirmed }] = trendsOf(entries(times));
      expect([steps, unconfirmed.commit]).to.deep.equal([[], `commit${times.indexOf(20) + 1}`]);
      expect(unconfirmed.change).to.be.closeTo(1, 1e-12);
    }
  });

  it("leave bench --trend inconclusive on runs that it cannot read, and an unknown machine is named", () => {
    const history = join(scratch(), "history.jsonl");
    appendHistory(history, [
      ...entries([10, 10, 10, 10]),
      ...entries([13], { version: 2 }),
      ...entries([1], { id: "c/d", version: 2 }),
    ]);
    const trend = (...args) => plumbline(["bench", "--trend", "--json", "--history", history, ...args]);
    expect(trend().json.benchmarks.map(({ verdict }) => verdict)).to.deep.equal(["inconclusive", "inconclusive"]);
    expect(trend("--machine", "typo")).to.satisfy(
      ({ status, stderr }) => status === 2 && stderr.includes('machine "typo"'),
    );
    expect(trend("a/b", "typo").status).to.equal(2);
  });

  it("make bench --trend exit 1 and name the commit, from a stored history of format 1", () => {
    const { status, stdout } = plumbline(["bench", "--trend", "--history", fixture("history-format-1.jsonl")]);
    expect(stdout).to.include("29% slower since run 5 of 7, commit 5555555555");
    expect(status).to.equal(1);
  });
});

describe("the history file", () => {
  it("reports a torn or wrong line, and keeps the rest", () => {
    const file = join(scratch(), "history.jsonl");
    appendHistory(file, [...entries([1]), ...entries([2], { seconds: "fast" }), ...entries([2], { version: 9 })]);
    appendFileSync(file, '{"version":1,"id":"a/');
    appendHistory(file, entries([3]));
    const { entries: kept, warnings } = readHistory(file);
    expect(kept.map(({ seconds }) => seconds)).to.deep.equal([0.001, 0.003]);
    expect(warnings.map((warning) => warning.slice(file.length))).to.deep.equal([
      ':2: this line is left out: "seconds" is missing or wrong',
      ":3: this line is left out: format version 9 needs a newer Plumbline",
      ":4: this line is left out: it is not JSON",
    ]);
  });

  it("loses nothing to two writers at once", async () => {
    const script = `import { appendHistory } from ${JSON.stringify(join(root, "harness/bench/history.ts"))};
      await new Promise((wake) => setTimeout(wake, process.argv[2] - Date.now()));
      for (let k = 0; k < 200; k++) appendHistory("history.jsonl", ${JSON.stringify(entries([1, 2]))});`;
    const cwd = scratch({ "writer.mts": script });
    const start = String(Date.now() + 1500);
    await Promise.all(
      [0, 1].map(() =>
        once(spawn(process.execPath, [...fromSources.slice(0, 2), "writer.mts", start], { cwd }), "exit"),
      ),
    );
    expect(readHistory(join(cwd, "history.jsonl"))).to.satisfy(
      ({ entries: kept, warnings }) => kept.length === 800 && warnings.length === 0,
    );
  });
});

describe("a comparison of two kernels", () => {
  /** A simulated machine: its speed drifts, calls are interrupted, and every process has a bias of its own. */
  function machine(random) {
    let speed = 1;
    return (cost) => ({
      async open() {
        const bias = 1 + 0.025 * normal(random);
        const slice = async () => {
          speed *= 1 + 0.01 * normal(random);
          return cost * bias * speed * (random() < 0.2 ? 1 + 3 * random() : 1);
        };
        return { slice, close() {} };
      },
    });
  }

  for (const [cost, verdict] of [
    [1, "pass"],
    [1.1, "fail"],
    [0.8, "pass"],
  ]) {
    it(`gives ${verdict} at ${cost} times the cost, 49 times in 50`, async () => {
      const kernel = machine(seededRandom(7));
      let right = 0;
      for (let trial = 0; trial < 100; trial++) {
        right += (await compareKernels(kernel(1), kernel(cost), { threshold: 0.05, budget: 1000 })).verdict === verdict;
      }
      expect(right).to.be.at.least(98);
    });
  }

  it("gives Student's interval, and no pass while that is wide", () => {
    const { low, high, verdict } = judgeRatios([-0.1, 0.1, -0.1, 0.1, -0.1, 0.1], 0.05);
    expect(Math.log(high / low) / 2).to.be.closeTo(4.032 * Math.sqrt(0.012 / 6), 0.002);
    expect(verdict).to.equal("inconclusive");
  });
});
