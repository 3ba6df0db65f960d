// What a check wants to know of a run. Readings are taken beside the solver, so that only numbers travel back.
import { InputError } from "../../kernels/core/errors.js";
import { arrayOf, type Field } from "../../kernels/core/field/field.js";
import { FieldLocator } from "../../kernels/core/field/locate.js";
import type { Problem, Solution } from "../../kernels/core/solver.js";
import { suggest } from "../../kernels/core/suggest.js";
import type { Origin } from "../formats/table/origin.js";
import type { ErrorProfile } from "../measure/error-profile.js";
import { type Extent, extentOf } from "../measure/extent.js";
import type { NormName } from "../measure/norm-sums.js";
import { type ErrorNorms, errorNorms, type Sampling } from "../measure/norms.js";
import { type PartSpec, partOf } from "../measure/part.js";
import { withCells } from "../measure/point-grid.js";
import { highestOrder, SINGLE_ROUNDING, singleFloor } from "../measure/precision.js";
import { fieldStatistic, firstNonFinite, type Statistic } from "../measure/statistics.js";
import type { Truth } from "../measure/truth.js";
import type { Setup } from "../suite/setup.js";
import { type SignedReading, takeSigned } from "./error-readings.js";
import { RunFailure } from "./failure.js";
import { importFunction } from "./modules.js";
import type { Doubts } from "./produce.js";
import { Snapshots, type StoredSolution } from "./stored.js";

export type Data = number | readonly number[];

/** `history` asks for one number from each snapshot, not only from the result. */
type OfField = { readonly field: string; readonly history: boolean };
type ErrorReading = OfField &
  PartSpec & {
    readonly type: "error";
    readonly norm: NormName;
    readonly sample?: Sampling;
    readonly relative?: boolean;
    readonly upToConstant?: boolean;
  };

