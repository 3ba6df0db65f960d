import { InputError, isInputError } from "../../../kernels/core/errors.js";
import { arrayOf, type Field, type FieldArray } from "../../../kernels/core/field/field.js";

/** For each unknown: the file's array, or the arrays that are its components. */
export type ArrayNames = Readonly<Record<string, string | readonly string[]>>;

/** The parts side by side, as the components of one array. */
export function joinComponents(name: string, parts: readonly FieldArray[]): FieldArray {
  if (parts.length === 1) return parts[0];
  const [{ location, components: first, data: firstData }] = parts;
  if (parts.some((part) => part.location !== location))
    throw new InputError(`some components of "${name}" are at points and some at cells`);
  const rows = firstData.length / first;
  const components = parts.reduce((sum, part) => sum + part.components, 0);
  const data = new Float64Array(rows * components);
  let start = 0;
  for (const { components: width, data: own } of parts) {
    for (let row = 0; row < rows; row++)
      for (let c = 0; c < width; c++) data[row * components + start + c] = own[row * width + c];
    start += width;
  }
  return { location, components, data, ...(parts.some(({ single }) => single) && { single: true }) };
}

/** Formats that have only scalars write a vector as U_x, U_y, U_z. The field gains U. */
export function withVectors(field: Field): Field {
  const { arrays } = field;
  const vectors = Object.keys(arrays).flatMap((first) => {
    const name = first.slice(0, -2);
    const parts = (first.endsWith("_x") ? "xyz" : "XYZ")
      .split("")
      .map((axis) => `${name}_${axis}`)
      .filter((part) => Object.hasOwn(arrays, part));
    const isVector = /._x$/i.test(first) && /_y$/i.test(parts[1] ?? "") && !Object.hasOwn(arrays, name);
    if (!isVector || parts.some((part) => arrays[part].location !== arrays[first].location)) return [];
    return [
      [
        name,
        joinComponents(
          name,
          parts.map((part) => arrays[part]),
        ),
      ],
    ];
  });
  return { ...field, arrays: { ...arrays, ...Object.fromEntries(vectors) } };
}

/** An array that could not be read counts, so that no other field stands in for it. */
export const holds = ({ arrays, unread = {} }: Field, name?: string): boolean =>
  name === undefined || Object.hasOwn(arrays, name) || Object.hasOwn(unread, name);

/** The field of a file whose one array has no name, with that array under the given name too. */
export function answeringTo(field: Field, name?: string): Field {
  const [own] = [...Object.keys(field.arrays), ...Object.keys(field.unread ?? {})];
  return name === undefined || holds(field, name) ? field : renameArrays(field, { [name]: own });
}

/**
 * The field with the unknowns added to its arrays. An array of the file that had an unknown's name never stands in for it.
 * A field that has none of an unknown's arrays lacks it; one that has only some tells why it cannot be read.
 */
export function renameArrays(field: Field, names: ArrayNames = {}): Field {
  if (Object.keys(names).length === 0) return field;
  const arrays = new Map(Object.entries(field.arrays));
  const unread = new Map(Object.entries(field.unread ?? {}));
  for (const [name, given] of Object.entries(names)) {
    try {
      const parts = [given].flat().map((own) => arrayOf(field, own));
      arrays.set(name, joinComponents(name, parts));
    } catch (error) {
      if (!isInputError(error)) throw error;
      arrays.delete(name);
      if (Object.hasOwn(field.arrays, name) || [given].flat().some((own) => holds(field, own)))
        unread.set(name, error.message);
    }
  }
  return { ...field, arrays: Object.fromEntries(arrays), unread: Object.fromEntries(unread) };
}
