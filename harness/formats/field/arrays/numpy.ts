// NumPy's .npy, and the zip of them that is an .npz.
import { parse } from "node:path";
import { InputError, isInputError, messageOf, within } from "../../../../kernels/core/errors.js";
import { quoted } from "../cursor.js";
import { limited, MOST_COMPRESSION } from "../limits.js";
import { isNumberType, type Numbers, numbersIn, widthOf } from "../numbers.js";
import type { Source } from "../source.js";
import type { Step } from "../steps.js";
import { griddedSteps } from "./gridded.js";
import { checkRows, productOf, strided, stridesOf, type Variable } from "./store.js";

const MAGIC = "\x93NUMPY";
const KINDS: Readonly<Record<string, string>> = { f: "Float", i: "Int", u: "UInt", b: "UInt" };

function variableOf(path: string, bytes: Buffer): Variable {
  if (bytes.length < 12 || bytes.toString("latin1", 0, 6) !== MAGIC) throw new InputError("it has no NumPy header");
  const start = bytes[6] === 1 ? 10 + bytes.readUInt16LE(8) : 12 + bytes.readUInt32LE(8);
  const header = bytes.toString("latin1", 10, Math.min(start, 1 << 16));
  const sizes = /['"]shape['"]\s*:\s*\(([\d\s,L]*)\)/.exec(header)?.[1];
  if (sizes === undefined || start > bytes.length) throw new InputError("its NumPy header is damaged or cut short");
  const shape = sizes.match(/\d+/g)?.map(Number) ?? [];
  const [, order, kind = "", width] = /['"]descr['"]\s*:\s*['"]([<>|=])(\w)(\d*)/.exec(header) ?? [];
  const type = `${KINDS[kind]}${8 * Number(width)}`;
  const isFortran = /['"]fortran_order['"]\s*:\s*True/.test(header);
  const count = limited("values in an array", productOf(shape));
  if (isNumberType(type) && count * widthOf(type) > bytes.length - start)
    throw new InputError(`the file ends before the ${count} values that it announces`);

  function read(rows?: readonly [number, number]): Numbers {
    if (!isNumberType(type))
      throw new InputError("it is no array of real numbers in single or double precision, or of integers");
    const part = (from: number, to: number): Numbers =>
      numbersIn(
        new Uint8Array(bytes.subarray(start + from * widthOf(type), start + to * widthOf(type))),
        type,
        order === ">",
      );
    if (rows) checkRows({ path, shape }, rows);
    const [from, to] = rows ?? [0, shape[0] ?? 1];
    const row = productOf(shape.slice(1));
    if (!isFortran) return part(from * row, to * row);
    return strided(part(0, count), [to - from, ...shape.slice(1)], stridesOf(shape.toReversed()).reverse(), from);
  }
  return { path, shape, single: type === "Float32", attribute: () => undefined, read };
}

async function unzipped(bytes: Buffer): Promise<Record<string, Uint8Array>> {
  const { unzipSync } = await import("fflate");
  let total = 0;
  try {
    return unzipSync(bytes, {
      filter({ name, originalSize }) {
        if (name.startsWith("xl/")) throw new InputError("this is a workbook; save its table of points as CSV");
        total = limited("bytes of decoded data in a file", total + originalSize);
        if (total > MOST_COMPRESSION * bytes.length) throw new Error(`${name} cannot be as large as it says`);
        return name.endsWith(".npy");
      },
    });
  } catch (error) {
    throw isInputError(error) ? error : new InputError(`the zip file is damaged or cut short: ${messageOf(error)}`);
  }
}

export async function readSteps(source: Source): Promise<Step[]> {
  const bytes = source.bytes();
  const unnamed = source.head.startsWith(MAGIC);
  const entries = unnamed ? { [parse(source.file).name]: bytes } : await unzipped(bytes);
  const variables = Object.entries(entries).map(([name, { buffer, byteOffset, length }]) => {
    const path = name.replace(/\.npy$/, "");
    return [
      path,
      within(`array ${quoted(path)}`, () => variableOf(path, Buffer.from(buffer, byteOffset, length))),
    ] as const;
  });
  if (variables.length === 0) throw new InputError("this zip file holds no NumPy arrays");
  const steps = griddedSteps({ variables: new Map(variables), attribute: () => undefined }, source, unnamed);
  return steps.map((step) => ({ ...step, unnamed }));
}
