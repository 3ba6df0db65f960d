// From the tables of a file to refinement studies: one series of levels for each measured column.
import { InputError } from "../../kernels/core/errors.js";
import { plural } from "../../reports/format.js";
import { namesError, namesRate } from "../formats/table/names.js";
import { type Rounding, roundingOf } from "../formats/table/rounding.js";
import { columnName, numbersOf, placeOf, type Table } from "../formats/table/table.js";
import { findGroups, type Measured, measuredColumns, ratesConfirm } from "./study-columns.js";
import { differingRates, type OwnRates } from "./study-rates.js";
import {
  defaultSizeColumn,
  missingColumn,
  pickColumns,
  type Refinement,
  type SizeOptions,
  type Sizes,
  sizesFromColumn,
  sizesFromRatio,
} from "./study-sizes.js";

export interface StudyOptions extends SizeOptions {
  /** The measured columns, by name or by number from 1. */
  readonly y?: readonly string[];
  /** Counts from 1. Without it, every table that is a study. */
  readonly table?: number;
}

export interface Series {
  readonly name: string;
  /** Counts from 1. */
  readonly table: number;
  readonly title: string;
  readonly column: number;
  readonly refine: Refinement;
  readonly reading: string;
  /** In the order of the rows. */
  readonly levels: readonly { readonly size: number; readonly value: number; readonly label: string }[];
  /** The table's own rates for this column, where they differ from the orders of these levels. */
  readonly ownRates: readonly OwnRates[];
  readonly rounding?: Rounding;
}

export interface Study {
  readonly series: readonly Series[];
  /** The tables and columns that were left out, so that none goes unnoticed. */
  readonly notes: readonly string[];
}

/** Logs hold other tables too. This is why one is not a study; it is an error only if none is. */
type Unfit = string;

const MOST_LEVELS = 10_000;
const USUAL_RATIO = 2;

function sizesOf(table: Table, options: StudyOptions, measured: Measured): Sizes | Unfit {
  const { x, ratio, refine } = options;
  if (x !== undefined) {
    const columns = pickColumns(table, x);
    if (columns.length === 1) return sizesFromColumn(table, columns[0], options);
    if (columns.length === 0) return missingColumn(table, x);
    throw new InputError(
      `${table.source}: --x ${x} fits columns ${columns.map((k) => k + 1).join(" and ")}; give its number`,
    );
  }
  const column = defaultSizeColumn(table, options);
  if (column !== undefined) return sizesFromColumn(table, column, options);
  if (refine === "degree") return "no column is known as the degree; name it with --x";
  if (ratio !== undefined) return sizesFromRatio(table, ratio, refine);
  const usual = sizesFromRatio(table, USUAL_RATIO, refine);
  if (ratesConfirm(table, usual.values))
    return { ...usual, reading: `${usual.reading}, as the table's own rates confirm` };

  const names = table.columns.filter((name) => name !== "");
  const cause =
    names.length > 0
      ? `none of ${names.join(", ")} is known as a size (h, dt, N, cells, dofs)`
      : "the table has no header";
  const orRatio = measured === "errors" ? ", or give --ratio R if each row is R times finer than the last" : "";
  const unfit = `${cause}; name the column of sizes with --x${orRatio}; for a log, give the form of its lines with --pattern`;
  if (!names.some((name) => namesError(name) || namesRate(name))) return unfit;
  throw new InputError(`${table.source}: line ${table.lines[0]}: ${unfit}`);
}

function repeatedSize(table: Table, { values, column = 0 }: Sizes): InputError {
  const row = values.findIndex((size, k) => values.indexOf(size) < k);
  const earlier = table.lines[values.indexOf(values[row])];
  return new InputError(
    `${placeOf(table, row, column)}: the size ${table.rows[row][column]} is also on line ${earlier}; ` +
      "keep one row for each level, or name another column with --x",
  );
}

