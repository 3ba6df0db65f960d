// VTKHDF. The parts and steps of a data set lie one after another in the same arrays.
import { total } from "../../../../kernels/core/cells/shape.js";
import { InputError } from "../../../../kernels/core/errors.js";
import type { Field, FieldArray } from "../../../../kernels/core/field/field.js";
import { productOf, type Store, type Variable, variableIn } from "../arrays/store.js";
import { quoted } from "../cursor.js";
import { limited } from "../limits.js";
import { mergeFields } from "../merge.js";
import { doubles, expectCount, type Numbers, wholeNumber } from "../numbers.js";
import type { Step } from "../steps.js";
import { imagePoints, pointCount, polyCells, structuredCellCount, structuredCells } from "./datasets.js";
import { type Cells, facesByOffsets, fieldOfGrid, type Grid, isTimeName, type Lists, timeIn } from "./grid.js";

const ROOT = "VTKHDF";
const POLY_GROUPS = ["Vertices/", "Lines/", "Polygons/", "Strips/"];
const SECTIONS = { point: "PointData", cell: "CellData" } as const;
type Location = keyof typeof SECTIONS;

/** One data set at one step. */
class DataSet {
  constructor(
    private readonly store: Store,
    private readonly group: string,
    private readonly step: number,
  ) {}

  read(): Field {
    const type = String(this.store.attribute("Type", this.group));
    if (type === "ImageData") return this.image();
    if (type !== "UnstructuredGrid" && type !== "PolyData")
      throw new InputError(`the VTKHDF type ${quoted(type)} is not supported`);
    const first = this.offset("PartOffsets");
    const [stored, times] = [this.variable("NumberOfPoints").shape[0], this.find("Steps/Values")?.shape[0] ?? 1];
    const last = (name: string): number => this.find(`Steps/${name}`)?.read([times - 1, times])[0] ?? 0;
    const isStatic = last("PartOffsets") === 0 && last("PointOffsets") === 0;
    const count = this.find("Steps/NumberOfParts") ? this.offset("NumberOfParts") : isStatic ? stored : stored / times;
    // VTK 9.6 writes no PartOffsets for a mesh that moves, which does no harm while its size stays.
    const sizes = Array.from(this.variable("NumberOfPoints").read());
    if (!Number.isInteger(count) || (last("PartOffsets") === 0 && sizes.some((size, k) => size !== sizes[k % count])))
      throw new InputError("its mesh changes, and its Steps do not tell where each one begins");
    return mergeFields(
      Array.from({ length: limited("arrays in a file", count) }, (_, k) => this.part(type, first, first + k)),
    );
  }

  private find(name: string): Variable | undefined {
    return this.store.variables.get(`${this.group}/${name}`);
  }

  private variable(name: string): Variable {
    return variableIn(this.store, `${this.group}/${name}`);
  }

  private rows(name: string, start: number, count: number): Numbers {
    return this.variable(name).read([start, start + count]);
  }

  private offset(name: string, column = 0): number {
    return this.find(`Steps/${name}`) ? wholeNumber(this.rows(`Steps/${name}`, this.step, 1)[column], name) : 0;
  }

  private arrays(
    location: Location,
    read: (variable: Variable, name: string) => Numbers,
    rows: number,
  ): Grid["arrays"] {
    const prefix = `${this.group}/${SECTIONS[location]}/`;
    return [...this.store.variables.values()]
      .filter(({ path, texts }) => path.startsWith(prefix) && !texts && rows > 0)
      .map((variable): [string, FieldArray] => {
        const name = variable.path.slice(prefix.length);
        const data = doubles(read(variable, name));
        const components = data.length / rows;
        if (!(Number.isInteger(components) && components > 0))
          throw new InputError(`${quoted(name)} has ${data.length} values for ${rows} ${location}s`);
        return [name, { location, components, data, ...(variable.single && { single: true }) }];
      });
  }

  private image(): Field {
    const numbers = (name: string, count: number): number[] | undefined => {
      const values = this.store.attribute(name, this.group);
      if (values !== undefined)
        expectCount(`numbers in ${name}`, typeof values === "string" ? 0 : values.length, count);
      return values as number[] | undefined;
    };
    const extent = numbers("WholeExtent", 6) ?? [];
    const first = [0, 2, 4].map((k) => extent[k]);
    const sizes = first.map((start, d) => wholeNumber(extent[2 * d + 1] - start + 1, "the length of WholeExtent"));
    const read = (variable: Variable): Numbers =>
      variable.read(this.find("Steps/Values") && [this.step, this.step + 1]);
    const arrays = [
      ...this.arrays("point", read, pointCount(sizes)),
      ...this.arrays("cell", read, structuredCellCount(sizes)),
    ];
    if (arrays.length === 0) limited("points in a grid that has no arrays", pointCount(sizes));
    const [origin = [0, 0, 0], spacing = [1, 1, 1]] = [numbers("Origin", 3), numbers("Spacing", 3)];
    const points = imagePoints(sizes, { origin, spacing, first, direction: numbers("Direction", 9) });
    return fieldOfGrid({ points, cells: structuredCells(sizes), arrays });
  }

