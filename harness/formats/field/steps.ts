import { InputError, isInputError } from "../../../kernels/core/errors.js";
import type { Field } from "../../../kernels/core/field/field.js";

/** One field of a file. Only the steps that are wanted get loaded. */
export interface Step {
  readonly time?: number;
  /** It is what a run starts from, and is read only when its time is asked for, or in a history. */
  readonly initial?: boolean;
  /** Its time may stand for none, as Gmsh's 0 does, so arrays that only it holds need not go on. */
  readonly maybeSteady?: boolean;
  /** It holds one array, which has no name in the file and so answers to any. */
  readonly unnamed?: boolean;
  load(): Promise<Field>;
}

export const onlyStep = (field: Field): Step[] => [{ time: field.time, load: async () => field }];

/** As `within`, for work that waits. The place is found only when it is needed. */
export async function withinAsync<T>(place: () => string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw isInputError(error) ? new InputError(`${place()}: ${error.message}`) : error;
  }
}

export function groupBy<Item, Key>(items: readonly Item[], keyOf: (item: Item) => Key): Item[][] {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups.values()];
}
