// Holds today's results against earlier ones. An error or a factor that has grown fails its check.
import { type Drift, type Move, moveText } from "../../reports/drift.js";
import { plural } from "../../reports/format.js";
import { type CaseResult, type CheckResult, type Results, type Verdict, worst } from "../../reports/record.js";
import { type Figure, figuresOf } from "./figures.js";

/** For each check that the baseline has: its result there, or why it has none. */
export type Earlier = ReadonlyMap<string, CheckResult | string>;

/** A smaller share is the round-off of a sum in another order. */
const UNMOVED = 1e-7;

function moveOf(
  before: Figure,
  { kind, value: after, roundOff }: Figure,
  threshold: number,
): Omit<Move, "check" | "name"> | undefined {
  const rise = after - before.value;
  if (Math.abs(rise) <= Math.max(roundOff, UNMOVED * Math.abs(after))) return undefined;
  const change = before.value === 0 ? null : rise / Math.abs(before.value);
  return { kind, before: before.value, after, change, fails: kind !== "value" && rise > threshold * before.value };
}

function changedParameters(before: CaseResult, after: CaseResult): string {
  const changed = Object.entries(before.parameters).filter(
    ([name, value]) => (after.parameters[name] ?? value) !== value,
  );
  return changed.length > 0 ? `, where it had ${changed.map(([name, value]) => `${name} = ${value}`).join(", ")}` : "";
}

interface Stated extends Pick<Drift, "baseline" | "commit" | "threshold"> {
  /** Figures that the baseline holds at a value which has itself failed. They count as they were before. */
  readonly refused?: readonly Move[];
}

interface Compared {
  readonly result: CaseResult;
  readonly moves: readonly Move[];
  readonly count: number;
}

function compareCase(
  check: CheckResult,
  result: CaseResult,
  earlier: CheckResult | string,
  { baseline, threshold, refused }: Stated,
): Compared {
  const figures = figuresOf(check, result);
  const twin = typeof earlier === "string" ? undefined : earlier.cases.find(({ label }) => label === result.label);
  const known = twin ? figuresOf(earlier as CheckResult, twin) : [];
  const pairs = figures.flatMap((own) => known.filter(({ name }) => name === own.name).map((old) => [old, own]));
  const moves = pairs.flatMap(([old, own]) => {
    const name = [result.label, own.name].filter(Boolean).join(": ");
    const value = refused?.find((move) => move.check === check.id && move.name === name)?.before ?? old.value;
    const move = moveOf({ ...old, value }, own, threshold);
    return move ? [{ check: check.id, name, ...move }] : [];
  });
  const ruled = (verdict: Verdict, message: string): Compared => ({
    result: result.verdict === "pass" ? { ...result, verdict, message: `${message}; ${result.message}` } : result,
    moves,
    count: pairs.length,
  });
  const [first, ...others] = moves
    .filter(({ fails }) => fails)
    .sort((a, b) => b.after / b.before - a.after / a.before || 0);
  if (first) {
    const more = others.length > 0 ? `, and ${plural(others.length, "more figure")} grew` : "";
    return ruled(
      "fail",
      `since ${baseline}${changedParameters(twin as CaseResult, result)}, ${moveText(first)}${more}`,
    );
  }
  const isJudged = ({ kind }: Figure): boolean => kind !== "value";
  // A case that has been added beside those that are compared is new.
  const isAdded =
    !twin &&
    typeof earlier !== "string" &&
    earlier.cases.some(({ label }) => check.cases.some((own) => own.label === label));
  if (isAdded || !figures.some(isJudged) || pairs.some(([, own]) => isJudged(own)))
    return { result, moves, count: pairs.length };
  const other = known.some(isJudged) || (!twin && (earlier as CheckResult).cases?.length > 0);
  const cause =
    typeof earlier === "string"
      ? earlier
      : other
        ? "it had other cases, levels or norms"
        : `it gave no figure: ${(twin ?? earlier).message}`;
  return ruled("inconclusive", `not compared with ${baseline}: ${cause}`);
}

export function judgeDrift(results: Results, earlier: Earlier, { refused, ...stated }: Stated): Results {
  const all: Compared[] = [];
  const fresh: string[] = [];
  const checks = results.checks.map((check): CheckResult => {
    const own = earlier.get(check.id);
    if (own === undefined) {
      if (hasFigures(check)) fresh.push(check.id);
      return check;
    }
    const compared = check.cases.map((result) => compareCase(check, result, own, { ...stated, refused }));
    all.push(...compared);
    const cases = compared.map(({ result }) => result);
    const verdict = worst([
      check.verdict,
      ...cases.filter((result, k) => result !== check.cases[k]).map((result) => result.verdict),
    ]);
    const cause = verdict === check.verdict ? undefined : cases.find((result) => result.verdict === verdict);
    return {
      ...check,
      cases,
      ...(cause && {
        verdict,
        message: cause.message,
        rerun: [
          ...check.rerun,
          "--against",
          stated.baseline,
          "--threshold",
          String(Number((100 * stated.threshold).toPrecision(12))),
        ],
      }),
    };
  });
  const isLost = (id: string): boolean =>
    checks.some((check, k) => check.id === id && check.verdict !== results.checks[k].verdict);
  return {
    ...results,
    checks,
    claims: results.claims.map((claim) => (claim.checks.some(isLost) ? { ...claim, status: "open" } : claim)),
    against: {
      ...stated,
      compared: all.reduce((sum, { count }) => sum + count, 0),
      moved: all.flatMap(({ moves }) => moves),
      new: fresh,
    },
  };
}

export const hasFigures = (check: CheckResult): boolean =>
  check.cases.some((result) => figuresOf(check, result).length > 0);
