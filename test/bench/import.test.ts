// The files were written by Google Benchmark 1.7, pytest-benchmark 3.2 and hyperfine 1.15.
import { join } from "node:path";
import { expect } from "chai";
import fc from "fast-check";
import { importBenchmarks } from "../../harness/bench/import.js";
import { fixture, scratch, seeded, textIn } from "../support/environment.js";
import { repository } from "./project.js";

const fileOf = (name) => fixture("imports", `${name}.json`);
const rawOf = (name) => JSON.parse(textIn(fileOf(name)));
const imported = (name) => importBenchmarks([fileOf(name)]);
const fromText = (text) => importBenchmarks([join(scratch({ "in.json": text }), "in.json")]);

describe("bench --import", () => {
  it("takes the median that Google Benchmark gives, in seconds, and no row of statistics as a benchmark", () => {
    for (const [name, sizes] of [
      ["google", [1000, 4000]],
      ["google-aggregates", [1000]],
    ]) {
      const results = imported(name);
      expect(results.map(({ id }) => id)).to.deep.equal(sizes.map((n) => `google-benchmark/sum/${n}`));
      const median = rawOf(name).benchmarks.find((row) => row.name === "sum/1000_median");
      expect(results[0].seconds).to.be.closeTo(1e-6 * median.real_time, 1e-18);
      expect(results[0]).to.include({ throughput: median.items_per_second, unit: "items/s" });
    }
  });

  it("takes the medians and parameters of pytest-benchmark and hyperfine", () => {
    expect(imported("pytest")[1]).to.deep.include({
      id: "pytest-benchmark/test_sum.py::test_sum[4000]",
      seconds: rawOf("pytest").benchmarks[1].stats.median,
      parameters: { n: 4000 },
    });
    expect(imported("hyperfine")[0]).to.include({
      id: "hyperfine/sleep 0.01",
      seconds: rawOf("hyperfine").results[0].median,
    });
  });

  it("gives a benchmark that failed an error, and no time", () => {
    for (const name of ["google-error", "hyperfine-failed"])
      expect(imported(name)[0]).to.include({ verdict: "error", seconds: null });
  });

  it("refuses a file that is cut short anywhere, is of another program, or has an unknown unit", () => {
    const text = textIn(fileOf("google")).trim();
    const cut = fc.property(
      fc.nat(text.length - 1),
      (end) => void expect(() => fromText(text.slice(0, end))).to.throw("in.json"),
    );
    fc.assert(cut, seeded);
    expect(() => fromText('{ "checks": [] }')).to.throw("holds no benchmark");
    expect(() => fromText(text.replaceAll('"us"', '"min"'))).to.throw("time_unit");
  });

  it("records them as unchecked, and finds a step in them", () => {
    const { cwd, run } = repository();
    const record = (seconds) => {
      const results = [{ command: "./solver", median: seconds, times: [seconds], exit_codes: [0] }];
      const file = join(scratch({ "in.json": JSON.stringify({ results }) }), "in.json");
      return run(["bench", "--json", "--import", file, "--record"]).json.benchmarks[0];
    };
    const results = [1, 1.01, 0.99, 2, 2.01, 2].map(record);
    expect(results.map(({ verdict }) => verdict).join(" ")).to.equal("pass pass pass inconclusive inconclusive fail");
    expect(results[0]).to.include({ imported: "hyperfine", correct: false });
    expect(textIn(join(cwd, "plumbline-out/history.html"))).to.include("output not checked");
  });
});
