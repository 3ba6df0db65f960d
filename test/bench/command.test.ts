// These tests assert what is run and reported, never how long it takes.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { needProgram, scratch } from "../support/environment.js";
import { plumbline } from "./project.js";

const KERNEL = `
import { appendFileSync } from "node:fs";
export default ({ parameters: { n, wrong, calls } }) => {
  appendFileSync(process.env.PIDS, process.pid + "\\n");
  const x = new Float64Array(n).map((_, i) => i + 1);
  let [sum, made] = [0, 0];
  const run = () => {
    made++;
    sum = 0;
    for (let i = wrong ? 1 : 0; i < n; i++) sum += x[i] * x[i];
  };
  return { run, work: n, calls: calls || undefined, result: () => ({ values: { sum, made } }) };
};`;

function project(benchmarks) {
  const dot = {
    kernel: { module: "./dot.mjs" },
    unit: "products",
    output: { sum: { quantity: "sum", expect: "n*(n+1)*(2*n+1)/6", tolerance: 0 } },
  };
  const suite = {
    name: "toy",
    parameters: { n: 1000, wrong: false, calls: 0 },
    benchmarks: benchmarks.map((own) => ({ ...dot, ...own })),
  };
  const cwd = scratch({ "dot.mjs": KERNEL, "plumbline.json": JSON.stringify(suite) });
  const bench = (...args) =>
    plumbline(["bench", "--json", "--seconds", "0.05", ...args], { cwd, env: { PIDS: join(cwd, "pids") } });
  return { cwd, bench, read: (file) => readFileSync(join(cwd, file), "utf8") };
}

describe("bench", () => {
  it("gives one kernel under two names a process each, so that they share no compiled code", () => {
    const { bench, read } = project([{ id: "a" }, { id: "b" }]);
    const { status, json } = bench("--export", "action.json");
    expect(status).to.equal(0);
    expect(new Set(read("pids").trim().split("\n")).size).to.equal(2);
    const [first] = json.benchmarks;
    expect(first).to.include({
      id: "toy/a",
      unit: "products/s",
      verdict: "pass",
      sum: 333833500,
      throughput: 1000 / first.seconds,
    });
    expect(JSON.parse(read("action.json"))[0]).to.include({ name: "toy/a", unit: "s", value: first.seconds });
  });

  it("fails a kernel whose output is wrong, and records only the others", () => {
    const { bench, read } = project([
      { id: "right" },
      { id: "wrong", with: { wrong: true } },
      { id: "broken", with: { n: -1 } },
    ]);
    const { status, json } = bench("--record");
    expect(json.benchmarks.map(({ verdict }) => verdict)).to.deep.equal(["pass", "fail", "error"]);
    expect(status).to.equal(1);
    const entry = JSON.parse(read("plumbline-history.jsonl"));
    expect(entry)
      .to.include({ version: 1, id: "toy/right" })
      .and.include.keys("commit", "machine", "samples", "calibration");
  });

  it("makes exactly the calls of a run of fixed length, under either engine", () => {
    const { bench } = project([
      { id: "run", with: { calls: 37 }, output: { made: { quantity: "made", expect: 37, tolerance: 0 } } },
      { id: "free" },
    ]);
    for (const engine of ["tinybench", "benchmark"]) {
      expect(bench("--engine", engine).json.benchmarks.map(({ verdict }) => verdict)).to.deep.equal(["pass", "pass"]);
    }
  });

  it("times a command, found by its id alone, and checks what it prints", () => {
    const { bench } = project([
      { id: "other" },
      { id: "echo", kernel: { command: ["echo", "sum = 333833500"] }, work: "2*n" },
    ]);
    const { benchmarks } = bench("echo").json;
    expect(benchmarks).to.have.length(1);
    expect(benchmarks[0]).to.include({ verdict: "pass", throughput: 2000 / benchmarks[0].seconds });
  });

  it("runs the other commit's code, and leaves the repository as it was", function () {
    needProgram(this, "git");
    const { cwd, bench, read } = project([{ id: "script", kernel: { command: ["sh", "kernel.sh"] } }]);
    const git = (...args) =>
      execFileSync("git", ["-c", "user.name=Test", "-c", "user.email=test@example.org", ...args], {
        cwd,
        encoding: "utf8",
      });
    const write = (version) =>
      writeFileSync(join(cwd, "kernel.sh"), `echo ${version} >> "$PIDS"; echo sum = 333833500`);
    write("old");
    writeFileSync(join(cwd, ".gitignore"), "pids\n");
    for (const args of [
      ["init", "-q"],
      ["add", "."],
      ["commit", "-qm", "Start"],
    ])
      git(...args);
    write("new");
    const [{ against }] = bench("--against", "HEAD", "--budget", "0.1").json.benchmarks;
    expect(against.commit).to.equal(git("rev-parse", "HEAD").trim());
    expect(against.ratio).to.be.within(against.low, against.high);
    expect(read("pids")).to.include("old\nnew\nnew\nold\n");
    expect(git("status", "--porcelain")).to.equal(" M kernel.sh\n");
    expect(bench("--against", "no-such-commit").status).to.equal(2);
  });
});
