// Which axis of an array is which, and where its values lie. What the file and the options leave open is asked about.
import { InputError } from "../../../../kernels/core/errors.js";
import type { Placement } from "../../../../kernels/core/field/field.js";
import type { Axis, ReadOptions } from "../options.js";
import { type Store, stridesOf, type Variable } from "./store.js";

/** x, y or z; `s` for an axis of points whose coordinates are listed one by one; t; c for components; _ for one entry. */
export type Label = string;

export interface Coordinate {
  readonly axis: number;
  readonly values: Variable | Float64Array;
  /** For each of the array's spatial axes. */
  readonly strides: readonly number[];
  readonly start?: number;
}

export interface Layout {
  readonly labels: readonly Label[];
  readonly coordinates: readonly Coordinate[];
  readonly times?: Variable;
}

const SPACE = ["x", "y", "z"];
const MOST_COMPONENTS = 9;
const NAMES: Readonly<Record<string, RegExp>> = {
  x: /^x$/i,
  y: /^y$/i,
  z: /^z$/i,
  t: /^(t|[Tt]imes?|TIME)$/,
  points: /^(points|coords|coordinates)$/i,
};
/** Names of dimensions, which for staggered grids have a suffix. */
const DIMENSIONS: Readonly<Record<string, RegExp>> = {
  x: /^(n?x([_a-z]?|_\w+)|lon(gitude)?)$/i,
  y: /^(n?y([_a-z]?|_\w+)|lat(itude)?)$/i,
  z: /^n?z([_a-z]?|_\w+)$/i,
  t: /^(n?t|time\w*)$/i,
};

export const isSpatial = (label: Label): boolean => "xyzs".includes(label);
export const baseName = (path: string): string => path.slice(path.lastIndexOf("/") + 1);
const groupOf = (path: string): string => path.slice(0, path.lastIndexOf("/") + 1);
const labelOf = (dimension = ""): Label | undefined =>
  Object.keys(DIMENSIONS).find((key) => DIMENSIONS[key].test(baseName(dimension)));
const shapeText = ({ shape }: Variable): string => shape.join("×") || "one value";

/** Finds the coordinates of a store's arrays. */
export class Layouts {
  private readonly byRole = new Map<string, Variable[]>();

  constructor(
    private readonly store: Store,
    private readonly options: ReadOptions,
    unnamed: boolean,
  ) {
    const all = unnamed ? [] : [...store.variables.values()].filter(({ texts }) => !texts);
    for (const [role, name] of Object.entries(NAMES))
      this.byRole.set(
        role,
        all.filter(({ path }) => name.test(baseName(path))),
      );
  }

  /** The one in the array's own group or the nearest above it, else the only one. A small x goes before a capital. */
  nearest(role: string, { path }: Variable): Variable | undefined {
    const all = (this.byRole.get(role) ?? []).filter((other) => other.path !== path);
    const rank = (other: Variable): number =>
      (path.startsWith(groupOf(other.path)) ? 2 * groupOf(other.path).length + 2 : 0) +
      Number(/^[a-z]/.test(baseName(other.path)));
    const best = Math.max(...all.map(rank));
    const found = all.filter((other) => rank(other) === best);
    if (found.length > 1)
      throw new InputError(`both "${found[0].path}" and "${found[1].path}" could be its coordinates`);
    return found[0];
  }

  isCoordinate(variable: Variable): boolean {
    return [...this.byRole].some(
      ([role, all]) =>
        all.includes(variable) && ((role !== "y" && role !== "z") || /^[a-z]/.test(baseName(variable.path))),
    );
  }

