// Reads a file that describes a stencil and a two-grid cycle.
import { total, tuples } from "../../kernels/core/cells/shape.js";
import { namesIn } from "../../kernels/core/formula/syntax.js";
import type { Steps } from "../../kernels/core/fourier/cycle-symbols.js";
import { chebyshev, relaxation, rungeKutta } from "../../kernels/core/fourier/smoothers.js";
import type { Stencil } from "../../kernels/core/fourier/stencil.js";
import type { TwoGrid } from "../../kernels/core/fourier/two-grid.js";
import type { Place } from "../suite/place.js";
import { evaluateAmount } from "../suite/setup.js";
import type { Amount } from "../suite/spec.js";
import { readValidated } from "../suite/validate.js";
import {
  AXES,
  METHOD_FORMAT,
  METHOD_SCHEMA,
  type MethodSpec,
  type SmootherSpec,
  type Written,
} from "./method-schema.js";

export interface Method extends TwoGrid {
  readonly damping: number;
  smoother(damping: number): Steps;
  /** What was taken where the file does not say. */
  readonly notes: readonly string[];
}

const SPACINGS = ["h", "hx", "hy", "hz"];
const LARGEST_BLOCK = 32;

interface Entry {
  readonly offset: readonly number[];
  readonly rows: readonly (readonly Amount[])[];
  readonly place: Place;
}

/** Nested lists are laid out as on paper: x runs along a row, and y and z fall from the first row to the last. */
function entriesOf(written: Written, place: Place): Entry[] {
  if (written.every((term) => typeof term === "object" && "offset" in term)) {
    return written.map(({ offset, value }, k) => ({
      offset,
      rows: typeof value === "object" ? value : [[value]],
      place: place.at(k),
    }));
  }
  const walk = (item: unknown, at: Place): Entry[] => {
    if (typeof item === "number" || typeof item === "string") return [{ offset: [], rows: [[item]], place: at }];
    if (!Array.isArray(item) || item.length % 2 === 0)
      return at.fail("a stencil's lists need an odd length, with the point itself in the middle");
    const parts = item.map((part, k) => walk(part, at.at(k)));
    const shapeOf = (part: readonly Entry[]): string => `${part.length} ${part[0].offset}`;
    if (new Set(parts.map(shapeOf)).size > 1) at.fail("these lists differ in their shape");
    const step = (k: number): number =>
      parts[0][0].offset.length === 0 ? k - (item.length - 1) / 2 : (item.length - 1) / 2 - k;
    return parts.flatMap((part, k) => part.map((entry) => ({ ...entry, offset: [...entry.offset, step(k)] })));
  };
  return walk(written, place);
}

class Reader {
  readonly dimension: number;
  readonly size: number;
  readonly period: readonly number[];
  private readonly entries: readonly Entry[];

  constructor(
    private readonly spec: MethodSpec,
    private readonly place: Place,
  ) {
    this.entries = entriesOf(spec.stencil, place.at("stencil"));
    this.dimension = this.entries[0].offset.length;
    this.size = this.entries[0].rows.length;
    if (this.dimension > 3)
      place.at("stencil").fail("a stencil has one to three dimensions; give blocks as offset and value");
    if (this.size > LARGEST_BLOCK) place.at("stencil").fail(`a block may have at most ${LARGEST_BLOCK} rows`);
    const coarsened = spec.coarsen?.map((name) => this.axisOf(name, place.at("coarsen")));
    this.period = AXES.slice(0, this.dimension).map((_, axis) => (coarsened?.includes(axis) === false ? 1 : 2));
  }

  axisOf(name: string, place: Place): number {
    const axis = AXES.indexOf(name);
    return axis < this.dimension ? axis : place.fail(`the stencil has no direction ${name}`);
  }

  private parametersAt(growth: readonly number[]): Record<string, number> {
    const given = this.spec.parameters ?? {};
    const lengths = AXES.map((name, axis) => [`h${name}`, (given[`h${name}`] ?? given.h ?? 1) * (growth[axis] ?? 1)]);
    return { ...given, ...Object.fromEntries(lengths), h: (given.h ?? 1) * (growth[0] ?? 1) };
  }

