// What a benchmark was at another commit: the same, elsewhere, or not there yet.
import { existsSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { parse } from "yaml";
import { leadsOutside, realPath } from "../../formats/paths.js";
import { locateModule } from "../../run/modules.js";
import type { RunSpec } from "../../suite/setup.js";
import type { BenchmarkSpec, SolverSpec, SuiteSpec } from "../../suite/spec.js";
import type { SuiteBenchmark } from "../../suite/suite.js";
import type { Checkout } from "../checkout.js";
import { askGit, namesIn } from "../git.js";
import { filesNamedBy, isIgnored } from "./side.js";

interface PastSuite {
  /** As it would be in today's tree. */
  readonly file: string;
  readonly name?: string;
  readonly benchmarks: readonly BenchmarkSpec[];
}

/** Read leniently, for only the kernels are wanted of them. */
function suitesOf({ tree, top }: Checkout): PastSuite[] {
  const search = ["grep", "--no-index", "-Ilzw", "kernel", "--", "*.yaml", "*.yml", "*.json", ":!*node_modules*"];
  return namesIn(askGit(tree, search)).flatMap((path) => {
    try {
      const { name, benchmarks = [] }: SuiteSpec = parse(readFileSync(join(tree, path), "utf8"), { merge: true });
      return { file: join(top, path), name, benchmarks: benchmarks.filter(({ id, kernel }) => id && kernel) };
    } catch {
      return [];
    }
  });
}

const suitesAt = new WeakMap<Checkout, PastSuite[]>();

export interface Ancestor {
  /** Today's work with the code as that commit named and built it, still in today's paths. */
  readonly run: RunSpec;
  /** `new`: it is not there. `unlisted`: no suite had it, though its files were there. */
  readonly state: "known" | "unlisted" | "new";
}

/** Where a file of today's was, if git sees that it has been renamed. */
function formerPath(file: string, { top, commit }: Checkout): string | undefined {
  const renames = namesIn(askGit(top, ["diff", "-z", "-M", "--name-status", "--diff-filter=R", commit]));
  const at = renames.findIndex((name, k) => k % 3 === 2 && join(top, name) === file);
  return at < 0 ? undefined : join(top, renames[at - 1]);
}

/** How a command is started, without its numbers and parameters. */
function mannerOf({ command, steps, env, cwd, template }: SolverSpec): unknown {
  const wordsOf = (list: readonly unknown[] = []): string[] =>
    list
      .flatMap((word) => String(word).split(/[\s=]+/))
      .filter((word) => !/^\{\w+\}$/.test(word) && Number.isNaN(+word));
  return [wordsOf(command), steps?.map(wordsOf), env, cwd, template];
}

export function ancestorOf({ suite, spec }: SuiteBenchmark, today: RunSpec, checkout: Checkout): Ancestor {
  if (!suitesAt.has(checkout)) suitesAt.set(checkout, suitesOf(checkout));
  const all = suitesAt.get(checkout) as PastSuite[];
  const same = all.filter(({ file }) => file === realPath(suite.file));
  const moved = all.filter(({ file }) => !existsSync(file));
  const related = [...same, ...moved.filter(({ name }) => name === suite.name), ...moved];
  const missingIn = (run: RunSpec): string[] =>
    filesNamedBy(run).filter((file) => checkout.moved(file) !== file && !existsSync(checkout.moved(file)));

  for (const { file, benchmarks } of related) {
    const kernel = benchmarks.find(({ id }) => id === spec.id)?.kernel;
    if (!kernel) continue;
    // A command's numbers are the work, and stay today's while they can. All else in it is the code.
    const isCommands =
      kernel.module === undefined &&
      today.solver.module === undefined &&
      isDeepStrictEqual(mannerOf(kernel), mannerOf(today.solver));
    const mixed: RunSpec = { ...today, solver: { ...today.solver, build: kernel.build ?? today.solver.build } };
    const isUsable = isCommands && same.length > 0 && missingIn(mixed).every(isIgnored);
    return { state: "known", run: isUsable ? mixed : { ...today, solver: kernel, folder: dirname(file) } };
  }

  const missing = missingIn(today);
  const former = missing.map((file) => formerPath(file, checkout)).find(Boolean);
  if (former && today.solver.module !== undefined) {
    const module = `${relative(realPath(today.folder), former)}#${locateModule(".", today.solver.module).name}`;
    return { state: "known", run: { ...today, solver: { ...today.solver, module } } };
  }
  const isHidden = (file: string): boolean =>
    isIgnored(file) || checkout.written.absent.some((path) => !leadsOutside(join(checkout.top, path), file));
  if (!former && !missing.every(isHidden)) return { state: "new", run: today };

  // The suite has gained an entry, and lost none that this could be under another name.
  const ids = (suite.spec.benchmarks ?? []).map(({ id }) => id);
  const isAdded = (kernel: SolverSpec, id: string): boolean =>
    ids.includes(id) && !isDeepStrictEqual(kernel, spec.kernel);
  const isUnlisted = same.length > 0 && same[0].benchmarks.every(({ id, kernel }) => isAdded(kernel, id));
  return { state: isUnlisted && !former && missing.length === 0 ? "unlisted" : "known", run: today };
}