  of(variable: Variable): Layout {
    const { grid, axes } = this.options;
    const candidates = grid ? this.onGrid(variable, grid) : this.fromFile(variable);
    const named = (labels: readonly Label[]): string => labels.filter((label) => label !== "_").join();
    const fits = (labels: readonly Label[], order: readonly Label[]): boolean =>
      named(labels.map((label, d) => (label === "s" && SPACE.includes(order[d]) ? order[d] : label))) === order.join();
    // One order serves all of a file's arrays, with or without times and components.
    const shared = (own: readonly Label[], other: readonly Label[]): Label[] =>
      own.filter((label) => isSpatial(label) || other.includes(label));
    const exactly = candidates.filter(({ labels }) => !axes || fits(labels, axes));
    const fitting =
      exactly.length > 0 || !axes
        ? exactly
        : candidates.filter(({ labels }) => fits(shared(labels, axes), shared(axes, labels)));
    if (fitting.length === 1) return fitting[0];
    const orders = [...new Set(candidates.map(({ labels }) => `--axes ${named(labels).replaceAll("s", "x")}`))].join(
      " or ",
    );
    if (fitting.length > 1)
      throw new InputError(
        `the order of its axes cannot be known from its shape, ${shapeText(variable)}; give ${orders} (in a suite, solver.axes)`,
      );
    if (candidates.length > 0)
      throw new InputError(`the axes ${axes} do not fit its shape, ${shapeText(variable)}, which allows ${orders}`);
    if (grid) throw new InputError(`its shape, ${shapeText(variable)}, does not fit a grid of ${grid.length} axes`);
    const known = SPACE.flatMap((role) => this.nearest(role, variable) ?? []).map(
      (own) => `${own.path} (${shapeText(own)})`,
    );
    const cause =
      known.length > 0
        ? `its shape, ${shapeText(variable)}, does not fit ${known.join(" and ")}`
        : "the file has no coordinates x, y, z";
    throw new InputError(
      `${cause}; give its domain as in --grid x=0:1,y=0:1, in the order of its axes, with --placement centres if its values lie in cells (in a suite, solver.grid and solver.placement)`,
    );
  }

  /** Every way to give each axis one of the labels, all that are `needed` among them, and none twice. */
  private labellings(variable: Variable, needed: readonly (readonly [Label, number | undefined])[]): Label[][] {
    const clock = this.nearest("t", variable);
    const options = (size: number): Label[] => [
      ...needed.flatMap(([label, length]) => (size === length || (length === undefined && size > 1) ? [label] : [])),
      ...(clock?.shape.length === 1 && clock.shape[0] === size ? ["t"] : []),
      ...(size > 1 && size <= (clock?.shape[0] === size ? SPACE.length : MOST_COMPONENTS) ? ["c"] : []),
    ];
    if (variable.shape.length > 6) return [];
    return variable.shape
      .reduce<Label[][]>(
        (starts, size) =>
          starts.flatMap((start) => {
            const free = options(size).filter((label) => !start.includes(label));
            return (size === 1 && free.length === 0 ? ["_"] : free).map((label) => [...start, label]);
          }),
        [[]],
      )
      .filter((labels) => needed.every(([label, length]) => length === 1 || labels.includes(label)));
  }

  private alongAxes(
    variable: Variable,
    labels: readonly Label[],
    lines: ReadonlyMap<Label, Variable | Float64Array>,
    clock?: Variable,
  ): Layout {
    const spatial = labels.filter(isSpatial);
    const coordinates = Array.from(lines, ([label, values]) => ({
      axis: SPACE.indexOf(label),
      values,
      strides: spatial.map((other) => Number(other === label)),
    }));
    return { labels, coordinates, times: labels.includes("t") ? (clock ?? this.nearest("t", variable)) : undefined };
  }

  private onGrid(variable: Variable, grid: readonly Axis[]): Layout[] {
    const names: Label[] = grid.map(({ name }) => name);
    const stated = (variable.dimensions ?? []).flatMap((dimension) => labelOf(dimension) ?? []);
    const order = stated.filter((label) => names.includes(label));
    if (order.length === names.length && `${order}` !== `${names}`)
      throw new InputError(
        `the file names its axes ${order}, but the grid gives them as ${names}; use the file's order`,
      );
    return this.labellings(
      variable,
      names.map((name) => [name, undefined]),
    )
      .filter((labels) => `${labels.filter(isSpatial)}` === `${names}`)
      .map((labels) => {
        const lines = grid.map(
          (axis) =>
            [axis.name, lineOf(axis, variable.shape[labels.indexOf(axis.name)], this.options.placement)] as const,
        );
        return this.alongAxes(variable, labels, new Map(lines));
      });
  }

  private fromFile(variable: Variable): Layout[] {
    const byName = this.byDimensions(variable);
    if (byName) return [byName];
    const found = SPACE.flatMap((label) => {
      const own = this.nearest(label, variable);
      return own ? [[label, own] as const] : [];
    });
    const oneByOne = this.listed(variable, new Map(found));
    if (oneByOne.length > 0 || found.length === 0 || found.some(([, { shape }]) => shape.length > 1)) return oneByOne;
    return this.labellings(
      variable,
      found.map(([label, { shape }]) => [label, shape[0] ?? 1]),
    ).map((labels) => this.alongAxes(variable, labels, new Map(found)));
  }

