import { existsSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { InputError } from "../../kernels/core/errors.js";
import type { Parameters } from "../../kernels/core/solver.js";
import { suggest } from "../../kernels/core/suggest.js";
import { packageRoot } from "../package.js";
import { shown } from "./place.js";
import { DATA_FILE, straysIn, suiteFilesIn } from "./search.js";
import {
  benchmarksOf,
  type Check,
  checksOf,
  type Defect,
  defectsOf,
  readSuite,
  type Suite,
  type SuiteBenchmark,
} from "./suite.js";

export { suiteFilesIn };

const MOST_NAMED = 5;

export interface Selection {
  /** Everything in the suites that were searched. */
  readonly allChecks: readonly Check[];
  /** What the arguments ask for, in every tier. */
  readonly checks: readonly Check[];
  readonly benchmarks: readonly SuiteBenchmark[];
  readonly defects: readonly Defect[];
  /** Ids that were given in full. */
  readonly named: ReadonlySet<string>;
  /** Whether the suites were given as files. */
  readonly fromFiles: boolean;
  readonly builtIn: boolean;
  /** Parameters that were set on the command line. */
  readonly settings?: Parameters;
  /** What a reader of the results must know of how they were chosen. */
  readonly notes: readonly string[];
}

const checkMatches = (check: Check, prefix: string): boolean =>
  check.id.startsWith(prefix) || check.spec.claim === prefix;
const entryMatches = ({ id, spec }: SuiteBenchmark | Defect, prefix: string): boolean =>
  id.startsWith(prefix) || spec.id === prefix;

function selectFrom(
  suites: readonly Suite[],
  prefixes: readonly string[],
): Omit<Selection, "fromFiles" | "builtIn" | "notes"> & { unmatched?: InputError } {
  const [allChecks, allBenchmarks, allDefects] = [checksOf(suites), benchmarksOf(suites), defectsOf(suites)];
  const others = [...allBenchmarks, ...allDefects];
  const ids = [...allChecks, ...others].map(({ id }) => id);
  const wanted = <T extends { id: string }>(
    entries: readonly T[],
    matches: (entry: T, prefix: string) => boolean,
  ): T[] => entries.filter((entry) => prefixes.length === 0 || prefixes.some((prefix) => matches(entry, prefix)));
  const missing = prefixes.find(
    (prefix) => !allChecks.some((c) => checkMatches(c, prefix)) && !others.some((entry) => entryMatches(entry, prefix)),
  );
  return {
    allChecks,
    checks: wanted(allChecks, checkMatches),
    benchmarks: wanted(allBenchmarks, entryMatches),
    defects: wanted(allDefects, entryMatches),
    named: new Set(prefixes),
    unmatched:
      missing === undefined
        ? undefined
        : new InputError(
            `nothing matches "${missing}"${suggest(missing, new Set([...suites.map(({ name }) => name), ...ids]))}`,
          ),
  };
}

/** Arguments are suite files, folders of suites, and prefixes of ids. With no file: the project's suites, else the built-in ones. */
export function select(args: readonly string[]): Selection {
  const filesOf = (arg: string): string[] => (DATA_FILE.test(arg) ? [arg] : existsSync(arg) ? filesUnder(arg) : []);
  const given = [...new Set(args.flatMap(filesOf).map((file) => resolve(file)))];
  const prefixes = args.filter((arg) => filesOf(arg).length === 0);
  const own = given.length > 0 ? given : suiteFilesIn(process.cwd());
  const selection = selectFrom(own.map(readSuite), prefixes);
  const searched = args.length === 0 ? ["."] : args.filter((arg) => !DATA_FILE.test(arg) && !prefixes.includes(arg));
  const straysOf = (folders: readonly string[]): string[] =>
    folders.flatMap((folder) => (statSync(folder).isDirectory() ? straysIn(resolve(folder), own) : []));
  if (own.length > 0 && !selection.unmatched) {
    const notes = noteOn(straysOf(searched), "These look like suites, and did not run, as nothing named them");
    return { ...selection, fromFiles: given.length > 0, builtIn: false, notes };
  }
  if (given.length > 0) throw selection.unmatched;

  const fallback = selectFrom(suiteFilesIn(packageRoot).map(readSuite), prefixes);
  if (fallback.unmatched) throw own.length > 0 ? selection.unmatched : fallback.unmatched;
  const notes = noteOn([...own, ...straysOf(["."])], "The built-in checks ran, and none of this project's own suites");
  return { ...fallback, fromFiles: false, builtIn: true, notes };
}

function noteOn(files: readonly string[], lead: string): string[] {
  const more = files.length > MOST_NAMED ? ` and ${files.length - MOST_NAMED} more` : "";
  return files.length === 0 ? [] : [`${lead}: ${files.slice(0, MOST_NAMED).map(shown).join(", ")}${more}.`];
}

const filesUnder = (path: string): string[] => (statSync(path).isDirectory() ? suiteFilesIn(path) : [path]);
