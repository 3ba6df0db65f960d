import { InputError } from "../../../../kernels/core/errors.js";
import type { Field, FieldArray } from "../../../../kernels/core/field/field.js";
import { interleaved } from "../bare-points.js";
import { readSteps as tableSteps } from "../csv.js";
import { quoted } from "../cursor.js";
import { mergeFields } from "../merge.js";
import { AXES, columnLike } from "../point-table.js";
import { refuseOptions } from "../readers.js";
import { withVectors } from "../rename.js";
import type { Source } from "../source.js";
import { groupBy, type Step } from "../steps.js";
import { fieldOfGrid } from "../vtk/grid.js";
import { Scanner } from "./scanner.js";
import { elementOf, isBlock, readZone, type Settings, timeOf, type Zone } from "./zone.js";

const RECORD = /^(title|filetype|variables|zone|text|geometry|customlabels|datasetauxdata|varauxdata)$/i;

function readSettings(scanner: Scanner): Settings {
  const settings = new Map<string, string>();
  while (scanner.peek() !== "" && !scanner.atNumber() && !RECORD.test(scanner.peek())) {
    const key = scanner.take().toUpperCase();
    if (key === "AUXDATA") scanner.take();
    if (scanner.take() !== "=") scanner.fail(`expected = after ${quoted(key)}`);
    settings.set(key, scanner.take());
  }
  return settings;
}

function readNames(scanner: Scanner): string[] {
  const names: string[] = [];
  if (scanner.peek() === "=") scanner.take();
  while (scanner.peek() !== "" && !scanner.atNumber() && !RECORD.test(scanner.peek())) names.push(scanner.take());
  return names;
}

function fieldOf({ cells, columns }: Zone, names: readonly string[]): Field {
  const axes = axesOf(names);
  if (!columns[axes[0]] || axes.some((k) => columns[k]?.atCells))
    throw new InputError(
      `it needs coordinates x, y, z at its nodes, and its variables are ${quoted(names.join(", "))}`,
    );
  const arrays = columns.flatMap((column, k): [string, FieldArray][] =>
    column && !axes.includes(k)
      ? [[names[k], { location: column.atCells ? "cell" : "point", components: 1, data: column.data }]]
      : [],
  );
  return withVectors(fieldOfGrid({ points: interleaved(axes.map((k) => columns[k]?.data)), cells, arrays }));
}

const axesOf = (names: readonly string[]): number[] =>
  AXES.map((axis) =>
    columnLike(
      names.map((name) => name.replace(/^Coordinate/, "")),
      axis,
    ),
  );

/** Zones of one time are the parts of a field. */
function stepsOf(zones: readonly Zone[], names: readonly string[]): Step[] {
  const key = ({ columns }: Zone): string =>
    `${axesOf(names).map((k) => [columns[k]?.data.length, columns[k]?.data[0], columns[k]?.data.reduce((a, b) => a + b, 0)])}`;
  if (zones.some(({ time }) => time === undefined) && zones.some(({ time }) => time !== undefined))
    throw new InputError("some zones have a SOLUTIONTIME and some have none");
  return groupBy(zones, ({ time }) => time).map((parts) => {
    if (new Set(parts.map(key)).size < parts.length)
      throw new InputError("two zones lie on the same points; if they are steps, give each its SOLUTIONTIME");
    const [{ time }] = parts;
    return {
      time,
      load: async () =>
        mergeFields(
          parts.map((zone) => fieldOf(zone, names)),
          time,
        ),
    };
  });
}

export function readSteps(source: Source): Step[] {
  if (source.head.startsWith("#!"))
    throw new InputError("Tecplot's binary files are not supported; write its text format");
  const bytes = source.text();
  const scanner = new Scanner(bytes);
  const zones: Zone[] = [];
  let names: string[] = [];
  const zoneCount = bytes.toString("latin1").match(/^[ \t]*zone\b/gim)?.length ?? 0;
  if (zoneCount === 0) return tableSteps(source);
  while (scanner.peek() !== "") {
    const record = scanner.take().toUpperCase();
    if (record === "VARIABLES") {
      const own = readNames(scanner);
      if (zones.length > 0 && `${own}` !== `${names}`)
        scanner.fail("the variables differ from those of the zones before");
      names = own;
    } else if (record === "ZONE") {
      const settings = readSettings(scanner);
      if (names.length === 0) scanner.fail("the zone comes before VARIABLES");
      // One ordered zone in rows is a table of points, as any other is.
      if (zoneCount === 1 && !elementOf(settings) && !isBlock(settings)) {
        const time = timeOf(scanner, settings);
        return tableSteps(source).map((step) =>
          time === undefined || step.time !== undefined
            ? step
            : { time, load: async () => ({ ...(await step.load()), time }) },
        );
      }
      zones.push(readZone(scanner, settings, names.length, zones));
    } else if (RECORD.test(record)) scanner.skipLine();
    else scanner.fail(`expected a record such as ZONE, but found ${quoted(record)}`);
  }
  refuseOptions(source, "Tecplot's zones");
  source.requireWhole(bytes);
  return stepsOf(zones, names);
}