  /** One of the smoother's numbers. */
  positive(key: keyof SmootherSpec, amount: Amount): number {
    const place = this.place.at("smoother").at(key);
    const value = place.blame(() => evaluateAmount(amount, this.parametersAt([])));
    return value > 0 ? value : place.fail(`"${key}" must be above 0, and is ${value}`);
  }

  /** On a grid whose cells are `growth` times the fine ones. A number stands for that multiple of the identity. */
  stencilOf(entries: readonly Entry[] = this.entries, growth: readonly number[] = []): Stencil {
    const { size } = this;
    const parameters = this.parametersAt(growth);
    const terms = entries.map(({ offset, rows, place }) => {
      if (offset.length !== this.dimension)
        place.fail(`the operator has ${this.dimension} dimension(s), and this has ${offset.length}`);
      const isNumber = rows.length === 1 && rows[0].length === 1;
      if (!isNumber && [rows, ...rows].some(({ length }) => length !== size))
        place.fail(`a block must be ${size} by ${size}`);
      const entryAt = (i: number, j: number): Amount => (isNumber ? (i === j ? rows[0][0] : 0) : rows[i][j]);
      const values = tuples([size, size]).map(([j, i]) => place.blame(() => evaluateAmount(entryAt(i, j), parameters)));
      return { offset, block: Float64Array.from(values) };
    });
    return { rowCount: size, columnCount: size, terms };
  }

  transfer(key: "restriction" | "prolongation"): Stencil {
    const { period, place } = this;
    const given = this.spec[key] ?? (key === "restriction" ? "full-weighting" : "linear");
    if (typeof given !== "string") return this.stencilOf(entriesOf(given, place.at(key)));
    const coarsened = period.filter((cells) => cells === 2).length;
    const away = (offset: readonly number[]): number => offset.filter(Boolean).length;
    const isChild = (offset: readonly number[]): number => Number(offset.every((step) => step >= 0));
    const weights: Record<string, (offset: readonly number[]) => number> = {
      "full-weighting": (offset) => 2 ** -(coarsened + away(offset)),
      "half-weighting": (offset) => [1 / 2, 1 / (4 * coarsened)][away(offset)] ?? 0,
      injection: (offset) => Number(away(offset) === 0),
      average: (offset) => isChild(offset) / 2 ** coarsened,
      linear: (offset) => 2 ** -away(offset),
      constant: isChild,
    };
    const offsets = tuples(period.map((cells) => 2 * cells - 1)).map((index) =>
      index.map((i, axis) => i - period[axis] + 1),
    );
    return this.stencilOf(offsets.map((offset) => ({ offset, rows: [[weights[given](offset)]], place })));
  }

  coarse(notes: string[]): Stencil | undefined {
    const { coarse = "rediscretised" } = this.spec;
    const place = this.place.at("coarse");
    if (coarse === "galerkin") return undefined;
    if (typeof coarse !== "string") return this.stencilOf(entriesOf(coarse, place), this.period);
    const names = this.entries.flatMap(({ rows }) => rows.flat().flatMap((entry) => namesIn(String(entry))));
    const isUniform = this.period.every((cells) => cells === 2);
    if (!isUniform && (names.includes("h") || !names.some((name) => SPACINGS.includes(name))))
      place.fail("to coarsen along some axes only, write the stencil with hx, hy and hz, or take coarse: galerkin");
    if (names.some((name) => SPACINGS.includes(name))) return this.stencilOf(this.entries, this.period);
    const fine = this.stencilOf();
    const order = this.size === 1 ? orderOf(fine) : 0;
    if (order === 0) place.fail("it is not known how this stencil scales; write it with h, or take coarse: galerkin");
    if (order === 1 && diffuses(fine))
      place.fail("this stencil mixes first and second derivatives; write it with h, or take coarse: galerkin");
    notes.push(
      `The coarse stencil is the fine one over ${2 ** order}, as for derivatives of order ${order} alone. If it mixes orders, write it with h.`,
    );
    return {
      ...fine,
      terms: fine.terms.map(({ offset, block }) => ({ offset, block: block.map((entry) => entry / 2 ** order) })),
    };
  }

