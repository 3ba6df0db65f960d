import { InputError } from "../../../../kernels/core/errors.js";
import type { Field, FieldArray } from "../../../../kernels/core/field/field.js";
import { Cursor, quoted } from "../cursor.js";
import { limited } from "../limits.js";
import { doubles, expectCount, type Numbers, type NumberType, wholeNumber } from "../numbers.js";
import type { Source } from "../source.js";
import { onlyStep, type Step } from "../steps.js";
import {
  imagePoints,
  pointCount,
  polyCells,
  rectilinearPoints,
  structuredCellCount,
  structuredCells,
} from "./datasets.js";
import { type Cells, fieldOfGrid, type Grid, isTimeName, type Lists, timeIn } from "./grid.js";

const TYPE_NAMES: readonly (readonly [NumberType, string])[] = [
  ["Int8", "char signed_char vtktypeint8"],
  ["UInt8", "unsigned_char vtktypeuint8"],
  ["Int16", "short vtktypeint16"],
  ["UInt16", "unsigned_short vtktypeuint16"],
  ["Int32", "int vtkidtype vtktypeint32"],
  ["UInt32", "unsigned_int vtktypeuint32"],
  ["Int64", "long vtktypeint64"],
  ["UInt64", "unsigned_long vtktypeuint64"],
  ["Float32", "float vtktypefloat32"],
  ["Float64", "double vtktypefloat64"],
];
const COMPONENTS: Readonly<Record<string, number>> = {
  VECTORS: 3,
  NORMALS: 3,
  TENSORS: 9,
  TENSORS6: 6,
  GLOBAL_IDS: 1,
  PEDIGREE_IDS: 1,
  EDGE_FLAGS: 1,
};
const STRINGS = /^(utf8_)?string$/i;
const POLY_SECTIONS = ["VERTICES", "LINES", "POLYGONS", "TRIANGLE_STRIPS"];

const unescaped = (name: string): string =>
  name.replace(/(%[0-9a-f]{2})+/gi, (run) => Buffer.from(run.replaceAll("%", ""), "hex").toString());

function required<T>(value: T | undefined, keyword: string): T {
  if (value === undefined) throw new InputError(`the file has no ${keyword}`);
  return value;
}

function expectRows(arrays: Grid["arrays"], points: number, cells: number): void {
  for (const [name, { location, components, data }] of arrays) {
    const rows = location === "point" ? points : cells;
    expectCount(`rows in ${quoted(name)}, one for each ${location}`, data.length / components, rows);
  }
}

class LegacyReader {
  private points?: Float64Array;
  private types?: Numbers;
  private sizes?: number[];
  private time?: number;
  private readonly image = { origin: [0, 0, 0], spacing: [1, 1, 1], first: [0, 0, 0] };
  private readonly axes: Numbers[] = [];
  private readonly lists = new Map<string, Lists>();
  private readonly arrays: [string, FieldArray][] = [];
  private section?: { readonly location: "point" | "cell"; readonly rows: number };

  constructor(private readonly cursor: Cursor) {}

  read(): Grid {
    const { cursor } = this;
    cursor.more();
    cursor.line();
    // The title may be empty, but some writers leave its line out.
    const title = cursor.line();
    const format = (cursor.peek() === "DATASET" ? title : cursor.word()).toUpperCase();
    if (format !== "ASCII" && format !== "BINARY")
      throw new InputError(`expected ASCII or BINARY, but found ${quoted(format)}`);
    cursor.binary = cursor.bigEndian = format === "BINARY";
    cursor.expect("DATASET");
    const dataset = cursor.word().toUpperCase();
    while (cursor.more()) this.readSection(cursor.word());
    return { ...this.geometry(dataset), arrays: this.arrays, time: this.time };
  }

