// What counts as catching a defect.
import type { CaseResult, CheckResult } from "../../reports/record.js";

export interface Trial {
  readonly id: string;
  readonly suite: string;
  /** An edit from the suite's list, a perturbed term of its PDE, or perturbed boundary or initial data. */
  readonly kind: "edit" | "term" | "data";
  readonly title?: string;
  readonly outcome: "caught" | "survived" | "error";
  /** Ids of the checks that passed without the defect, and fail or blow up with it. */
  readonly caughtBy: readonly string[];
  /** Those among them that only blew up. */
  readonly blewUp: readonly string[];
  readonly message: string;
}

export type Finding = Pick<Trial, "outcome" | "caughtBy" | "blewUp" | "message">;

export const notTried = (message: string): Finding => ({ outcome: "error", caughtBy: [], blewUp: [], message });

/** Why checks that do not pass as they are can catch nothing. */
export const nothingPasses = (before: readonly CheckResult[]): Finding =>
  notTried(
    before.length === 0
      ? "no check is in this tier"
      : `no check passes without the defect; ${before[0].id}: ${before[0].message}`,
  );

/** From the results, with the defect in place, of checks that passed without it. */
export function findingOf(after: readonly Pick<CheckResult, "id" | "cases">[]): Finding {
  const having = (test: (found: CaseResult) => boolean | undefined): { id: string; message: string }[] =>
    after.flatMap(({ id, cases }) => {
      const found = cases.find(test);
      return found ? [{ id, message: `${id}: ${found.message}` }] : [];
    });
  const failed = having(({ verdict }) => verdict === "fail");
  const blown = having(({ blewUp }) => blewUp).filter(({ id }) => !failed.some((other) => other.id === id));
  const catches = [...failed, ...blown];
  if (catches.length > 0) {
    const [caughtBy, blewUp] = [catches, blown].map((list) => list.map(({ id }) => id));
    return { outcome: "caught", caughtBy, blewUp, message: catches[0].message };
  }
  const [broken] = having(({ verdict }) => verdict === "error" || verdict === "skipped");
  if (broken) return notTried(broken.message);
  const [open] = having(({ verdict }) => verdict === "inconclusive");
  const message = open ? `no check fails, and one is inconclusive; ${open.message}` : "every check still passes";
  return { outcome: "survived", caughtBy: [], blewUp: [], message };
}
