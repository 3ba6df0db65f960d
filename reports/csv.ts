import { stringify } from "csv-stringify/sync";
import { type Export, exportsOf } from "./exports.js";
import { type Grid, type GridCell, gridsOf } from "./grid.js";
import type { Results } from "./record.js";
import { NOT_FINITE, readable } from "./wording.js";

/** A spreadsheet takes text for a formula by its first sign, in ASCII or at full width. */
const FORMULA_START = /^\s*[=+\-@＝＋－＠]|^[\t\n]/;

function csvCell(cell: GridCell): GridCell {
  if (typeof cell === "number") return Number.isFinite(cell) ? cell : NOT_FINITE;
  const text = readable(cell ?? "");
  return FORMULA_START.test(text) ? `'${text}` : text;
}

/** Where a semicolon or a tab separates cells, an unquoted one would start a new cell. */
const csv = (rows: readonly (readonly GridCell[])[]): string =>
  stringify(
    rows.map((row) => row.map(csvCell)),
    { quoted_match: /[;\t]/ },
  );

const gridFile = ({ title, columns, rows }: Grid): string =>
  csv([[...columns.map(({ name }) => name), "case"], ...rows.map((row) => [...row, title])]);

export function csvFiles(results: Results): Export[] {
  const { checks, claims, environment } = results;
  const checkRows = checks.map(({ id, suite, kind, claim, verdict, message, seconds, selfReported }) => [
    ...[id, suite, kind, claim, verdict, message, seconds],
    String(selfReported),
    environment.commit,
  ]);
  const claimRows = claims.map(({ id, status, where, statement, note, citation }) => [
    id,
    status,
    where,
    statement,
    note ?? null,
    citation,
  ]);
  return [
    {
      path: "checks.csv",
      content: csv([
        ["id", "suite", "kind", "claim", "verdict", "message", "seconds", "selfReported", "commit"],
        ...checkRows,
      ]),
    },
    { path: "claims.csv", content: csv([["id", "status", "where", "statement", "note", "citation"], ...claimRows]) },
    ...exportsOf(results, "tables", "csv", (check) => gridsOf(check).map(gridFile)),
  ];
}
