// The fields that a command wrote. They stay in their files until a reading needs them.
import { InputError } from "../../kernels/core/errors.js";
import { type Field, TIME_TOLERANCE } from "../../kernels/core/field/field.js";
import type { Solution } from "../../kernels/core/solver.js";
import { suggest } from "../../kernels/core/suggest.js";
import type { ReadOptions } from "../formats/field/options.js";
import { type ArrayNames, answeringTo, holds, renameArrays } from "../formats/field/rename.js";
import type { Step } from "../formats/field/steps.js";
import type { Origins } from "../formats/table/origin.js";
import { differentDomains } from "../measure/domains.js";
import { extentOf } from "../measure/extent.js";
import { withoutNumbers } from "./freshness.js";

export interface StoredStep extends Step {
  readonly file?: string;
  /** The number of the wildcard that found its file, if one did. */
  readonly match?: number;
}

export interface StoredFields {
  readonly steps: readonly StoredStep[];
  /** It grows as steps are loaded. */
  readonly warnings: readonly string[];
}

export type StoredSolution = Solution & Partial<StoredFields> & { readonly origins?: Origins };

/** `matches` are those of the files that each wildcard found. */
export async function storedFields(
  files: readonly string[],
  options: ReadOptions & { readonly arrays?: ArrayNames; readonly matches?: readonly (readonly string[])[] } = {},
): Promise<StoredFields> {
  const { openSteps } = await import("../formats/field/read.js");
  const [steps, warnings] = [[] as StoredStep[], [] as string[]];
  const onWarning = (message: string): void => {
    if (!warnings.includes(message)) warnings.push(message);
    options.onWarning?.(message);
  };
  const matchOf = new Map(options.matches?.flatMap((found, k) => found.map((file) => [file, k] as const)));
  for (const file of files) {
    const match = matchOf.get(file);
    for (const step of await openSteps(file, { ...options, onWarning }))
      steps.push({ ...step, file, match, load: async () => renameArrays(await step.load(), options.arrays) });
  }
  if (steps.every(({ time }) => time !== undefined)) steps.sort((a, b) => (a.time as number) - (b.time as number));
  return { steps, warnings };
}

const isAt = (own: number | undefined, time: number): boolean =>
  Math.abs((own ?? NaN) - time) <= TIME_TOLERANCE * Math.abs(time);

const isOneSeries = ({ file: a = "" }: StoredStep, { file: b = "" }: StoredStep): boolean =>
  withoutNumbers(a) === withoutNumbers(b);

/** The alphabet tells nothing: "final" comes before "initial". */
const isUnordered = (a: StoredStep, b: StoredStep): boolean =>
  a.match !== undefined && a.match === b.match && (a.time ?? b.time) === (b.time ?? a.time) && !isOneSeries(a, b);

const unordered = (a: StoredStep, b: StoredStep, name: string): InputError =>
  new InputError(
    `${a.file} and ${b.file} both hold "${name}", and neither times nor numbers in their names tell which is later; narrow the wildcard, or list the files in order`,
  );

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

  /** At most that many steps, evenly spread from the first to the last. */
  async loadSome(most: number): Promise<Field[]> {
    const count = Math.min(most, this.steps.length);
    const fields: Field[] = [];
    for (let k = 0; k < count; k++)
      fields.push(await this.load(Math.round((k * (this.steps.length - 1)) / (count - 1 || 1))));
    return fields;
  }

  /** Loads steps from the end, until one holds the array at the suite's time. */
  async loadResult(name?: string): Promise<void> {
    const { steps, time } = this;
    for (let k = steps.length - 1; k >= 0; k--) {
      if (time !== undefined && steps[k].time !== undefined && !isAt(steps[k].time, time)) continue;
      if (steps[k].unnamed && steps.length === 1) this.fields[k] = answeringTo(await this.load(k), name);
      const field = await this.load(k);
      if (!holds(field, name) || (time !== undefined && field.time !== undefined && !isAt(field.time, time))) continue;
      await this.refuseShares(k, name);
      return name === undefined ? undefined : this.requireResult(k, name);
    }
    // The message of `result` tells what there is.
    if (steps.length > 0) await this.load(steps.length - 1);
  }

  /** Loads all steps, for the course of one array. */
  async loadHistory(name: string): Promise<void> {
    const fields = await this.loadAll();
    const own = [...fields.keys()].filter((k) => holds(fields[k], name));
    const steps = own.map((k) => this.steps[k]);
    const stray = steps.findIndex((step, k) => k > 0 && isUnordered(steps[k - 1], step));
    if (stray > 0) throw unordered(steps[stray - 1], steps[stray], name);
    if (own.length > 0) this.requireLatest(own[own.length - 1], name);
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

  private async requireResult(k: number, name: string): Promise<void> {
    const step = this.steps[k];
    this.requireLatest(k, name);
    for (const [j, other] of this.steps.slice(0, k).entries())
      if (isUnordered(other, step) && holds(await this.load(j), name)) throw unordered(other, step, name);
  }

  /** Where a series goes on without the array, an earlier step must not stand in for the result. */
  private requireLatest(k: number, name: string): void {
    const step = this.steps[k];
    if (
      step.file === undefined ||
      step.initial ||
      step.maybeSteady ||
      (this.time !== undefined && step.time !== undefined)
    )
      return;
    const isLater = ({ time, file, match }: StoredStep): boolean =>
      time === undefined || step.time === undefined
        ? match !== undefined && match === step.match && file !== step.file
        : time > step.time;
    const later = this.steps.findLast((other, j) => j > k && isLater(other) && isOneSeries(other, step));
    if (!later) return;
    throw new InputError(
      step.time === undefined || later.time === undefined
        ? `${later.file} lacks "${name}", which the earlier ${step.file} holds; if that one is meant, name it`
        : `"${name}" is last written at t = ${step.time}, but the output goes on to t = ${later.time}; if the earlier one is meant, give the suite that "time"`,
    );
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
