// An OpenFOAM case: a mesh, and a folder of fields for each time, either whole or shared among processor folders.
import { existsSync, readdirSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { InputError, isInputError } from "../../../../kernels/core/errors.js";
import { type Field, type FieldArray, TIME_TOLERANCE } from "../../../../kernels/core/field/field.js";
import { mergeFields } from "../merge.js";
import { doubles, expectCount } from "../numbers.js";
import type { Role } from "../options.js";
import { Source } from "../source.js";
import type { Step } from "../steps.js";
import { fieldOfGrid, type Grid } from "../vtk/grid.js";
import { cellsOf } from "./cells.js";
import { FoamFile } from "./file.js";

type Geometry = Pick<Grid, "points" | "cells">;

const TIME_NAME = /^-?\d+(\.\d*)?(e[-+]?\d+)?$/i;
const PROCESSOR = /^processor(\d+)$/;
const FIELD_CLASS = /\bclass\s+(vol|point)(Scalar|Vector|SphericalTensor|SymmTensor|Tensor)Field\b/;
const COMPONENTS: Readonly<Record<string, number>> = {
  Scalar: 1,
  Vector: 3,
  SphericalTensor: 1,
  SymmTensor: 6,
  Tensor: 9,
};

const entriesOf = (folder: string, kind: "isFile" | "isDirectory"): string[] =>
  (existsSync(folder) ? readdirSync(folder) : []).filter((name) =>
    statSync(join(folder, name), { throwIfNoEntry: false })?.[kind](),
  );
const timesIn = (folder: string): string[] =>
  entriesOf(folder, "isDirectory")
    .filter((name) => TIME_NAME.test(name))
    .sort((a, b) => Number(a) - Number(b));
const storedAs = (file: string): string | undefined => [file, `${file}.gz`].find(existsSync);

function readArray(source: Source, { points, cells }: Geometry): FieldArray {
  const [, place, kind] = FIELD_CLASS.exec(source.head) as RegExpExecArray;
  const [components, rows] = [COMPONENTS[kind], place === "vol" ? cells.ends.length : points.length / 3];
  const bytes = source.bytes();
  const file = new FoamFile(bytes);
  file.find("internalField");
  const form = file.token();
  let data: Float64Array;
  if (form === "uniform") {
    const value = new Float64Array(components);
    file.tuple(components, kind !== "Scalar", value);
    data = new Float64Array(rows * components).map((_, k) => value[k % components]);
  } else {
    if (form !== "nonuniform") file.fail("the internalField must be uniform or nonuniform, and no macro or code");
    file.token();
    data = doubles(file.list("scalar", components, kind !== "Scalar", rows));
    expectCount(`entries, one for each ${place === "vol" ? "cell" : "point"}`, data.length / components, rows);
  }
  file.expect(";");
  if (!/\}\s*(\/\/.*\s*)?$/.test(bytes.toString("latin1", Math.max(0, bytes.length - 1000))))
    throw new InputError("the file is cut short: its boundaryField is not closed");
  return {
    location: place === "vol" ? "cell" : "point",
    components,
    data,
    ...(file.scalar === "Float32" && { single: true }),
  };
}

/** The whole case, or one processor's share. */
class Share {
  private known?: { readonly key: string; readonly geometry: Geometry };

  constructor(
    private readonly top: Source,
    readonly folder: string,
    private readonly region: string,
    private readonly shares: number,
  ) {}

  /** With `only`, that file alone, and its errors are not held back until the array is wanted. */
  fieldAt(time: string, role: Role, only?: string): Field {
    const folder = join(this.folder, time, this.region);
    if (!existsSync(folder))
      throw new InputError(`${folder} is missing: this processor did not write the time ${time}`);
    const geometry = this.geometryAt(Number(time));
    const [arrays, unread] = [new Map<string, FieldArray>(), new Map<string, string>()];
    for (const entry of only ? [only] : entriesOf(folder, "isFile")) {
      const [source, name] = [this.open(join(folder, entry), role), entry.replace(/\.gz$/, "")];
      try {
        if (!source.head.includes("FoamFile")) throw new InputError(`${source.file}: it has no FoamFile header`);
        if (!FIELD_CLASS.test(source.head)) throw new InputError(`${source.file}: it is no field of cells or points`);
        if (arrays.delete(name)) throw new InputError(`${source.file}: the field is there both zipped and not`);
        arrays.set(
          name,
          source.named(() => readArray(source, geometry)),
        );
      } catch (error) {
        if (only || !isInputError(error)) throw error;
        unread.set(name, error.message);
      }
    }
    const field = fieldOfGrid({ ...geometry, arrays: [...arrays], time: this.exactTime(time, role) });
    return { ...field, unread: Object.fromEntries(unread) };
  }