  private geometry(dataset: string): { points: Float64Array; cells: Cells } {
    if (dataset === "POLYDATA" || dataset === "UNSTRUCTURED_GRID") {
      const points = required(this.points, "POINTS");
      if (dataset === "POLYDATA") return { points, cells: polyCells(POLY_SECTIONS.map((key) => this.lists.get(key))) };
      const lists = required(this.lists.get("CELLS"), "CELLS");
      return { points, cells: { ...lists, types: required(this.types, "CELL_TYPES") } };
    }
    if (!["STRUCTURED_POINTS", "RECTILINEAR_GRID", "STRUCTURED_GRID"].includes(dataset))
      throw new InputError(`the dataset type ${quoted(dataset)} is not supported`);
    const sizes = required(this.sizes, "DIMENSIONS");
    // The arrays show that the file holds as much as it says, before any point is made.
    expectRows(this.arrays, pointCount(sizes), structuredCellCount(sizes));
    if (this.arrays.length === 0 && !this.points) limited("points in a grid that has no arrays", pointCount(sizes));
    if (dataset === "STRUCTURED_POINTS") this.points = imagePoints(sizes, this.image);
    if (dataset === "RECTILINEAR_GRID") this.points = rectilinearPoints(sizes, this.axes);
    const points = required(this.points, "POINTS");
    expectCount("points, as DIMENSIONS says", points.length / 3, pointCount(sizes));
    return { points, cells: structuredCells(sizes) };
  }

  private readSection(word: string): void {
    const { cursor } = this;
    const keyword = word.toUpperCase();
    const count = (): number => cursor.count(`the count of ${keyword}`);
    const triple = (): number[] => [cursor.number(), cursor.number(), cursor.number()];
    if (keyword === "POINTS") this.points = doubles(this.values(limited("points", count()), this.type(), 3));
    else if (keyword === "CELLS" || POLY_SECTIONS.includes(keyword)) this.lists.set(keyword, this.readLists());
    else if (keyword === "CELL_TYPES") this.types = this.values(count(), "Int32");
    else if (keyword === "DIMENSIONS") this.sizes = [count(), count(), count()];
    else if (keyword === "EXTENT") this.readExtent();
    else if (keyword === "ORIGIN") this.image.origin = triple();
    else if (keyword === "SPACING" || keyword === "ASPECT_RATIO") this.image.spacing = triple();
    else if (/^[XYZ]_COORDINATES$/.test(keyword))
      this.axes["XYZ".indexOf(keyword[0])] = this.values(count(), this.type());
    else if (keyword === "POINT_DATA") this.section = { location: "point", rows: count() };
    else if (keyword === "CELL_DATA") this.section = { location: "cell", rows: count() };
    else if (keyword === "FIELD") this.readFieldData();
    else if (keyword === "SCALARS") this.readScalars();
    else if (Object.hasOwn(COMPONENTS, keyword)) this.readAttribute(COMPONENTS[keyword]);
    else if (keyword === "TEXTURE_COORDINATES") this.readArray(cursor.word(), count(), this.type());
    else if (keyword === "COLOR_SCALARS" || keyword === "LOOKUP_TABLE") {
      cursor.word();
      this.values(count() * (keyword === "LOOKUP_TABLE" ? 4 : (this.section?.rows ?? 0)), "UInt8");
    } else if (keyword.startsWith("#")) cursor.line();
    else throw new InputError(`expected a keyword, but found ${quoted(word)}; is a count before it wrong?`);
  }

  private readExtent(): void {
    const ends = [0, 1, 2].map(() => [this.cursor.number(), this.cursor.number()]);
    this.image.first = ends.map(([first]) => first);
    this.sizes = ends.map(([first, last]) => wholeNumber(last - first + 1, "the length of an extent"));
  }

  private readAttribute(components: number): void {
    const [name, type] = [this.cursor.word(), this.cursor.word()];
    if (STRINGS.test(type)) this.skipStrings(components * (this.section?.rows ?? 0));
    else this.readArray(name, components, this.type(type));
  }

  private type(word = this.cursor.word()): NumberType {
    const found = TYPE_NAMES.find(([, names]) => names.split(" ").includes(word.toLowerCase()));
    if (!found) throw new InputError(`the number type ${quoted(word)} is not supported`);
    return found[0];
  }

  /** The values that follow a header whose line is not yet ended. */
  private values(rows: number, type: NumberType, components = 1): Numbers {
    if (this.cursor.binary) this.cursor.line();
    return this.body(rows, type, components);
  }

  private body(rows: number, type: NumberType, components: number): Numbers {
    const values = this.cursor.numbers(rows * limited("components in an array", components), type);
    this.skipMetadata(components);
    return values;
  }