  private part(type: string, first: number, part: number): Field {
    /** Of a quantity: how many the earlier parts of this step have, and how many this one has. */
    const counts = (name: string): [before: number, own: number] => {
      const all = Array.from(this.rows(name, first, part - first + 1), (count) => wholeNumber(count, name));
      return [total(all.slice(0, -1)), all[all.length - 1]];
    };
    const place = (count: string, offsets: string, column = 0): [start: number, own: number] => {
      const [before, own] = counts(count);
      return [this.offset(offsets, column) + before, own];
    };
    // Each part's offsets begin with a 0 of their own.
    const ends = (name: string, [start, own]: readonly number[]): Numbers => this.rows(name, start + part + 1, own);
    const cellsIn = (prefix: string, column = 0): [number, number] =>
      place(`${prefix}NumberOfCells`, "CellOffsets", column);
    const lists = (prefix: string, column = 0): Lists => ({
      ends: ends(`${prefix}Offsets`, cellsIn(prefix, column)),
      connectivity: this.rows(
        `${prefix}Connectivity`,
        ...place(`${prefix}NumberOfConnectivityIds`, "ConnectivityIdOffsets", column),
      ),
    });
    const polyhedra = (): Cells["facesOf"] => {
      const faceEnds = ends("FaceOffsets", place("NumberOfFaces", "FaceOffsetsOffsets"));
      const nodes = this.rows("FaceConnectivity", ...place("NumberOfFaceConnectivityIds", "FaceConnectivityOffsets"));
      const faces = this.rows(
        "PolyhedronToFaces",
        ...place("NumberOfPolyhedronToFaceIds", "PolyhedronToFaceIdOffsets"),
      );
      return facesByOffsets(ends("PolyhedronOffsets", cellsIn("")), faces, faceEnds, nodes);
    };
    const prefixes = type === "PolyData" ? POLY_GROUPS : [""];
    const cells: Cells =
      type === "PolyData"
        ? polyCells(POLY_GROUPS.map((prefix, k) => (this.find(`${prefix}Offsets`) ? lists(prefix, k) : undefined)))
        : {
            ...lists(""),
            types: this.rows("Types", ...cellsIn("")),
            facesOf: this.find("PolyhedronOffsets") && polyhedra(),
          };
    expectCount("coordinates of a point", productOf(this.variable("Points").shape.slice(1)), 3);
    const points = doubles(this.rows("Points", ...place("NumberOfPoints", "PointOffsets")));
    const before = {
      point: counts("NumberOfPoints")[0],
      cell: total(prefixes.map((prefix) => (this.find(`${prefix}Offsets`) ? counts(`${prefix}NumberOfCells`)[0] : 0))),
    };
    const arraysAt = (location: Location, rows: number): Grid["arrays"] => {
      const read = (variable: Variable, name: string): Numbers => {
        const own = `${SECTIONS[location]}Offsets/${name}`;
        const start =
          before[location] +
          this.offset(this.find(`Steps/${own}`) ? own : location === "point" ? "PointOffsets" : "CellOffsets");
        return variable.read([start, start + rows]);
      };
      return this.arrays(location, read, rows);
    };
    return fieldOfGrid({
      points,
      cells,
      arrays: [...arraysAt("point", points.length / 3), ...arraysAt("cell", cells.ends.length)],
    });
  }
}

export function vtkHdfSteps(store: Store): Step[] {
  const paths = [...store.variables.keys()].filter((path) => path.startsWith(`${ROOT}/`));
  const isComposite = /^(MultiBlock|PartitionedDataSetCollection)/.test(String(store.attribute("Type", ROOT)));
  // The assembly only links to the blocks.
  const blocks = new Set(paths.flatMap((path) => /^VTKHDF\/(?!Assembly\/|FieldData\/)[^/]+(?=\/)/.exec(path) ?? []));
  const groups = isComposite ? [...blocks] : [ROOT];
  const clock = groups.map((group) => store.variables.get(`${group}/Steps/Values`)).find(Boolean);
  const stated = paths.find((path) => isTimeName(path.replace(`${ROOT}/FieldData/`, "")));
  const times = clock
    ? Array.from(clock.read(), (time) => timeIn([time]))
    : [stated ? timeIn(variableIn(store, stated).read()) : undefined];
  return times.map((time, step) => ({
    time,
    load: async () =>
      mergeFields(
        groups.map((group) => new DataSet(store, group, step).read()),
        time,
      ),
  }));
}
