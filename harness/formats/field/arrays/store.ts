// What NumPy's, HDF5's and NetCDF's files have in common: named arrays of any shape.
import { InputError } from "../../../../kernels/core/errors.js";
import { quoted } from "../cursor.js";
import type { Numbers } from "../numbers.js";

export type Attribute = string | readonly number[] | undefined;

export interface Variable {
  /** With its groups, as in mesh/x. */
  readonly path: string;
  readonly shape: readonly number[];
  readonly single: boolean;
  /** The name of each axis, where the file has them. */
  readonly dimensions?: readonly (string | undefined)[];
  attribute(name: string): Attribute;
  /** The last axis runs fastest. `rows` is a range of the first axis, without its end. Refused unless they are real numbers. */
  read(rows?: readonly [number, number]): Numbers;
  /** Of an array of characters: its rows. */
  texts?(): string[];
}

export interface Store {
  readonly variables: ReadonlyMap<string, Variable>;
  /** Of the file, or of one of its groups. */
  attribute(name: string, group?: string): Attribute;
}

export const productOf = (shape: readonly number[]): number => shape.reduce((product, size) => product * size, 1);

export function variableIn({ variables }: Store, path: string): Variable {
  const variable = variables.get(path);
  if (!variable) throw new InputError(`the file has no array ${quoted(path)}`);
  return variable;
}

export function checkRows(
  { path, shape }: Pick<Variable, "path" | "shape">,
  [from, to]: readonly [number, number],
): void {
  if (!(Number.isInteger(from) && Number.isInteger(to) && from >= 0 && from <= to && to <= shape[0]))
    throw new InputError(`${quoted(path)} has ${shape[0] ?? 0} rows, and rows ${from} to ${to} are needed`);
}

/** Rows of fixed width, each ended by a zero byte or padded with spaces. */
export const textsIn = (bytes: Buffer, width: number): string[] =>
  Array.from({ length: width && Math.floor(bytes.length / width) }, (_, k) =>
    bytes
      .toString("utf8", k * width, (k + 1) * width)
      .split("\0")[0]
      .trim(),
  );

/** The values at `start` plus each combination of steps along the axes, the last running fastest. */
export function strided(
  values: Numbers,
  shape: readonly number[],
  strides: readonly number[],
  start = 0,
): Float64Array {
  const out = new Float64Array(productOf(shape));
  const index = shape.map(() => 0);
  for (let k = 0, at = start; k < out.length; k++) {
    out[k] = values[at];
    for (let d = shape.length - 1; d >= 0; d--) {
      at += strides[d];
      if (++index[d] < shape[d]) break;
      at -= shape[d] * strides[d];
      index[d] = 0;
    }
  }
  return out;
}

export const stridesOf = (shape: readonly number[]): number[] => shape.map((_, d) => productOf(shape.slice(d + 1)));
