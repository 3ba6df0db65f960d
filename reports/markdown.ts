import { diagnoseCommand } from "./diagnosis.js";
import { driftLines } from "./drift.js";
import { plural } from "./format.js";
import type { CheckResult, ClaimResult, Results } from "./record.js";
import {
  commitOf,
  duration,
  groupBy,
  headline,
  listed,
  machineOf,
  needsAttention,
  oneLine,
  readable,
  rerunCommand,
  statusCounts,
  verdictCounts,
  worstFirst,
} from "./wording.js";

/** These keep a summary well under the 65,536 characters of a GitHub comment. */
const [MOST_LISTED, LONGEST_MESSAGE] = [20, 800];

const backticksAround = (text: string, least: number): string =>
  "`".repeat((text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), least));

// In a summary, users' text goes in code: no escape keeps GitHub from acting on an @name or a #number.
function code(text: string): string {
  const line = oneLine(text);
  const ticks = backticksAround(line, 1);
  return ticks.length > 1 || line === "" ? `${ticks} ${line} ${ticks}` : ticks + line + ticks;
}

export function fenced(text: string): string {
  const body = readable(text);
  const fence = backticksAround(body, 3);
  return `${fence}text\n${body}\n${fence}`;
}

const escaped = (text: string): string => oneLine(text).replace(/[\\`*_[\]<>|&~$#!@]|:(?=\S)|(?<=www)\./g, "\\$&");

function failure(check: CheckResult): string {
  const { verdict, id, message, selfReported } = check;
  const text = message.length > LONGEST_MESSAGE ? `${message.slice(0, LONGEST_MESSAGE)}…` : message;
  return `**${verdict}** ${code(id)}${selfReported ? " (self-reported)" : ""}\n\n${fenced(`${text}\n\n$ ${[rerunCommand(check), diagnoseCommand(check) ?? []].flat().join("\n$ ")}`)}`;
}

/** For a pull request or a job summary. */
export function markdownSummary(results: Results): string {
  const { checks, claims, environment, tier, seconds } = results;
  const { text, isPass } = headline(results);
  const failures = worstFirst(checks.filter(needsAttention));
  const selfReported = checks.filter((check) => check.selfReported).length;
  const totals = [
    checks.length > 0 && `${plural(checks.length, "check")}: ${listed(verdictCounts(checks))}`,
    selfReported > 0 && `${plural(selfReported, "check")} with self-reported figures`,
    claims.length > 0 && `${plural(claims.length, "claim")}: ${listed(statusCounts(claims))}`,
    `Tier ${code(tier)} in ${duration(seconds)}, at ${code(commitOf(environment))}`,
    code(`Plumbline ${environment.plumbline}, Node ${environment.node}, ${machineOf(environment)}`),
  ];
  const blocks = [
    `## ${isPass ? "✅" : "❌"} Plumbline: ${text}`,
    ...(results.notes ?? []).map((note) => `> ${escaped(note)}`),
    ...failures.slice(0, MOST_LISTED).map(failure),
    failures.length > MOST_LISTED && `And ${failures.length - MOST_LISTED} more, in report.html.`,
    results.against && fenced(driftLines(results.against, MOST_LISTED).join("\n")),
    totals.flatMap((line) => (line ? `- ${line}` : [])).join("\n"),
  ];
  return `${blocks.filter(Boolean).join("\n\n")}\n`;
}

const claimRow = ({ where, statement, status, note = "" }: ClaimResult): string =>
  `| ${[where, statement, status, note].map(escaped).join(" | ")} |`;

/** The table of claims, for a project's documentation. */
export function markdownClaims({ claims, tier }: Results): string {
  const papers = groupBy(claims, ({ citation }) => citation);
  const totals = `${plural(claims.length, "claim")} of ${plural(papers.length, "paper")}, in the ${escaped(tier)} tier`;
  const tables = papers.map(([citation, own]) =>
    [`## ${escaped(citation)}\n`, "| where | claim | status | note |", "|---|---|---|---|", ...own.map(claimRow)].join(
      "\n",
    ),
  );
  return `${["# Claims", `${totals}${claims.length > 0 ? `: ${listed(statusCounts(claims))}` : ""}.`, ...tables].join("\n\n")}\n`;
}
