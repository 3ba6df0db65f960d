import { existsSync, realpathSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../kernels/core/errors.js";
import type { Export } from "../../reports/exports.js";
import type { BenchmarkHistory } from "../../reports/history.js";
import type { Pictures } from "../../reports/html/evidence.js";
import { htmlReport } from "../../reports/html/page.js";
import { junitReport } from "../../reports/junit.js";
import { markdownClaims, markdownSummary } from "../../reports/markdown.js";
import type { Results } from "../../reports/record.js";
import { leadsOutside } from "../formats/paths.js";
import { readBytes } from "../formats/text.js";
import { writeAtomically } from "../formats/write.js";
import { attempt } from "../run/attempt.js";

export const RESULTS_FILE = "results.json";
const HTML_FILE = "report.html";
const PNG_SIGNATURE = Buffer.from("\x89PNG\r\n\x1a\n", "latin1");

export interface ReportSource {
  readonly results: Results;
  /** Holds the pictures that the results name. */
  readonly folder: string;
  readonly histories?: readonly BenchmarkHistory[];
}

/** A report gets passed on, so it takes in nothing but PNG files from its own folder, whatever links lie there. */
export const picturesIn =
  (folder: string): Pictures =>
  (path) => {
    const file = join(folder, path);
    if (!existsSync(file) || !statSync(file).isFile()) return undefined;
    if (leadsOutside(realpathSync(folder), realpathSync(file)))
      throw new InputError(`${file}: this picture leads outside the folder of the results`);
    const bytes = readBytes(file);
    return bytes.subarray(0, PNG_SIGNATURE.length).equals(PNG_SIGNATURE) ? bytes : undefined;
  };

const VIEWS = {
  html: ({ results, folder, histories = results.histories ?? [] }) => [
    { path: HTML_FILE, content: htmlReport(results, picturesIn(folder), histories) },
  ],
  junit: ({ results }) => [{ path: "junit.xml", content: junitReport(results) }],
  markdown: ({ results }) => [{ path: "summary.md", content: markdownSummary(results) }],
  claims: ({ results }) => [{ path: "claims.md", content: markdownClaims(results) }],
  latex: async ({ results }) => (await import("../../reports/latex.js")).latexFiles(results),
  csv: async ({ results }) => (await import("../../reports/csv.js")).csvFiles(results),
  svg: async ({ results }) => (await import("../../reports/plot/standalone.js")).svgFiles(results),
} satisfies Record<string, (source: ReportSource) => Export[] | Promise<Export[]>>;

export type ReportFormat = keyof typeof VIEWS;

/** Returns the paths written. */
export async function writeFormats(
  source: ReportSource,
  out: string,
  formats: readonly ReportFormat[] = ["junit", "markdown", "html"],
): Promise<string[]> {
  const written: string[] = [];
  for (const format of new Set(formats)) {
    for (const { path, content } of await VIEWS[format](source)) {
      writeAtomically(join(out, path), content);
      written.push(join(out, path));
    }
  }
  return written;
}

const REPORT_FILES = [HTML_FILE, "junit.xml", "summary.md"];
const EXPORTS = ["claims.md", "checks.csv", "tables", "plots"];

/** What `report` exported from the earlier results: each file that it would write for them, if it is still as written. */
async function removeExports(out: string): Promise<void> {
  const { readResults } = await import("./read-results.js");
  const earlier = attempt(() => readResults(out));
  for (const format of earlier ? (["claims", "latex", "csv", "svg"] as const) : []) {
    for (const { path, content } of await VIEWS[format](earlier as ReportSource)) {
      const file = join(out, path);
      if (attempt(() => readBytes(file).equals(Buffer.from(content)))) rmSync(file);
    }
  }
}

/** Returns the path of the report to open. The results go first, so that no fault in a view can lose them. */
export async function writeReports(
  results: Results,
  out: string,
  histories: readonly BenchmarkHistory[] = [],
): Promise<string> {
  // An old green report must not outlive a failure to write the new one.
  for (const name of REPORT_FILES) attempt(() => rmSync(join(out, name), { force: true }));
  if (EXPORTS.some((name) => existsSync(join(out, name)))) await removeExports(out);
  writeAtomically(
    join(out, RESULTS_FILE),
    `${JSON.stringify({ ...results, ...(histories.length > 0 && { histories }) })}\n`,
  );
  await writeFormats({ results, folder: out, histories }, out);
  return join(out, HTML_FILE);
}
