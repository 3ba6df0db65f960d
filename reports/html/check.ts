import { plural } from "../format.js";
import { type Content, type Markup, markup } from "../markup.js";
import { convergenceCharts, costCharts } from "../plot/charts.js";
import type { CaseResult, CheckResult } from "../record.js";
import { duration, NOT_FINITE, needsAttention, rerunCommand, worstFirst } from "../wording.js";
import { diagnosisView, errorMapView } from "./diagnosis.js";
import { evidenceView, type Pictures } from "./evidence.js";
import { anchorOf, badge, CONTROL, chartFigure, linkTo, SELF_REPORTED } from "./parts.js";

/** Of a check's cases, at most this many start open. */
const MOST_OPEN = 6;

/** A parameter that the study refines has its values in the table, and its default would mislead. */
export function parametersOf({ parameters, evidence = [] }: CaseResult): string {
  const labels = evidence.flatMap((item) => (item.type === "convergence" ? item.levels.map(({ label }) => label) : []));
  const isTable = evidence.some(({ type }) => type === "table");
  const listing = Object.entries(parameters)
    .filter(([name]) => !labels.some((label) => `, ${label}`.includes(`, ${name} = `)))
    .map(
      ([name, value]) =>
        `${name} = ${typeof value === "string" || typeof value === "boolean" || Number.isFinite(value) ? value : NOT_FINITE}`,
    )
    .join(", ");
  return listing && isTable ? `${listing} (unless a row or column sets its own)` : listing;
}

function caseBody(result: CaseResult, pictures: Pictures): Markup {
  const parameters = parametersOf(result);
  return markup`${result.evidence?.map((item) => evidenceView(item, pictures))}${result.errorMap && errorMapView(result.errorMap, pictures)}${parameters && markup`<p class="parameters"><b>Parameters</b> ${parameters}</p>`}`;
}

function caseList(cases: readonly CaseResult[], pictures: Pictures): Content {
  if (cases.length === 1) return caseBody(cases[0], pictures);
  const isShownBy = (type: string): boolean =>
    cases.some(({ evidence }) => evidence?.some((item) => item.type === type));
  // Where all is well, studies share one plot, and their tables can wait.
  const isBrowsed = !cases.some(needsAttention) && ["plot", "table", "image"].some(isShownBy);
  const views = worstFirst(cases).map((result, k) => {
    const { verdict, label, control, message } = result;
    const isOpen = k < MOST_OPEN && (needsAttention(result) || isBrowsed);
    return markup`<details class="case"${isOpen && markup` open`}><summary>${badge(verdict)}<span><b>${label}</b> ${control && CONTROL} <span class="message">${message}</span></span></summary>${caseBody(result, pictures)}</details>\n`;
  });
  return isShownBy("plot") && !isShownBy("convergence") ? markup`<div class="gallery">${views}</div>` : views;
}

/** What needs attention starts open; a pass is one line until it is opened. */
export function checkView(check: CheckResult, pictures: Pictures): Markup {
  const { id, verdict, title, message, kind, cases, claim, seconds, selfReported } = check;
  const charts = [...convergenceCharts(check), ...costCharts(check)].map(chartFigure);
  const facts = [kind, cases.length > 1 && plural(cases.length, "case"), cases.length > 0 && duration(seconds)];
  return markup`<details class="check ${verdict}" id="${anchorOf("check", id)}" data-state="${verdict}"${needsAttention(check) && markup` open`}>
<summary>${badge(verdict)}<span><b>${id}</b> ${selfReported && SELF_REPORTED} ${cases.some(({ control }) => control) && CONTROL} <span class="quiet">${title ?? (!needsAttention(check) && message.split("\n")[0])}</span></span></summary>
<div class="body"><p class="message diagnosis">${message}</p>${diagnosisView(check)}
<div class="evidence">${charts.length > 0 && markup`<div>${charts}</div>`}<div>${caseList(cases, pictures)}</div></div>
<pre class="rerun" title="Runs this check again"><code>${rerunCommand(check)}</code></pre>
<p class="quiet">${facts.filter(Boolean).join(" · ")}${claim && markup` · claim ${linkTo("claim", claim)}`} · ${linkTo("check", id, "link to this check")}</p></div></details>\n`;
}
