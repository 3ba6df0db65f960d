// A solution of the library on a grid of equally spaced points.
import { cubeOf, lattice, tuples } from "../../kernels/core/cells/shape.js";
import { InputError, within } from "../../kernels/core/errors.js";
import type { Field } from "../../kernels/core/field/field.js";
import { suggest } from "../../kernels/core/suggest.js";
import { EXACT_SOLUTIONS } from "../../references/exact/library.js";
import type { ExactSolution } from "../../references/exact/solution.js";
import { cellNumber } from "../formats/table/cell.js";

export interface SampleOptions {
  /** Parameters, and `t`, as the user wrote them. */
  readonly set?: Readonly<Record<string, string>>;
  readonly time?: number;
  /** Points along each axis, both ends among them. */
  readonly n?: number;
  /** As "0:1,-1:1". */
  readonly domain?: string;
}

export interface Sample {
  readonly name: string;
  readonly parameters: Readonly<Record<string, number>>;
  /** null for a steady solution. */
  readonly time: number | null;
  readonly n: number;
  /** One list for each axis and each variable, with an entry for each point; x runs fastest. */
  readonly coordinates: Readonly<Record<string, number[]>>;
  readonly variables: Readonly<Record<string, number[]>>;
}

const DEFAULT_POINTS = [201, 65, 33];
const MOST_POINTS = 2e6;

function finiteNumber(text: string, what: string): number {
  const value = text.includes(",") ? undefined : cellNumber(text.trim(), ".");
  if (value === undefined || !Number.isFinite(value)) throw new InputError(`${what}: "${text}" is not a number`);
  return value;
}

function parseDomain(text: string): ExactSolution["domain"] {
  const axes = text.split(",").map((axis) => axis.split(":"));
  if (axes.length > 3 || axes.some((ends) => ends.length !== 2)) {
    throw new InputError(`--domain: "${text}" must be low:high for up to three axes, as in 0:1,-1:1`);
  }
  return axes.map((ends) => {
    const [low, high] = ends.map((end) => finiteNumber(end, "--domain"));
    if (low >= high) throw new InputError(`--domain: ${low} is not below ${high}`);
    return [low, high];
  });
}

function settings(
  solution: ExactSolution,
  options: SampleOptions,
): { parameters: Record<string, number>; time: number } {
  const { t, ...changes } = options.set ?? {};
  if (t !== undefined && options.time !== undefined)
    throw new InputError("the time is given twice, by --time and by --set t");
  const time = t === undefined ? (options.time ?? solution.time) : finiteNumber(t, "--set t");
  if (time < 0) throw new InputError(`the time must be at least 0, but is ${time}`);
  const parameters = { ...solution.parameters };
  for (const [key, text] of Object.entries(changes)) {
    if (!Object.hasOwn(parameters, key))
      throw new InputError(`there is no parameter "${key}"${suggest(key, Object.keys(parameters))}`);
    parameters[key] = finiteNumber(text, `--set ${key}`);
  }
  return { parameters, time };
}

export function sampleExact(name: string, options: SampleOptions): Sample {
  if (!Object.hasOwn(EXACT_SOLUTIONS, name)) {
    throw new InputError(`there is no exact solution "${name}"${suggest(name, Object.keys(EXACT_SOLUTIONS))}`);
  }
  const solution = EXACT_SOLUTIONS[name];
  return within(name, () => {
    const { parameters, time } = settings(solution, options);
    const domain = options.domain === undefined ? solution.domain : parseDomain(options.domain);
    const n = options.n ?? DEFAULT_POINTS[domain.length - 1];
    const count = n ** domain.length;
    if (n < 2 || count > MOST_POINTS)
      throw new InputError(`--n ${n} gives ${count} points; there must be from 2 to ${MOST_POINTS}`);
    const axes = domain.map(([low, high], axis) =>
      Array.from({ length: count }, (_, point) => low + ((high - low) * (Math.floor(point / n ** axis) % n)) / (n - 1)),
    );
    const variables = Object.entries(solution.create(parameters)).map(([variable, at]): [string, number[]] => {
      const values = axes[0].map((x, point) => at(x, axes[1]?.[point] ?? 0, axes[2]?.[point] ?? 0, time));
      const broken = values.findIndex((value) => !Number.isFinite(value));
      if (broken >= 0)
        throw new InputError(`${variable} is not finite at (${axes.map((axis) => axis[broken]).join(", ")})`);
      return [variable, values];
    });
    return {
      name,
      parameters,
      time: solution.steady ? null : time,
      n,
      coordinates: Object.fromEntries(axes.map((values, axis) => ["xyz"[axis], values])),
      variables: Object.fromEntries(variables),
    };
  });
}

export function sampleCsv({ coordinates, variables }: Sample): string {
  const columns = { ...coordinates, ...variables };
  const lists = Object.values(columns);
  return [Object.keys(columns), ...coordinates.x.map((_, point) => lists.map((list) => list[point]))].join("\n");
}

export function sampleField({ coordinates, variables, n, time }: Sample): Field {
  const axes = Object.values(coordinates);
  const shape = cubeOf(axes.length);
  const pointAt = (index: readonly number[]): number => index.reduce((sum, i, axis) => sum + i * n ** axis, 0);
  const corners = lattice(shape, 1).map(pointAt);
  const cells = tuples(axes.map(() => n - 1)).map(pointAt);
  const arrays = Object.entries(variables).map(
    ([name, values]) => [name, { location: "point", components: 1, data: Float64Array.from(values) }] as const,
  );
  return {
    points: Float64Array.from({ length: 3 * axes[0].length }, (_, k) => axes[k % 3]?.[Math.floor(k / 3)] ?? 0),
    blocks: [
      {
        shape,
        degree: 1,
        nodes: Int32Array.from(cells.flatMap((first) => corners.map((corner) => first + corner))),
        rows: Int32Array.from(cells.keys()),
      },
    ],
    arrays: Object.fromEntries(arrays),
    time: time ?? undefined,
  };
}
