// Measures `plumbline diagnose` on planted faults: `npm run diagnoses`, or with prefixes such as steady/y-diffusion.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { diagnose } from "../harness/diagnose/session.js";
import { select } from "../harness/suite/discover.js";
import { setParameters } from "../harness/suite/settings.js";
import type { Finding } from "../reports/diagnosis.js";
import { type Expected, FAULTS, PAIRS } from "./planted-faults.js";

/** A factor must be right to this share of 1, and a place to this share of the domain. */
const [FACTOR_TOLERANCE, PLACE_TOLERANCE] = [0.01, 0.15];

const fits = (found: Finding, { cause, term, factor, words, near = [] }: Expected): boolean =>
  found.cause === cause &&
  (found.term ?? "").includes(term ?? "") &&
  found.message.includes(words ?? "") &&
  (factor === undefined ||
    Math.abs(Number(found.factor) - factor) <= FACTOR_TOLERANCE * Math.max(1, Math.abs(factor))) &&
  near.every((x, d) => x === undefined || Math.abs(Number(found.at?.[d]) - x) <= PLACE_TOLERANCE);

const prefixes = process.argv.slice(2);
const out = mkdtempSync(join(tmpdir(), "plumbline-diagnoses-"));
const counts = { faults: 0, right: 0, confirmed: 0, wronglyConfirmed: 0, correct: 0, falseAlarms: 0, runs: 0 };
for (const [suite, faults] of Object.entries(FAULTS)) {
  const file = fileURLToPath(new URL(`../../tools/planted/${suite}.yaml`, import.meta.url));
  for (const fault of ["none", ...Object.keys(faults), ...(PAIRS[suite] ?? [])]) {
    if (prefixes.length > 0 && !prefixes.some((prefix) => `${suite}/${fault}`.startsWith(prefix))) continue;
    const started = performance.now();
    const { findings, runs } = await diagnose(setParameters(select([file, `${suite}/l2`]), { fault }), {
      budget: 600,
      out,
    });
    const isRight = (found: Finding): boolean => fault.split("+").some((name) => fits(found, faults[name]));
    const isCorrect = fault === "none";
    const wrongly = findings.some((found) => found.confirmed && (isCorrect || !isRight(found)));
    const right = isCorrect ? findings.length === 0 : findings.length > 0 && isRight(findings[0]);
    counts.wronglyConfirmed += Number(wrongly);
    counts[isCorrect ? "correct" : "faults"]++;
    counts[isCorrect ? "falseAlarms" : "right"] += Number(right !== isCorrect);
    counts.confirmed += Number(right && findings[0]?.confirmed === true);
    counts.runs += isCorrect ? 0 : runs;
    const mark = wrongly
      ? "WRONGLY CONFIRMED"
      : !right
        ? "WRONG"
        : findings[0]?.confirmed
          ? "confirmed"
          : isCorrect
            ? "passes"
            : "lead";
    console.log(
      `${mark.padEnd(10)} ${suite}/${fault} (${runs} runs, ${((performance.now() - started) / 1000).toFixed(0)} s)`,
    );
    for (const { cause, message } of findings.slice(0, 3)) console.log(`           ${cause}: ${message}`);
  }
}
rmSync(out, { recursive: true });
const { faults, right, confirmed, wronglyConfirmed, correct, falseAlarms, runs } = counts;
console.log(
  `The first finding is right for ${right} of ${faults} faults, and confirmed for ${confirmed}; ${wronglyConfirmed} wrongly confirmed.`,
);
console.log(
  `${falseAlarms} of ${correct} correct solvers got a finding. A fault took ${Math.round(runs / faults)} runs on average.`,
);
process.exitCode = Number(right < 0.85 * faults || wronglyConfirmed + falseAlarms > 0);
