// One testcase for each check, in the dialect that Jenkins, GitLab and GitHub's reporters share.
import { type Markup, markup } from "./markup.js";
import { type CaseResult, type CheckResult, type Results, type Verdict, wasInterrupted } from "./record.js";
import { convergenceTable } from "./terminal-evidence.js";
import { groupBy, machineOf, needsAttention, rerunCommand, worstFirst } from "./wording.js";

/** JUnit has no open verdict, and an open one must not look like a pass. */
const ELEMENTS: Readonly<Record<Verdict, string | undefined>> = {
  pass: undefined,
  fail: "failure",
  inconclusive: "failure",
  error: "error",
  skipped: "skipped",
};

/** A run that was cut short must not look like one with a few skips. */
const verdictOf = (check: CheckResult): Verdict =>
  check.verdict === "skipped" && wasInterrupted(check) ? "error" : check.verdict;

const isFiniteLevel = ({ size, error }: { size: number; error: number }): boolean =>
  [size, error].every(Number.isFinite);

const describeCase = ({ verdict, label, message, control, evidence = [] }: CaseResult): string[] => [
  [verdict + (control ? " (control)" : ""), label, message].filter(Boolean).join(": "),
  ...evidence.flatMap((item) =>
    item.type === "convergence" && needsAttention({ verdict }) && item.levels.every(isFiniteLevel)
      ? [convergenceTable(item, "  ")]
      : [],
  ),
];

function outcome(check: CheckResult): Markup {
  const { message, cases, selfReported } = check;
  const verdict = verdictOf(check);
  const element = ELEMENTS[verdict];
  if (element === "skipped") return markup`<skipped message="${message}"/>`;
  const lines = [
    ...worstFirst(cases).flatMap(describeCase),
    ...(selfReported ? ["The solver reported these figures itself."] : []),
    ...(element ? [`Rerun: ${rerunCommand(check)}`] : []),
  ];
  if (!element) return markup`<system-out>${lines.join("\n")}</system-out>`;
  const summary = verdict === "inconclusive" ? `inconclusive: ${message}` : message;
  return markup`<${element} type="${verdict}" message="${summary}">${lines.join("\n")}</${element}>`;
}

const count = (checks: readonly CheckResult[], element: string): number =>
  checks.filter((check) => ELEMENTS[verdictOf(check)] === element).length;

/** Without the skips, which Jenkins' schema allows on a testsuite only. */
const counts = (checks: readonly CheckResult[]): Markup =>
  markup`tests="${checks.length}" failures="${count(checks, "failure")}" errors="${count(checks, "error")}"`;

export function junitReport({ checks, environment, started, seconds, tier, notes }: Results): string {
  const { commit, dirty, plumbline, node } = environment;
  const facts = {
    commit,
    dirty,
    plumbline,
    node,
    machine: machineOf(environment),
    tier,
    notes: notes?.join(" ") ?? null,
  };
  const properties = Object.entries(facts).map(
    ([name, value]) => value !== null && markup`      <property name="${name}" value="${String(value)}"/>\n`,
  );
  const suites = groupBy(checks, ({ suite }) => suite).map(([suite, own]) => {
    const time = own.reduce((sum, check) => sum + check.seconds, 0);
    const cases = own.map(
      (check) => markup`    <testcase classname="${suite}" name="${check.id}" time="${check.seconds.toFixed(3)}">
      ${outcome(check)}
    </testcase>\n`,
    );
    // Ant's schema allows neither a time zone nor fractions of a second.
    const timestamp = started.replace(/(\.\d+)?Z$/, "");
    return markup`  <testsuite name="${suite}" ${counts(own)} skipped="${count(own, "skipped")}" time="${time.toFixed(3)}" timestamp="${timestamp}">
    <properties>
${properties}    </properties>
${cases}  </testsuite>\n`;
  });
  return markup`<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="plumbline" ${counts(checks)} time="${seconds.toFixed(3)}">
${suites}</testsuites>
`.source;
}
