// Joins the results of shards. Whatever would let a check go missing unseen is refused.
import { join } from "node:path";
import { InputError } from "../../kernels/core/errors.js";
import { joinDrifts } from "../../reports/drift.js";
import { type CheckResult, type Results, wasInterrupted } from "../../reports/record.js";
import { writeAtomically } from "../formats/write.js";
import { statusShown } from "./claims.js";
import { picturesOf, readResults } from "./read-results.js";
import { picturesIn } from "./write-reports.js";

interface Part {
  readonly path: string;
  readonly folder: string;
  readonly results: Results;
}

/** What all parts must have in common. */
const SHARED: Readonly<Record<string, (results: Results) => unknown>> = {
  commit: ({ environment }) => environment.commit,
  "uncommitted changes": ({ environment, sources }) => `${environment.dirty} ${sources?.changes ?? null}`,
  tier: ({ tier }) => tier,
  "baseline from --against": ({ against }) => `${against?.commit} ${against?.threshold}`,
  "parameters from --set": ({ sources }) => `${Object.entries(sources?.settings ?? {}).sort()}`,
  "number of shards": ({ shard }) => shard?.count,
  "selection of checks": ({ shard }) => shard?.checks.join(),
};

function requireOneRun(parts: readonly Part[]): void {
  const [first] = parts;
  for (const { path, results } of parts) {
    const unfinished = results.checks.find(wasInterrupted);
    if (unfinished) throw new InputError(`${path} was interrupted before ${unfinished.id} ended; run it again`);
  }
  for (const [what, of] of Object.entries(SHARED)) {
    const other = parts.find(({ results }) => of(results) !== of(first.results));
    if (other) throw new InputError(`${first.path} and ${other.path} differ in their ${what}`);
  }
  const seen = new Map<string, { path: string; digest: string }>();
  for (const { path, results } of parts) {
    for (const [file, digest] of Object.entries(results.sources?.files ?? {})) {
      const other = seen.get(file) ?? { path, digest };
      if (other.digest !== digest) throw new InputError(`${other.path} and ${path} differ in the text of ${file}`);
      seen.set(file, other);
    }
  }
}

function checksOfAll(parts: readonly Part[]): CheckResult[] {
  const [first] = parts;
  const found = new Map<string, { path: string; check: CheckResult }>();
  for (const { path, results } of parts) {
    for (const check of results.checks) {
      if (found.has(check.id)) throw new InputError(`${check.id} is in both ${found.get(check.id)?.path} and ${path}`);
      found.set(check.id, { path, check });
    }
  }
  const { shard } = first.results;
  const lost = shard?.checks.find((id) => !found.has(id));
  if (shard && lost !== undefined) {
    let index = 1;
    while (parts.some(({ results }) => results.shard?.index === index)) index++;
    const cause =
      index <= shard.count ? `shard ${index}/${shard.count} is missing` : "the shards were split differently";
    throw new InputError(`${cause}: nothing gives ${lost}`);
  }
  return (shard?.checks ?? [...found.keys()]).flatMap((id) => found.get(id)?.check ?? []);
}

/** Copies the pictures into `out`. The time is that of the slowest part. */
export function merge(paths: readonly string[], out: string): Results {
  const parts = paths.map((path): Part => ({ path, ...readResults(path) }));
  requireOneRun(parts);
  const checks = checksOfAll(parts);
  for (const { results, folder } of parts) {
    for (const path of results.checks.flatMap(picturesOf)) {
      const bytes = picturesIn(folder)(path);
      if (bytes) writeAtomically(join(out, path), bytes);
    }
  }
  const all = parts.map(({ results }) => results);
  const [{ shard, histories: _, ...first }] = all;
  const notes = [...new Set(all.flatMap((results) => results.notes ?? []))];
  const listed = all.flatMap(({ claims }) => claims);
  const claims = [...new Map(listed.map((claim) => [claim.id, claim])).values()].map((claim) => {
    const shown = listed.find(({ id, status }) => id === claim.id && status !== "open");
    const ran = claim.checks.filter((id) => checks.some((check) => check.id === id));
    const demand = shard ? shard.demands.find(({ id }) => id === claim.id) : shown && { ...shown, checks: ran };
    return { ...claim, status: statusShown(demand, checks) };
  });
  return {
    ...first,
    started: all.map(({ started }) => started).sort()[0],
    seconds: Math.max(...all.map(({ seconds }) => seconds)),
    runs: all.reduce((sum, { runs }) => sum + runs, 0),
    checks,
    claims,
    ...(notes.length > 0 && { notes }),
    against: joinDrifts(all.flatMap(({ against }) => against ?? [])),
  };
}
