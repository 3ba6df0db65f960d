// Exodus II, as MOOSE and the SEACAS library write it.
import { existsSync } from "node:fs";
import { basename } from "node:path";
import { InputError } from "../../../kernels/core/errors.js";
import type { Field, FieldArray } from "../../../kernels/core/field/field.js";
import { storeOf } from "./arrays/containers.js";
import { type Store, type Variable, variableIn } from "./arrays/store.js";
import { interleaved } from "./bare-points.js";
import { quoted } from "./cursor.js";
import { limited } from "./limits.js";
import { mergeFields } from "./merge.js";
import { doubles, expectCount } from "./numbers.js";
import { withVectors } from "./rename.js";
import type { Source } from "./source.js";
import type { Step } from "./steps.js";
import { type Cells, fieldOfGrid } from "./vtk/grid.js";

const span = (from: number, count: number): number[] => Array.from({ length: count }, (_, k) => from + k);
// Exodus lists the upright edges before those of the top, and the centre before the faces.
const HEX20 = [...span(0, 12), ...span(16, 4), ...span(12, 4)];
const WEDGE15 = [...span(0, 9), ...span(12, 3), ...span(9, 3)];

/** By family and number of nodes: VTK's cell type, and where its nodes are in Exodus's order. */
const ELEMENTS: readonly (readonly [RegExp, Readonly<Record<number, readonly [number, number[]?]>>])[] = [
  [/^(SPH|CIR|NODE)/, { 1: [1] }],
  [/^(EDGE|BAR|BEAM|TRUSS|ROD)/, { 2: [3], 3: [21], 4: [35] }],
  [/^TRI/, { 3: [5], 6: [22], 7: [34] }],
  [/^(QUAD|SHELL)/, { 4: [9], 8: [23], 9: [28] }],
  [/^TET/, { 4: [10], 10: [24] }],
  [/^PYR/, { 5: [14], 13: [27] }],
  [/^(WED|PRISM)/, { 6: [13], 15: [26, WEDGE15], 18: [32, [...WEDGE15, 15, 16, 17]] }],
  [/^HEX/, { 8: [12], 20: [25, HEX20], 27: [29, [...HEX20, 23, 24, 25, 26, 21, 22, 20]] }],
];

interface Block {
  readonly number: number;
  readonly connect: Variable;
}

function pointsOf(store: Store): Float64Array {
  const together = store.variables.get("coord");
  if (!together) variableIn(store, "coordx");
  const columns = [0, 1, 2].map((d) =>
    together
      ? d < together.shape[0]
        ? together.read([d, d + 1])
        : undefined
      : store.variables.get(`coord${"xyz"[d]}`)?.read(),
  );
  for (const column of columns) if (column) expectCount("coordinates", column.length, columns[0]?.length ?? 0);
  return interleaved(columns);
}

function cellsOf(blocks: readonly Block[]): Cells {
  const parts = blocks.map(({ connect }) => connect.read());
  const count = limited(
    "cells",
    blocks.reduce((sum, { connect }) => sum + connect.shape[0], 0),
  );
  const connectivity = new Int32Array(parts.reduce((sum, { length }) => sum + length, 0));
  const [ends, types] = [new Int32Array(count), new Uint8Array(count)];
  let [cell, at] = [0, 0];
  blocks.forEach(({ connect, number }, b) => {
    const [name, size] = [String(connect.attribute("elem_type")).toUpperCase(), connect.shape[1]];
    const [type, order = span(0, size)] = ELEMENTS.find(([family]) => family.test(name))?.[1][size] ?? [];
    if (!type)
      throw new InputError(
        `block ${number}: the element ${quoted(name)} with ${size ?? "any number of"} nodes is not supported`,
      );
    for (let start = 0; start < parts[b].length; start += size, ends[cell++] = at) {
      for (const place of order) connectivity[at++] = parts[b][start + place] - 1;
      types[cell] = type;
    }
  });
  return { connectivity, ends, types };
}

function fieldAt(store: Store, step: number, time?: number): Field {
  const blocks = [...store.variables.values()].flatMap((connect) => {
    const number = /^connect(\d+)$/.exec(connect.path)?.[1];
    return number ? [{ number: Number(number), connect }] : [];
  });
  const [points, cells] = [pointsOf(store), cellsOf(blocks)];
  const namesOf = (path: string): string[] => (time === undefined ? [] : (store.variables.get(path)?.texts?.() ?? []));
  const array = (location: FieldArray["location"], data: Float64Array, single: boolean): FieldArray => ({
    location,
    components: 1,
    data,
    ...(single && { single }),
  });
  const atNodes = namesOf("name_nod_var").map((name, k): [string, FieldArray] => {
    const together = store.variables.get("vals_nod_var");
    const [variable, count] = [together ?? variableIn(store, `vals_nod_var${k + 1}`), points.length / 3];
    const all = doubles(variable.read([step, step + 1]));
    const data = together ? all.slice(k * count, (k + 1) * count) : all;
    expectCount(`values in ${quoted(name)}`, data.length, count);
    return [name, array("point", data, variable.single)];
  });
  const atCells = namesOf("name_elem_var").map((name, k): [string, FieldArray] => {
    // A variable may be on some blocks only.
    const data = new Float64Array(cells.ends.length).fill(Number.NaN);
    let [start, single] = [0, false];
    for (const { number, connect } of blocks) {
      const variable = store.variables.get(`vals_elem_var${k + 1}eb${number}`);
      if (variable) expectCount(`values in ${quoted(name)}`, variable.shape[1], connect.shape[0]);
      data.set(variable?.read([step, step + 1]) ?? [], start);
      start += connect.shape[0];
      single ||= variable?.single ?? false;
    }
    return [name, array("cell", data, single)];
  });
  return withVectors(fieldOfGrid({ points, cells, arrays: [...atNodes, ...atCells], time }));
}

/** The stores are the shares of one mesh. */
function stepsOf(stores: readonly Store[]): Step[] {
  const [times, ...others] = stores.map((store) => Array.from(store.variables.get("time_whole")?.read() ?? []));
  if (others.some((own) => `${own}` !== `${times}`)) throw new InputError("its parts have different times");
  if (!times.every((time) => Math.abs(time) < 1e36)) throw new InputError("the file is cut short: a step has no time");
  return (times.length > 0 ? times : [undefined]).map((time, step) => ({
    time,
    load: async () => mergeFields(stores.map((store) => fieldAt(store, step, time))),
  }));
}

export async function exodusSteps(store: Store, source: Source): Promise<Step[]> {
  const name = basename(source.file);
  const open = (other: string): Promise<Store> => {
    const part = source.part(other);
    return part.namedAsync(() => storeOf(part));
  };
  // Each process of a distributed run writes out.e.4.0 and so on.
  const [, stem, count, rank] = /^(.*)\.([1-9]\d{0,4})\.(\d+)$/.exec(name) ?? [];
  if (stem && Number(rank) < Number(count)) {
    const stores: Store[] = [];
    for (let k = 0; k < Number(count); k++)
      stores.push(await open(`${stem}.${count}.${String(k).padStart(rank.length, "0")}`));
    return stepsOf(stores);
  }
  // After each change of the mesh, MOOSE goes on in out.e-s002 and so on.
  const steps = stepsOf([store]);
  const sequel = (k: number): string => `-s${String(k).padStart(3, "0")}`;
  for (let k = 2; existsSync(source.file + sequel(k)); k++) steps.push(...stepsOf([await open(name + sequel(k))]));
  return steps;
}
