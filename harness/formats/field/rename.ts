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

/**
 * The field with the unknowns added to its arrays. One whose arrays the field lacks is left out, with the reason, and so
 * is any array of the file that had its name.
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
      unread.set(name, error.message);
    }
  }
  return { ...field, arrays: Object.fromEntries(arrays), unread: Object.fromEntries(unread) };
}
