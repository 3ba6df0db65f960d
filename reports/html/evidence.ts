import { comparedColumns, orderName } from "../grid.js";
import { type Content, type Markup, markup } from "../markup.js";
import { curveChart, isJudged } from "../plot/charts.js";
import type { ConvergenceEvidence, Evidence, ImageEvidence, TableEvidence } from "../record.js";
import { isComparison } from "../terminal-evidence.js";
import { NOT_FINITE, numeral } from "../wording.js";
import { chartFigure } from "./parts.js";

/** The PNG that results name by this path; undefined if it is gone. */
export type Pictures = (path: string) => Buffer | undefined;

/** Enough for any printed figure, and short of a sum's round-off. */
const GIVEN_DIGITS = 12;

const table = (head: Content, rows: Content, caption?: Content): Markup =>
  markup`<div class="scroll"><table>${caption && markup`<caption>${caption}</caption>`}<thead>${head}</thead><tbody>${rows}</tbody></table></div>`;

function convergenceTable(study: ConvergenceEvidence): Markup {
  const { levels, orders, sizeName, name, expected, observed, diagnosis } = study;
  const rows = levels.map(({ label, size, error }, k) => {
    const judged = isJudged(study, k);
    const cells = [
      label,
      numeral(size),
      Number.isFinite(error) ? error.toExponential(3) : NOT_FINITE,
      orders[k - 1]?.toFixed(2) ?? "–",
      judged && "yes",
    ];
    return markup`<tr${judged && markup` class="judged"`}>${cells.map((cell) => markup`<td>${cell}</td>`)}</tr>`;
  });
  const caption = [
    expected !== null && `expected ${numeral(expected)}`,
    observed !== null && `observed ${numeral(observed, 3)}`,
    `diagnosis: ${diagnosis}`,
  ];
  const heads = ["level", sizeName, name, orderName(study), "judged"].map((head) => markup`<th>${head}</th>`);
  return table(markup`<tr>${heads}</tr>`, rows, caption.filter(Boolean).join(" · "));
}

const given = (value: number): string => {
  if (!Number.isFinite(value)) return NOT_FINITE;
  const short = Number(value.toPrecision(GIVEN_DIGITS));
  return short !== 0 && Math.abs(short) < 1e-3 ? short.toExponential() : String(short);
};

/** In the notation of the figure beside it, with two digits more, and at least four. */
function beside(ours: number, reference: number): string {
  if (!Number.isFinite(ours)) return NOT_FINITE;
  const printed = given(reference);
  const digits = Math.max(4, printed.replace(/e.*|\D/g, "").replace(/^0+/, "").length + 2);
  return printed.includes("e") && ours !== 0 ? ours.toExponential(digits - 1) : given(Number(ours.toPrecision(digits)));
}

export function comparisonTable(evidence: TableEvidence): Markup {
  const { source, columns, rows } = evidence;
  const compared = comparedColumns(evidence);
  const cellOf = (cell: TableEvidence["rows"][number][number], k: number): Markup => {
    if (!isComparison(cell))
      return markup`<td>${typeof cell === "number" ? given(cell) : (cell ?? "–")}</td>${compared[k] && markup`<td></td>`}`;
    const { reference, ours, matches } = cell;
    return markup`<td>${given(reference)}</td><td class="${matches ? "ours" : "miss"}">${!matches && "≠ "}${beside(ours, reference)}</td>`;
  };
  const names = columns.map((name, k) => markup`<th${compared[k] && markup` colspan="2" class="pair"`}>${name}</th>`);
  const sides = compared.map((isPair) => (isPair ? markup`<th>${source}</th><th>ours</th>` : markup`<th></th>`));
  return table(
    markup`<tr>${names}</tr>${compared.includes(true) && markup`<tr>${sides}</tr>`}`,
    rows.map((row) => markup`<tr>${row.map(cellOf)}</tr>`),
  );
}

function images({ state, actual, expected, difference, reference }: ImageEvidence, pictures: Pictures): Markup {
  const picture = (role: string, path: string | undefined, caption: string): Content => {
    if (path === undefined) return false;
    const png = pictures(path);
    if (!png) return markup`<p class="quiet">The picture ${path} is missing.</p>`;
    return markup`<figure><img data-role="${role}" alt="${caption}" src="data:image/png;base64,${png.toString("base64")}"><figcaption>${caption}</figcaption></figure>`;
  };
  const captions = { same: "Matches its reference", changed: "New", new: "New, with no reference yet" };
  return markup`<div class="pictures"><div class="row">${picture("reference", expected, "Reference")}${picture("new", actual, captions[state])}${picture("difference", difference, "Difference")}</div>
<p class="quiet">Reference file: <code>${reference}</code></p></div>`;
}

export function evidenceView(item: Evidence, pictures: Pictures): Markup {
  switch (item.type) {
    case "convergence":
      return convergenceTable(item);
    case "table":
      return comparisonTable(item);
    case "plot":
      return chartFigure(curveChart(item));
    case "image":
      return images(item, pictures);
  }
}
