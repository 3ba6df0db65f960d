import { stripVTControlCharacters, styleText } from "node:util";
import { diagnoseCommand, zonesLine } from "./diagnosis.js";
import { driftLines } from "./drift.js";
import { plural } from "./format.js";
import { type CaseResult, type CheckResult, type Results, VERDICTS, type Verdict } from "./record.js";
import { comparisonTable, convergenceTable } from "./terminal-evidence.js";

export interface TerminalOptions {
  /** Shows every case of every check, with its table. */
  readonly verbose?: boolean;
  readonly colour?: boolean;
}

const COLOURS = { pass: "green", fail: "red", error: "red", inconclusive: "yellow", skipped: "gray" } as const;
const VERDICT_WIDTH = "inconclusive ".length;
const INDENT = " ".repeat(VERDICT_WIDTH + 2);
/** Up to this many checks, passing ones show their tables too. */
const FEW_CHECKS = 12;
const MOST_MOVES = 30;

/** A solver's output must not steer the terminal. */
const plain = (text: string): string =>
  stripVTControlCharacters(text)
    .replace(/[^\P{Cc}\n\t]/gu, " ")
    .replaceAll("\n", `\n${INDENT}`);

function tablesOf({ evidence = [] }: CaseResult): string[] {
  return evidence.flatMap((item) => {
    if (item.type === "convergence") return [convergenceTable(item, INDENT)];
    return item.type === "table" ? [comparisonTable(item, INDENT)] : [];
  });
}

function describeCheck(
  check: CheckResult,
  paint: (verdict: Verdict) => string,
  verbose: boolean,
  few: boolean,
): string[] {
  const { verdict, id, message, cases, selfReported } = check;
  const head = `${paint(verdict)}${id}${selfReported ? " (self-reported)" : ""}: ${plain(message)}`;
  const isSingleStudy = check.kind === "order" && cases.length === 1;
  const shown = cases.filter((each) => verbose || few || isSingleStudy || each.verdict !== "pass");
  const details = shown.flatMap((each) => [
    ...(cases.length > 1 ? [`  ${paint(each.verdict)}${plain(`${each.label}: ${each.message}`)}`] : []),
    ...tablesOf(each),
    ...(each.errorMap ? [INDENT + zonesLine(each.errorMap)] : []),
  ]);
  const command = diagnoseCommand(check);
  return [head, ...details, ...(command ? [`${INDENT}To look for the cause: ${plain(command)}`] : [])];
}

function tally(words: readonly string[], order: readonly string[]): string {
  const counts = order.map((word) => [word, words.filter((other) => other === word).length] as const);
  return counts.flatMap(([word, count]) => (count > 0 ? [`${count} ${word}`] : [])).join(", ");
}

/** Passes first, so that what needs attention is the last thing on the screen. */
export function terminalReport(
  { checks, claims, runs, seconds, notes = [], against }: Results,
  { verbose = false, colour }: TerminalOptions = {},
): string {
  const paint = (verdict: Verdict): string =>
    (colour ? styleText(COLOURS[verdict], verdict) : verdict) + " ".repeat(VERDICT_WIDTH - verdict.length);
  const ordered = VERDICTS.toReversed().flatMap((verdict) => checks.filter((check) => check.verdict === verdict));
  const statuses = tally(
    claims.map(({ status }) => status),
    ["reproduced", "consistent", "corrected", "differs", "open"],
  );
  const verdicts = tally(
    checks.map(({ verdict }) => verdict),
    VERDICTS,
  );
  return [
    ...ordered.flatMap((check) => describeCheck(check, paint, verbose, checks.length <= FEW_CHECKS)),
    "",
    ...(against ? driftLines(against, verbose ? Infinity : MOST_MOVES).map(plain) : []),
    ...notes.map(plain),
    ...(claims.length > 0 ? [`${plural(claims.length, "claim")}: ${statuses}`] : []),
    `${plural(checks.length, "check")}${verdicts && `: ${verdicts}`} (${plural(runs, "run")}, ${seconds.toFixed(1)} s)`,
  ].join("\n");
}
