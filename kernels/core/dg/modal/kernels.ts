// The weak form of a system as three WebAssembly passes: traces, faces, cells. Each cell's work is written out as one
// formula, whose shared subexpressions do what sum factorisation would.
import type { Table } from "../../cells/basis.js";
import { type Expr, mul, neg, number, sub, substitute, sum, variable, ZERO } from "../../formula/expression.js";
import { ModuleText, PAIR, type Slot, type Stream } from "../../simd/emit.js";
import { faceTerms, GRID_SPEED, type MovingFlux } from "../ncp.js";
import { slopeName } from "../system.js";
import { CONSTANTS_BYTES, type Group, type Layout } from "./layout.js";

export const range = (length: number): number[] => Array.from({ length }, (_, k) => k);
const streamAt = (start: number, step: number): Stream => ({ start: `(i32.const ${start})`, steps: [step] });
/** Tables hold round-off where the value is 0. */
export const scaled = (factor: number, entry: Expr): Expr =>
  Math.abs(factor) < 1e-14 ? ZERO : mul(number(factor), entry);

/** A spatial function, or with an axis its derivative, at a point of a table. */
function entryOf({ size, values, slopes }: Table, q: number, i: number, axis?: number): number {
  if (i >= size) return 0;
  return axis === undefined ? values[q * size + i] : slopes[(q * size + i) * (slopes.length / values.length) + axis];
}

/** The formulas of one pair of cells, and where their inputs are. */
class CellFormulas {
  readonly inputs = new Map<string, Slot>();
  private readonly record: Stream;
  private readonly traces: Stream;

  constructor(
    private readonly layout: Layout,
    private readonly group: Group,
  ) {
    this.record = streamAt(group.records, group.recordBytes);
    this.traces = streamAt(group.traces, group.traceBytes);
  }

  traceOutputs(): [Slot, Expr][] {
    const { layout, group } = this;
    return layout.system.state.flatMap((_, c) =>
      layout.modes.levels.flatMap((tau, level) =>
        group.element.sidePoints.map((_, q): [Slot, Expr] => [
          this.traceSlot(level, q, c),
          this.valueOf(c, group.element.onSides, q, tau),
        ]),
      ),
    );
  }

  residualOutputs(): [Slot, Expr][] {
    const { modes, system, at } = this.layout;
    const { inside, onSides, rule, sidePoints } = this.group.element;
    const points = range(rule.weights.length);
    const perTime = this.read({ stream: streamAt(at.perTime, 0), offset: 0 });
    const terms = modes.levels.map((_, level) => points.map((q) => this.pointTerms(level, q)));
    const top = points.map((q) => {
      const weight = this.metric(this.layout.geometryLevels, q, 0);
      return system.stored.map((entry) => mul(weight, substitute(entry, this.stateAt(q, 1))));
    });
    return system.variables.flatMap((_, v) =>
      modes.list.map(({ space, time }, m): [Slot, Expr] => {
        const slot = {
          stream: this.record,
          via: 0,
          offset: at.residual - at.unknowns + 8 * (v * modes.list.length + m),
        };
        // A mode that this shape lacks is held at 0.
        if (space >= inside.size) return [slot, this.coefficientOf(v, m)];
        const tested = (table: Table, entries: readonly Expr[], axis?: number): Expr =>
          sum(entries.map((entry, q) => scaled(entryOf(table, q, space, axis), entry)));
        const overTime = (part: 0 | 1, ofLevel: (level: number) => Expr): Expr =>
          sum(modes.levels.map((tau, k) => scaled(modes.weights[k] * modes.inTimeAt(time, tau)[part], ofLevel(k))));
        const inSpace = overTime(0, (level) =>
          sum([
            tested(
              inside,
              terms[level].map(({ values }) => values[v]),
            ),
            ...range(system.dimension).map((d) =>
              tested(
                inside,
                terms[level].map(({ slopes }) => slopes[v][d]),
                d,
              ),
            ),
            tested(
              onSides,
              sidePoints.map((_, q) => this.read(this.traceSlot(level, q, v))),
            ),
          ]),
        );
        if (!modes.inTime) return [slot, inSpace];
        const change = sub(
          scaled(
            modes.inTimeAt(time, 1)[0],
            tested(
              inside,
              top.map((stored) => stored[v]),
            ),
          ),
          overTime(1, (level) =>
            tested(
              inside,
              terms[level].map(({ stored }) => stored[v]),
            ),
          ),
        );
        return [slot, sum([inSpace, mul(perTime, change)])];
      }),
    );
  }

