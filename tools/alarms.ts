// How often `bench --against` raises a false alarm on this machine, and how often it finds a 10% slowdown.
// Run it with `npm run alarms`.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { loadavg, tmpdir } from "node:os";
import { join } from "node:path";
import { packageRoot } from "../harness/package.js";

const TRIALS = 20;

/** Jacobi sweeps of the five-point stencil on 128×128 points. A linear function is their fixed point. */
const kernel = (sweeps: number): string => `
export default () => {
  const n = 128;
  let u = new Float64Array(n * n).map((_, k) => k % n);
  let v = u.slice();
  function run() {
    for (let sweep = 0; sweep < ${sweeps}; sweep++) {
      for (let j = n; j < n * (n - 1); j += n) {
        for (let k = j + 1; k < j + n - 1; k++) v[k] = (u[k - 1] + u[k + 1] + u[k - n] + u[k + n]) / 4;
      }
      [u, v] = [v, u];
    }
  }
  return { run, result: () => ({ values: { middle: u[n * n / 2 + n / 2] } }) };
};`;

const SUITE = {
  name: "alarms",
  benchmarks: [
    {
      id: "jacobi",
      kernel: { module: "./kernel.mjs" },
      output: { middle: { quantity: "middle", expect: 64, tolerance: 0 } },
    },
  ],
};

const cwd = mkdtempSync(join(tmpdir(), "plumbline-alarms-"));
try {
  writeFileSync(join(cwd, "plumbline.json"), JSON.stringify(SUITE));
  writeFileSync(join(cwd, "kernel.mjs"), kernel(10));
  for (const args of [
    ["init", "-q"],
    ["add", "."],
    ["-c", "user.name=alarms", "-c", "user.email=", "commit", "-qm", "Start"],
  ]) {
    execFileSync("git", args, { cwd });
  }
  for (const [what, sweeps] of [
    ["the commit against itself", 10],
    ["10% more work", 11],
  ] as const) {
    writeFileSync(join(cwd, "kernel.mjs"), kernel(sweeps));
    const started = Date.now();
    const verdicts = Array.from({ length: TRIALS }, () => {
      const args = [join(packageRoot, "dist/harness/cli/main.js"), "bench", "--against", "HEAD", "--json"];
      const [{ verdict, message }] = JSON.parse(
        spawnSync(process.execPath, args, { cwd, encoding: "utf8" }).stdout,
      ).benchmarks;
      console.error(`${verdict}: ${message}; load ${loadavg()[0].toFixed(1)}`);
      return verdict;
    });
    const tally = [...new Set(verdicts)].map(
      (verdict) => `${verdicts.filter((other) => other === verdict).length} ${verdict}`,
    );
    console.log(`${what}: ${tally.join(", ")}; ${((Date.now() - started) / 1000 / TRIALS).toFixed(0)} s each`);
  }
} finally {
  rmSync(cwd, { recursive: true, force: true });
}
