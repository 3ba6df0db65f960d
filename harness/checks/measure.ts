// What a check measures: an error, a statistic or a point of a field, or a formula of values.
import { compileKernel } from "../../kernels/core/formula/compile.js";
import { Scope } from "../../kernels/core/formula/scope.js";
import { valueNamesIn } from "../../kernels/core/formula/syntax.js";
import type { Origin } from "../formats/table/origin.js";
import { describePart, type PartSpec, partOf } from "../measure/part.js";
import { reduceSeries } from "../measure/series.js";
import { RunFailure } from "../run/failure.js";
import type { Read, Request } from "../run/pool.js";
import type { Data, Reading, Taken } from "../run/readings.js";
import { evaluateAmount, numericParameters, type Setup } from "../suite/setup.js";
import type { MeasureSpec } from "../suite/spec.js";
import type { Written } from "./plan.js";

export type Measured = Pick<Taken, "times" | "scale" | "hint" | "floor" | "highestOrder" | "time"> &
  Origin & {
    readonly data: Data;
  };

export interface Measure {
  readonly name: string;
  readonly requests: readonly Request[];
  /** It rests on numbers that the solver worked out itself. */
  readonly fromSolver: boolean;
  /** Always finite: anything else is thrown as a RunFailure. */
  evaluate(read: Read): Measured;
}

const ERROR_KEYS = ["norm", "sample", "relative", "upToConstant", "region", "boundary"] as const;

/** `history` takes a field's measure on each of its snapshots. */
export function planMeasure(written: Written<MeasureSpec>, history = false): Measure {
  const { spec, place } = written;
  const scenario = written.scenario.with(spec.with, place.at("with"));
  if ((spec.field === undefined) === (spec.quantity === undefined)) place.fail('give either "field" or "quantity"');
  const raw =
    spec.field === undefined
      ? planQuantity({ spec, place, scenario })
      : planField({ spec, place, scenario }, history || spec.reduce !== undefined);
  const name = spec.reduce ? `${spec.reduce} of ${raw.name}` : raw.name;
  const evaluate = (read: Read): Measured => {
    const measured = raw.evaluate(read);
    const series = finiteSeries(raw.name, measured.data);
    if (!spec.reduce) return measured;
    if (spec.reduce === "factor" && measured.cycles)
      throw new RunFailure(`${raw.name} is not one solve, cycle by cycle; use the kind "factor"`);
    return { ...measured, times: undefined, data: finiteSeries(name, reduceSeries(series, spec.reduce))[0] };
  };
  return { ...raw, name, evaluate };
}

function finiteSeries(name: string, data: Data): readonly number[] {
  const series = typeof data === "number" ? [data] : data;
  const broken = series.findIndex((value) => !Number.isFinite(value));
  if (broken < 0) return series;
  const what = Number.isNaN(series[broken]) ? "not a number" : "infinite";
  throw new RunFailure(`${name} is ${what}${series.length > 1 ? ` at entry ${broken + 1}` : ""}`, "diverged");
}

/** What the readers doubted in the files of these runs. A run that failed has none. */
export function warningsOf(requests: readonly Request[], read: Read): string[] {
  const warnings = requests.flatMap((request) => {
    try {
      return read(request).warnings ?? [];
    } catch {
      return [];
    }
  });
  // Every level has a folder of its own, and mostly the same doubt.
  return [...new Set(warnings.map((warning) => `warning: ${warning.replace(/^.*?([^/\\]+: )/, "$1")}`))];
}

export function scalarOf(measure: Measure, read: Read): number {
  const { data } = measure.evaluate(read);
  if (typeof data === "number") return data;
  throw new RunFailure(`${measure.name} is a series of ${data.length} numbers; choose one with "reduce"`);
}

export function seriesOf(
  measure: Measure,
  read: Read,
): { series: readonly number[] } & Pick<Measured, "times" | "rounding"> {
  const { data, times, rounding } = measure.evaluate(read);
  const series = typeof data === "number" ? [data] : data;
  return { series, times: times?.length === series.length ? times : undefined, rounding };
}

export function refuse(
  { spec, place }: Written<MeasureSpec>,
  keys: readonly (keyof MeasureSpec)[],
  reason: string,
): void {
  const stray = keys.find((key) => spec[key] !== undefined);
  if (stray) place.at(stray).fail(`"${stray}" does not go with ${reason}`);
}

/** The keys that say on what part an error is taken, once their conditions are known to be sound. */
export function partSpecOf({ spec, place }: Written<MeasureSpec>, { scope }: Setup): PartSpec {
  const { region, boundary, component } = spec;
  place.at("region").blame(() => partOf({ region }, scope));
  place.at("boundary").blame(() => partOf({ boundary }, scope));
  return { region, boundary, component };
}

