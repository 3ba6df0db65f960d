import { InputError } from "../../../../kernels/core/errors.js";
import type { Field, FieldArray } from "../../../../kernels/core/field/field.js";
import { meshOfField } from "../../../../kernels/core/mesh/from-field.js";
import type { Mesh } from "../../../../kernels/core/mesh/mesh.js";
import { FieldBuilder } from "../cells/builder.js";
import { Cursor, quoted } from "../cursor.js";
import { limited } from "../limits.js";
import type { Source } from "../source.js";
import { groupBy, type Step } from "../steps.js";
import { PhysicalGroups } from "./groups.js";
import { GmshMesh } from "./mesh.js";
import { readScheme, readView, type Scheme, VIEW_SECTIONS, type View } from "./views.js";

function readFormat(cursor: Cursor): { major: number; mesh: GmshMesh } {
  while (cursor.peek() === "$COMMENTS") cursor.skipPast("$EndComments");
  cursor.expect("$MeshFormat");
  const [version, binary, width] = [cursor.number(), cursor.number(), cursor.number()];
  if (Math.floor(version) !== 2 && version !== 4.1)
    throw new InputError(`Gmsh format ${version} is not supported; save as 2.2 or 4.1`);
  if (binary) {
    if (width !== 8 && !(width === 4 && version === 4.1)) throw new InputError(`data size ${width} is not supported`);
    cursor.line();
    cursor.binary = true;
    const one = cursor.value("Int32");
    if (one !== 1 && one !== 1 << 24) throw new InputError(`expected the integer 1 in binary, but found ${one}`);
    cursor.bigEndian = one !== 1;
  }
  cursor.expect("$EndMeshFormat");
  return { major: Math.floor(version), mesh: new GmshMesh(cursor, width === 4 ? "Int32" : "UInt64") };
}

function requireSame(first: GmshMesh, other: GmshMesh): void {
  const same = (a: Float64Array | Int32Array, b: typeof a): boolean =>
    a.length === b.length && a.every((x, k) => x === b[k]);
  if (first === other) return;
  if (
    !same(first.points.values(), other.points.values()) ||
    !same(first.connectivity.values(), other.connectivity.values())
  )
    throw new InputError("its views are on different meshes; save each in a file of its own");
}

/** Without `groups`, the sections on physical groups are skipped. */
function readSections(cursor: Cursor, groups?: PhysicalGroups): { mesh: GmshMesh; views: View[] } {
  const { major, mesh: first } = readFormat(cursor);
  let mesh = first;
  const views: View[] = [];
  const schemes = new Map<string, Scheme>();
  while (cursor.more()) {
    const word = cursor.word();
    if (!word.startsWith("$") || word.startsWith("$End"))
      throw new InputError(`expected a section, but found ${quoted(word)}`);
    const section = word.slice(1);
    if (cursor.binary) cursor.line();
    // A view that Gmsh appends to a file comes with the mesh again.
    if (/^(Parametric)?Nodes$/.test(section) && views.length > 0 && mesh.types.length > 0) {
      requireSame(first, mesh);
      mesh = first.blank();
    }
    if (section === "Nodes" && major === 4) mesh.readNodes4();
    else if (section === "Nodes" || section === "ParametricNodes") mesh.readNodes2(section !== "Nodes");
    else if (section === "Elements" && major === 4) mesh.readElements4();
    else if (section === "Elements") mesh.readElements2();
    else if (groups && section === "PhysicalNames") groups.readNames(cursor);
    else if (groups && section === "Entities") groups.readEntities(cursor, mesh);
    else if (section === "InterpolationScheme") schemes.set(...readScheme(cursor));
    else if (VIEW_SECTIONS.includes(section)) views.push(readView(cursor, section, mesh, schemes));
    else {
      cursor.skipPast(`$End${section}`);
      continue;
    }
    cursor.expect(`$End${section}`);
  }
  requireSame(first, mesh);
  return { mesh, views };
}

