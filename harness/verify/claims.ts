import type { CheckResult, ClaimResult } from "../../reports/record.js";
import type { Claim } from "../suite/claims.js";
import type { Selection } from "../suite/discover.js";
import type { Tier } from "../suite/spec.js";
import type { Check } from "../suite/suite.js";

const naming = (checks: readonly Check[], { id }: Claim): Check[] => checks.filter(({ claim }) => claim?.id === id);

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
export function claimResults(
  { checks, allChecks }: Selection,
  results: readonly CheckResult[],
  tier: Tier,
): ClaimResult[] {
  const verdicts = new Map(results.map(({ id, verdict }) => [id, verdict]));
  const claims = new Map(checks.flatMap(({ suite }) => suite.claims.map((claim) => [claim.id, claim] as const)));
  return Array.from(claims.values(), (claim) => {
    const all = naming(allChecks, claim);
    const needed = all.filter((check) => check.tier !== "paper" || tier === "paper" || verdicts.has(check.id));
    const isShown = needed.length > 0 && needed.every(({ id }) => verdicts.get(id) === "pass");
    const { id, statement, where, citation, note } = claim;
    return {
      id,
      status: isShown ? claim.status : "open",
      statement,
      where,
      citation,
      note,
      checks: all.map((check) => check.id),
    };
  });
}