export type Reading =
  | ErrorReading
  | SignedReading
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
  /** How much the data may be off for having been stored in single precision. */
  readonly floor?: number;
  /** Of each of the values that were read from text. */
  readonly origins?: readonly Origin[];
  /** Of an error on linear cells: the order that they can show. */
  readonly highestOrder?: number;
  /** Of an error that depends on it: the field's time, where the suite gives none. */
  readonly time?: number;
  readonly extent?: Extent;
  readonly profile?: ErrorProfile;
  /** It would read steps that no verdict needs, so the run's files are held in case it is wanted. */
  readonly isPutOff?: boolean;
  /** What the readers doubted. */
  readonly warnings?: readonly string[];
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
  private readonly snapshots: Snapshots;

  constructor(
    private readonly setup: Setup,
    private readonly solution: StoredSolution,
  ) {
    if (typeof solution !== "object" || solution === null) throw new InputError("the solver returned no solution");
    this.snapshots = new Snapshots(solution, setup.time);
  }

  async take(reading: Reading): Promise<Taken> {
    if ("history" in reading && reading.history) await this.snapshots.loadHistory(reading.field);
    else if (reading.type !== "values" && reading.type !== "solution") await this.snapshots.loadResult(reading.field);
    const taken = await this.measure(reading);
    const { warnings = [] } = this.solution;
    return warnings.length > 0 ? { ...taken, warnings: [...warnings] } : taken;
  }

  /** With all its fields in memory. */
  private async whole(): Promise<Solution> {
    const { steps, warnings: _, origins: __, ...rest } = this.solution;
    return steps ? { ...rest, fields: await this.snapshots.loadAll() } : this.solution;
  }

  private async measure(reading: Reading): Promise<Taken> {
    switch (reading.type) {
      case "solution":
        return { solution: await this.whole() };
      case "field":
        return { field: this.result(reading.field) };
      case "size": {
        if (reading.field !== undefined) return { extent: extentOf(this.result(reading.field)) };
        return this.snapshots.isEmpty ? {} : { extent: extentOf(this.snapshots.of().at(-1) as Field) };
      }
      case "profile":
      case "moments":
      case "growth":
        return takeSigned(reading, this.snapshots, this.setup.truth(reading.field));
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

  /** The snapshot at the suite's time, or else the last. Of stored fields, a reading must have loaded it. */
  result(name: string): Field {
    return this.snapshots.result(name);
  }

  private ofField({ field: name, history }: OfField, measure: (field: Field) => number): Taken {
    const fields = history ? this.snapshots.of(name) : [this.result(name)];
    for (const field of fields) {
      const flaw = firstNonFinite(field, name);
      if (flaw) throw new RunFailure(flaw, "diverged");
    }
    if (!history) {
      const data = measure(fields[0]);
      return { data, ...(arrayOf(fields[0], name).single && { floor: SINGLE_ROUNDING * Math.abs(data) }) };
    }
    return {
      data: fields.map(measure),
      times: fields.every(({ time }) => time !== undefined) ? fields.map(({ time }) => time as number) : undefined,
    };
  }

  private errorNorms(field: Field, reading: ErrorReading): ErrorNorms {
    const { field: name, norm, sample, upToConstant, region, boundary, component } = reading;
    const options = { sample, upToConstant, valuesOnly: !norm.startsWith("H1") };
    const known = this.norms.get(field) ?? new Map<string, ErrorNorms>();
    const key = JSON.stringify([name, options, region, boundary, component]);
    const norms =
      known.get(key) ??
      errorNorms(field, name, this.setup.truth(name), { ...options, ...partOf(reading, this.setup.scope) });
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
    const isTimed = this.setup.time === undefined && !this.setup.truth(reading.field).steady;
    if (isTimed && field.time === 0 && this.solution.steps && !reading.history)
      throw new InputError('the last field is at t = 0, where an error shows little; if that is meant, say "time: 0"');
    const isCapped = location === "cell" && sample === "quadrature";
    return {
      ...(isTimed && { time: field.time }),
      ...(single && { floor: singleFloor(field, exact, reading) }),
      highestOrder: location === "point" ? highestOrder(field, sample, reading.norm) : undefined,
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
          solution: await this.whole(),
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
      const { doubts = {} } = solution as { doubts?: Doubts };
      const doubt = Object.hasOwn(all, name) ? undefined : Object.hasOwn(doubts, name) ? doubts[name] : doubts["*"];
      if (doubt) throw new InputError(doubt);
      if (!Object.hasOwn(all, name))
        throw new InputError(`the solver gave no value "${name}"${suggest(name, Object.keys(all))}`);
      const given = all[name];
      const numbers = typeof given === "object" && given !== null ? Array.from(given) : [given];
      if (numbers.length === 0 || numbers.some((entry) => typeof entry !== "number"))
        throw new InputError(`"${name}" is no number or list of numbers`);
      return typeof given === "number" ? given : numbers;
    };
    const times = typeof all.time === "object" ? Array.from(all.time) : undefined;
    const { origins } = solution;
    return {
      values: Object.fromEntries(names.map((name) => [name, dataOf(name)])),
      times,
      ...(origins && { origins: names.map((name) => ({ ...origins[name] })) }),
    };
  }
}

/** A coordinate that is left out must not matter: along it the mesh is flat, or one cell thick. */
function completed(field: Field, at: readonly number[]): number[] {
  if (at.length === 3) return [...at];
  const { low, high, thin, dimension } = extentOf(field);
  const open = [0, 1, 2].filter(
    (d) => d >= at.length && high[d] - low[d] > 1e-9 * Math.max(...high.map((x, e) => x - low[e])) && !thin[d],
  );
  if (open.length > 0 && dimension > at.length)
    throw new InputError(`the mesh extends along ${"xyz"[open[0]]}; give that coordinate of "at" too`);
  return [0, 1, 2].map((d) => at[d] ?? (open.includes(d) ? 0 : (low[d] + high[d]) / 2));
}

function valueAt(given: Field, { field: name, at, component }: Extract<Reading, { type: "point" }>): number {
  const field = withCells(given, "a value at a point", "nodes");
  const found = new FieldLocator(field, name).at(completed(field, at));
  if (!found || found.outside > 1e-4) throw new InputError(`the point (${at.join(", ")}) is outside the mesh`);
  const value = component === undefined && found.values.length > 1 ? undefined : found.values[component ?? 0];
  if (value === undefined)
    throw new InputError(`"${name}" has ${found.values.length} component(s); choose one, counting from 0`);
  return value;
}
