// Plain arrays as fields of bare points. Arrays on different grids, such as staggered ones, make different fields.
import { InputError, isInputError } from "../../../../kernels/core/errors.js";
import type { Field, FieldArray } from "../../../../kernels/core/field/field.js";
import { barePoints, interleaved } from "../bare-points.js";
import { quoted } from "../cursor.js";
import { limited } from "../limits.js";
import { doubles } from "../numbers.js";
import type { Source } from "../source.js";
import { groupBy, type Step } from "../steps.js";
import { baseName, isSpatial, type Layout, Layouts } from "./layout.js";
import { productOf, type Store, strided, stridesOf, type Variable } from "./store.js";

interface Placed extends Layout {
  readonly variable: Variable;
  /** The one time of an array that has no axis of times. */
  readonly time?: number;
}

/** What NetCDF leaves where nothing was written. */
const UNWRITTEN = 9.969209968386869e36;

/** By the CF conventions: values that are missing become NaN, and packed ones are unpacked. */
function valuesOf(variable: Variable, rows?: readonly [number, number]): Float64Array {
  const values = doubles(variable.read(rows));
  const [fill = UNWRITTEN, missing, scale = 1, offset = 0] = [
    "_FillValue",
    "missing_value",
    "scale_factor",
    "add_offset",
  ].map((name) => [variable.attribute(name)].flat().find((value) => typeof value === "number"));
  for (let k = 0; k < values.length; k++)
    values[k] = values[k] === fill || values[k] === missing ? Number.NaN : values[k] * scale + offset;
  return values;
}

function finiteValues(variable: Variable): Float64Array {
  const values = valuesOf(variable);
  if (values.every(Number.isFinite)) return values;
  throw new InputError(`${quoted(variable.path)} holds coordinates or times that are not finite`);
}

const spatialShape = ({ variable, labels }: Placed): number[] => variable.shape.filter((_, d) => isSpatial(labels[d]));

function arrayAt({ variable, labels }: Placed, step: number): FieldArray {
  const { shape, single } = variable;
  const [clock, strides] = [labels.indexOf("t"), stridesOf(shape)];
  const values = valuesOf(variable, clock === 0 ? [step, step + 1] : undefined);
  const order = [...labels.keys()]
    .filter((d) => isSpatial(labels[d]))
    .concat(labels.includes("c") ? labels.indexOf("c") : []);
  const isInOrder = clock <= 0 && order.every((d, k) => k === 0 || d > order[k - 1]);
  const along = (entries: readonly number[]): number[] => order.map((d) => entries[d]);
  const data = isInOrder
    ? values
    : strided(values, along(shape), along(strides), clock > 0 ? step * strides[clock] : 0);
  return { location: "point", components: shape[labels.indexOf("c")] ?? 1, data, ...(single && { single }) };
}

function pointsOf(placed: Placed): Float64Array {
  const shape = spatialShape(placed);
  if (limited("points", productOf(shape)) === 0) throw new InputError(`${quoted(placed.variable.path)} is empty`);
  return interleaved(
    [0, 1, 2].map((d) => {
      const { values, strides = [], start } = placed.coordinates.find(({ axis }) => axis === d) ?? {};
      return values && strided(values instanceof Float64Array ? values : finiteValues(values), shape, strides, start);
    }),
  );
}

const gridKey = (placed: Placed): string =>
  JSON.stringify([
    spatialShape(placed),
    placed.coordinates.map(({ axis, values, strides }) => [axis, "path" in values && values.path, strides]),
    placed.times?.path,
    placed.time,
  ]);

/** Runs `work`; where it refuses the input, `refused` gets the reason instead. */
function attempt(work: () => void, refused: (reason: string) => void): void {
  try {
    work();
  } catch (error) {
    if (!isInputError(error)) throw error;
    refused(error.message);
  }
}

/** `unnamed`: the store is one array, whose name means nothing. */
export function griddedSteps(store: Store, { options }: Source, unnamed = false): Step[] {
  const layouts = new Layouts(store, options, unnamed);
  const all = [...store.variables.values()];
  const timeOf = (variable: Variable): number | undefined => {
    const clock = layouts.nearest("t", variable);
    if (clock) return productOf(clock.shape) === 1 ? finiteValues(clock)[0] : undefined;
    const groups = variable.path.split("/").map((_, k, parts) => `/${parts.slice(0, k).join("/")}`);
    const holders = [
      variable.attribute,
      ...groups.reverse().map((group) => (name: string) => store.attribute(name, group)),
    ];
    const stated =
      holders
        .map((attribute) => ["time", "t"].flatMap<string | number>((name) => attribute(name) ?? []))
        .find(({ length }) => length > 0) ?? [];
    return stated.length === 1 && Number.isFinite(stated[0]) ? (stated[0] as number) : undefined;
  };

  const [placed, refusals] = [[] as Placed[], [] as [Variable, string][]];
  for (const variable of all.filter((own) => own.shape.length > 0 && !own.texts && !layouts.isCoordinate(own))) {
    attempt(
      () => {
        const layout = layouts.of(variable);
        placed.push({ ...layout, variable, time: layout.times ? undefined : timeOf(variable) });
      },
      (reason) => refusals.push([variable, reason]),
    );
  }
  if (placed.length === 0) {
    const [largest] = refusals.toSorted(([a], [b]) => productOf(b.shape) - productOf(a.shape));
    throw new InputError(
      largest ? `array ${quoted(largest[0].path)}: ${largest[1]}` : "it holds no array but coordinates",
    );
  }
  // Namesakes in groups of different times are the steps of one array.
  const times = new Map(placed.map(({ variable, time }) => [variable, time]));
  const short = new Set(
    groupBy(all, ({ path }) => baseName(path))
      .filter(
        (group) => group.length === 1 || new Set(group.flatMap((own) => times.get(own) ?? [])).size === group.length,
      )
      .flat(),
  );
  const namesOf = (own: Variable): string[] => (short.has(own) ? [own.path, baseName(own.path)] : [own.path]);
  const placement = options.placement ?? (options.grid && "nodes");

  function fieldOf(group: readonly Placed[], step: number, time?: number): Field {
    const [arrays, reasons] = [[] as [string, FieldArray][], [...refusals]];
    for (const own of group) {
      attempt(
        () => {
          const array = arrayAt(own, step);
          for (const name of namesOf(own.variable)) arrays.push([name, array]);
        },
        (reason) => reasons.push([own.variable, reason]),
      );
    }
    // The arrays show that the file holds as much as it says, before any point is made.
    if (arrays.length === 0)
      throw new InputError(`array ${quoted(group[0].variable.path)}: ${reasons[refusals.length][1]}`);
    const unread = Object.fromEntries(
      reasons.flatMap(([variable, reason]) => namesOf(variable).map((name) => [name, reason])),
    );
    return { ...barePoints(pointsOf(group[0]), arrays, time), grid: { placement }, unread };
  }
  // Where no array is named the last field is taken, so the largest comes last.
  return groupBy(placed, gridKey)
    .sort(([a], [b]) => productOf(spatialShape(a)) - productOf(spatialShape(b)))
    .flatMap((group) => {
      const [{ times, time }] = group;
      return (times ? [...finiteValues(times)] : [time]).map((own, step) => ({
        time: own,
        load: async () => fieldOf(group, step, own),
      }));
    });
}
