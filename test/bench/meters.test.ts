// Counts and bytes do not depend on the machine's load, so these tests may assert them.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { judgeRepeats } from "../../harness/bench/compare.js";
import { judgeGrowth } from "../../harness/bench/growth.js";
import { seededRandom } from "../../kernels/core/random.js";
import { need, needProgram, scratch, textIn } from "../support/environment.js";
import { repository, suiteOf } from "./project.js";

/** `turns` of a loop, as an expression in its argument n; and n kB of memory, if `fills`. */
const program = (turns, fills = false) => `#include <stdio.h>
#include <stdlib.h>
int main(int count, char **words) {
  long n = atol(words[1]);
  volatile char *block = malloc(1000 * n);
  for (long k = 0; k < ${fills ? "1000 * n" : 0}; k += 1000) block[k] = 1;
  for (volatile long k = 0; k < ${turns}; k++);
  puts("one = 1");
}`;
const C = { build: ["gcc", "-O1", "k.c", "-o", "{build}/k"], command: ["{build}/k", "{n}"] };
const project = (source, rest = { with: { n: 10000 } }) =>
  repository({ "k.c": source, "plumbline.json": suiteOf({ a: C }, rest) });
const bench = ({ run }, ...args) => run(["bench", "--json", ...args]).json.benchmarks[0];
const COUNT = ["--meter", "instructions"];

