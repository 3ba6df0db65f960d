// The factors in tables of residuals, and whether they depend on the mesh.
import { InputError } from "../../kernels/core/errors.js";
import { suggest } from "../../kernels/core/suggest.js";
import { figure } from "../../reports/format.js";
import { type Verdict, worst } from "../../reports/record.js";
import { judgeFactor } from "../checks/factor.js";
import { curveOf } from "../checks/plot.js";
import type { Range } from "../checks/range.js";
import { isWord } from "../formats/table/cell.js";
import { sizeKindOf } from "../formats/table/names.js";
import { columnName, numbersOf, peekNumbers, placeOf, type Table } from "../formats/table/table.js";
import { asymptoticFactor } from "../measure/series.js";
import type { FactorReport } from "./report.js";

interface History {
  readonly name: string;
  readonly residuals: readonly number[];
  /** Cycles from one row to the next. */
  readonly stride: number;
}

export interface Measurement extends FactorReport {
  readonly histories: readonly { name: string; factor: number | null; verdict: Verdict; message: string }[];
  /** Null unless there are several histories, and all give a factor. */
  readonly meshIndependent: boolean | null;
}

const COUNTER = /^(?:[vwf][- _]?)?(?:i|k|it|iters?|iterations?|cycles?|steps?|sweeps?)$/i;
const NO_RESIDUAL = /ratio|factor|rate|reduction|time|seconds|cpu|work/i;
/** Of the last three histories, the slowest must gain this share of the digits a cycle that the fastest gains. */
const SAME_RATE = 0.75;

function historiesIn(table: Table, chosen?: string): History[] {
  const all = [...table.columns.keys()].filter(
    (column) => !table.rows.every((row) => row[column] === "" || isWord(row[column])),
  );
  const isWhole = (column: number): boolean => peekNumbers(table, column).every(Number.isInteger);
  const countsUp = (column: number): boolean =>
    peekNumbers(table, column)
      .slice(0, 3)
      .every((value, k, [first = 0]) => value === first + k);
  const counter =
    all.find((column) => COUNTER.test(table.columns[column])) ??
    all.find((column) => isWhole(column) && countsUp(column));
  const repeats = (column: number): boolean => table.rows[0][column] === table.rows[1]?.[column];
  const mesh = all.find(
    (column) => column !== counter && repeats(column) && (sizeKindOf(table.columns[column]) || isWhole(column)),
  );
  const names = table.columns.map((_, column) => columnName(table, column));
  if (chosen !== undefined && !names.includes(chosen))
    throw new InputError(`${table.source}: there is no column "${chosen}"${suggest(chosen, names)}`);
  const columns =
    chosen === undefined
      ? all.filter((column) => column !== counter && column !== mesh && !NO_RESIDUAL.test(table.columns[column]))
      : [names.indexOf(chosen)];

  const counts = counter === undefined ? Float64Array.from(table.rows.keys()) : numbersOf(table, counter);
  const endless = counts.findIndex((count) => !Number.isFinite(count));
  if (endless >= 0) throw new InputError(`${placeOf(table, endless, counter ?? 0)}: a cycle's number must be finite`);
  const meshOf = (row: number): string => (mesh === undefined ? "" : `${names[mesh]} = ${table.rows[row][mesh]}`);
  const starts = [...counts.keys()].filter(
    (row) => row === 0 || counts[row] <= counts[row - 1] || meshOf(row) !== meshOf(row - 1),
  );
  return starts.flatMap((start, k) =>
    columns.map((column) => {
      // Columns side by side may end at different cycles.
      const end = start + 1 + table.rows.slice(start, starts[k + 1]).findLastIndex((row) => row[column] !== "");
      const part = { ...table, rows: table.rows.slice(start, end), lines: table.lines.slice(start, end) };
      const residuals = [...numbersOf(part, column)];
      const stride = counts[start + 1] - counts[start] || 1;
      const uneven = residuals.findIndex((_, i) => i > 0 && counts[start + i] - counts[start + i - 1] !== stride);
      if (uneven >= 0) throw new InputError(`${placeOf(part, uneven, counter ?? 0)}: the cycles are not evenly spaced`);
      const negative = residuals.findIndex((residual) => residual < 0);
      if (negative >= 0)
        throw new InputError(
          `${placeOf(part, negative, column)}: a residual norm cannot be negative; choose the column with --y`,
        );
      return { name: [table.title, meshOf(start), names[column]].filter(Boolean).join(", "), residuals, stride };
    }),
  );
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

/** Histories count as coarse to fine in the order in which they come. */
export function measure(tables: readonly Table[], range?: Range, column?: string): Measurement {
  const several = new Set(tables.map(({ source }) => source)).size > 1;
  const found = tables.flatMap((table) =>
    historiesIn(table, column).map((history) =>
      several ? { ...history, name: `${table.source}: ${history.name}` } : history,
    ),
  );
  if (found.length === 0)
    throw new InputError(`${tables[0].source}: no column looks like residuals; name one with --y`);
  const histories = found.map((history) => judged(history, range));
  const factors = histories.flatMap(({ factor }) => factor ?? []);
  const isUnstable = histories.some(({ factor, verdict }) => verdict === "fail" && (factor ?? 1) >= 1);
  const isComplete = factors.length === histories.length;
  const last = factors.slice(-3);
  const meshIndependent =
    isComplete && !isUnstable && factors.length > 1
      ? Math.max(...last) <= Math.max(1e-3, Math.min(...last) ** SAME_RATE)
      : null;
  const own = worst(histories.map(({ verdict }) => verdict));
  const deciding = histories.find(({ verdict }) => verdict === own) ?? histories[0];
  const comparison = `the factors ${factors.map((factor) => figure(factor, 3)).join(", ")} ${meshIndependent ? "are independent of" : "depend on"} the mesh`;
  return {
    smoothing: null,
    factor: isComplete ? Math.max(...factors) : null,
    stable: isUnstable ? false : isComplete || null,
    verdict: meshIndependent === false ? "fail" : own,
    message: own === "pass" && meshIndependent !== null ? comparison : `${deciding.name}: ${deciding.message}`,
    meshIndependent,
    histories,
    notes: histories.length > 1 ? histories.map(({ name, message }) => `${name}: ${message}`) : [],
    plot: {
      type: "plot",
      xLabel: "entry",
      yLabel: "residual",
      logY: true,
      curves: found.map(({ name, residuals }) => curveOf(name, residuals)),
    },
  };
}
