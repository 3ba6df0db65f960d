import { existsSync, readdirSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { InputError } from "../../kernels/core/errors.js";
import { suggest } from "../../kernels/core/suggest.js";
import { readText } from "../formats/text.js";
import { packageRoot } from "../package.js";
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

const DATA_FILE = /\.(ya?ml|json)$/i;
const SUITE_KEYS = ["name", "solver", "checks", "manufactured", "problems", "benchmarks", "defects"];
const LARGEST_SUITE_BYTES = 4 << 20;

/** By its name, or by two of a suite's keys, so that one misspelt key cannot hide a suite. */
function looksLikeSuite(file: string): boolean {
  if (/(^|[\\/.])(plumbline|suite)\.(ya?ml|json)$/i.test(file)) return true;
  if (statSync(file).size > LARGEST_SUITE_BYTES) return false;
  const keys = topKeysOf(readText(file));
  return SUITE_KEYS.filter((key) => keys.includes(key)).length >= 2;
}

/** Of YAML or JSON, even if it is broken. */
function topKeysOf(text: string): string[] {
  try {
    return Object.keys(JSON.parse(text) ?? {});
  } catch {
    return text.match(text.trimStart().startsWith("{") ? /\w+(?="?\s*:)/g : /(?<=^"?)\w+(?="?\s*:)/gm) ?? [];
  }
}

function dataFilesIn(folder: string, recursive: boolean): string[] {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return [];
  const names = readdirSync(folder, { recursive, encoding: "utf8" });
  const files = names.filter(
    (name) => DATA_FILE.test(name) && !/(^|[\\/])(node_modules|plumbline-out)[\\/]/.test(name),
  );
  return files
    .sort()
    .map((name) => join(folder, name))
    .filter((file) => statSync(file, { throwIfNoEntry: false })?.isFile());
}

/** A project's suites lie in its folder, or anywhere under its suites/ folder. */
export const suiteFilesIn = (folder: string): string[] =>
  [...dataFilesIn(folder, false), ...dataFilesIn(join(folder, "suites"), true)].filter(looksLikeSuite);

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
}

const checkMatches = (check: Check, prefix: string): boolean =>
  check.id.startsWith(prefix) || check.spec.claim === prefix;
const entryMatches = ({ id, spec }: SuiteBenchmark | Defect, prefix: string): boolean =>
  id.startsWith(prefix) || spec.id === prefix;

function selectFrom(
  suites: readonly Suite[],
  prefixes: readonly string[],
): Omit<Selection, "fromFiles" | "builtIn"> & { unmatched?: InputError } {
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
  if (own.length > 0 && !selection.unmatched) return { ...selection, fromFiles: given.length > 0, builtIn: false };
  if (given.length > 0) throw selection.unmatched;

  const fallback = selectFrom(suiteFilesIn(packageRoot).map(readSuite), prefixes);
  if (fallback.unmatched) throw own.length > 0 ? selection.unmatched : fallback.unmatched;
  return { ...fallback, fromFiles: false, builtIn: true };
}

const filesUnder = (path: string): string[] => (statSync(path).isDirectory() ? suiteFilesIn(path) : [path]);
