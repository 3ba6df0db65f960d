// deal.II's output for gnuplot: a header such as "# <x> <y> <u>", then each cell as a small grid of points.
import { InputError } from "../../../kernels/core/errors.js";
import type { FieldArray } from "../../../kernels/core/field/field.js";
import { barePoints, interleaved } from "./bare-points.js";
import { lineAt, quoted } from "./cursor.js";
import { List } from "./numbers.js";
import { plainRows } from "./plain-rows.js";
import { joinComponents } from "./rename.js";
import type { Source } from "./source.js";
import { groupBy, onlyStep, type Step } from "./steps.js";
import { VTK } from "./vtk/cell-types.js";
import { type Cells, fieldOfGrid } from "./vtk/grid.js";

const [LINE_FEED, SPACE, HASH] = Buffer.from("\n #");

/** The rows of each line of each patch. One empty line ends a line of points, and two end a patch. */
function patchesIn(bytes: Buffer, start: number): number[][] {
  const patches: number[][] = [];
  for (let at = start, empty = 2; at < bytes.length; at = bytes.indexOf(LINE_FEED, at) + 1 || bytes.length) {
    while (bytes[at] <= SPACE && bytes[at] !== LINE_FEED) at++;
    if (bytes[at] === HASH || at === bytes.length) continue;
    if (bytes[at] === LINE_FEED) empty++;
    else {
      if (empty > 1) patches.push([]);
      const patch = patches[patches.length - 1];
      if (empty > 0) patch.push(0);
      patch[patch.length - 1]++;
      empty = 0;
    }
  }
  return patches;
}

/** Undefined for the edges that stand for a 3D cell, which do not tell the cell. */
function cellsOf(patches: readonly number[][], axes: number): Cells | undefined {
  const [connectivity, ends, types] = [new List(Int32Array), new List(Int32Array), new List(Int32Array)];
  const add = (type: number, ...nodes: number[]): void => {
    for (const node of nodes) connectivity.push(node);
    ends.push(connectivity.length);
    types.push(type);
  };
  const isFlat = patches[0].length > 1;
  if (!isFlat && axes === 3) return undefined;
  let first = 0;
  for (const [k, lines] of patches.entries()) {
    const [width] = lines;
    if (
      width < 2 ||
      lines.length > 1 !== isFlat ||
      lines.some((length) => length !== width) ||
      (isFlat && lines.length !== width)
    )
      throw new InputError(
        `patch ${k + 1} has lines of ${lines.join(", ")} points, and is no square; is the file cut short?`,
      );
    for (let j = 0; j < Math.max(1, lines.length - 1); j++) {
      for (let node = first + j * width; node < first + (j + 1) * width - 1; node++) {
        if (isFlat) add(VTK.pixel, node, node + 1, node + width, node + width + 1);
        else add(VTK.line, node, node + 1);
      }
    }
    first += width * lines.length;
  }
  return { connectivity: connectivity.values(), ends: ends.values(), types: types.values() };
}

export function readSteps(source: Source): Step[] {
  const bytes = source.text();
  const header = /^#\s*<x>.*/m.exec(source.head) as RegExpExecArray;
  const names = Array.from(
    Buffer.from(header[0], "latin1")
      .toString()
      .matchAll(/<([^>]*)>/g),
    ([, name]) => name,
  );
  const rows = plainRows(bytes, header.index, names.length);
  if ("oddOffset" in rows) {
    const [line] = bytes.toString("utf8", rows.oddOffset, rows.oddOffset + 100).split("\n");
    throw new InputError(`line ${lineAt(bytes, rows.oddOffset)}: ${quoted(line)} is no row of ${names.length} numbers`);
  }
  if (rows.columns[0].length === 0) throw new InputError("it has no points");
  source.requireWhole(bytes);
  const axes = [..."xyz", ""].findIndex((axis, d) => names[d] !== axis || d === 3);
  const points = interleaved([0, 1, 2].map((d) => (d < axes ? rows.columns[d] : undefined)));
  if (!points.every(Number.isFinite)) throw new InputError("a coordinate is not finite");
  // The components of a vector share its name.
  const arrays = groupBy([...names.keys()].slice(axes), (k) => names[k]).map((columns): [string, FieldArray] => {
    const parts = columns.map((k): FieldArray => ({ location: "point", components: 1, data: rows.columns[k] }));
    return [names[columns[0]], joinComponents(names[columns[0]], parts)];
  });
  const cells = cellsOf(patchesIn(bytes, header.index), axes);
  return onlyStep(cells ? fieldOfGrid({ points, cells, arrays }) : barePoints(points, arrays));
}
