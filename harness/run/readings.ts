// What a check wants to know of a run. Readings are taken beside the solver, so that only numbers travel back.
import { InputError } from "../../kernels/core/errors.js";
import { arrayOf, type Field, TIME_TOLERANCE } from "../../kernels/core/field/field.js";
import { FieldLocator } from "../../kernels/core/field/locate.js";
import type { Problem, Solution } from "../../kernels/core/solver.js";
import { suggest } from "../../kernels/core/suggest.js";
import type { NormName } from "../measure/norm-sums.js";
import { type ErrorNorms, errorNorms, type Sampling } from "../measure/norms.js";
import { fieldStatistic, firstNonFinite, meshSize, type Statistic } from "../measure/statistics.js";
import type { Truth } from "../measure/truth.js";
import type { Setup } from "../suite/setup.js";
import { RunFailure } from "./failure.js";
import { importFunction } from "./modules.js";

export type Data = number | readonly number[];

/** `history` asks for one number from each snapshot, not only from the result. */
type OfField = { readonly field: string; readonly history: boolean };
type ErrorReading = OfField & {
  readonly type: "error";
  readonly norm: NormName;
  readonly sample?: Sampling;
  readonly relative?: boolean;
  readonly upToConstant?: boolean;
};

export type Reading =
  | ErrorReading
  | (OfField & { readonly type: "statistic"; readonly statistic: Statistic; readonly component?: number })
  | (OfField & { readonly type: "point"; readonly at: readonly number[]; readonly component?: number })
  | {
      readonly type: "values";
      readonly names: readonly string[];
      readonly probe?: string;
      readonly parameters?: readonly string[];
    }
  | { readonly type: "size"; readonly field?: string }
  | { readonly type: "field"; readonly field: string }
  | { readonly type: "solution" };

export interface Taken {
  readonly data?: Data;
  readonly values?: Readonly<Record<string, Data>>;
  /** The axis of a series. */
  readonly times?: readonly number[];
  /** Of an error: the exact solution's norm, and what could explain a poor result. */
  readonly scale?: number;
  readonly hint?: string;
  readonly field?: Field;
  readonly solution?: Solution;
}

export interface ProbeInput extends Problem {
  readonly solution: Solution;
  /** The last snapshot that holds the array. */
  field(name: string): Field;
  truth(name: string): Truth;
}

/** Measures a solution in a way that the harness has no key for, such as a paper's own norm. */
export type Probe = (input: ProbeInput) => Readonly<Record<string, number | ArrayLike<number>>>;

/** Takes readings of one solution. What several of them need is worked out once. */
export class Gauge {
  private readonly norms = new Map<Field, Map<string, ErrorNorms>>();
  private readonly probed = new Map<string, ReturnType<Probe>>();

  constructor(
    private readonly setup: Setup,
    private readonly solution: Solution,
  ) {
    if (typeof solution !== "object" || solution === null) throw new InputError("the solver returned no solution");
  }

  async take(reading: Reading): Promise<Taken> {
    switch (reading.type) {
      case "solution":
        return { solution: this.solution };
      case "field":
        return { field: this.result(reading.field) };
      case "size": {
        const field = reading.field === undefined ? this.solution.fields?.at(-1) : this.result(reading.field);
        return { data: field && meshSize(field) };
      }
      case "values":
        return this.values(reading);
      case "error":
        return { ...this.ofField(reading, (field) => this.error(field, reading)), ...this.context(reading) };
      case "statistic":
        return this.ofField(reading, (field) =>
          fieldStatistic(field, reading.field, reading.statistic, reading.component),
        );
      case "point":
        return this.ofField(reading, (field) => valueAt(field, reading));
    }
  }

  private snapshots(name: string): Field[] {
    const { fields = [] } = this.solution;
    const found = fields.filter(({ arrays }) => Object.hasOwn(arrays, name));
    if (found.length > 0) return found;
    if (fields.length === 0)
      throw new InputError("the solver gave no field; a command's file is named by solver.output");
    throw new InputError(
      `the solver's field has no array "${name}"${suggest(name, new Set(fields.flatMap(({ arrays }) => Object.keys(arrays))))}`,
    );
  }

  /** The snapshot at the suite's time, or else the last. */
  result(name: string): Field {
    const { time } = this.setup;
    const snapshots = this.snapshots(name);
    const last = snapshots[snapshots.length - 1];
    if (time === undefined) return last;
    if (last.time === undefined) return { ...last, time };
    const found = snapshots.findLast(
      (field) => Math.abs((field.time ?? NaN) - time) <= TIME_TOLERANCE * Math.abs(time),
    );
    if (!found)
      throw new InputError(`the suite asks for t = ${time}, and the solver's last field is at t = ${last.time}`);
    return { ...found, time };
  }