function gathered(data: Float64Array, components: number, rows: Int32Array): Float64Array {
  const out = new Float64Array(limited("values in an array", rows.length * components));
  for (let k = 0; k < out.length; k++) out[k] = data[rows[Math.floor(k / components)] * components + (k % components)];
  return out;
}

/** One array from the sections of one view and step. What they do not cover is NaN. */
function arrayOfViews(mesh: GmshMesh, starts: Int32Array, views: readonly View[]): FieldArray {
  const [{ section, name, components }] = views;
  if (views.some((view) => view.section !== section || view.components !== components))
    throw new InputError(`there are different views named ${quoted(name)}`);
  const perNode = section === "ElementNodeData";
  const count = perNode
    ? mesh.connectivity.length
    : section === "NodeData"
      ? mesh.points.length / 3
      : mesh.types.length;
  const data = new Float64Array(limited("values in an array", count * components)).fill(Number.NaN);
  for (const { rows, values } of views) {
    let from = 0;
    for (const row of rows) {
      const end = components * (perNode ? starts[row + 1] : row + 1);
      for (let at = components * (perNode ? starts[row] : row); at < end; at++) data[at] = values[from++];
    }
  }
  return { location: section === "ElementData" ? "cell" : "point", components, data };
}

function fieldOfViews(mesh: GmshMesh, views: readonly View[]): Field {
  const shared = mesh.connectivity.values();
  const starts = new Int32Array(mesh.types.length + 1);
  mesh.types.forEach(({ size }, row) => {
    starts[row + 1] = starts[row] + size;
  });
  // Values that may jump need each element to have its own points.
  const apart = views.some(({ section }) => section === "ElementNodeData");
  const points = apart ? gathered(mesh.points.values(), 3, shared) : mesh.points.values();
  const builder = new FieldBuilder(points, { cells: mesh.types.length, nodes: shared.length });
  const nodes = apart ? shared.map((_, k) => k) : shared;
  for (const [row, type] of mesh.types.entries()) builder.addCell(type, row, nodes, starts[row]);
  const arrays = groupBy(views, ({ name }) => name).map((group): [string, FieldArray] => {
    const array = arrayOfViews(mesh, starts, group);
    const spread = apart && group[0].section === "NodeData";
    return [group[0].name, spread ? { ...array, data: gathered(array.data, array.components, shared) } : array];
  });
  return builder.build(arrays, views[0]?.time);
}

/** Views of one time make one field. If a view has several steps at that time, each makes a field of its own. */
export function gmshSteps(bytes: Buffer): Step[] {
  const cursor = new Cursor(bytes);
  const { mesh, views } = cursor.located(() => readSections(cursor));
  const groups = groupBy(views, ({ time }) => time).flatMap((ofTime) => {
    const sorted = ofTime.toSorted((a, b) => a.step - b.step);
    const series = groupBy(sorted, ({ name }) => name).map((ofName) => groupBy(ofName, ({ step }) => step));
    const length = series.reduce((most, steps) => Math.max(most, steps.length), 0);
    return Array.from({ length }, (_, k) => series.flatMap((steps) => steps[Math.min(k, steps.length - 1)]));
  });
  return (groups.length > 0 ? groups : [[]]).map((group) => ({
    time: group[0]?.time,
    maybeSteady: group[0]?.time === 0,
    load: async () => fieldOfViews(mesh, group),
  }));
}

export const readSteps = (source: Source): Step[] => gmshSteps(source.bytes());

/** A mesh to solve on. Its boundaries are named after their physical groups. */
export function gmshMesh(bytes: Buffer): Mesh {
  const [cursor, groups] = [new Cursor(bytes), new PhysicalGroups()];
  const { mesh } = cursor.located(() => readSections(cursor, groups));
  return meshOfField(fieldOfViews(mesh, []), (dimension, row) => groups.nameOf(dimension, mesh.owners.get(row) ?? 0));
}
