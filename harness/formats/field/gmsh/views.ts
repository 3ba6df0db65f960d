import { total } from "../../../../kernels/core/cells/shape.js";
import { InputError } from "../../../../kernels/core/errors.js";
import { type Cursor, quoted } from "../cursor.js";
import { limited } from "../limits.js";
import { List, wholeNumber } from "../numbers.js";
import type { ElementType } from "./element-types.js";
import type { GmshMesh } from "./mesh.js";

export const VIEW_SECTIONS = ["NodeData", "ElementData", "ElementNodeData"];

/** One section of data: a view at one step, on all of the mesh or on a part. */
export interface View {
  readonly section: string;
  readonly name: string;
  readonly time?: number;
  readonly step: number;
  readonly components: number;
  /** The nodes or elements that have values. */
  readonly rows: Int32Array;
  readonly values: Float64Array;
}

type Matrix = number[][];
/** For each topology: each function's coefficients, and the powers of the monomials that they multiply. */
export type Scheme = Map<number, Matrix[]>;

const NODAL_TOLERANCE = 1e-5;

const repeated = <T>(cursor: Cursor, what: string, read: () => T): T[] =>
  Array.from({ length: cursor.room(cursor.count(what)) }, read);

function readName(cursor: Cursor): string {
  cursor.more();
  return cursor.line().replace(/^"(.*)"$/, "$1");
}

export function readScheme(cursor: Cursor): [string, Scheme] {
  const readMatrix = (): Matrix => {
    const [rows, columns] = [cursor.count("a number of rows"), cursor.count("a number of columns")];
    cursor.room(rows * Math.max(1, columns));
    return Array.from({ length: rows }, () => Array.from({ length: columns }, () => cursor.number()));
  };
  const readTopology = (): [number, Matrix[]] => [
    cursor.number(),
    repeated(cursor, "a number of matrices", readMatrix),
  ];
  return [readName(cursor), new Map(repeated(cursor, "the number of topologies", readTopology))];
}

/** Whether the scheme's coefficients are simply the values at the element's nodes. */
function isNodal(scheme: Scheme | undefined, { family, topology, reference }: ElementType): boolean {
  const [coefficients, powers] = scheme?.get(topology) ?? [];
  if (!powers || family === "pyramid") return true;
  return reference.every((node, k) => {
    const monomials = powers.map((row) => node.reduce((value, x, d) => value * x ** row[d], 1));
    const values = coefficients.map((row) => total(row.map((entry, j) => entry * monomials[j])));
    return values.every((value, i) => Math.abs(value - Number(i === k)) < NODAL_TOLERANCE);
  });
}

export function readView(cursor: Cursor, section: string, mesh: GmshMesh, schemes: ReadonlyMap<string, Scheme>): View {
  const [name = section, schemeName] = repeated(cursor, "the number of string tags", () => readName(cursor));
  const [time] = repeated(cursor, "the number of real tags", () => cursor.number());
  const integers = repeated(cursor, "the number of integer tags", () => cursor.number());
  if (integers.length < 3) throw new InputError("a view needs 3 integer tags: its step, components and count");
  if (time !== undefined && !Number.isFinite(time)) throw new InputError(`the time of ${quoted(name)} is ${time}`);
  const [step, components, count] = integers.slice(0, 3).map((value) => wholeNumber(value, "an integer tag"));
  if (limited("components in an array", components) === 0) throw new InputError(`${quoted(name)} has no components`);
  if (cursor.binary) cursor.line();

  const nodalTypes = new Set<ElementType>();
  const readNodeCount = (type: ElementType): number => {
    const size = cursor.value("Int32");
    if (size !== type.size || !(nodalTypes.has(type) || isNodal(schemes.get(schemeName), type))) {
      const nodes = `the ${type.size} nodes of its ${type.family}`;
      throw new InputError(`${quoted(name)} has ${size} values that are not those at ${nodes}; this is not supported`);
    }
    nodalTypes.add(type);
    return size;
  };
  const tags = section === "NodeData" ? mesh.nodeTags : mesh.elementTags;
  const rows = new Int32Array(cursor.room(count));
  const values = new List(Float64Array);
  for (let k = 0; k < count; k++) {
    rows[k] = tags.rowOf(cursor.value("Int32"));
    const size = section === "ElementNodeData" ? readNodeCount(mesh.types[rows[k]]) : 1;
    for (let left = size * components; left > 0; left--) values.push(cursor.value("Float64"));
  }
  return { section, name, time, step, components, rows, values: values.values() };
}