  private skipMetadata(components: number): void {
    const { cursor } = this;
    if (cursor.peek() !== "METADATA") return;
    cursor.word();
    cursor.line();
    // An empty line ends it, except where that is the name of a component.
    for (let line = cursor.line(); line !== ""; line = cursor.line())
      if (line.toUpperCase() === "COMPONENT_NAMES") for (let c = 0; c < components; c++) cursor.line();
  }

  private readLists(): Lists {
    const { cursor } = this;
    const [count, size] = [cursor.count("the count of cells"), cursor.count("the size of the cell list")];
    if (cursor.peek() === "OFFSETS") {
      cursor.word();
      const offsets = doubles(this.values(count, this.type()));
      if (count > 0 && offsets[0] !== 0) throw new InputError(`OFFSETS must begin with 0, not ${offsets[0]}`);
      cursor.expect("CONNECTIVITY");
      return { ends: offsets.subarray(1), connectivity: this.values(size, this.type()) };
    }
    const stream = this.values(size, "Int32");
    if (count > size) throw new InputError(`${count} cells do not fit in a list of ${size} values`);
    const [ends, connectivity] = [new Int32Array(count), new Float64Array(size - count)];
    let at = 0;
    for (let cell = 0, filled = 0; cell < count; ends[cell++] = filled) {
      if (!(at + stream[at] < size)) throw new InputError(`cell ${cell} runs past the list's ${size} values`);
      for (let left = wholeNumber(stream[at++], "a cell's size"); left > 0; left--)
        connectivity[filled++] = stream[at++];
    }
    expectCount("values in the cell list", at, size);
    return { ends, connectivity };
  }

  private readScalars(): void {
    const { cursor } = this;
    const [name, type] = [cursor.word(), this.type()];
    const components = wholeNumber(Number(cursor.line() || 1), "the number of components");
    if (cursor.peek() === "LOOKUP_TABLE") {
      cursor.word();
      cursor.line();
    }
    this.keep(name, components, type, this.body(this.section?.rows ?? 0, type, components));
  }

  private readArray(name: string, components: number, type: NumberType): void {
    this.keep(name, components, type, this.values(this.section?.rows ?? 0, type, components));
  }

  private keep(name: string, components: number, type: NumberType, values: Numbers): void {
    if (!this.section) throw new InputError(`the array ${quoted(name)} comes before POINT_DATA or CELL_DATA`);
    if (components < 1) throw new InputError(`the array ${quoted(name)} has no components`);
    const { location, rows } = this.section;
    expectCount(`values in ${quoted(name)}`, values.length, rows * components);
    const array = { location, components, data: doubles(values) };
    this.arrays.push([unescaped(name), type === "Float32" ? { ...array, single: true } : array]);
  }

  private readFieldData(): void {
    const { cursor } = this;
    cursor.word();
    for (let left = cursor.count("the number of arrays"); left > 0; left--) {
      const name = cursor.word();
      if (name === "NULL_ARRAY") continue;
      const components = cursor.count("the number of components");
      const rows = cursor.count("the number of tuples");
      const count = components * rows;
      const typeName = cursor.word();
      if (STRINGS.test(typeName)) {
        this.skipStrings(count);
        continue;
      }
      const type = this.type(typeName);
      const values = this.values(rows, type, components);
      // Some writers put the time last, where it falls into the data of points or cells.
      if (isTimeName(name) && count === 1 && this.section?.rows !== 1) this.time = timeIn(values);
      else if (this.section) this.keep(name, components, type, values);
    }
  }

  private skipStrings(count: number): void {
    const { cursor } = this;
    cursor.line();
    for (let left = cursor.room(count); left > 0; left--) {
      if (cursor.binary) {
        // The top two bits of a string's length tell how many bytes that length takes.
        const [first] = cursor.take(1);
        cursor.take(cursor.take([7, 3, 1, 0][first >> 6]).reduce((length, byte) => 256 * length + byte, first & 63));
      } else cursor.line();
    }
    this.skipMetadata(1);
  }
}

export function readLegacyVtk(bytes: Buffer, source?: Source): Field {
  const cursor = new Cursor(bytes);
  const grid = cursor.located(() => new LegacyReader(cursor).read());
  expectRows(grid.arrays, grid.points.length / 3, grid.cells.ends.length);
  if (!cursor.binary) source?.requireWhole(bytes);
  return fieldOfGrid(grid);
}

export const readSteps = (source: Source): Step[] => onlyStep(readLegacyVtk(source.bytes(), source));
