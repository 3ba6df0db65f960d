// Tells whether anything that a run may depend on has changed.
import { type BigIntStats, readdirSync, statSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { type RunSpec, Setup } from "../suite/setup.js";
import { expandCommand } from "./placeholders.js";
import { findProgram } from "./process.js";

/** A larger project takes too long to look through, and its runs are not kept. */
const MOST_FILES = 100_000;
const NO_INPUT = /^(\.git|plumbline-out|__pycache__|.*\.log)$/;
const SEARCH_PATHS = ["PATH", "LD_LIBRARY_PATH", "PYTHONPATH", "NODE_OPTIONS"];

/** Each file's size, and the time of its last change in ns. No program can set that time back. */
export type Stamps = Map<string, readonly [size: bigint, changed: bigint]>;

function statsOf(path: string): BigIntStats | undefined {
  try {
    return statSync(path, { bigint: true });
  } catch {
    return undefined;
  }
}

/** Undefined if there are too many files, or a folder cannot be read. */
export function stampsUnder(root: string, except: string): Stamps | undefined {
  const stamps: Stamps = new Map();
  const seen = new Set<string>();
  for (const paths = [root]; paths.length > 0; ) {
    const path = paths.pop() as string;
    const stats = statsOf(path);
    if (!stats || path === except) continue;
    if (!stats.isDirectory()) stamps.set(path, [stats.size, stats.ctimeNs]);
    else if (path.endsWith("node_modules")) paths.push(join(path, ".package-lock.json"));
    else if (!seen.has(`${stats.dev} ${stats.ino}`)) {
      seen.add(`${stats.dev} ${stats.ino}`);
      try {
        for (const name of readdirSync(path)) if (!NO_INPUT.test(name)) paths.push(join(path, name));
      } catch {
        return undefined;
      }
    }
    if (stamps.size + paths.length > MOST_FILES) return undefined;
  }
  return stamps;
}

/** A file that appeared before `until` (in ms), while the solvers ran, is taken for their output. */
export function isUnchanged(before: Stamps, now: Stamps, until: number): boolean {
  for (const [path, stamp] of before) if (`${now.get(path)}` !== `${stamp}`) return false;
  for (const [path, [, changed]] of now) if (!before.has(path) && Number(changed / 1_000_000n) > until) return false;
  return true;
}

/** The state of what a run names that may lie outside its project: programs, files among its arguments, search paths. */
export function surroundingsOf(run: RunSpec, isInProject: (path: string) => boolean): string {
  const { run: solver, build, outputs, history } = expandCommand(new Setup(run), { out: "", build: "" });
  const named = [solver, build ?? []].flat().flatMap(({ argv, cwd, env }) => {
    const words = [...argv, ...Object.values({ ...env, ...run.parameters })].map(String);
    const parts = words.flatMap((word) => [word, ...word.split("=").slice(1), ...word.split(delimiter)]);
    return [(argv[0] && findProgram(argv[0], cwd)) ?? [], parts.map((part) => resolve(cwd, part))].flat();
  });
  const files = [...new Set(named)].flatMap((path) => {
    const isInput = !isInProject(path) && !path.endsWith(".log") && ![...outputs, history].includes(path);
    const stats = isInput ? statsOf(path) : undefined;
    return stats?.isFile() ? [`${path} ${stats.size} ${stats.ctimeNs}`] : [];
  });
  return JSON.stringify([files, SEARCH_PATHS.map((name) => process.env[name])]);
}
