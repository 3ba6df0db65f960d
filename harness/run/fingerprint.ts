// Tells whether anything that a run may depend on has changed.

import { type BigIntStats, readdirSync, statSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { leadsOutside } from "../formats/paths.js";
import { type RunSpec, Setup } from "../suite/setup.js";
import { attempt } from "./attempt.js";
import { digestOf } from "./digest.js";
import { expandCommand } from "./placeholders.js";
import { findProgram } from "./process.js";

/** A larger project takes too long to look through, and its runs are not kept. */
const MOST_FILES = 100_000;
const MOST_FILES_OUTSIDE = 5000;
const NO_INPUT = /^(\.git|\.plumbline-.*|plumbline-out|kept-runs|__pycache__|.*\.log)$/;
/** Losing one of these counts as a change too. */
const SEARCH_PATHS = ["PATH", "LD_LIBRARY_PATH", "PYTHONPATH", "NODE_OPTIONS"];
/** These differ from one terminal, login or batch job to the next. */
const OF_THE_SESSION =
  /^(_|SHLVL|(OLD)?PWD|LINES|COLUMNS|DISPLAY|WINDOWID|STY|TMPDIR|HOSTNAME|PLUMBLINE_RUN|(TERM|TMUX|SSH_|XDG_|DBUS_|GPG_|VSCODE_|SLURM|PBS_|GITHUB_|RUNNER_|ACTIONS_|CI_|npm_).*)$/;

/** Each file's size, and the time of its last change in ns. No program can set that time back. */
export type Stamps = Map<string, readonly [size: bigint, changed: bigint]>;

const statsOf = (path: string): BigIntStats | undefined => attempt(() => statSync(path, { bigint: true }));

/** Undefined if there are too many files, or a folder cannot be read. */
export function stampsUnder(root: string, except: string, most = MOST_FILES): Stamps | undefined {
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
    if (stamps.size + paths.length > most) return undefined;
  }
  return stamps;
}

/** A file that appeared before `until` (in ms), while the solvers ran, is taken for their output. */
export function changedFile(before: Stamps, now: Stamps, until: number): string | undefined {
  for (const [path, stamp] of before) if (`${now.get(path)}` !== `${stamp}`) return path;
  for (const [path, [, changed]] of now) if (!before.has(path) && Number(changed / 1_000_000n) > until) return path;
  return undefined;
}

/** A digest of each environment variable, since some are secrets. */
export function variablesNow(): Record<string, string> {
  const names = [...SEARCH_PATHS, ...Object.keys(process.env)].filter((name) => !OF_THE_SESSION.test(name));
  return Object.fromEntries(names.map((name) => [name, digestOf(process.env[name] ?? "")]));
}

/** The state of what runs name that the project's stamps do not cover: programs, and files and folders among the arguments. */
export class Surroundings {
  private readonly states = new Map<string, string>();

  constructor(
    private readonly isCovered: (path: string) => boolean,
    private readonly reports: string,
  ) {}

  of(run: RunSpec): string {
    const { steps, build, template, outputs, histories } = expandCommand(new Setup(run), { out: "\0", build: "\0" });
    const named = [...steps, ...(build ? [build] : [])].flatMap(({ argv, cwd, env }) => {
      const words = [...argv, ...Object.values({ ...env, ...run.parameters })].map(String);
      const parts = words.flatMap((word) => [word, ...word.split(/[=\s]/), ...word.split(delimiter)]).filter(Boolean);
      // Any word may be a program, as after mpirun.
      return [cwd, ...[...new Set(parts)].flatMap((part) => [resolve(cwd, part), findProgram(part, cwd) ?? []].flat())];
    });
    const written = [...outputs, ...histories].map(({ path }) => path);
    // The slash in a formula is no folder of inputs, and nor is any other that holds the suite.
    const isInput = (path: string): boolean =>
      !this.isCovered(path) && !path.endsWith(".log") && !written.includes(path) && leadsOutside(path, run.folder);
    return [...new Set([...named, template ?? []].flat())]
      .filter(isInput)
      .map((path) => this.stateOf(path))
      .join("");
  }

  private stateOf(path: string): string {
    if (!this.states.has(path)) {
      const stats = statsOf(path);
      const stamps = (stats?.isFile() || stats?.isDirectory()) && stampsUnder(path, this.reports, MOST_FILES_OUTSIDE);
      this.states.set(path, stamps ? digestOf(`${[...stamps]}`) : "");
    }
    return this.states.get(path) as string;
  }
}
