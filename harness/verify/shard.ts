// Splits checks into shares of about equal cost. Every machine must find the same split, so nothing is measured here.
import type { Results } from "../../reports/record.js";
import type { RunSpec } from "../suite/setup.js";
import type { Tier } from "../suite/spec.js";
import type { Check } from "../suite/suite.js";

export interface ShardChoice {
  /** From 1. */
  readonly index: number;
  readonly count: number;
  /** Earlier results, whose times take the place of the estimate. */
  readonly costs?: Results;
}

const TIER_WEIGHTS: Readonly<Record<Tier, number>> = { quick: 1, full: 8, paper: 500 };
/** A run of this many cells along an axis is taken to cost twice the smallest. */
const USUAL_CELLS = 32;

function estimate({ parameters }: RunSpec, tier: Tier): number {
  const counts = ["n", "N", "nx"].map((name) => Number(parameters[name]) || 0);
  return TIER_WEIGHTS[tier] * (1 + (Math.max(...counts) / USUAL_CELLS) ** 2);
}

/** The dearest check goes first, each to the shard that it leaves lightest. A run that is there already costs nothing. */
export function shareOf(
  checks: readonly Check[],
  runsOf: (check: Check) => readonly RunSpec[],
  { index, count, costs }: ShardChoice,
): Check[] {
  const timed = new Map(costs?.checks.map(({ id, seconds }) => [id, seconds]));
  const sum = (values: Iterable<number>): number => [...values].reduce((a, b) => a + b, 0);
  const estimated = checks.map((check) => {
    const runs = new Map(runsOf(check).map((run) => [JSON.stringify(run), estimate(run, check.tier)]));
    return { check, runs, guess: sum(runs.values()), seconds: timed.get(check.id) };
  });
  const known = estimated.filter(({ seconds }) => seconds !== undefined);
  const secondsPerUnit = sum(known.map(({ seconds = 0 }) => seconds)) / sum(known.map(({ guess }) => guess)) || 1;
  const priced = estimated.map((item) => ({ ...item, cost: item.seconds ?? item.guess * secondsPerUnit }));

  const shards = Array.from({ length: Math.min(count, checks.length) }, () => ({
    load: 0,
    runs: new Set<string>(),
    checks: new Set<Check>(),
  }));
  for (const [rank, { check, runs, guess, cost }] of priced.toSorted((a, b) => b.cost - a.cost).entries()) {
    const loads = shards.map(
      (shard) => shard.load + (cost * sum([...runs].map(([key, own]) => (shard.runs.has(key) ? 0 : own)))) / guess,
    );
    // The last checks go to any shards that are still empty, since a shard that runs nothing fails.
    const empty = shards.filter((shard) => shard.checks.size === 0);
    const chosen = empty.length === priced.length - rank ? shards.indexOf(empty[0]) : loads.indexOf(Math.min(...loads));
    shards[chosen].load = loads[chosen];
    shards[chosen].checks.add(check);
    for (const key of runs.keys()) shards[chosen].runs.add(key);
  }
  return checks.filter((check) => shards[index - 1]?.checks.has(check));
}
