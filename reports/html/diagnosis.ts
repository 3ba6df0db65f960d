import { type Diagnosis, diagnoseCommand, type ErrorMap } from "../diagnosis.js";
import { type Content, markup } from "../markup.js";
import { curveChart } from "../plot/charts.js";
import type { CheckResult } from "../record.js";
import { numeral } from "../wording.js";
import type { Pictures } from "./evidence.js";
import { chartFigure } from "./parts.js";

export function errorMapView(
  { field, picture, largest, place, zones, history }: ErrorMap,
  pictures: Pictures,
): Content {
  const png = pictures(picture);
  const caption = `The solver's ${field} less the truth. It is largest at ${place}, with ${numeral(largest, 3)}.`;
  const image =
    png && markup`<img data-role="error" alt="${caption}" src="data:image/png;base64,${png.toString("base64")}">`;
  const rows = zones.map(
    ({ name, error, order }) =>
      markup`<tr><td>${name}</td><td>${numeral(error, 3)}</td><td>${order?.toFixed(2) ?? "–"}</td></tr>`,
  );
  const curves = history
    ? [{ name: `error of ${field}`, style: "line" as const, x: history.times, y: history.errors }]
    : [];
  const growth =
    history &&
    chartFigure(curveChart({ type: "plot", xLabel: "t", yLabel: "error against time", logY: false, curves }));
  return markup`<div class="pictures"><div class="row"><figure>${image}<figcaption>${caption}</figcaption></figure></div></div>
<div class="scroll"><table><thead><tr><th>place</th><th>root mean square error</th><th>order</th></tr></thead><tbody>${rows}</tbody></table></div>${growth}`;
}

function findingsView({ findings, notTried }: Diagnosis): Content {
  const items = findings.map(
    ({ cause, message, confirmation }) =>
      markup`<li><b>${cause}</b> ${message}${confirmation && markup` <b>Confirmed:</b> ${confirmation}`}</li>`,
  );
  return markup`<h4>Diagnosis</h4><ol class="findings">${items}</ol>${notTried.map((reason) => markup`<p class="quiet">Not tried: ${reason}</p>`)}`;
}

/** The findings, or else the command that makes them. */
export function diagnosisView(check: CheckResult): Content {
  const command = diagnoseCommand(check);
  if (check.diagnosis) return findingsView(check.diagnosis);
  return command && markup`<pre class="rerun" title="Looks for the cause"><code>${command}</code></pre>`;
}