  private ofField({ field: name, history }: OfField, measure: (field: Field) => number): Taken {
    const fields = history ? this.snapshots(name) : [this.result(name)];
    for (const field of fields) {
      const flaw = firstNonFinite(field, name);
      if (flaw) throw new RunFailure(flaw, "diverged");
    }
    if (!history) return { data: measure(fields[0]) };
    return {
      data: fields.map(measure),
      times: fields.every(({ time }) => time !== undefined) ? fields.map(({ time }) => time as number) : undefined,
    };
  }

  private errorNorms(field: Field, { field: name, norm, sample, upToConstant }: ErrorReading): ErrorNorms {
    const options = { sample, upToConstant, valuesOnly: !norm.startsWith("H1") };
    const known = this.norms.get(field) ?? new Map<string, ErrorNorms>();
    const key = JSON.stringify([name, options]);
    const norms = known.get(key) ?? errorNorms(field, name, this.setup.truth(name), options);
    this.norms.set(field, known.set(key, norms));
    return norms;
  }

  private error(field: Field, reading: ErrorReading): number {
    const { error, exact, sample } = this.errorNorms(field, reading);
    const [size, scale] = [error[reading.norm], exact[reading.norm]];
    if (size === null || scale === null)
      throw new InputError(`${reading.norm} needs gradients, which the sampling "${sample}" has not`);
    if (!Number.isFinite(scale))
      throw new InputError(`the exact solution for "${reading.field}" is not finite on the mesh`);
    if (reading.relative && scale === 0)
      throw new InputError("the exact solution is 0, so there is no relative error; use the absolute one");
    return reading.relative ? size / scale : size;
  }

  private context(reading: ErrorReading): Taken {
    const field = this.result(reading.field);
    const { single, location } = arrayOf(field, reading.field);
    const { exact, sample } = this.errorNorms(field, reading);
    const isCapped = location === "cell" && sample === "quadrature";
    return {
      scale: reading.relative ? 1 : (exact[reading.norm] ?? 0) || exact.L2 || undefined,
      hint: isCapped
        ? "cell data is first order as a function; finite volumes want sample: means"
        : single
          ? "the file is Float32, which limits errors to about 1e-7 of the solution"
          : undefined,
    };
  }

  private async values({ names, probe, parameters = [] }: Extract<Reading, { type: "values" }>): Promise<Taken> {
    const { solution, setup } = this;
    if (probe !== undefined && !this.probed.has(probe)) {
      const measure = await importFunction<Probe>(setup.run.folder, probe);
      this.probed.set(
        probe,
        await measure({
          ...setup.problem(),
          solution,
          field: (name) => this.result(name),
          truth: (name) => setup.truth(name),
        }),
      );
    }
    const all = { ...solution.series, ...solution.values, ...(probe === undefined ? {} : this.probed.get(probe)) };
    // A solver may echo a parameter, rounded; anything else under that name would be hidden by it.
    const isEcho = (name: string): boolean =>
      Math.abs(Number(all[name]) - Number(setup.run.parameters[name])) <= 1e-3 * Math.abs(Number(all[name]));
    const hidden = parameters.find((name) => Object.hasOwn(all, name) && !isEcho(name));
    if (hidden) throw new InputError(`"${hidden}" is both a parameter and a result of the run; rename one`);
    const dataOf = (name: string): Data => {
      if (!Object.hasOwn(all, name))
        throw new InputError(`the solver gave no value "${name}"${suggest(name, Object.keys(all))}`);
      const given = all[name];
      const numbers = typeof given === "object" && given !== null ? Array.from(given) : [given];
      if (numbers.length === 0 || numbers.some((entry) => typeof entry !== "number"))
        throw new InputError(`"${name}" is no number or list of numbers`);
      return typeof given === "number" ? given : numbers;
    };
    const times = typeof all.time === "object" ? Array.from(all.time) : undefined;
    return { values: Object.fromEntries(names.map((name) => [name, dataOf(name)])), times };
  }
}

function valueAt(field: Field, { field: name, at, component }: Extract<Reading, { type: "point" }>): number {
  const found = new FieldLocator(field, name).at([0, 1, 2].map((d) => at[d] ?? 0));
  if (!found || found.outside > 1e-4) throw new InputError(`the point (${at.join(", ")}) is outside the mesh`);
  const value = component === undefined && found.values.length > 1 ? undefined : found.values[component ?? 0];
  if (value === undefined)
    throw new InputError(`"${name}" has ${found.values.length} component(s); choose one, counting from 0`);
  return value;
}
