import type { Parameter, Parameters } from "../../kernels/core/solver.js";
import { suggest } from "../../kernels/core/suggest.js";
import { figure, plural } from "../../reports/format.js";
import type { Comparison, TableEvidence } from "../../reports/record.js";
import type { ColumnSpec, TableData } from "../suite/spec.js";
import { atRung, rungsOf } from "./levels.js";
import { type Measure, planMeasure, scalarOf } from "./measure.js";
import { amountOf, type Case, missing, type Plan, type Written } from "./plan.js";
import { needTolerance, type Range } from "./range.js";
import { planSlope } from "./slope.js";

type Row = TableData["rows"][number];

const near = (reference: number, allowed: number): Range => ({
  text: `${figure(reference, 6)} ± ${figure(allowed, 2)}`,
  holds: (ours) => Math.abs(ours - reference) <= allowed,
});

const timesOrOver = (reference: number, factor: number): Range => ({
  text: `within a factor ${figure(factor)} of ${figure(reference, 6)}`,
  holds: (ours) => ours / reference <= factor && ours / reference >= 1 / factor,
});

function tableOf(written: Case): { source: string; table: TableData } {
  const { spec, place, check } = written;
  const { table = "published" } = spec;
  if (typeof table !== "string") return { source: "expected", table };
  const found = table === "published" || table === "recomputed" ? check.claim?.[table] : undefined;
  if (!found)
    place
      .at("table")
      .fail(`${check.claim ? `the claim has no table "${table}"` : 'give the table as "columns" and "rows"'}`);
  return { source: table === "published" ? "paper" : table, table: found as TableData };
}

class Layout {
  readonly columns: readonly ColumnSpec[];

  constructor(
    private readonly written: Case,
    readonly table: TableData,
  ) {
    const { spec, place } = written;
    const given = spec.columns ?? missing(written, "columns");
    const stray = Object.keys(given).find((name) => !table.columns.includes(name));
    if (stray !== undefined)
      place.at("columns", stray).fail(`the table has no column "${stray}"${suggest(stray, table.columns)}`);
    // Every column must be accounted for, or a forgotten one would pass unseen.
    this.columns = table.columns.map((name) =>
      Object.hasOwn(given, name) ? given[name] : place.at("columns").fail(`the column "${name}" is not described`),
    );
    const ragged = table.rows.findIndex((row) => row.length !== table.columns.length);
    if (ragged >= 0)
      place.at("table", "rows", ragged).fail(`row ${ragged + 1} must have ${table.columns.length} entries`);
  }

  /** A column's keys over the check's, at a row's parameters. */
  cell(row: Row, column: number): Written<ColumnSpec> {
    const { spec, place } = this.written;
    const own = this.columns[column];
    const { tolerance, relativeTolerance, withinFactor, problem: _, ...measure } = spec;
    const isOwnMeasure =
      (own.quantity !== undefined && spec.field !== undefined) ||
      (own.field !== undefined && spec.quantity !== undefined);
    const hasTolerance = (own.tolerance ?? own.relativeTolerance ?? own.withinFactor) !== undefined;
    const merged = {
      ...(isOwnMeasure ? {} : measure),
      ...(hasTolerance ? {} : { tolerance, relativeTolerance, withinFactor }),
      ...own,
    };
    const at = place.at("columns", this.table.columns[column]).over(place);
    const scenario = this.written.scenario
      .on(own.problem, at.at("problem"))
      .with(this.parametersOf(row), place.at("columns"))
      .with(own.with, at.at("with"));
    return { spec: { ...merged, with: undefined }, place: at, scenario };
  }

  figure(rowIndex: number, column: number): Measure {
    const { rows, columns: names } = this.table;
    const written = this.cell(rows[rowIndex], column);
    const { orderOf, refine, size, in: direction } = written.spec;
    if (refine)
      return planSlope(
        rungsOf(written)
          .slice(-2)
          .map((rung) => atRung(written, rung)),
      );
    if (orderOf === undefined) return planMeasure(written);
    if (!names.includes(orderOf))
      written.place.at("orderOf").fail(`the table has no column "${orderOf}"${suggest(orderOf, names)}`);
    if (rowIndex === 0) written.place.at("orderOf").fail("the first row has no order; leave its cell null");
    const levels = [rowIndex - 1, rowIndex].map((k) => this.cell(rows[k], names.indexOf(orderOf)));
    return planSlope(levels.map((level) => ({ ...level, spec: { ...level.spec, size, in: direction } })));
  }

  private parametersOf(row: Row): Parameters {
    const parts = this.columns.map(({ sets }, k): Parameters => {
      if (sets === undefined || row[k] === null) return {};
      if (typeof sets === "string") return { [sets]: row[k] as Parameter };
      const place = this.written.place.at("columns", this.table.columns[k], "sets");
      return Object.hasOwn(sets, String(row[k]))
        ? sets[String(row[k])]
        : place.fail(`no parameters are given for "${row[k]}"`);
    });
    return Object.assign({}, ...parts);
  }
}

export function planTable(written: Case): Plan {
  const { spec, place, scenario } = written;
  const { source, table } = tableOf(written);
  const layout = new Layout(written, table);
  const chosen = spec.rows?.map((row) => row - 1) ?? [...table.rows.keys()];
  const rows = chosen.map((r) =>
    (table.rows[r] ?? place.at("rows").fail(`the table has no row ${r + 1}`)).map((entry, c) => {
      const { sets, ignore } = layout.columns[c];
      if (sets !== undefined || ignore !== undefined || entry === null)
        return typeof entry === "boolean" ? String(entry) : entry;
      if (typeof entry !== "number")
        return place.at("table", "rows", r, c).fail(`"${entry}" is no number to compare with`);
      const cell = layout.cell(table.rows[r], c);
      const factor = amountOf(cell, "withinFactor");
      const allowed = factor === undefined ? near(entry, needTolerance(cell)(entry)) : timesOrOver(entry, factor);
      return { reference: entry, allowed, figure: layout.figure(r, c), name: `"${table.columns[c]}" in row ${r + 1}` };
    }),
  );
  const compared = rows.flat().filter((cell) => typeof cell === "object" && cell !== null);
  if (compared.length === 0) place.fail("the table has no cell to compare");

  return {
    requests: compared.flatMap((cell) => cell.figure.requests),
    selfReported: scenario.isCommand && compared.some((cell) => cell.figure.fromSolver),
    judge({ read }) {
      const misses: string[] = [];
      const compare = ({ reference, allowed, figure: own, name }: (typeof compared)[number]): Comparison => {
        const ours = scalarOf(own, read);
        const matches = allowed.holds(ours);
        if (!matches) misses.push(`${name} is ${figure(ours, 5)}, not ${allowed.text}`);
        return { reference, ours, matches };
      };
      const cells = rows.map((row) =>
        row.map((cell) => (typeof cell === "object" && cell !== null ? compare(cell) : cell)),
      );
      const evidence: TableEvidence[] = [{ type: "table", source, columns: table.columns, rows: cells }];
      if (misses.length === 0)
        return {
          verdict: "pass",
          message: `${compared.length} of ${plural(compared.length, "figure")} match (${source})`,
          evidence,
        };
      return {
        verdict: "fail",
        message: `${misses.length} of ${plural(compared.length, "figure")} miss (${source}): ${misses.slice(0, 3).join("; ")}`,
        evidence,
      };
    },
  };
}
