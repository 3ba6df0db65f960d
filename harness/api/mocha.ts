import { fileURLToPath } from "node:url";
import { InputError } from "../../kernels/core/errors.js";
import type { Results } from "../../reports/record.js";
import { select } from "../suite/discover.js";
import { TIERS } from "../suite/spec.js";
import { requireValid, type VerifyOptions, verify } from "./verify.js";

// The little of mocha that is used, so that the package need not depend on it.
interface Context {
  readonly test: { title: string };
  timeout(milliseconds: number): void;
  skip(): never;
}
declare const describe: (title: string, body: (this: Context) => void) => void;
declare const it: (title: string, body: (this: Context) => Promise<void>) => void;

/** Declares one mocha test for each check of a suite file. The first test that runs makes the runs of all. */
export function describeSuite(suite: string | URL, options: VerifyOptions = {}): void {
  requireValid(options);
  const { tier = "quick" } = options;
  const file = suite instanceof URL ? fileURLToPath(suite) : suite;
  const selection = select([file]);
  const checks = selection.checks.filter((check) => TIERS.indexOf(check.tier) <= TIERS.indexOf(tier));
  if (checks.length === 0) throw new InputError(`${file} has no check in the ${tier} tier`);

  let results: Promise<Results> | undefined;
  describe([...new Set(checks.map((check) => check.suite.name))].join(", "), function () {
    // A suite limits each run itself, with solver.timeout.
    this.timeout(0);
    for (const { id, spec } of checks) {
      it(spec.title ? `${spec.id}: ${spec.title}` : spec.id, async function () {
        results ??= verify([file], options);
        const { checks: judged } = await results;
        const { verdict, message } = judged.find((check) => check.id === id) ?? {
          verdict: "error",
          message: "it did not run",
        };
        if (verdict === "pass") return;
        // As with `plumbline verify`, a suite of which nothing ran is no success.
        if (judged.every((check) => check.verdict === "skipped")) throw new Error(`nothing ran: ${message}`);
        if (verdict !== "skipped") throw new Error(`${verdict}: ${message}`);
        this.test.title += ` (skipped: ${message})`;
        this.skip();
      });
    }
  });
}
