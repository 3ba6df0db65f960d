// How often `bench` raises a false alarm on this machine, and how often it finds a slowdown.
// `npm run alarms` runs all three parts; `npm run alarms time`, `instructions` or `histories` runs one.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { loadavg, tmpdir } from "node:os";
import { join } from "node:path";
import { packageRoot } from "../harness/package.js";
import { simulateHistories } from "./histories.js";

const MAIN = join(packageRoot, "dist/harness/cli/main.js");

/** Jacobi sweeps of the five-point stencil on 128×128 points. A linear function is their fixed point. */
const inJavaScript = (sweeps: number): string => `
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

const inC = (sweeps: number): string => `
#include <stdio.h>
enum { n = 128 };
static double a[n * n], b[n * n];
int main(void) {
  double *u = a, *v = b;
  for (int k = 0; k < n * n; k++) a[k] = b[k] = k % n;
  for (int sweep = 0; sweep < ${sweeps}; sweep++) {
    for (int j = n; j < n * (n - 1); j += n)
      for (int k = j + 1; k < j + n - 1; k++) v[k] = (u[k - 1] + u[k + 1] + u[k - n] + u[k + n]) / 4;
    double *swap = u;
    u = v;
    v = swap;
  }
  printf("middle = %g\\n", u[n * n / 2 + n / 2]);
}`;

const COMPARISONS = {
  time: {
    file: "kernel.mjs",
    source: inJavaScript,
    kernel: { module: "./kernel.mjs" },
    threshold: 5,
    rows: [
      ["the commit against itself", 10, 20],
      ["10% more work", 11, 20],
    ],
  },
  instructions: {
    file: "kernel.c",
    source: inC,
    kernel: { build: ["gcc", "-O2", "kernel.c", "-o", "{build}/kernel"], command: ["{build}/kernel"] },
    threshold: 1,
    rows: [
      ["the commit against itself", 100, 100],
      ["2% more work", 102, 20],
    ],
  },
} as const;

function compareOften(meter: keyof typeof COMPARISONS, cwd: string): void {
  const { file, source, kernel, threshold, rows } = COMPARISONS[meter];
  const output = { middle: { quantity: "middle", expect: 64, tolerance: 0 } };
  writeFileSync(
    join(cwd, "plumbline.json"),
    JSON.stringify({ name: "alarms", benchmarks: [{ id: "jacobi", kernel, output }] }),
  );
  writeFileSync(join(cwd, file), source(rows[0][1]));
  for (const args of [
    ["init", "-q"],
    ["add", "."],
    ["-c", "user.name=alarms", "-c", "user.email=", "commit", "-qm", "Start"],
  ]) {
    execFileSync("git", args, { cwd });
  }
  const args = [MAIN, "bench", "--against", "HEAD", "--meter", meter, "--threshold", String(threshold), "--json"];
  for (const [what, sweeps, trials] of rows) {
    writeFileSync(join(cwd, file), source(sweeps));
    const started = Date.now();
    const verdicts = Array.from({ length: trials }, () => {
      const [{ verdict, message }] = JSON.parse(
        spawnSync(process.execPath, args, { cwd, encoding: "utf8" }).stdout,
      ).benchmarks;
      console.error(`${verdict}: ${message}; load ${loadavg()[0].toFixed(1)}`);
      return verdict;
    });
    const tally = [...new Set(verdicts)].map(
      (verdict) => `${verdicts.filter((other) => other === verdict).length} ${verdict}`,
    );
    console.log(
      `${meter}, ${what}: ${tally.join(", ")}; ${((Date.now() - started) / 1000 / trials).toFixed(0)} s each`,
    );
  }
}

const PARTS: Record<string, (cwd: string) => void> = {
  time: (cwd) => compareOften("time", cwd),
  instructions: (cwd) => compareOften("instructions", cwd),
  histories: (cwd) => simulateHistories(MAIN, cwd),
};

for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS)) {
  if (!Object.hasOwn(PARTS, name)) throw new Error(`the parts are ${Object.keys(PARTS).join(", ")}`);
  const cwd = mkdtempSync(join(tmpdir(), "plumbline-alarms-"));
  try {
    PARTS[name](cwd);
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}
