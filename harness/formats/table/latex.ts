import { InputError } from "../../../kernels/core/errors.js";
import type { Line } from "./table.js";

const ARGUMENT = String.raw`\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}`;
const ENVIRONMENT = /\\begin\{(tabular[x*]?|longtable|array|tblr)\}(.*?)(?:\\end\{\1\}|$)/gs;
const COLUMN_LAYOUT = RegExp(String.raw`^(?:\s*\[\w*\])?(?:\s*${ARGUMENT}){1,2}`);
const RULES = RegExp(
  String.raw`\\(?:hline|toprule|midrule|bottomrule|addlinespace|endhead|endfirsthead)(?:\[[^\]]*\])?|` +
    String.raw`\\(?:cline|cmidrule|hhline|rowcolor|noalign|caption|label)(?:\(\w*\)|\[[^\]]*\])*${ARGUMENT}`,
  "g",
);
const MULTICOLUMN = RegExp(String.raw`\\multicolumn\s*\{(\d{1,2})\}\s*${ARGUMENT}\s*(${ARGUMENT})`, "g");
const DECORATION = RegExp(
  String.raw`\\(?:multirow\s*${ARGUMENT}\s*(?:\*|${ARGUMENT})|(?:[hv]?phantom|cellcolor|color|textcolor)${ARGUMENT})`,
  "g",
);
const FONT =
  /\\(?:text\w*|math\w+|emph|operatorname|num|bf|bfseries|it|rm|bm|boldsymbol|left|right|mbox|[lr]?[vV]ert)\b/g;
const SIGNS: Readonly<Record<string, string>> = { times: "×", cdot: "×", infty: "∞", Delta: "Δ" };

/** What LaTeX would print, near enough: `$L^2$-error` is "L^2-error", `$1.5\times10^{-3}$` is "1.5×10^-3". */
export function plainText(latex: string): string {
  if (!/[\\${]/.test(latex)) return latex;
  return latex
    .replace(DECORATION, "")
    .replace(/\\[dt]?frac\s*\{([^{}]*)\}\s*\{([^{}]*)\}/g, "$1/$2")
    .replace(FONT, "")
    .replace(/\\[,;:!()]/g, "")
    .replace(/\\([a-zA-Z]+)/g, (_, name: string) => (Object.hasOwn(SIGNS, name) ? SIGNS[name] : ` ${name}`))
    .replace(/[\\${}]/g, "")
    .replace(/[\s~]+/g, " ")
    .trim();
}

export const isLatex = (text: string): boolean =>
  /\\begin\{(?:tabular|longtable|array|tblr)/.test(text) || (text.includes("\\\\") && /^[^&\n]*&.*\\\\/m.test(text));

const lineBreaks = (text: string): number => text.split("\n").length - 1;
const keepBreaks = (text: string): string => "\n".repeat(lineBreaks(text));

function rowsOf(body: string, firstLine: number): Line[] {
  let line = firstLine;
  return body
    .replace(RULES, keepBreaks)
    .split(/\\\\(?:\[[^\]\n]*\])?|\\tabularnewline/)
    .map((row) => {
      const number = line + lineBreaks(row.slice(0, row.length - row.trimStart().length));
      line += lineBreaks(row);
      const cells = row
        .replaceAll("\\&", "and")
        .replace(MULTICOLUMN, (_, span: string, content: string) => content + "&".repeat(Math.max(0, Number(span) - 1)))
        .split("&");
      return { number, text: cells.map((cell) => plainText(cell.replace(/\s+/g, " "))).join("&") };
    });
}

/** The rows of each tabular, or of a fragment that has only rows, as lines of plain cells parted by &. */
export function latexRows(text: string, source = "the table"): Line[][] {
  const live = text.replace(/(?<!\\)%.*/g, "");
  const environments = [...live.matchAll(ENVIRONMENT)];
  if (environments.length === 0) return [rowsOf(live, 1)];
  const open = environments.find(([whole, name]) => !whole.endsWith(`\\end{${name}}`));
  if (open) throw new InputError(`${source}: the file is cut short: \\begin{${open[1]}} has no \\end`);
  return environments.map(({ 2: body, index }) =>
    rowsOf(body.replace(COLUMN_LAYOUT, keepBreaks), 1 + lineBreaks(live.slice(0, index))),
  );
}
