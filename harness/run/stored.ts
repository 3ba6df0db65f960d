// The fields that a command wrote. They stay in their files until a reading needs them.
import { InputError } from "../../kernels/core/errors.js";
import { type Field, TIME_TOLERANCE } from "../../kernels/core/field/field.js";
import type { Solution } from "../../kernels/core/solver.js";
import { suggest } from "../../kernels/core/suggest.js";
import type { ReadOptions } from "../formats/field/options.js";
import { type ArrayNames, answeringTo, holds, renameArrays } from "../formats/field/rename.js";
import type { Step } from "../formats/field/steps.js";
import { differentDomains } from "../measure/domains.js";
import { extentOf } from "../measure/extent.js";

export interface StoredStep extends Step {
  readonly file?: string;
}

export interface StoredFields {
  readonly steps: readonly StoredStep[];
  /** It grows as steps are loaded. */
  readonly warnings: readonly string[];
}

export type StoredSolution = Solution & Partial<StoredFields>;

export async function storedFields(
  files: readonly string[],
  options: ReadOptions & { readonly arrays?: ArrayNames } = {},
): Promise<StoredFields> {
  const { openSteps } = await import("../formats/field/read.js");
  const [steps, warnings] = [[] as StoredStep[], [] as string[]];
  const onWarning = (message: string): void => {
    if (!warnings.includes(message)) warnings.push(message);
    options.onWarning?.(message);
  };
  for (const file of files) {
    for (const step of await openSteps(file, { ...options, onWarning }))
      steps.push({ ...step, file, load: async () => renameArrays(await step.load(), options.arrays) });
  }
  if (steps.every(({ time }) => time !== undefined)) steps.sort((a, b) => (a.time as number) - (b.time as number));
  return { steps, warnings };
}

const isAt = (own: number | undefined, time: number): boolean =>
  Math.abs((own ?? NaN) - time) <= TIME_TOLERANCE * Math.abs(time);

/** A solution's fields in order, of which those that have been asked for are in memory. */
export class Snapshots {
  private readonly steps: readonly StoredStep[];
  private readonly fields: (Field | undefined)[];

  /** `time` is the suite's. */
  constructor(
    { fields = [], steps }: StoredSolution,
    private readonly time?: number,
  ) {
    this.steps = steps ?? fields.map((field) => ({ time: field.time, load: async () => field }));
    this.fields = steps ? [] : [...fields];
  }

  async loadAll(): Promise<Field[]> {
    for (const k of this.steps.keys()) await this.load(k);
    return this.fields as Field[];
  }

  /** Loads steps from the end, until one holds the array at the suite's time. */
  async loadResult(name?: string): Promise<void> {
    const { steps, time } = this;
    for (let k = steps.length - 1; k >= 0; k--) {
      if (time !== undefined && steps[k].time !== undefined && !isAt(steps[k].time, time)) continue;
      if (steps[k].unnamed && steps.length === 1) this.fields[k] = answeringTo(await this.load(k), name);
      const field = await this.load(k);
      if (holds(field, name) && (time === undefined || field.time === undefined || isAt(field.time, time)))
        return this.refuseShares(k, name);
    }
    // The message of `result` tells what there is.
    if (steps.length > 0) await this.load(steps.length - 1);
  }

  /** Those in memory that hold the array. */
  of(name?: string): Field[] {
    const fields = this.fields.filter((field) => field !== undefined);
    const found = fields.filter((field) => holds(field, name));
    const isInitial = (field: Field): boolean => this.steps[this.fields.indexOf(field)].initial ?? false;
    if (found.length > 0 && this.time !== 0 && found.every(isInitial))
      throw new InputError(
        `only the initial state holds ${name ? `"${name}"` : "a field"}: the solver wrote no later one`,
      );
    if (found.length > 0) return found;
    if (fields.length === 0)
      throw new InputError("the solver gave no field; a command's file is named by solver.output");
    const names = new Set(fields.flatMap(({ arrays }) => Object.keys(arrays)));
    throw new InputError(`the solver's field has no array "${name}"${suggest(name as string, names)}`);
  }

  /** The snapshot at the suite's time, or else the last. */
  result(name?: string): Field {
    const { time } = this;
    const snapshots = this.of(name);
    const last = snapshots[snapshots.length - 1];
    if (time === undefined) return last;
    if (last.time === undefined) return { ...last, time };
    const found = snapshots.findLast((field) => isAt(field.time, time));
    if (!found)
      throw new InputError(`the suite asks for t = ${time}, and the solver's last field is at t = ${last.time}`);
    return { ...found, time };
  }

  get isEmpty(): boolean {
    return this.steps.length === 0;
  }

  private async load(k: number): Promise<Field> {
    this.fields[k] ??= await this.steps[k].load();
    return this.fields[k];
  }

  /** Files that are each one process's share would be taken for steps, and only the last be judged. */
  private async refuseShares(k: number, name?: string): Promise<void> {
    const { file, time } = this.steps[k];
    for (let j = k - 1; name !== undefined && j >= 0 && this.steps[j].time === time; j--) {
      const other = this.steps[j].file;
      if (other === file || !holds(await this.load(j), name)) continue;
      const fields = [j, k].map((step) => this.fields[step] as Field);
      if (fields[0].time !== fields[1].time || !differentDomains(extentOf(fields[0]), extentOf(fields[1]))) return;
      throw new InputError(
        `${other} and ${file} hold "${name}" on different domains, and state no different times; name the one to judge, or a file that joins them, such as a PVTU`,
      );
    }
  }
}