  /** A folder's name has only six digits. */
  private exactTime(time: string, role: Role): number {
    const file = storedAs(join(this.folder, time, "uniform/time"));
    const stated = file && /\bvalue\s+(\S+);/.exec(this.open(file, role).bytes().toString())?.[1];
    const [named, exact] = [Number(time), Number(stated)];
    return Math.abs(exact - named) <= TIME_TOLERANCE * Math.abs(named) ? exact : named;
  }

  private open(file: string, role: Role): Source {
    return new Source(file, this.top.options, this.top.depth + 1, role);
  }

  /** A mesh that moves or changes is in the folder of the time at which it last did. */
  private geometryAt(time: number): Geometry {
    const places = ["constant", ...timesIn(this.folder).filter((name) => Number(name) <= time)].reverse();
    const files = ["points", "faces", "owner", "neighbour", "boundary"].map((name) => {
      const paths = places.map((place) => join(this.folder, place, this.region, "polyMesh", name));
      const found = paths.map(storedAs).find(Boolean);
      if (!found) throw new InputError(`the mesh is missing: there is no ${paths[paths.length - 1]}`);
      return found;
    });
    if (this.known?.key === `${files}`) return this.known.geometry;
    const parsed = <T>(k: number, parse: (bytes: Buffer) => T): T => {
      const source = this.open(files[k], "input");
      return source.named(() => parse(source.bytes()));
    };
    const others = parsed(4, (bytes) =>
      [...bytes.toString().matchAll(/\bneighbProcNo\s+(\d+)/g)].map(([, k]) => Number(k)),
    );
    if (others.length > 0 && this.shares === 0)
      throw new InputError("this is one processor's share; name the whole case");
    const lost = others.find((k) => k >= this.shares);
    if (lost !== undefined) throw new InputError(`the folder processor${lost} is missing`);
    const points = parsed(0, (bytes) => doubles(new FoamFile(bytes).list("scalar", 3, true)));
    const [owner, neighbour] = [2, 3].map((k) => parsed(k, (bytes) => new FoamFile(bytes).list("label")));
    const cells = cellsOf({ ...parsed(1, (bytes) => new FoamFile(bytes).lists()), owner, neighbour });
    this.known = { key: `${files}`, geometry: { points, cells } };
    return { points, cells };
  }
}

/** The file of one field lies in the folder of its time, or in a region's folder within that. */
function fieldFileSteps(source: Source): Step[] {
  const parent = dirname(resolve(source.file));
  const region = TIME_NAME.test(basename(parent)) ? "" : basename(parent);
  const folder = region ? dirname(parent) : parent;
  const time = basename(folder);
  if (!TIME_NAME.test(time)) throw new InputError("an OpenFOAM field must lie in its case, in the folder of its time");
  const share = new Share(source, dirname(folder), region, 0);
  return [{ time: Number(time), load: async () => share.fieldAt(time, "results", basename(source.file)) }];
}

/** Where a field is missing from some processors, it is missing from the whole. */
function joined(parts: readonly Field[], time: string): Field {
  const field = mergeFields(parts, parts[0].time);
  const partial = Object.keys(field.arrays).filter((name) => parts.some(({ arrays }) => !Object.hasOwn(arrays, name)));
  const reasons = partial.map((name) => [name, `some processors did not write it at the time ${time}`]);
  const arrays = Object.entries(field.arrays).filter(([name]) => !partial.includes(name));
  return { ...field, arrays: Object.fromEntries(arrays), unread: { ...Object.fromEntries(reasons), ...field.unread } };
}

export function readSteps(source: Source): Step[] {
  if (!source.isFolder && !source.file.endsWith(".foam")) return fieldFileSteps(source);
  const root = source.isFolder ? source.file : dirname(source.file);
  const folders = entriesOf(root, "isDirectory");
  const count = folders.filter((name) => PROCESSOR.test(name)).length;
  if (count === 0 && !folders.includes("constant"))
    throw new InputError("this is a folder, and no OpenFOAM case: it has no constant/polyMesh and no processor0");
  const whole = new Share(source, root, "", 0);
  const shares = Array.from({ length: count }, (_, k) => new Share(source, join(root, `processor${k}`), "", count));
  const own = timesIn(root);
  const times = [...new Set([...own, ...shares.flatMap(({ folder }) => timesIn(folder))])];
  const collated = folders.find(
    (name) => /^processors\d/.test(name) && timesIn(join(root, name)).some((time) => !times.includes(time)),
  );
  if (collated) throw new InputError(`the collated files in ${collated} are not supported; run reconstructPar first`);
  if (times.length === 0) throw new InputError("the case has no folder of a time");
  return times.map((time) => {
    const initial = Number(time) === 0;
    const fieldOf = (share: Share): Field => share.fieldAt(time, initial ? "input" : "results");
    return {
      time: Number(time),
      initial,
      load: async () => (own.includes(time) ? fieldOf(whole) : joined(shares.map(fieldOf), time)),
    };
  });
}