function studyOf(table: Table, number: number, options: StudyOptions, measured: Measured): Study | Unfit {
  if (table.rows.length > MOST_LEVELS) return `${table.rows.length} rows are too many for a refinement study`;
  const named = options.y && [...new Set(options.y.flatMap((wanted) => pickColumns(table, wanted)))];
  if (options.y && named?.length === 0) return missingColumn(table, options.y[0]);
  const sizes = sizesOf(table, options, measured);
  if (typeof sizes === "string") return sizes;
  if (table.flaw) throw new InputError(`${table.source}: ${table.flaw}`);
  if (named?.includes(sizes.column ?? -1)) {
    throw new InputError(`${placeOf(table, 0, sizes.column ?? 0)}: this column cannot hold both sizes and ${measured}`);
  }
  const grouping = findGroups(table, sizes.column, sizes.values);
  if (!grouping) throw repeatedSize(table, sizes);
  const taken = [sizes.column ?? -1, ...grouping.columns];
  const columns = named ?? measuredColumns(table, taken, sizes.values, measured);
  if (columns.length === 0) return `no column looks like ${measured}; name one with --y`;

  const errors = [...new Set([...columns, ...(named ? measuredColumns(table, taken, sizes.values, measured) : [])])];
  const series = grouping.groups.flatMap(({ label, rows }) =>
    columns.map((column): Series => {
      const values = numbersOf(table, column);
      const header = columnName(table, column);
      const hasTwin = columns.some((other) => other !== column && table.columns[other] === header);
      return {
        name: [header, hasTwin && `(column ${column + 1})`, label && `(${label})`].filter(Boolean).join(" "),
        table: number,
        title: table.title,
        column,
        refine: sizes.refine,
        reading: sizes.reading,
        levels: rows.map((row) => ({ size: sizes.values[row], value: values[row], label: sizes.labels[row] })),
        rounding: roundingOf(rows.map((row) => table.rows[row][column])),
        ownRates: measured === "errors" ? differingRates(table, column, rows, errors, sizes) : [],
      };
    }),
  );
  const unused = table.columns.filter(
    (name, column) => name !== "" && !taken.includes(column) && !columns.includes(column),
  );
  return { series, notes: unused.length > 0 ? [`columns not judged: ${unused.join(", ")}`] : [] };
}

export function readStudy(tables: readonly Table[], options: StudyOptions, measured: Measured): Study {
  const { source } = tables[0];
  if (options.table !== undefined && options.table > tables.length) {
    throw new InputError(
      `${source}: there is no table ${options.table}; the file holds ${plural(tables.length, "table")}`,
    );
  }
  const chosen = tables
    .map((table, k) => ({ table, number: k + 1 }))
    .filter(({ number }) => number === (options.table ?? number));
  const hasHeader = ({ columns }: Table): boolean => columns.some((name) => name !== "");
  const expectsHeader = options.x === undefined && chosen.some(({ table }) => hasHeader(table));
  const found = chosen.map(({ table, number }) => ({
    table,
    number,
    study: expectsHeader && !hasHeader(table) ? "it has no header" : studyOf(table, number, options, measured),
  }));

  const fit = found.filter(({ study }) => typeof study !== "string");
  if (fit.length === 0) {
    const { table, study } = found.find(({ table }) => hasHeader(table)) ?? found[0];
    throw new InputError(`${source}: line ${table.lines[0]}: ${study}`);
  }
  const absent = options.y?.find((wanted) => fit.every(({ table }) => pickColumns(table, wanted).length === 0));
  if (absent !== undefined) throw new InputError(`${source}: ${missingColumn(fit[0].table, absent)}`);

  const prefix = (number: number): string => (fit.length > 1 ? `table ${number}: ` : "");
  return {
    series: found.flatMap(({ number, study }) =>
      typeof study === "string"
        ? []
        : study.series.map((series) => ({ ...series, name: prefix(number) + series.name })),
    ),
    notes: [
      ...found.flatMap(({ table, number, study }) =>
        typeof study === "string"
          ? [`table ${number} (line ${table.lines[0]}) is not judged: ${study}`]
          : study.notes.map((note) => prefix(number) + note),
      ),
      ...(tables[0].notes ?? []),
    ],
  };
}
