import type { CheckResult, ClaimDemand, ClaimResult, ClaimStatus } from "../../reports/record.js";
import type { Claim } from "../suite/claims.js";
import type { Selection } from "../suite/discover.js";
import type { Tier } from "../suite/spec.js";
import type { Check } from "../suite/suite.js";

const naming = (checks: readonly Check[], { id }: Claim): Check[] => checks.filter(({ claim }) => claim?.id === id);

const claimsOf = (checks: readonly Check[]): Claim[] => [
  ...new Map(checks.flatMap(({ suite }) => suite.claims.map((claim) => [claim.id, claim] as const))).values(),
];

/** A statement counts as corrected only where a check shows it failing and another case shows what holds. */
export function checkClaims(checks: readonly Check[]): void {
  for (const { claim, place } of checks) {
    if (claim?.status !== "corrected") continue;
    const musts = naming(checks, claim).flatMap(({ spec }) =>
      (spec.cases ?? [{}]).map((variant) => variant.must ?? spec.must),
    );
    if (!musts.some(Boolean) || musts.every(Boolean)) {
      place
        .at("claim")
        .fail(
          `${claim.id} is corrected, so it needs a control ("must") for the printed statement and a check of the right one`,
        );
    }
  }
}

/**
 * A claim has its status only if all its checks ran and passed. Those of the paper tier are the same study at a
 * larger size, so they count only where they were asked for.
 */
export function claimDemands({ checks, allChecks }: Selection, due: readonly Check[], tier: Tier): ClaimDemand[] {
  return claimsOf(checks).map((claim) => ({
    id: claim.id,
    status: claim.status,
    checks: naming(allChecks, claim)
      .filter((check) => check.tier !== "paper" || tier === "paper" || due.includes(check))
      .map(({ id }) => id),
  }));
}

export function statusShown(demand: ClaimDemand | undefined, results: readonly CheckResult[]): ClaimStatus {
  const passed = (check: string): boolean => results.some(({ id, verdict }) => id === check && verdict === "pass");
  return demand && demand.checks.length > 0 && demand.checks.every(passed) ? demand.status : "open";
}

/** A claims file may hold anything in a table's cell. */
const asCell = (cell: unknown): number | string | null =>
  cell === null || typeof cell === "number" || typeof cell === "string" ? cell : JSON.stringify(cell);

export const claimResults = (
  { checks, allChecks }: Selection,
  results: readonly CheckResult[],
  demands: readonly ClaimDemand[],
): ClaimResult[] =>
  claimsOf(checks).map((claim, k) => {
    const { id, statement, where, citation, note, setup, accept } = claim;
    const status = statusShown(demands[k], results);
    const published = claim.published && {
      columns: claim.published.columns,
      rows: claim.published.rows.map((row) => row.map(asCell)),
    };
    const named = naming(allChecks, claim).map((check) => check.id);
    return { id, status, statement, where, citation, note, setup, accept, published, checks: named };
  });
