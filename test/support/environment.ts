import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const fixture = (...path) => join(root, "test/fixtures", ...path);
export const textIn = (file) => readFileSync(file, "utf8");

/** Every property test draws the same cases on every run. */
export const seeded = { seed: 20260101, numRuns: 100 };

function skip(test, reason) {
  test.test.title += ` (skipped: ${reason})`;
  test.skip();
}

/** Skips a test whose outside tool is missing; where PLUMBLINE_NO_SKIP is set, as in CI, it fails. */
export function need(test, available, reason) {
  if (available) return;
  if (process.env.PLUMBLINE_NO_SKIP) throw new Error(reason);
  skip(test, reason);
}

export function needProgram(test, program) {
  need(test, spawnSync("which", [program]).status === 0, `${program} is not installed`);
}

/** Other projects' files stay outside the repository, in a folder beside it. */
export function publicFile(test, ...path) {
  const file = join(root, "../shared/public", ...path);
  if (!existsSync(file)) skip(test, "the folder of public sample files is absent");
  return file;
}

let scratchRoot;

/** A fresh folder holding the given files, removed when the tests end. */
export function scratch(files = {}) {
  if (!scratchRoot) {
    scratchRoot = mkdtempSync(join(tmpdir(), "plumbline-test-"));
    process.on("exit", () => rmSync(scratchRoot, { recursive: true, force: true }));
  }
  const folder = mkdtempSync(join(scratchRoot, "case-"));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export async function until(condition, what, seconds = 60) {
  for (const end = Date.now() + 1000 * seconds; !condition(); await pause(100))
    if (Date.now() > end) throw new Error(`waited in vain for ${what()}`);
}

export const isRunning = (pid) => existsSync(`/proc/${pid}/stat`) && !/\) Z/.test(textIn(`/proc/${pid}/stat`));