describe("the meters", () => {
  before(function () {
    for (const name of ["gcc", "valgrind", "time"]) needProgram(this, name);
  });

  it("count 2% more work in a command, and none in the same code", () => {
    const toy = project(program("500 * n"));
    const compare = () => bench(toy, ...COUNT, "--against", "HEAD", "--threshold", "1");
    expect(compare()).to.include({ verdict: "pass", seconds: null });
    toy.write({ "k.c": program("510 * n") });
    const { verdict, against } = compare();
    expect(verdict).to.equal("fail");
    expect(against.ratio).to.be.closeTo(1.02, 0.001);
  });

  it("count the programs that a script starts, and keep a series for each meter", () => {
    const toy = project(program("500 * n"));
    const once = bench(toy, ...COUNT, "--record").instructions;
    bench(toy, "--meter", "memory", "--record");
    const lines = textIn(join(toy.cwd, "plumbline-history.jsonl"))
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
    expect(lines[0])
      .to.include({ meter: "instructions", instructions: once, subject: "Start" })
      .and.not.have.property("seconds");
    expect(toy.run(["bench", "--trend", "--json"]).json.benchmarks.map(({ unit }) => unit)).to.deep.equal([
      "instructions",
      "bytes",
    ]);
    toy.write({
      "plumbline.json": suiteOf({ a: { ...C, command: ["sh", "-c", "{build}/k 10000 >&2; {build}/k 10000"] } }),
    });
    expect(bench(toy, ...COUNT).instructions / once).to.be.closeTo(2, 0.03);
  });

  it("count a module's calls, without its set-up", function () {
    this.timeout(600_000);
    const kernel = `export default () => {
      const x = new Int32Array(1e5);
      for (let pass = 0; pass < 200; pass++) for (let k = 0; k < x.length; k++) x[k] = k & pass;
      const run = () => { let sum = 0; for (let k = 0; k < x.length; k++) sum = (sum + x[k]) | 0; x[0] = sum & 1; };
      return { run, result: () => ({ values: { one: 1 } }) };
    };`;
    const toy = repository({ "k.mjs": kernel, "plumbline.json": suiteOf({ a: { module: "./k.mjs" } }) });
    const result = bench(toy, ...COUNT);
    // Compiled, a turn of the loop is a handful of instructions; interpreted it is hundreds, and the set-up thousands.
    expect(result.instructions / 1e5, result.message).to.be.within(3, 40);
  });

  it("give the peak of a command and of a module", () => {
    expect(bench(project(program("1", true), { with: { n: 80000 } }), "--meter", "memory").bytes).to.be.within(
      80e6,
      85e6,
    );
    const kernel =
      "export default ({ parameters: { n } }) => ({ calls: 1, run: () => new Uint8Array(n).fill(1), result: () => ({ values: { one: 1 } }) });";
    const [small, large] = [1, 2e8].map(
      (n) =>
        bench(
          repository({ "k.mjs": kernel, "plumbline.json": suiteOf({ a: { module: "./k.mjs" } }, { with: { n } }) }),
          "--meter",
          "memory",
        ).bytes,
    );
    expect(large - small).to.be.closeTo(2e8, 2e7);
  });

  it("refuse a module whose work is done by another program", () => {
    const kernel =
      'import { execSync } from "node:child_process"; export default () => ({ calls: 1, run: () => execSync("true"), result: () => ({ values: { one: 1 } }) });';
    const toy = repository({ "k.mjs": kernel, "plumbline.json": suiteOf({ a: { module: "./k.mjs" } }) });
    expect(bench(toy, "--meter", "memory").message).to.include("make the kernel a command");
  });

  it("say that valgrind is missing, or lacks an instruction", function () {
    const { status, stderr } = project("").run(["bench", ...COUNT], { PATH: scratch() });
    expect([status, stderr.includes("apt-get install valgrind")]).to.deep.equal([2, true]);
    need(this, process.arch === "x64", "the instruction is of x86-64");
    const source = 'int main(void) { __asm__("vpxord %zmm0, %zmm0, %zmm0"); }';
    const hidden = { ...C, command: ["sh", "-c", "{build}/k; echo one = 1"] };
    const result = bench(repository({ "k.c": source, "plumbline.json": suiteOf({ a: hidden }) }), ...COUNT);
    expect(result.verdict).to.equal("error");
    expect(result.message).to.include("an instruction that it lacks, in main");
  });

  it("decide from two readings only where those repeat", () => {
    expect(judgeRepeats([1000, 1000], [1020, 1020], 0.01).verdict).to.equal("fail");
    expect(judgeRepeats([1000, 1020], [1000, 1000], 0.01)).to.equal(undefined);
  });

  it("fail a kernel that has gone from N to N², though start-up is most of its cost", () => {
    const sizes = { refine: { n: [50, 100, 200] }, growth: 1 };
    const [linear, square] = ["100 * n", "n * n / 2"].map((turns) => bench(project(program(turns), sizes), ...COUNT));
    expect([linear.verdict, square.verdict]).to.deep.equal(["pass", "fail"]);
    expect(linear.growth.observed).to.be.closeTo(1, 0.05);
    expect(square.growth.observed).to.be.closeTo(2, 0.05);
  });

  describe("in a search", () => {
    const [fast, slow] = [program("100 * n"), program("130 * n")];
    const search = (toy) => bench(toy, ...COUNT, "--bisect", toy.first);

    it("find the culprit on a merged branch, pass over what does not build, and touch nothing", () => {
      const toy = project(fast);
      toy.git("switch", "-qc", "side");
      for (const source of [...Array(4).fill("broken"), fast]) toy.commit({ "k.c": source });
      const culprit = toy.commit({ "k.c": slow }, "Add a sweep");
      toy.git("switch", "-q", "main");
      toy.commit({ notes: "a" });
      toy.git("merge", "-q", "--no-edit", "side");
      toy.write({ "k.c": "unfinished" });
      const before = [toy.git("status", "--porcelain"), toy.git("reflog")];
      const result = search(toy);
      expect(result).to.include({ verdict: "fail", culprit });
      expect(result.message).to.include('"Add a sweep"');
      expect(result.probes.map(({ state }) => state)).to.include("skipped");
      expect([toy.git("status", "--porcelain"), toy.git("reflog")]).to.deep.equal(before);
      expect(existsSync(join(toy.cwd, "plumbline-out"))).to.equal(false);
    });

    it("pass over a rise that was taken back, and give the culprit's own share", () => {
      const toy = project(fast);
      const commits = [104, 104, 150, 150, 104, 130].map((work) => toy.commit({ "k.c": program(`${work} * n`) }));
      const result = search(toy);
      expect(result.culprit).to.equal(commits[5]);
      expect(result.message).to.match(/^2[345]% more/);
    });

    it("blame nobody where a commit that does not build could have done it, or nothing is slower", () => {
      const toy = project(fast);
      const suspects = [toy.commit({ "k.c": "broken" }), toy.commit({ "k.c": slow })];
      const result = search(toy);
      expect(result).to.include({ verdict: "fail", culprit: null });
      expect(result.suspects).to.have.members(suspects);
      toy.commit({ "k.c": fast });
      expect(search(toy)).to.include({ verdict: "pass", culprit: null });
    });
  });
});

describe("the growth of noisy times", () => {
  function verdictOf(cost, noise) {
    const [random, sizes] = [seededRandom(3), [1, 4, 16]];
    const rounds = Array.from({ length: 30 }, () => sizes.map((n) => cost(n) * (1 + noise * random())));
    return judgeGrowth(rounds, { expected: 1, tolerance: 0.25, sizes }, "time").verdict;
  }

  it("passes N and N log N, and fails N^1.5 and N², behind a start-up too", () => {
    for (const start of [0, 5]) {
      const verdicts = [(n) => n, (n) => n * Math.log(1e4 * n), (n) => n ** 1.5, (n) => n * n].map((cost) =>
        verdictOf((n) => start + cost(n), 0.1),
      );
      expect(verdicts).to.deep.equal(["pass", "pass", "fail", "fail"]);
    }
  });

  it("is inconclusive where start-up hides it", () => {
    for (const cost of [() => 1, (n) => 5000 + n * n]) expect(verdictOf(cost, 0.1)).to.equal("inconclusive");
  });
});
