// One file that opens offline. The script adds filters and sliders; all else works without it.
import { driftLines } from "../drift.js";
import { plural } from "../format.js";
import type { BenchmarkHistory } from "../history.js";
import { type Content, type Markup, markup } from "../markup.js";
import type { Results } from "../record.js";
import {
  type Counts,
  commitOf,
  duration,
  groupBy,
  headline,
  listed,
  machineOf,
  needsAttention,
  statusCounts,
  verdictCounts,
  worstFirst,
} from "../wording.js";
import { benchmarks } from "./benchmarks.js";
import { checkView } from "./check.js";
import { errata, scoreboard } from "./claims.js";
import type { Pictures } from "./evidence.js";
import { bar, section } from "./parts.js";
import { page } from "./shell.js";

/** With more checks than this, suites start closed. */
const FEW_CHECKS = 60;
const MOST_MOVES = 200;

const total = (name: string, counts: Counts): Content =>
  counts.length > 0 &&
  markup`<div><h3>${name}</h3>${bar(counts)}<p>${counts.map(
    ([word, count]) =>
      markup`<button type="button" class="badge ${word}" data-filter="${word}" aria-pressed="false" disabled>${count} ${word}</button> `,
  )}</p></div>`;

function header(results: Results): Markup {
  const { checks, claims, environment, started, seconds, runs, tier } = results;
  const { text, isPass } = headline(results);
  const facts = Object.entries({
    Commit: commitOf(environment),
    Started: started.replace("T", " ").replace(/(\.\d+)?Z$/, " UTC"),
    Run: `${tier} tier, ${plural(runs, "solver run")}, ${duration(seconds)}`,
    Versions: `Plumbline ${environment.plumbline}, Node ${environment.node}`,
    Machine: machineOf(environment),
  });
  return markup`<header><p class="brand">Plumbline</p><h1 class="${isPass ? "pass" : "fail"} toned">${text}</h1>
<div class="totals">${total(plural(checks.length, "check"), verdictCounts(checks))}${total(plural(claims.length, "claim"), statusCounts(claims))}</div>
<dl>${facts.map(([name, value]) => markup`<div><dt>${name}</dt><dd>${value}</dd></div>`)}</dl>${results.notes?.map((note) => markup`<p class="note">${note}</p>`)}</header>\n`;
}

function navigation(sections: readonly (readonly [id: string, name: string, content: Content])[]): Markup {
  const links = sections.map(([id, name, content]) => content && markup`<a href="#${id}">${name}</a>`);
  return markup`<nav>${links}<span id="tools" hidden><output id="found" class="quiet"></output><select id="filter" aria-label="Show only"><option value="">everything</option></select><input id="search" type="search" placeholder="Search" aria-label="Search"></span></nav>\n`;
}

function movedFigures({ against }: Results): Content {
  if (!against) return false;
  const [lead, ...lines] = driftLines(against, MOST_MOVES);
  return section(
    "moved",
    "Moved figures",
    [markup`<ul class="runs">${lines.map((line) => markup`<li>${line}</li>`)}</ul>`],
    lead,
  );
}

export function htmlReport(results: Results, pictures: Pictures, histories: readonly BenchmarkHistory[]): string {
  const { checks } = results;
  const failures = worstFirst(checks.filter(needsAttention)).map((check) => checkView(check, pictures));
  const suites = groupBy(
    checks.filter((check) => !needsAttention(check)),
    ({ suite }) => suite,
  ).map(([suite, own]) => {
    // The score counts the suite's failures too, though they stand at the top of the page.
    const counts = verdictCounts(checks.filter((check) => check.suite === suite));
    return markup`<details class="group" data-group${checks.length <= FEW_CHECKS && markup` open`}><summary><b data-name>${suite}</b><span class="score">${bar(counts)}${listed(counts)}</span></summary>${own.map((check) => checkView(check, pictures))}</details>\n`;
  });
  const rest = failures.length > 0 ? "Other checks" : "Checks";
  const sections = [
    ["failures", "Failures", section("failures", "Did not pass", failures)],
    ["moved", "Moved", movedFigures(results)],
    ["papers", "Papers", scoreboard(results)],
    ["errata", "Errata", errata(results)],
    ["checks", rest, section("checks", rest, suites)],
    ["benchmarks", "Benchmarks", benchmarks(histories)],
  ] as const;
  const body = markup`${header(results)}${navigation(sections)}<main>${sections.map(([, , content]) => content)}</main>`;
  return page(headline(results).text, body);
}
