import { InputError } from "../../../kernels/core/errors.js";
import type { Field, FieldArray } from "../../../kernels/core/field/field.js";
import { barePoints, interleaved } from "./bare-points.js";
import { quoted } from "./cursor.js";
import { List } from "./numbers.js";
import { AXES, columnLike, type PointTable, pointTable } from "./point-table.js";
import { Source } from "./source.js";
import type { Step } from "./steps.js";

/** A capital T is a temperature. */
const TIME = /^(t|[Tt]ime|TIME)$/;
const COMPONENT = /^(.+):(\d+)$/;

function finiteColumn(table: PointTable, column: number): Float64Array | undefined {
  if (column < 0) return undefined;
  const values = table.numbers(column);
  const row = values ? values.findIndex((value) => !Number.isFinite(value)) : 0;
  if (row < 0) return values;
  throw new InputError(`${table.placeOf(row, column)}: a coordinate or time is ${values?.[row] ?? "text"}`);
}

/** The columns of each array. ParaView writes a vector U as U:0, U:1, U:2. Columns of text are left out. */
function arrayColumns(table: PointTable, taken: readonly number[]): Map<string, Float64Array[]> {
  const arrays = new Map<string, Float64Array[]>();
  table.names.forEach((header, column) => {
    const values = header === "" || taken.includes(column) ? undefined : table.numbers(column);
    if (!values) return;
    const [, name = header, component = 0] = COMPONENT.exec(header) ?? [];
    const columns = arrays.get(name) ?? [];
    if (columns.length !== Number(component))
      throw new InputError(`the column ${quoted(header)} is repeated or out of order`);
    arrays.set(name, [...columns, values]);
  });
  return arrays;
}

/** Refuses rows that repeat one line, plane or step of a grid, and stop within the last. */
function requireWholeGrid(columns: readonly Float64Array[], times?: Float64Array): void {
  for (const slow of columns) {
    const { length } = slow;
    const period = slow.findIndex((value) => value !== slow[0]);
    const others = columns.filter((column) => column !== slow);
    if (period < 2 || length % period === 0 || (slow !== times && length < 2 * period)) continue;
    const repeats = (value: number, k: number): boolean =>
      (k % period === 0 || value === slow[k - 1]) && others.every((column) => column[k] === column[k % period]);
    if (others.length > 0 && slow.every(repeats)) {
      const part = slow === times ? "step" : "line or plane";
      throw new InputError(
        `the file is cut short: the last ${part} of its grid has ${length % period} of ${period} points`,
      );
    }
  }
}

/** The rows of each time. */
function rowsByTime(times: Float64Array): Map<number, List<Int32Array>> {
  const groups = new Map<number, List<Int32Array>>();
  times.forEach((time, row) => {
    if (!groups.has(time)) groups.set(time, new List(Int32Array));
    groups.get(time)?.push(row);
  });
  return groups;
}

/** Bare points; one step for each value in the column of times. */
export function readSteps(source: Source): Step[] {
  const table = pointTable(source);
  const [axes, clock] = [AXES.map((axis) => columnLike(table.names, axis)), columnLike(table.names, TIME)];
  const coordinates = axes.map((column) => finiteColumn(table, column));
  const times = finiteColumn(table, clock);
  const columns = [...arrayColumns(table, [...axes, clock])];
  requireWholeGrid(
    [...coordinates, times].filter((column) => column !== undefined),
    times,
  );
  const { placement } = source.options;

  function fieldOf(rows?: Int32Array, time?: number): Field {
    const arrays = columns.map(([name, parts]): [string, FieldArray] => [
      name,
      { location: "point", components: parts.length, data: interleaved(parts, rows) },
    ]);
    return { ...barePoints(interleaved(coordinates, rows), arrays, time), ...(placement && { grid: { placement } }) };
  }
  if (!times) return [{ load: async () => fieldOf() }];
  return Array.from(rowsByTime(times), ([time, rows]) => ({ time, load: async () => fieldOf(rows.values(), time) }));
}

export function csvSteps(bytes: Buffer, file: string): Step[] {
  const source = Source.ofBytes(bytes, file);
  return source.named(() => readSteps(source));
}
