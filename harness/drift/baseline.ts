// What `verify --against` compares with: stored results, or a commit.
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { InputError } from "../../kernels/core/errors.js";
import type { Results } from "../../reports/record.js";
import { Checkout } from "../bench/checkout.js";
import { commitNamed, findCommit, leaveHook, repositoryOf } from "../bench/git.js";
import { realPath } from "../formats/paths.js";
import type { Selection } from "../suite/discover.js";
import { readResults } from "../verify/read-results.js";
import { RESULTS_FILE } from "../verify/write-reports.js";
import { hasFigures, judgeDrift } from "./judge.js";
import { type PastOptions, pastResults } from "./past-results.js";

const DEFAULT_PERCENT = 5;

export interface DriftOptions extends PastOptions {
  readonly against?: string;
  /** In percent. */
  readonly threshold?: number;
  readonly executor?: unknown;
  readonly out?: string;
}

/** A program may well be called `main`, as the branch is. */
const isStored = (name: string): boolean =>
  name.endsWith(".json") || existsSync(join(name, RESULTS_FILE)) || (existsSync(name) && !findCommit(".", name));

/** Call it before the run, which may write over the stored results. The function that it returns judges that run's. */
export function openBaseline(selection: Selection, options: DriftOptions): (results: Results) => Promise<Results> {
  const { against: baseline, signal } = options;
  if (baseline === undefined) throw new InputError("--threshold goes with --against");
  const threshold = (options.threshold ?? DEFAULT_PERCENT) / 100;
  if (isStored(baseline)) {
    const { checks, environment, against } = readResults(baseline).results;
    // A run that fails writes over such a baseline, and the same command must not pass the next time.
    const out = realPath(resolve(options.out ?? "."));
    const isOverwritten = [out, join(out, RESULTS_FILE)].includes(realPath(resolve(baseline)));
    const refused = against?.moved.filter(({ fails }) => fails && isOverwritten);
    const earlier = new Map(checks.map((check) => [check.id, check]));
    if (!selection.checks.some(({ id }) => earlier.has(id)))
      throw new InputError(`--against: ${baseline} holds none of these checks`);
    return async (results) =>
      judgeDrift(results, earlier, { baseline, commit: environment.commit, threshold, refused });
  }
  if (options.executor === "slurm")
    throw new InputError("with --executor slurm, --against takes stored results, not a commit");
  leaveHook();
  const folder = selection.checks[0]?.suite.folder ?? ".";
  const commit = commitNamed(repositoryOf(folder, "--against"), baseline, "--against");
  return async (results) => {
    if (signal?.aborted) return results;
    const wanted = new Set(results.checks.filter(hasFigures).map(({ id }) => id));
    const checks = selection.checks.filter(({ id }) => wanted.has(id));
    let checkout: Checkout | undefined;
    try {
      checkout = new Checkout(folder, commit);
      return judgeDrift(results, await pastResults(checks, checkout, options), { baseline, commit, threshold });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return judgeDrift(results, new Map(checks.map(({ id }) => [id, error.message])), { baseline, commit, threshold });
    } finally {
      checkout?.remove();
    }
  };
}