function fieldReading(written: Written<MeasureSpec>, setup: Setup, history: boolean): [string, Reading] {
  const { spec, place, scenario } = written;
  const { statistic, at, component, norm = "L2", sample, relative, upToConstant } = spec;
  const field = spec.field as string;
  refuse(written, ["probe", "from"], '"field"');
  if (statistic) {
    refuse(written, [...ERROR_KEYS, "at"], '"statistic"');
    return [`${statistic} of ${field}`, { type: "statistic", field, history, statistic, component }];
  }
  if (at) {
    refuse(written, ERROR_KEYS, '"at"');
    const point = place.at("at").blame(() => at.map((x) => evaluateAmount(x, scenario.parameters)));
    return [`${field} at (${point.join(", ")})`, { type: "point", field, history, at: point, component }];
  }
  const part = partSpecOf(written, setup);
  place.at("field").blame(() => setup.truth(field));
  const name = `${relative ? "relative " : ""}${norm} error of ${field}${describePart(part)}${sample && sample !== "quadrature" ? ` (${sample})` : ""}`;
  return [name, { type: "error", field, history, norm, sample, relative, upToConstant, ...part }];
}

function planField(written: Written<MeasureSpec>, history: boolean): Measure {
  const setup = written.scenario.setup();
  const [name, reading] = fieldReading(written, setup, history);
  const request = { run: setup.run, reading };
  return { name, requests: [request], fromSolver: false, evaluate: (read) => read(request) as Measured };
}

function planQuantity(written: Written<MeasureSpec>): Measure {
  const { spec, place, scenario } = written;
  const { probe, from = {} } = spec;
  const text = spec.quantity as string;
  refuse(written, [...ERROR_KEYS, "statistic", "at", "component"], '"quantity"');
  const names = place
    .at("quantity")
    .blame(() => valueNamesIn(text))
    .filter((name) => name !== "pi");
  const kernel = place
    .at("quantity")
    .blame(() => compileKernel([new Scope({ variables: names }).parseScalar(text)], [names]));

  const parts = new Map(
    Object.entries(from).map(([name, part]) => {
      if (!names.includes(name)) place.at("from", name).fail(`the quantity does not use "${name}"`);
      const own = place.at("from", name);
      const base = scenario.on(part.problem, own.at("problem"));
      return [name, planMeasure({ spec: part, place: own, scenario: base })];
    }),
  );
  const parameters = numericParameters(scenario.parameters);
  const asked = names.filter((name) => !parts.has(name) && !Object.hasOwn(parameters, name));
  if (asked.length === 0 && parts.size === 0)
    place.at("quantity").fail(`"${text}" uses nothing that a run gives, only parameters`);
  if (probe !== undefined) scenario.requireModule(probe, place.at("probe"));
  const request: Request | undefined =
    asked.length > 0
      ? {
          run: scenario.setup().run,
          reading: {
            type: "values",
            names: asked,
            probe,
            parameters: names.filter((name) => !parts.has(name) && !asked.includes(name)),
          },
        }
      : undefined;

  const isBare =
    names.length === 1 &&
    text
      .trim()
      .replace(/^abs\((.*)\)$/, "$1")
      .replace(/['"]/g, "") === names[0];

  function evaluate(read: Read): Measured {
    const { values = {}, times, origins = [] } = request ? read(request) : {};
    const inputs = names.map(
      (name) => parts.get(name)?.evaluate(read).data ?? (asked.includes(name) ? values[name] : parameters[name]),
    );
    for (const [k, input] of inputs.entries()) finiteSeries(names[k], input);
    const lengths = new Set(inputs.flatMap((input) => (typeof input === "number" ? [] : [input.length])));
    if (lengths.size > 1) throw new RunFailure(`the series in "${text}" differ in length: ${[...lengths].join(", ")}`);
    const out = new Float64Array(1);
    const entry = (k: number): number => {
      kernel(
        out,
        inputs.map((input) => (typeof input === "number" ? input : input[k])),
      );
      return out[0];
    };
    const [length] = lengths;
    const data = length === undefined ? entry(0) : Array.from({ length }, (_, k) => entry(k));
    const { cycles, trouble } = origins.find((origin) => origin.cycles ?? origin.trouble) ?? {};
    return { data, times, cycles, trouble, rounding: isBare ? origins[0]?.rounding : undefined };
  }

  return {
    name: text,
    requests: [...(request ? [request] : []), ...[...parts.values()].flatMap(({ requests }) => requests)],
    fromSolver:
      (request !== undefined && probe === undefined) || [...parts.values()].some(({ fromSolver }) => fromSolver),
    evaluate,
  };
}
