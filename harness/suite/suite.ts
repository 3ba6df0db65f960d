import { dirname, resolve } from "node:path";
import { suggest } from "../../kernels/core/suggest.js";
import { type Claim, readClaims } from "./claims.js";
import type { Place } from "./place.js";
import { SUITE_SCHEMA } from "./schema.js";
import {
  type BenchmarkSpec,
  type CheckSpec,
  type DefectSpec,
  SUITE_FORMAT,
  type SuiteSpec,
  type Tier,
} from "./spec.js";
import { readValidated } from "./validate.js";

/** One suite file. */
export interface Suite {
  readonly name: string;
  readonly file: string;
  /** What the file's paths are relative to. */
  readonly folder: string;
  readonly spec: SuiteSpec;
  readonly place: Place;
  readonly claims: readonly Claim[];
}

interface Entry<Spec> {
  /** `<suite>/<id>`. */
  readonly id: string;
  readonly suite: Suite;
  readonly spec: Spec;
  readonly place: Place;
}

export interface Check extends Entry<CheckSpec> {
  readonly tier: Tier;
  readonly claim?: Claim;
}
export type SuiteBenchmark = Entry<BenchmarkSpec>;
export type Defect = Entry<DefectSpec>;

export function readSuite(path: string): Suite {
  const file = resolve(path);
  const folder = dirname(file);
  const { data: spec, place } = readValidated<SuiteSpec>(file, SUITE_SCHEMA, SUITE_FORMAT);
  const claims = spec.claims === undefined ? [] : readClaims(resolve(folder, spec.claims));
  return { name: spec.name, file, folder, spec, place, claims };
}

function entriesOf<Key extends "checks" | "benchmarks" | "defects">(
  suites: readonly Suite[],
  key: Key,
): Entry<NonNullable<SuiteSpec[Key]>[number]>[] {
  const entries = suites.flatMap((suite) =>
    (suite.spec[key] ?? []).map((spec, k) => ({
      id: `${suite.name}/${spec.id}`,
      suite,
      spec,
      place: suite.place.at(key, k),
    })),
  );
  // Ids name files, and some file systems ignore case.
  const seen = new Map<string, Place>();
  for (const { id, place } of entries) {
    if (seen.has(id.toLowerCase()))
      place.at("id").fail(`the id "${id}" is already used at ${seen.get(id.toLowerCase())}`);
    seen.set(id.toLowerCase(), place);
  }
  return entries;
}

export const benchmarksOf = (suites: readonly Suite[]): SuiteBenchmark[] => entriesOf(suites, "benchmarks");

export const defectsOf = (suites: readonly Suite[]): Defect[] => entriesOf(suites, "defects");

export function checksOf(suites: readonly Suite[]): Check[] {
  return entriesOf(suites, "checks").map((entry) => {
    const { spec, suite, place } = entry;
    const claim = suite.claims.find(({ id }) => id === spec.claim);
    if (spec.claim !== undefined && suite.spec.claims !== undefined && !claim) {
      place.at("claim").fail(
        `there is no claim "${spec.claim}"${suggest(
          spec.claim,
          suite.claims.map(({ id }) => id),
        )}`,
      );
    }
    return { ...entry, tier: spec.tier ?? "quick", claim };
  });
}
