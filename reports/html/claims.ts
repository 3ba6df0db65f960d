// The scoreboard of papers, and the errata.
import { plural } from "../format.js";
import { type Content, type Markup, markup } from "../markup.js";
import type { CaseResult, CheckResult, ClaimResult, ClaimStatus, Results } from "../record.js";
import { groupBy, listed, STATUSES, statusCounts, worstFirst } from "../wording.js";
import { parametersOf } from "./check.js";
import { comparisonTable } from "./evidence.js";
import { anchorOf, badge, bar, CONTROL, linkTo, SELF_REPORTED, section } from "./parts.js";

const MEANINGS: Readonly<Record<ClaimStatus, string>> = {
  reproduced: "the paper's own figures, or its theorem, are met",
  consistent: "the statement holds, but its digits are not matched",
  corrected: "the printed statement fails, and a corrected one holds",
  differs: "the statement does not hold for our implementation",
  open: "not shown by this run",
};

/** A check's further cases are one click away. */
const MOST_CASES = 4;
/** Up to this many, errata start open. */
const FEW_ERRATA = 12;

function finding(result: CaseResult): Markup {
  const { label, message, control, evidence = [] } = result;
  const finest = evidence.find((item) => item.type === "convergence")?.levels.at(-1)?.label;
  return markup`<li>${label && `${label}: `}<span class="message">${message}</span>${finest && `; run up to ${finest}`} ${control && CONTROL}${evidence.map((item) => item.type === "table" && comparisonTable(item))}</li>`;
}

function support(id: string, check: CheckResult | undefined): Markup {
  if (!check) return markup`<div class="support"><span class="badge skipped">not run</span> ${id}</div>`;
  const { verdict, cases, selfReported, message } = check;
  const shown = worstFirst(cases).filter(
    ({ evidence }, k) => k < MOST_CASES || evidence?.some(({ type }) => type === "table"),
  );
  const more = cases.length - shown.length;
  return markup`<div class="support">${badge(verdict)} ${linkTo("check", id)} ${selfReported && SELF_REPORTED}
<ul>${cases.length === 0 && markup`<li>${message}</li>`}${shown.map(finding)}${more > 0 && markup`<li>${linkTo("check", id, plural(more, "more case"))}</li>`}</ul>${cases.length === 1 && markup`<p class="parameters">${parametersOf(cases[0])}</p>`}</div>`;
}

/** The paper's figures, unless a check below sets them beside ours. */
function printed({ published, checks: ids }: ClaimResult, checks: ReadonlyMap<string, CheckResult>): Content {
  const isCompared = ids
    .flatMap((id) => checks.get(id)?.cases ?? [])
    .some(({ evidence }) => evidence?.some((item) => item.type === "table" && item.source === "paper"));
  if (!published || isCompared) return false;
  return markup`<p><b>Printed:</b></p>${comparisonTable({ type: "table", source: "paper", ...published })}`;
}

function claimView(claim: ClaimResult, checks: ReadonlyMap<string, CheckResult>): Markup {
  const { id, status, statement, where, note, setup, accept } = claim;
  return markup`<details class="claim" id="${anchorOf("claim", id)}" data-state="${status}"><summary>${badge(status)}<span>${statement} <span class="quiet">${where}</span></span></summary>
<div class="body">${setup && markup`<p><b>Set-up:</b> ${setup}</p>`}${accept && markup`<p><b>Criterion:</b> ${accept}</p>`}${note && markup`<p>${note}</p>`}${printed(claim, checks)}${claim.checks.map((check) => support(check, checks.get(check)))}
<p class="quiet">${claim.checks.length === 0 && "No check names this claim. "}${id} · ${linkTo("claim", id, "link to this claim")}</p></div></details>\n`;
}

export function scoreboard({ claims, checks }: Results): Content {
  const byId = new Map(checks.map((check) => [check.id, check]));
  const papers = groupBy(claims, ({ citation }) => citation);
  const views = papers.map(([citation, own]) => {
    const counts = statusCounts(own);
    const suites = new Set(own.flatMap((claim) => claim.checks.map((id) => id.split("/")[0])));
    return markup`<details class="group" data-group${papers.length === 1 && markup` open`}><summary><span data-name><b>${[...suites].join(", ")}</b> ${citation}</span><span class="score">${bar(counts)}${listed(counts)}</span></summary>${own.map((claim) => claimView(claim, byId))}</details>\n`;
  });
  const key = STATUSES.map((status) => `${status}: ${MEANINGS[status]}`).join(" · ");
  return section("papers", "Papers", views, key);
}

export function errata({ claims }: Results): Content {
  const corrected = claims.filter(({ status }) => status === "corrected");
  const views = groupBy(corrected, ({ citation }) => citation).map(
    ([citation, own]) =>
      markup`<details class="group" data-group${corrected.length <= FEW_ERRATA && markup` open`}><summary><span data-name>${citation}</span><span class="score">${plural(own.length, "correction")}</span></summary>${own.map(
        ({ id, where, statement, note }) =>
          markup`<div class="erratum" data-state="corrected"><p>${linkTo("claim", id, where || id)}: ${statement}</p>${note && markup`<p>${note}</p>`}</div>`,
      )}</details>\n`,
  );
  return section(
    "errata",
    "Errata",
    views,
    "For each, the checks show both that the printed statement fails and that the corrected one holds.",
  );
}
