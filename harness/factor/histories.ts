// The factors in tables of residuals, and whether they depend on the mesh.
import { InputError } from "../../kernels/core/errors.js";
import { type Verdict, worst } from "../../reports/record.js";
import { judgeFactor } from "../checks/factor.js";
import { curveOf } from "../checks/plot.js";
import type { Range } from "../checks/range.js";
import type { Table } from "../formats/table/table.js";
import { asymptoticFactor } from "../measure/series.js";
import { requireColumns } from "./columns.js";
import { type Comparison, compareMeshes } from "./meshes.js";
import { PATTERN_ADVICE } from "./monitor.js";
import type { FactorReport } from "./report.js";
import { type ColumnOptions, type History, historiesIn, type ResidualTable } from "./residuals.js";

export interface HistoryOptions extends ColumnOptions {
  /** Each history is of a finer mesh than the one before or, if false, all are of one mesh. */
  readonly meshes?: boolean;
}

export interface Measurement extends FactorReport {
  readonly histories: readonly { name: string; factor: number | null; verdict: Verdict; message: string }[];
  /** Null unless the histories are of several meshes, and all give a factor. */
  readonly meshIndependent: boolean | null;
}

function judged({ name, residuals, stride }: History, range?: Range): Measurement["histories"][number] {
  const broken = residuals.findIndex((residual) => !Number.isFinite(residual));
  if (broken >= 0)
    return {
      name,
      factor: null,
      verdict: "fail",
      message: `the cycle is unstable: entry ${broken + 1} is ${residuals[broken]}`,
    };
  if (residuals.length < 2)
    return { name, factor: null, verdict: "inconclusive", message: "one residual gives no factor" };
  const { verdict, message, value } = judgeFactor({ history: residuals, stride }, { range });
  const growth = verdict === "fail" ? Math.max(1, asymptoticFactor(residuals).factor ** (1 / stride)) : null;
  return { name, factor: value ?? growth, verdict, message };
}

function historiesOfFile(tables: readonly Table[], options: ColumnOptions): { histories: History[]; notes: string[] } {
  requireColumns(tables, [options.y ?? []].flat());
  const found = tables.map((table) => historiesIn(table, options));
  const histories = found.flatMap((one) => one.histories);
  if (histories.length > 0)
    return { histories, notes: [...(tables[0].notes ?? []), ...found.flatMap(({ notes }) => notes)] };
  const names = [...new Set(tables.flatMap(({ columns }) => columns))].filter(Boolean);
  const cause =
    names.length > 0
      ? `none of ${names.join(", ")} is known as a residual`
      : "it is not known which column holds residuals";
  throw new InputError(`${tables[0].source}: ${cause}; choose one by name or number with --y, or ${PATTERN_ADVICE}`);
}

/** As `measureFiles`, for tables that are told apart by their sources. */
export function measure(tables: readonly Table[], range?: Range, column?: string): Measurement {
  const sources = [...new Set(tables.map(({ source }) => source))];
  return measureFiles(
    sources.map((name) => tables.filter(({ source }) => source === name)),
    range,
    { y: column },
  );
}

/** The tables of each file. Meshes count as coarse to fine in the order in which they come, unless they give their sizes. */
export function measureFiles(
  files: readonly (readonly ResidualTable[])[],
  range: Range | undefined,
  options: HistoryOptions,
): Measurement {
  const read = files.map((tables) => historiesOfFile(tables, options));
  const found = read.flatMap(({ histories }, file) =>
    histories.map((history) => ({
      ...history,
      file,
      name: files.length > 1 ? `${files[file][0].source}: ${history.name}` : history.name,
    })),
  );
  const histories = found.map((history) => judged(history, range));
  const factors = histories.flatMap(({ factor }) => factor ?? []);
  const isUnstable = histories.some(({ factor, verdict }) => verdict === "fail" && (factor ?? 1) >= 1);
  const isComplete = factors.length === histories.length;
  const {
    meshIndependent,
    message: comparison,
    isOpen,
  }: Comparison = isComplete && !isUnstable
    ? compareMeshes(
        found.map((history, k) => ({ ...history, factor: factors[k] })),
        options.meshes,
      )
    : { meshIndependent: null };
  const own = worst(histories.map(({ verdict }) => verdict));
  const deciding = histories
    .filter(({ verdict }) => verdict === own)
    .reduce((a, b) => ((b.factor ?? 0) > (a.factor ?? 0) ? b : a));
  const trouble = own === "pass" ? files.flat().find((table) => table.trouble)?.trouble : undefined;
  const message = (own === "pass" && comparison) || `${deciding.name}: ${deciding.message}`;
  return {
    smoothing: null,
    factor: isComplete ? factors.reduce((a, b) => Math.max(a, b)) : null,
    stable: isUnstable ? false : isComplete || null,
    verdict: meshIndependent === false ? "fail" : (isOpen && own === "pass") || trouble ? "inconclusive" : own,
    message: trouble ? `${message}; but ${trouble}; to judge some lines alone, give their --pattern` : message,
    meshIndependent,
    histories,
    notes: [
      ...(histories.length > 1 ? histories.map(({ name, message }) => `${name}: ${message}`) : []),
      ...new Set(read.flatMap(({ notes }) => notes)),
    ],
    plot: {
      type: "plot",
      xLabel: "entry",
      yLabel: "residual",
      logY: true,
      curves: found.map(({ name, residuals }) => curveOf(name, residuals)),
    },
  };
}
