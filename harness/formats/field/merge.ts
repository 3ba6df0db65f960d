import { InputError } from "../../../kernels/core/errors.js";
import type { CellBlock, Field, FieldArray } from "../../../kernels/core/field/field.js";
import { quoted } from "./cursor.js";
import { limited } from "./limits.js";

function rowCount({ blocks, arrays }: Field): number {
  const array = Object.values(arrays).find(({ location }) => location === "cell");
  if (array) return array.data.length / array.components;
  return blocks.reduce((count, { rows }) => rows.reduce((most, row) => Math.max(most, row + 1), count), 0);
}

/** Where each part begins, and last the total. */
function startsOf(counts: readonly number[]): number[] {
  const starts = [0];
  for (const count of counts) starts.push(starts[starts.length - 1] + count);
  return starts;
}

/** Each part's numbers, raised by that part's shift. */
function joined(parts: readonly (readonly [Int32Array, number])[]): Int32Array {
  const all = new Int32Array(parts.reduce((size, [values]) => size + values.length, 0));
  let at = 0;
  for (const [values, shift] of parts) for (let i = 0; i < values.length; i++) all[at++] = values[i] + shift;
  return all;
}

function join(parts: readonly Field[]): Field {
  const starts = { point: startsOf(parts.map(({ points }) => points.length / 3)), cell: startsOf(parts.map(rowCount)) };
  const points = new Float64Array(3 * limited("points", starts.point[parts.length]));
  limited("cells", starts.cell[parts.length]);
  const groups = new Map<string, { block: CellBlock; part: number }[]>();
  const arrays = new Map<string, FieldArray>();
  parts.forEach((field, part) => {
    points.set(field.points, 3 * starts.point[part]);
    for (const block of field.blocks) {
      const key = `${block.shape} ${block.degree} ${Boolean(block.sites)}`;
      if (!groups.get(key)?.push({ block, part })) groups.set(key, [{ block, part }]);
    }
    for (const [name, array] of Object.entries(field.arrays)) {
      const { location, components } = array;
      const size = limited("values in an array", components * starts[location][parts.length]);
      // Where a part lacks the array it stays NaN, which no check lets pass.
      const whole = arrays.get(name) ?? { ...array, data: new Float64Array(size).fill(Number.NaN) };
      if (whole.location !== location || whole.components !== components)
        throw new InputError(`the parts disagree on the location or the components of ${quoted(name)}`);
      whole.data.set(array.data, components * starts[location][part]);
      arrays.set(name, array.single ? { ...whole, single: true } : whole);
    }
  });
  const blocks = [...groups.values()].map((group) => ({
    ...group[0].block,
    nodes: joined(group.map(({ block, part }) => [block.nodes, starts.point[part]])),
    rows: joined(group.map(({ block, part }) => [block.rows, starts.cell[part]])),
  }));
  const unread = parts.flatMap((part) => Object.entries(part.unread ?? {}));
  return {
    points,
    blocks,
    arrays: Object.fromEntries(arrays),
    ...(unread.length > 0 && { unread: Object.fromEntries(unread) }),
  };
}

/** The parts side by side, sharing no points. Without a time of its own, the whole has that of its parts. */
export function mergeFields(parts: readonly Field[], ownTime?: number): Field {
  const times = new Set(ownTime === undefined ? parts.flatMap(({ time }) => time ?? []) : [ownTime]);
  if (times.size > 1) throw new InputError(`its parts have different times: ${[...times].join(", ")}`);
  const [time] = times;
  const field = parts.length === 1 ? parts[0] : join(parts);
  return time === undefined ? field : { ...field, time };
}
