import { resolve } from "node:path";
import type { Dataset, File, Group, Attribute as Hdf5Attribute } from "h5wasm/node";
import { InputError, isInputError, messageOf } from "../../../../kernels/core/errors.js";
import { sizeOf } from "../../text.js";
import { quoted } from "../cursor.js";
import { limited, MOST_COMPRESSION } from "../limits.js";
import { type Numbers, numbersIn } from "../numbers.js";
import type { Source } from "../source.js";
import { type Attribute, checkRows, productOf, type Store, textsIn, type Variable } from "./store.js";

const [INTEGER, FLOAT, STRING] = [0, 1, 3];
/** Groups may be linked in a circle. */
const DEEPEST_GROUP = 12;
/** NetCDF-4 keeps a dimension without coordinates as an array of this name, which holds nothing. */
const BARE_DIMENSION = "This is a netCDF dimension but not";

function attributeValue(attribute: Hdf5Attribute | undefined): Attribute {
  if (!attribute || ![INTEGER, FLOAT, STRING].includes(attribute.metadata.type)) return undefined;
  const values = [attribute.json_value].flat();
  return typeof values[0] === "string" ? values.join("") : values.map(Number);
}

export class Hdf5File {
  private constructor(
    private readonly source: Source,
    private readonly open: () => File,
  ) {}

  static async of(source: Source): Promise<Hdf5File> {
    const library = await import("h5wasm/node");
    (await library.ready).activate_throwing_error_handler();
    return new Hdf5File(source, () => new library.File(resolve(source.file), "r"));
  }

  /** Without the names of its axes, which take long to find. */
  variable(path: string): Variable {
    return this.use((file) => {
      const found = file.get(path);
      if (!found || !("shape" in found)) throw new InputError(`it has no array ${quoted(path)}`);
      return this.variableOf(path, found);
    });
  }

  attribute(name: string, path = "/"): Attribute {
    return this.use((file) => attributeValue((file.get(path) as Group | null)?.attrs?.[name]));
  }

  /** Links to other files are not followed. */
  store(): Store {
    const variables = new Map<string, Variable>();
    const visit = (group: Group, prefix: string, depth: number): void => {
      for (const name of group.keys()) {
        const [path, entity] = [prefix + name, group.get(name)];
        if (entity && "keys" in entity && depth < DEEPEST_GROUP) visit(entity, `${path}/`, depth + 1);
        if (!entity || !("shape" in entity)) continue;
        const { NAME, DIMENSION_LIST } = entity.attrs;
        if (String(attributeValue(NAME)).startsWith(BARE_DIMENSION)) continue;
        const scales = DIMENSION_LIST && entity.shape?.map((_, d) => entity.get_attached_scales(d)[0]?.slice(1));
        variables.set(path, { ...this.variableOf(path, entity), dimensions: scales });
        limited("arrays in a file", variables.size);
      }
    };
    this.use((file) => visit(file, "", 0));
    return { variables, attribute: (name, group) => this.attribute(name, group) };
  }

  /** The file is open only during the work, since nobody knows which step will be the last that is read. */
  private use<T>(work: (file: File) => T): T {
    return this.source.named(() => {
      let file: File | undefined;
      try {
        file = this.open();
        return work(file);
      } catch (error) {
        if (isInputError(error)) throw error;
        const cause = [...messageOf(error).matchAll(/\(\): (.*)/g)].at(-1)?.[1] ?? messageOf(error);
        if (/plugin|filter.*not registered/.test(cause))
          throw new InputError("its compression, such as LZF or Blosc, is no part of HDF5 itself; write it with gzip");
        throw new InputError(`HDF5 cannot read it: ${cause}`);
      } finally {
        file?.close();
      }
    });
  }

  private variableOf(path: string, { metadata, shape: stated }: Dataset): Variable {
    const shape = stated ?? [0];
    const fetched = (rows?: readonly [number, number]): unknown => {
      const count = limited(
        "values in an array",
        rows ? (rows[1] - rows[0]) * productOf(shape.slice(1)) : productOf(shape),
      );
      if (count * metadata.size > MOST_COMPRESSION * sizeOf(this.source.file))
        throw new InputError(`the file is too small to hold the ${count} values of ${quoted(path)}`);
      if (metadata.virtual_sources?.length)
        throw new InputError(`${quoted(path)} is virtual: its values are in other files`);
      if (count === 0) return [];
      return this.use((file) =>
        rows ? (file.get(path) as Dataset).slice([[...rows]]) : (file.get(path) as Dataset).value,
      );
    };
    const read = (rows?: readonly [number, number]): Numbers => {
      if (!(metadata.type === INTEGER || (metadata.type === FLOAT && [4, 8].includes(metadata.size))))
        throw new InputError(
          `${quoted(path)} is no array of real numbers in single or double precision, or of integers`,
        );
      if (rows) checkRows({ path, shape }, rows);
      const values = fetched(rows) as Numbers | number | bigint | BigInt64Array | BigUint64Array;
      if (typeof values !== "object") return [Number(values)];
      if (!(values instanceof BigInt64Array || values instanceof BigUint64Array)) return values;
      return numbersIn(new Uint8Array(values.buffer, values.byteOffset, values.byteLength), "Int64", false);
    };
    const texts = (): string[] => {
      const cells = [fetched()].flat().map(String);
      if (metadata.size > 1) return cells.map((cell) => cell.trim());
      const characters = cells.map((cell) => cell || "\0").join("");
      return textsIn(Buffer.from(characters, "latin1"), shape[shape.length - 1]);
    };
    const single = metadata.type === FLOAT && metadata.size === 4;
    return {
      path,
      shape,
      single,
      read,
      attribute: (name) => this.attribute(name, path),
      ...(metadata.type === STRING && { texts }),
    };
  }
}
