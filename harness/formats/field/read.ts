import { dirname, isAbsolute, join } from "node:path";
import { InputError, within } from "../../../kernels/core/errors.js";
import { type Field, TIME_TOLERANCE } from "../../../kernels/core/field/field.js";
import type { Mesh } from "../../../kernels/core/mesh/mesh.js";
import { decodeText, readBytes, sizeOf } from "../text.js";
import { limited } from "./limits.js";
import type { ReadOptions } from "./options.js";
import { onlyStep, type Step, withinAsync } from "./steps.js";

/** A PVD names parallel files, which name pieces. The bound also stops a file that names itself. */
const DEEPEST_PART = 2;
const LISTED_TIMES = 12;
const UTF8_MARK = Buffer.from("\uFEFF");

/** Binary data rule out decoding the whole file, but a file in UTF-16 is all text. */
function contentOf(file: string): Buffer {
  within(file, () => limited("bytes in a file", sizeOf(file)));
  const bytes = readBytes(file);
  if (bytes[0] >= 0xfe || bytes[0] === 0 || bytes[1] === 0) return Buffer.from(decodeText(bytes));
  return bytes.subarray(0, 3).equals(UTF8_MARK) ? bytes.subarray(3) : bytes;
}

/** Undefined if the file is neither VTK nor Gmsh. */
async function meshSteps(
  file: string,
  bytes: Buffer,
  options: ReadOptions,
  depth: number,
): Promise<Step[] | undefined> {
  const head = bytes.toString("latin1", 0, 1000).trimStart();
  if (/^#\s*vtk\s+DataFile/i.test(head)) return onlyStep((await import("./vtk/legacy.js")).readLegacyVtk(bytes));
  if (head.startsWith("<")) {
    const readPart = async (name: string): Promise<Field> => {
      if (depth === DEEPEST_PART) throw new InputError("files that name other files are nested too deeply");
      const part = isAbsolute(name) ? name : join(dirname(file), name.replaceAll("\\", "/"));
      const steps = await stepsOf(part, options, depth + 1);
      if (steps.length > 1) throw new InputError(`${part}: a part must hold one step, not ${steps.length}`);
      return steps[0].load();
    };
    return (await import("./vtk/xml.js")).xmlSteps(bytes, readPart);
  }
  return /^\$[A-Z]\w+\s/i.test(head) ? (await import("./gmsh/read.js")).gmshSteps(bytes) : undefined;
}

/** At least one step, sorted by time. */
async function stepsOf(file: string, options: ReadOptions, depth = 0): Promise<Step[]> {
  const named = <T>(work: () => Promise<T>): Promise<T> => withinAsync(() => file, work);
  options.onFile?.(file);
  const bytes = contentOf(file);
  const steps =
    (await named(() => meshSteps(file, bytes, options, depth))) ?? (await import("./csv.js")).csvSteps(bytes, file);
  if (steps.length === 0) throw new InputError(`${file}: it lists no data sets`);
  return steps
    .map(({ time, load }) => ({ time, load: () => named(load) }))
    .sort((a, b) => (a.time ?? 0) - (b.time ?? 0));
}

async function loadWhole(file: string, step: Step): Promise<Field> {
  const field = await step.load();
  // An error over no cells would be 0, and pass.
  if (field.blocks.length === 0) throw new InputError(`${file}: it has no cells`);
  return field;
}

/** Of steps that are equally near, the last. */
function stepAt(file: string, steps: readonly Step[], time: number): Step {
  const gap = (step: Step): number => Math.abs((step.time ?? time) - time);
  const nearest = steps.reduce((best, step) => (gap(step) <= gap(best) ? step : best));
  const span = Math.abs((steps[steps.length - 1].time ?? 0) - (steps[0].time ?? 0));
  if (gap(nearest) <= TIME_TOLERANCE * Math.abs(time) + Number.EPSILON * span) return nearest;
  const times = steps.map((step) => String(step.time));
  if (times.length > LISTED_TIMES) times.splice(LISTED_TIMES / 2, times.length - LISTED_TIMES, "…");
  const hint = steps.length > LISTED_TIMES ? `; the nearest is ${nearest.time}` : "";
  throw new InputError(`${file}: it has no field at time ${time}, only at ${times.join(", ")}${hint}`);
}

/** The file's field, or every step of a PVD or of a Gmsh view, sorted by time. */
export async function readFields(file: string, options: ReadOptions = {}): Promise<Field[]> {
  const fields: Field[] = [];
  for (const step of await stepsOf(file, options)) fields.push(await loadWhole(file, step));
  return fields;
}

/** The step at the given time, else the last. A file that states no time suits any, and its field has none. */
export async function readField(file: string, time?: number, options: ReadOptions = {}): Promise<Field> {
  const steps = await stepsOf(file, options);
  const field = await loadWhole(file, time === undefined ? steps[steps.length - 1] : stepAt(file, steps, time));
  // A PVD without times leaves them to its parts.
  if (time !== undefined) stepAt(file, onlyStep(field), time);
  return field;
}

/** A Gmsh mesh for a solver. */
export async function readMesh(file: string): Promise<Mesh> {
  const { gmshMesh } = await import("./gmsh/read.js");
  const bytes = contentOf(file);
  return within(file, () => gmshMesh(bytes));
}
