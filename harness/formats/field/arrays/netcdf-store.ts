// NetCDF 3. The library reads the header; the values are plain runs of big-endian numbers, taken straight from the bytes.
import { InputError, messageOf } from "../../../../kernels/core/errors.js";
import { quoted } from "../cursor.js";
import { limited } from "../limits.js";
import { type NumberType, numbersIn, widthOf } from "../numbers.js";
import type { Source } from "../source.js";
import { type Attribute, checkRows, productOf, type Store, textsIn, type Variable } from "./store.js";

const TYPES: Readonly<Record<string, NumberType>> = {
  byte: "Int8",
  char: "UInt8",
  short: "Int16",
  int: "Int32",
  float: "Float32",
  double: "Float64",
};

function attributeIn(attributes: readonly unknown[] | undefined, wanted: string): Attribute {
  const value = (attributes as { name: string; value: string | number | number[] }[])?.find(
    ({ name }) => name === wanted,
  )?.value;
  return typeof value === "number" ? [value] : value;
}

export async function netcdfStore(source: Source): Promise<Store> {
  const bytes = source.bytes();
  if (bytes[3] === 5)
    throw new InputError("NetCDF's 64-bit data format is not supported; convert it with nccopy -k nc4");
  const { NetCDFReader } = await import("netcdfjs");
  let reader: InstanceType<typeof NetCDFReader>;
  try {
    reader = new NetCDFReader(bytes);
  } catch (error) {
    throw new InputError(`its NetCDF header is damaged or cut short: ${messageOf(error)}`);
  }
  const { dimensions = [], recordDimension, globalAttributes, variables: listed = [] } = reader;
  const records = listed.filter(({ record }) => record).length;
  const variables = listed.map(
    ({ name: path, dimensions: ids, attributes, type: typeName, offset, record }): Variable => {
      const type = TYPES[typeName];
      if (!type || ids.some((id) => !dimensions[id])) throw new InputError(`the header of ${quoted(path)} is damaged`);
      const shape = ids.map((id, d) => (record && d === 0 ? recordDimension.length : dimensions[id].size));
      const row = productOf(shape.slice(1)) * widthOf(type);
      // Records are padded to four bytes, unless there is only one variable in them.
      const step = record && records > 1 ? (recordDimension.recordStep ?? row) : row;
      if (productOf(shape) > 0 && !(step >= row && offset + ((shape[0] ?? 1) - 1) * step + row <= bytes.length))
        throw new InputError(`the file is cut short: it ends before the values of ${quoted(path)}`);
      const stored = (rows?: readonly [number, number]): Buffer => {
        if (rows) checkRows({ path, shape }, rows);
        const [from, to] = rows ?? [0, shape[0] ?? 1];
        const out = Buffer.from(
          new ArrayBuffer(widthOf(type) * limited("values in an array", ((to - from) * row) / widthOf(type))),
        );
        if (step === row && out.length > 0) bytes.copy(out, 0, offset + from * row);
        else
          for (let k = from; row > 0 && k < to; k++)
            bytes.copy(out, (k - from) * row, offset + k * step, offset + k * step + row);
        return out;
      };
      return {
        path,
        shape,
        single: type === "Float32",
        dimensions: ids.map((id) => dimensions[id].name),
        attribute: (name) => attributeIn(attributes, name),
        read: (rows) => numbersIn(stored(rows), type, true),
        ...(typeName === "char" && { texts: () => textsIn(stored(), shape[shape.length - 1]) }),
      };
    },
  );
  return {
    variables: new Map(variables.map((variable) => [variable.path, variable])),
    attribute: (name) => attributeIn(globalAttributes, name),
  };
}
