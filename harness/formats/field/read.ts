import { InputError } from "../../../kernels/core/errors.js";
import { type Field, TIME_TOLERANCE } from "../../../kernels/core/field/field.js";
import type { Mesh } from "../../../kernels/core/mesh/mesh.js";
import type { ReadOptions } from "./options.js";
import { stepsOf } from "./readers.js";
import { type ArrayNames, answeringTo, holds, renameArrays } from "./rename.js";
import { Source } from "./source.js";
import { onlyStep, type Step } from "./steps.js";

const LISTED_TIMES = 12;

/** The file's steps, sorted by time. None is read before its `load` is called. */
export async function openSteps(file: string, options: ReadOptions = {}): Promise<Step[]> {
  return (await stepsOf(new Source(file, options))).map((step) => ({
    ...step,
    async load() {
      const field = await step.load();
      // An error over no cells would be 0, and pass.
      if (field.blocks.length === 0) throw new InputError(`${file}: it has no cells`);
      return field;
    },
  }));
}

/** Those at the time, in order. */
function stepsAt(file: string, steps: readonly Step[], time: number): Step[] {
  const gap = (step: Step): number => Math.abs((step.time ?? time) - time);
  const nearest = steps.reduce((best, step) => (gap(step) <= gap(best) ? step : best));
  const span = Math.abs((steps[steps.length - 1].time ?? 0) - (steps[0].time ?? 0));
  if (gap(nearest) <= TIME_TOLERANCE * Math.abs(time) + Number.EPSILON * span)
    return steps.filter((step) => gap(step) === gap(nearest));
  const times = steps.map((step) => String(step.time));
  if (times.length > LISTED_TIMES) times.splice(LISTED_TIMES / 2, times.length - LISTED_TIMES, "…");
  const hint = steps.length > LISTED_TIMES ? `; the nearest is ${nearest.time}` : "";
  throw new InputError(`${file}: it has no field at time ${time}, only at ${times.join(", ")}${hint}`);
}

/** The file's field, or every step of a series, sorted by time. */
export async function readFields(file: string, options: ReadOptions = {}): Promise<Field[]> {
  const fields: Field[] = [];
  for (const step of await openSteps(file, options)) fields.push(await step.load());
  return fields;
}

export interface Wanted {
  /** The array that is wanted. Where only some of a file's fields hold it, one of those is taken. */
  readonly array?: string;
  readonly arrays?: ArrayNames;
}

/** The step at the given time, else the last. A file that states no time suits any, and its field has none. */
export async function readField(file: string, time?: number, options: ReadOptions & Wanted = {}): Promise<Field> {
  const all = await openSteps(file, options);
  const steps = time === undefined ? all.filter(({ initial }) => !initial) : stepsAt(file, all, time);
  if (steps.length === 0) throw new InputError(`${file}: it holds only its initial state; give --time 0 to read that`);
  let last: Field | undefined;
  for (const step of steps.toReversed()) {
    const own = renameArrays(await step.load(), options.arrays);
    const field = step.unnamed ? answeringTo(own, options.array) : own;
    // A PVD without times leaves them to its parts.
    if (time !== undefined) stepsAt(file, onlyStep(field), time);
    last ??= field;
    if (!holds(field, options.array)) continue;
    const end = steps[steps.length - 1].time;
    if (time === undefined && !step.maybeSteady && step.time !== undefined && end !== undefined && step.time < end)
      throw new InputError(
        `${file}: "${options.array}" is last written at time ${step.time}, but the file goes on to ${end}; give --time ${step.time} if that is meant`,
      );
    return field;
  }
  return last as Field;
}

/** A Gmsh mesh for a solver. */
export async function readMesh(file: string): Promise<Mesh> {
  const { gmshMesh } = await import("./gmsh/read.js");
  const source = new Source(file);
  return source.named(() => gmshMesh(source.bytes()));
}