  /** At one point, what multiplies the test function, its reference gradient, and its rate in time. */
  private pointTerms(level: number, q: number): { values: Expr[]; slopes: Expr[][]; stored: Expr[] } {
    const { system, modes, moves } = this.layout;
    const { dimension } = system;
    const axes = range(dimension);
    const tau = modes.levels[level];
    const metric = (k: number): Expr => this.metric(moves ? level : 0, q, k);
    const weight = metric(0);
    const inverse = axes.map((d) => axes.map((axis) => metric(1 + d * dimension + axis)));
    const given = this.stateAt(q, tau);
    for (const [c, name] of system.state.entries()) {
      const along = axes.map((d) => this.valueOf(c, this.group.element.inside, q, tau, d));
      for (const axis of axes)
        given[slopeName(name, axis)] = sum(along.map((slope, d) => mul(slope, inverse[d][axis])));
    }
    const here = (formula: Expr): Expr => substitute(formula, given);
    const stored = system.stored.map(here);
    const velocity = axes.map((axis) => (moves ? metric(1 + dimension ** 2 + axis) : ZERO));
    const flux = system.flux.map((row, v) =>
      row.map((entry, axis) => sub(here(entry), mul(velocity[axis], stored[v]))),
    );
    return {
      values: system.products.map((product, v) => mul(weight, here(sub(product, system.source[v])))),
      slopes: flux.map((row) => inverse.map((own) => neg(sum(row.map((f, axis) => mul(mul(weight, own[axis]), f)))))),
      stored: stored.map((entry) => mul(weight, entry)),
    };
  }

  private stateAt(q: number, tau: number): Record<string, Expr> {
    const { inside } = this.group.element;
    return Object.fromEntries(this.layout.system.state.map((name, c) => [name, this.valueOf(c, inside, q, tau)]));
  }

  private valueOf(c: number, table: Table, q: number, tau: number, axis?: number): Expr {
    const { modes, system } = this.layout;
    if (system.cellwise.includes(system.state[c])) return axis === undefined ? this.coefficientOf(c, 0) : ZERO;
    const atTau = (i: number): Expr =>
      sum(
        modes.list.map(({ space, time }, m) =>
          space === i ? scaled(modes.inTimeAt(time, tau)[0], this.coefficientOf(c, m)) : ZERO,
        ),
      );
    // The mean comes last: it alone may vary in time, and then the rest is shared by the levels.
    return sum(
      range(table.size)
        .reverse()
        .map((i) => scaled(entryOf(table, q, i, axis), atTau(i))),
    );
  }

  private coefficientOf(c: number, m: number): Expr {
    const { system, modes } = this.layout;
    const given = c - system.variables.length;
    const offset = 8 * ((given < 0 ? c : given) * modes.list.length + m);
    return this.read({ stream: this.record, via: given < 0 ? 0 : 8, offset });
  }

  private metric(level: number, q: number, k: number): Expr {
    return this.read({ stream: this.record, offset: this.layout.metricOffset(this.group, level, q) + PAIR * k });
  }

  private traceSlot(level: number, q: number, c: number): Slot {
    return { stream: this.traces, offset: this.layout.traceOffset(this.group, level, q) + PAIR * c };
  }

  private read(slot: Slot): Expr {
    const name = `${[this.record, this.traces].indexOf(slot.stream)} ${slot.via} ${slot.offset}`;
    this.inputs.set(name, slot);
    return variable(name);
  }
}

function faceLoop(text: ModuleText, layout: Layout, flux: MovingFlux): string {
  const { system, moves } = layout;
  const stream = streamAt(layout.at.faces, layout.faceRecordBytes);
  const trace = (side: number, c: number): Slot => ({ stream, via: 8 * side, offset: PAIR * c });
  const [left, right, normal] = system.faceLayout;
  const inputs = new Map<string, Slot>([
    ...[left, right].flatMap((names, side) => names.map((name, c) => [name, trace(side, c)] as const)),
    ...["face weight", ...normal, GRID_SPEED].map((name, k) => [name, { stream, offset: PAIR * (1 + k) }] as const),
  ]);
  const terms = faceTerms(system, flux, moves);
  const outputs = system.variables.flatMap((_, v) =>
    [terms.left, terms.right].map((own, side) => [trace(side, v), mul(variable("face weight"), own[v])] as const),
  );
  return text.loop({ counts: ["(local.get $count)"], inputs, outputs });
}

export type Passes = Record<"traces" | "faces" | "cells", (count?: number) => void>;

export function moduleOf(layout: Layout, flux: MovingFlux): ModuleText {
  const text = new ModuleText(0);
  const overGroups = (outputsOf: (formulas: CellFormulas) => [Slot, Expr][]): string[] =>
    layout.groups.map((group) => {
      const formulas = new CellFormulas(layout, group);
      const outputs = outputsOf(formulas);
      return text.loop({ counts: [`(i32.const ${group.pairs})`], inputs: formulas.inputs, outputs });
    });
  text.define("traces", [], () => overGroups((formulas) => formulas.traceOutputs()));
  text.define("faces", ["count"], () => [faceLoop(text, layout, flux)]);
  text.define("cells", [], () => overGroups((formulas) => formulas.residualOutputs()));
  if (PAIR * text.constants.length > CONSTANTS_BYTES) throw new RangeError("the kernels have too many constants");
  return text;
}