  smoother(stencil: Stencil, spec: SmootherSpec): Method["smoother"] {
    const { period } = this;
    const place = this.place.at("smoother");
    const need = <Key extends keyof SmootherSpec>(key: Key): NonNullable<SmootherSpec[Key]> =>
      spec[key] ?? place.fail(`the smoother ${spec.type} needs "${key}"`);
    const own =
      { line: ["along", "ordering"], chebyshev: ["degree", "interval"], "runge-kutta": ["alphas", "step"] }[
        spec.type as string
      ] ?? [];
    const stray = Object.keys(spec).find((key) => !["type", "damping", ...own].includes(key));
    if (stray) place.at(stray).fail(`"${stray}" does not go with the smoother ${spec.type}`);
    if (spec.type === "runge-kutta") {
      const alphas = need("alphas").map((alpha) => this.positive("alphas", alpha));
      const step = this.positive("step", need("step"));
      return (damping) => rungeKutta(stencil, period, alphas, damping * step);
    }
    if (spec.type === "chebyshev") {
      const [degree, interval] = [need("degree"), need("interval").map((end) => this.positive("interval", end))];
      if (interval[0] >= interval[1]) place.at("interval").fail("the interval must run from low to high");
      return (damping) => chebyshev(stencil, period, degree, interval, damping);
    }
    const ordering = spec.type === "line" ? (spec.ordering ?? "gauss-seidel") : spec.type;
    const lines =
      spec.type === "line" ? [need("along")].flat().map((name) => this.axisOf(name, place.at("along"))) : [undefined];
    if (ordering === "red-black" && lines.some((line) => period.some((cells, axis) => cells === 1 && axis !== line)))
      place.fail("two colours need coarsening along every axis on which they alternate");
    return (damping) => {
      const sweeps = lines.map((line) => relaxation(stencil, period, ordering, damping, line));
      return (theta) => sweeps.flatMap((sweep) => sweep(theta));
    };
  }
}

/** The lowest degree of a monomial that the stencil does not annihilate. */
function orderOf({ terms }: Stencil): number {
  const moment = (powers: readonly number[], size: (entry: number) => number): number =>
    total(
      terms.map(({ offset, block }) =>
        size(offset.reduce((product, step, axis) => product * step ** powers[axis], block[0])),
      ),
    );
  const seen = tuples(terms[0].offset.map(() => 9)).filter(
    (powers) => Math.abs(moment(powers, Number)) > 1e-9 * moment(powers, Math.abs),
  );
  return seen.length > 0 ? Math.min(...seen.map(total)) : 0;
}

/** It has more diffusion than upwinding gives a first derivative. */
function diffuses({ terms }: Stencil): boolean {
  const moment = (power: number): number =>
    total(
      terms[0].offset.map((_, axis) =>
        Math.abs(total(terms.map(({ offset, block }) => block[0] * offset[axis] ** power))),
      ),
    );
  return moment(2) > (1 + 1e-9) * moment(1);
}

export function readMethod(file: string): Method {
  const { data: spec, place } = readValidated<MethodSpec>(file, METHOD_SCHEMA, METHOD_FORMAT);
  const { pre = 1, post = 1 } = spec;
  if (pre + post === 0) place.at("pre").fail("a cycle needs at least one sweep");
  const reader = new Reader(spec, place);
  const stencil = reader.stencilOf();
  const smoother = typeof spec.smoother === "string" ? { type: spec.smoother } : spec.smoother;
  const notes: string[] = [];
  return {
    stencil,
    period: reader.period,
    restriction: reader.transfer("restriction"),
    prolongation: reader.transfer("prolongation"),
    coarse: reader.coarse(notes),
    sweeps: pre + post,
    damping: reader.positive("damping", smoother.damping ?? 1),
    smoother: reader.smoother(stencil, smoother),
    notes,
  };
}