  /** NetCDF and HDF5's dimension scales name the axes. */
  private byDimensions(variable: Variable): Layout | undefined {
    const lines = new Map<Label, Variable>();
    const labels = (variable.dimensions ?? []).map((dimension, d) => {
      const size = variable.shape[d];
      const own = this.store.variables.get(dimension ?? "");
      const stated = String(own?.attribute("axis")).toLowerCase();
      const label = Object.keys(DIMENSIONS).find((key) => key === stated) ?? labelOf(dimension);
      // NetCDF-4 lets each array grow by itself along an unlimited dimension.
      if (own?.shape.length === 1 && own.shape[0] !== size)
        throw new InputError(`it has ${size} entries along "${own.path}", which has ${own.shape[0]}: one is cut short`);
      const listing = (key: Label): Variable | undefined =>
        [this.nearest(key, variable)].find((other) => `${other?.dimensions}` === dimension);
      const key = own ? label : [...SPACE, "t"].find((other) => listing(other));
      const line = key && (own ?? listing(key));
      if (!key || !line || `${line.shape}` !== `${size}`)
        return size === 1 ? "_" : size <= MOST_COMPONENTS && !label ? "c" : "?";
      lines.set(key, line);
      return key;
    });
    const named = labels.filter((label) => label !== "_");
    const isScattered =
      labels.filter(isSpatial).length === 1 &&
      SPACE.some(
        (key) =>
          !lines.has(key) &&
          `${this.nearest(key, variable)?.dimensions}` === variable.dimensions?.[labels.findIndex(isSpatial)],
      );
    if (!labels.some(isSpatial) || labels.includes("?") || new Set(named).size < named.length || isScattered)
      return undefined;
    return this.alongAxes(variable, labels, new Map([...lines].filter(([label]) => label !== "t")), lines.get("t"));
  }

  /** Coordinates with an entry for each point: scattered points, or what meshgrid makes, sparse or not. */
  private listed(variable: Variable, found: ReadonlyMap<Label, Variable>): Layout[] {
    const table = found.size === 0 ? this.nearest("points", variable) : undefined;
    let shape: readonly number[];
    let coordinates: Coordinate[];
    if (table?.shape.length === 2 && table.shape[1] <= 3) {
      shape = [table.shape[0]];
      coordinates = SPACE.slice(0, table.shape[1]).map((_, axis) => ({
        axis,
        values: table,
        strides: [table.shape[1]],
        start: axis,
      }));
    } else {
      const all = [...found.values()];
      shape = all[0]?.shape.map((_, d) => Math.max(...all.map((own) => own.shape[d]))) ?? [];
      const spreads = (own: Variable): boolean =>
        own.shape.length === shape.length && own.shape.every((size, d) => size === 1 || size === shape[d]);
      // One line of coordinates is an axis, which can have a name.
      if (shape.length === 0 || !all.every(spreads) || (all.length === 1 && shape.length === 1)) return [];
      coordinates = Array.from(found, ([label, values]) => ({
        axis: SPACE.indexOf(label),
        values,
        strides: stridesOf(values.shape).map((stride, d) => (values.shape[d] === 1 ? 0 : stride)),
      }));
    }
    const clock = this.nearest("t", variable);
    return variable.shape.flatMap((_, first) => {
      if (`${variable.shape.slice(first, first + shape.length)}` !== `${shape}`) return [];
      const rest = { ...variable, shape: variable.shape.toSpliced(first, shape.length) };
      // Beside lines of equal length, a square array is a grid, and no vector at scattered points.
      if (!table && shape.length === 1 && rest.shape.includes(shape[0])) return [];
      return this.labellings(rest, []).map((labels) => ({
        labels: labels.toSpliced(first, 0, ...shape.map(() => "s")),
        coordinates,
        times: labels.includes("t") ? clock : undefined,
      }));
    });
  }
}

function lineOf({ from, to }: Axis, size: number, placement: Placement = "nodes"): Float64Array {
  const [steps, shift] = [placement === "nodes" ? size - 1 : size, placement === "centres" ? 0.5 : 0];
  return Float64Array.from({ length: size }, (_, k) => from + ((k + shift) * (to - from)) / steps);
}
