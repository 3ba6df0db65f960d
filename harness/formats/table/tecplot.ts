import { InputError } from "../../../kernels/core/errors.js";
import { isFigure } from "./cell.js";
import type { Line, Table } from "./table.js";

interface Zone {
  /** The ZONE record, which may run over several lines. */
  record: string;
  readonly line: number;
  readonly data: { readonly cells: string[]; readonly number: number }[];
}

const VARIABLES = /^\s*variables\s*=/i;
const OTHER_RECORD = /^\s*(?:title|filetype|text|geometry|\w*auxdata)\b/i;

export const isTecplot = (text: string): boolean => /^[ \t]*variables[ \t]*=[\s\\]*(?:"|\w+[ ,]+\w)/im.test(text);

const namesIn = (text: string): string[] =>
  [...text.matchAll(/"([^"]*)"|'([^']*)'|[^\s,\\]+/g)].map((match) => (match[1] ?? match[2] ?? match[0]).trim());

function setting(zone: Zone, key: string): string | undefined {
  const record = zone.record.replace(/"[^"]*"/g, '""');
  return RegExp(String.raw`\b(?:${key})\s*=\s*(\w+)`, "i").exec(record)?.[1];
}

function zoneTable(zone: Zone, columns: readonly string[], source: string): Table {
  const nodes = setting(zone, "n|nodes");
  const counts = nodes ? [nodes] : ["i", "j", "k"].flatMap((key) => setting(zone, key) ?? []);
  const promised = counts.length > 0 ? counts.reduce((product, count) => product * Number(count), 1) : undefined;
  const rows: string[][] = [];
  const lines: number[] = [];
  for (const { cells, number } of zone.data) {
    const open = rows.at(-1);
    // A long row may be wrapped. The cells of a finite-element zone follow its points.
    if (open && open.length + cells.length <= columns.length) open.push(...cells);
    else if (nodes && rows.length === promised) break;
    else {
      rows.push(cells);
      lines.push(number);
    }
  }
  const misfit = rows.findIndex((row) => row.length !== columns.length);
  let flaw: string | undefined;
  if (/block/i.test(setting(zone, "f|datapacking") ?? "")) {
    flaw = `line ${zone.line}: the zone is packed in blocks; write it with DATAPACKING=POINT`;
  } else if (misfit >= 0) {
    const { length } = rows[misfit];
    const place = `line ${lines[misfit]}, column ${Math.min(length, columns.length) + 1}`;
    flaw = `${place}: the row has ${length} cells, but there are ${columns.length} variables`;
  } else if (promised !== undefined && promised !== rows.length) {
    flaw = `line ${zone.line}: the zone declares ${promised} points, but holds ${rows.length}`;
  }
  const title = /\bt\s*=\s*"([^"]*)"/i.exec(zone.record)?.[1].trim() ?? "";
  return { source, title, columns, rows: rows.map((row) => columns.map((_, k) => row[k] ?? "")), lines, flaw };
}

/** One table for each zone of point data. */
export function tecplotTables(lines: readonly Line[], source: string): Table[] {
  const zones: [Zone, string[]][] = [];
  let columns: string[] = [];
  let zone: Zone | undefined;
  for (const { text, number } of lines) {
    if (/^\s*(?:#|$)/.test(text) || OTHER_RECORD.test(text)) continue;
    const cells = text.match(/[^\s,]+/g) ?? [];
    if (VARIABLES.test(text)) [columns, zone] = [namesIn(text.replace(VARIABLES, "")), undefined];
    else if (/^\s*zone\b/i.test(text)) {
      zone = { record: text, line: number, data: [] };
      zones.push([zone, columns]);
    } else if (isFigure(cells[0] ?? "") || zone?.data.length) {
      if (columns.length === 0) throw new InputError(`${source}: line ${number}: data comes before VARIABLES`);
      if (!zone) {
        zone = { record: "", line: number, data: [] };
        zones.push([zone, columns]);
      }
      zone.data.push({ cells, number });
    } else if (zone) zone.record += ` ${text}`;
    else if (columns.length > 0 || /^\s*"/.test(text)) columns.push(...namesIn(text));
  }
  return zones.filter(([{ data }]) => data.length > 0).map(([found, names]) => zoneTable(found, names, source));
}
