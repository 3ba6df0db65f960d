// One testcase for each check, in the dialect that Jenkins, GitLab and GitHub's reporters share.
import { type Markup, markup } from "./markup.js";
import type { CaseResult, CheckResult, Results, Verdict } from "./record.js";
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
  const { verdict, message, cases, selfReported } = check;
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

function counts(checks: readonly CheckResult[]): Markup {
  const count = (element: string): number => checks.filter(({ verdict }) => ELEMENTS[verdict] === element).length;
  return markup`tests="${checks.length}" failures="${count("failure")}" errors="${count("error")}" skipped="${count("skipped")}"`;
}

export function junitReport({ checks, environment, started, seconds, tier }: Results): string {
  const { commit, dirty, plumbline, node } = environment;
  const properties = Object.entries({ commit, dirty, plumbline, node, machine: machineOf(environment), tier }).map(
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
    return markup`  <testsuite name="${suite}" ${counts(own)} time="${time.toFixed(3)}" timestamp="${timestamp}">
    <properties>
${properties}    </properties>
${cases}  </testsuite>\n`;
  });
  return markup`<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="plumbline" ${counts(checks)} time="${seconds.toFixed(3)}">
${suites}</testsuites>
`.source;
}
