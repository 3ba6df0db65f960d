// Each table as a tabular to \input. It needs no package.
import { type Export, exportsOf } from "./exports.js";
import { type Column, type Grid, type GridCell, gridsOf } from "./grid.js";
import type { Results } from "./record.js";
import { commitOf, machineOf, NOT_FINITE, numeral, oneLine } from "./wording.js";

const GREEK =
  "αalpha βbeta γgamma δdelta εvarepsilon ζzeta ηeta θtheta κkappa λlambda μmu µmu νnu ξxi πpi ρrho σsigma τtau φphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΣSigma ΦPhi ΨPsi ΩOmega";
const SIGNS = "≤le ≥ge ≠ne ≈approx ∞infty ∂partial ∇nabla →to";

const REPLACEMENTS: Readonly<Record<string, string>> = {
  "\\": "\\textbackslash{}",
  "~": "\\textasciitilde{}",
  "^": "\\textasciicircum{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
  "−": "$-$",
  "\uFFFD": "?",
  ...Object.fromEntries([..."#$%&_{}"].map((sign) => [sign, `\\${sign}`])),
  // At the start of a row, the \\ before it would take these as its own.
  ...Object.fromEntries([..."[]*"].map((sign) => [sign, `{${sign}}`])),
  ...Object.fromEntries(`${GREEK} ${SIGNS}`.split(" ").map((entry) => [entry[0], `$\\${entry.slice(1)}$`])),
};

const escaped = (text: string): string => Array.from(oneLine(text), (sign) => REPLACEMENTS[sign] ?? sign).join("");

function rounded(value: number, role: Column["role"]): string {
  if (role === "error") return value === 0 ? "0" : value.toExponential(3);
  if (role === "order") return value.toFixed(2);
  return role === "given" ? String(value) : numeral(value, 5);
}

function typeset(cell: GridCell, { role }: Column): string {
  if (typeof cell !== "number") return cell === null ? "--" : escaped(cell);
  if (!Number.isFinite(cell)) return NOT_FINITE;
  return `$${rounded(cell, role).replace(/e\+?(.*)/, " \\times 10^{$1}")}$`;
}

function tabular({ title, columns, rows }: Grid, origin: string): string {
  const kept = [...columns.keys()].filter((k) => columns[k].role !== "mark");
  const line = (cellOf: (k: number) => string): string => `  ${kept.map(cellOf).join(" & ")} \\\\`;
  const isMiss = (row: Grid["rows"][number], k: number): boolean => columns[k].role === "ours" && row[k + 1] === "no";
  return [
    `% ${escaped(title)}`,
    `% ${escaped(origin)}`,
    ...(rows.some((row) => kept.some((k) => isMiss(row, k))) ? ["% A dagger marks a figure that misses."] : []),
    `\\begin{tabular}{${kept.map((k) => (rows.some((row) => typeof row[k] === "number") ? "r" : "l")).join("")}}`,
    "  \\hline",
    line((k) => escaped(columns[k].name)),
    "  \\hline",
    ...rows.map((row) => line((k) => typeset(row[k], columns[k]) + (isMiss(row, k) ? "\\dag" : ""))),
    "  \\hline",
    "\\end{tabular}\n",
  ].join("\n");
}

export function latexFiles(results: Results): Export[] {
  const { environment } = results;
  const origin = `Plumbline ${environment.plumbline}; ${commitOf(environment)}; ${machineOf(environment)}`;
  return exportsOf(results, "tables", "tex", (check) => gridsOf(check).map((grid) => tabular(grid, origin)));
}
