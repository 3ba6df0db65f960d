// Refinement studies in logs: "h = 0.1, L2 error = 3.2e-4" for each run, on one line or on several.
import { isFigure } from "./cell.js";
import { namesCounter, namesError, namesRate, residualKindOf, sizeKindOf } from "./names.js";
import { type Entry, itemsOf, pairsIn, spreadList, tableOfRecords, withoutStrayPrefixes } from "./pairs.js";
import type { Line, Table } from "./table.js";

type Records = (readonly Entry[])[];

const holdsNumbers = ({ value }: Entry): boolean => isFigure(itemsOf(value)?.[0] ?? value);
const isSize = (entry: Entry): boolean => sizeKindOf(entry.name) !== undefined && holdsNumbers(entry);
const isError = ({ name }: Entry): boolean => namesError(name) && !namesRate(name) && !residualKindOf(name);
const isValue = (entry: Entry): boolean => !isSize(entry) && !namesCounter(entry.name) && holdsNumbers(entry);

function groupedBy<Key>(entries: readonly Entry[], keyOf: (entry: Entry) => Key): Map<Key, Entry[]> {
  const groups = new Map<Key, Entry[]>();
  for (const entry of entries) if (!groups.get(keyOf(entry))?.push(entry)) groups.set(keyOf(entry), [entry]);
  return groups;
}

const byName = (entries: readonly Entry[]): Entry[][] => [...groupedBy(entries, ({ name }) => name).values()];

/** Errors, or else the values that are printed as often as a size is. */
function overSeveralLines(entries: readonly Entry[]): Records {
  const repeated = byName(entries).filter((group) => group.length > 1 && group.some(holdsNumbers));
  const sizes = repeated.filter((group) => group.some(isSize));
  const errors = byName(entries).filter(
    (group) =>
      isError(group[0]) &&
      (group.filter(holdsNumbers).length > 1 || sizes.some(({ length }) => length === group.length)),
  );
  const values = repeated.filter((group) => group.some(isValue) && sizes.some(({ length }) => length === group.length));
  const measured = new Set((errors.length > 0 ? errors : values).flat());
  if (sizes.length === 0 || measured.size === 0) return [];
  const sized = new Set(sizes.flat());
  const kept = entries.filter((entry) => measured.has(entry) || sized.has(entry));
  const records: Entry[][] = [];
  for (const entry of kept) {
    const open = records.at(-1);
    const startsAgain = sized.has(kept[0]) && sized.has(entry) && open?.some((other) => measured.has(other));
    if (open && !startsAgain && !open.some(({ name }) => name === entry.name)) open.push(entry);
    else records.push([entry]);
  }
  return records;
}

/** Where the sizes are lists too, each field has its own sizes, and so its own table. */
function tablesOf(records: Records, source: string): Table[] {
  const fields = itemsOf(records[0].find(isSize)?.value ?? "");
  if (!fields)
    return [
      tableOfRecords(
        records.map((record) => record.flatMap(spreadList)),
        source,
      ),
    ];
  return fields.map((_, field) => {
    const own = (entry: Entry): Entry => ({
      ...entry,
      value: (itemsOf(entry.value) ?? { [field]: entry.value })[field] ?? "",
    });
    return {
      ...tableOfRecords(
        records.map((record) => record.map(own)),
        source,
      ),
      title: `field ${field}`,
    };
  });
}

export function labelledTables(lines: readonly Line[], source: string): Table[] {
  const entries = withoutStrayPrefixes(lines.flatMap(pairsIn));
  const sizeNames = new Set(entries.filter(isSize).map(({ name }) => name));
  // A run whose size is damaged must be reported, never dropped.
  const isRun = (record: readonly Entry[]): boolean =>
    record.some(isSize) || (record.some(({ name }) => sizeNames.has(name)) && record.some(isError));
  const onOneLine = [...groupedBy(entries, ({ line }) => line).values()].filter(isRun);
  const inRecords = new Set(onOneLine.flat());
  const varies = (group: readonly Entry[]): boolean => new Set(group.map(({ value }) => value)).size > 1;
  const isWhole = byName([...inRecords]).some((group) => isError(group[0]) || (group.some(isValue) && varies(group)));
  // An error on a line of its own belongs to the study too, if it comes once for each run.
  const apart = byName(entries.filter((entry) => isError(entry) && !inRecords.has(entry)));
  const spread = !isWhole || apart.some(({ length }) => length === onOneLine.length) ? overSeveralLines(entries) : [];
  const records = spread.length > 1 ? spread : onOneLine;
  const isMeasured = records.some((record) => record.some((entry) => isValue(entry) || isError(entry)));
  return records.length > 1 && isMeasured ? tablesOf(records, source) : [];
}

/** A note for each error that a log prints by name, and that is in none of its tables. */
export function errorsLeftOut(lines: readonly Line[], tables: readonly Table[]): string[] {
  const inTables = new Set(tables.flatMap((table) => table.lines));
  const columns = tables.filter(({ isLabelled }) => isLabelled).flatMap((table) => table.columns);
  const entries = withoutStrayPrefixes(lines.filter(({ number }) => !inTables.has(number)).flatMap(pairsIn));
  return byName(entries.filter((entry) => isError(entry) && holdsNumbers(entry)))
    .filter(([{ name }]) => !columns.some((column) => column === name || column.startsWith(`${name}[`)))
    .map(([{ name, line }]) => `"${name}" on line ${line} is not judged; --pattern would read it`);
}
