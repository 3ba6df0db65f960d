// The viscous terms as three WebAssembly passes over pairs of cells: traces; liftings and fluxes; face integrals.

import type { Table } from "../../cells/basis.js";
import { sidesOf } from "../../cells/shape.js";
import { add, type Expr, mul, sub, sum, variable, ZERO } from "../../formula/expression.js";
import { ModuleText, PAIR, type Slot, type Stream } from "../../simd/emit.js";
import { range, scaled } from "./kernels.js";
import type { ModalOperator } from "./operator.js";
import { LEVELS, type PairRecord, type ViscousLayout } from "./viscous-layout.js";

export interface Diffusion {
  /** `flux[variable][axis]` of a state and `gradient[variable][axis]`; linear in the gradient. */
  flux(state: readonly Expr[], gradient: readonly (readonly Expr[])[]): Expr[][];
  /** The weight of a face's own lifting in its flux: at least the number of a cell's sides. */
  readonly eta: number;
}

type Outputs = [Slot, Expr][];
/** One component of a lifting: its mean over the slab, by spatial function, and what the later level adds to that. */
type Lifting = { readonly mean: readonly Expr[]; readonly swing: Expr };

const combined = ({ size, values }: Table, q: number, coefficients: readonly Expr[]): Expr =>
  sum(coefficients.map((entry, i) => scaled(values[q * size + i], entry)));
const atLevel = (mean: Expr, swing: Expr, level: number): Expr => (level === 0 ? sub : add)(mean, swing);

class PairFormulas {
  readonly inputs = new Map<string, Slot>();
  private readonly variables: number[];
  private readonly axes: number[];
  private readonly functions: number[];
  private readonly levels = range(LEVELS);

  constructor(
    private readonly operator: ModalOperator,
    private readonly record: PairRecord,
    private readonly stream: Stream,
  ) {
    this.variables = range(operator.system.variables.length);
    this.axes = range(operator.system.dimension);
    this.functions = range(record.element.basis.size);
  }

  traces(): Outputs {
    const { onSides, sidePoints } = this.record.element;
    return this.variables.flatMap((v) =>
      sidePoints.flatMap((_, p) =>
        this.levels.map((level): Outputs[0] => [this.own(p, level, v), this.valueOf(v, onSides, p, level)]),
      ),
    );
  }

  /** F(U, ∇U - η R^S)·n on this side of each face, then the integrals of ∇W · F(U, ∇U - R). */
  fluxes({ flux, eta }: Diffusion): Outputs {
    const { record, variables, axes, levels, functions } = this;
    const { onSides, inside, sidePoints, rule, shape } = record.element;
    const perSide = sidePoints.length / sidesOf(shape).length;
    const sides = sidesOf(shape).map((_, side) => range(perSide).map((q) => side * perSide + q));
    const liftings = sides.map((points) => variables.map((v) => axes.map((axis) => this.lifting(points, v, axis))));
    const lifted = (
      table: Table,
      q: number,
      level: number,
      inverse: number,
      weight: number,
      own: Lifting[][],
    ): Expr[][] =>
      variables.map((v) =>
        axes.map((axis) => {
          const mean = sub(
            this.slopeOf(v, table, q, inverse, axis),
            scaled(weight, combined(table, q, own[v][axis].mean)),
          );
          return atLevel(mean, scaled(-weight, own[v][axis].swing), level);
        }),
      );

    const onFaces = sides.flatMap((points, side) =>
      points.flatMap((p) =>
        levels.flatMap((level) => {
          // On a boundary the flux is taken at the boundary state.
          const state = variables.map((v) =>
            sub(
              this.valueOf(v, onSides, p, level),
              mul(this.metric(record.onBoundary[points[0]]), this.jump(p, level, v)),
            ),
          );
          const rows = flux(state, lifted(onSides, p, level, record.sideInverses[p], eta, liftings[side]));
          return rows.map((row, v): Outputs[0] => [
            this.own(p, level, v, record.toFlux),
            sum(row.map((entry, axis) => mul(entry, this.metric(record.normals[p], axis)))),
          ]);
        }),
      ),
    );

    const global = variables.map((v) =>
      axes.map((axis) => ({
        mean: functions.map((i) => sum(liftings.map((own) => own[v][axis].mean[i]))),
        swing: sum(liftings.map((own) => own[v][axis].swing)),
      })),
    );
    const fluxes = rule.points.map((_, q) =>
      levels.map((level) =>
        flux(
          variables.map((v) => this.valueOf(v, inside, q, level)),
          lifted(inside, q, level, record.inverses[q], 1, global),
        ),
      ),
    );
    // The mode in time has no gradient.
    const inCell = variables.flatMap((v) =>
      functions.slice(1).map((i): Outputs[0] => {
        const terms = fluxes.flatMap((here, q) =>
          axes.map((axis) =>
            mul(sum(here.map((rows) => rows[v][axis])), this.gradientOf(i, inside, q, record.weighted[q], axis)),
          ),
        );
        return [this.interior(v, i), scaled(1 / LEVELS, sum(terms))];
      }),
    );
    return [...onFaces, ...inCell];
  }

  /** Takes off the integrals of W {F·n}. The other side's flux is along its own normal. */
  faces(toResidual: number): Outputs {
    const { record, stream, levels } = this;
    const { modes } = this.operator;
    const { onSides, sidePoints } = record.element;
    return this.variables.flatMap((v) =>
      modes.list.map(({ space, time }, m): Outputs[0] => {
        const twice = (p: number, level: number): Expr =>
          sub(this.read(this.own(p, level, v, record.toFlux)), this.read(this.other(p, level, v, record.toFlux)));
        const overSides = (level: number): Expr =>
          sum(sidePoints.map((_, p) => scaled(onSides.values[p * onSides.size + space], twice(p, level))));
        const integral = sum(
          levels.map((k) => scaled((modes.weights[k] * modes.inTimeAt(time, modes.levels[k])[0]) / 2, overSides(k))),
        );
        const slot = { stream, via: 0, offset: toResidual + 8 * (v * modes.list.length + m) };
        return [slot, sub(space === 0 ? ZERO : this.read(this.interior(v, space)), integral)];
      }),
    );
  }

  /** ∫ V R = ∫ {V} [U] n over the face. The spatial functions are orthogonal to the centred one in time. */
  private lifting(points: readonly number[], v: number, axis: number): Lifting {
    const { record, functions } = this;
    const moment = (i: number, join: typeof add): Expr =>
      sum(
        points.map((p) => {
          const weight = mul(scaled(1 / LEVELS, this.metric(record.lifts[p], i)), this.metric(record.normals[p], axis));
          return mul(weight, join(this.jump(p, 1, v), this.jump(p, 0, v)));
        }),
      );
    return { mean: functions.map((i) => moment(i, add)), swing: moment(functions.length, sub) };
  }

  private jump(p: number, level: number, v: number): Expr {
    return sub(this.valueOf(v, this.record.element.onSides, p, level), this.read(this.other(p, level, v)));
  }

  private valueOf(v: number, table: Table, q: number, level: number): Expr {
    const { modes } = this.operator;
    const spatial = this.functions.map((i) => this.unknown(v, i));
    const [inTime] = modes.inTimeAt(1, modes.levels[level]);
    return add(combined(table, q, spatial), scaled(inTime, this.unknown(v, spatial.length)));
  }

  private slopeOf(v: number, table: Table, q: number, inverse: number, axis: number): Expr {
    return sum(this.functions.map((i) => mul(this.unknown(v, i), this.gradientOf(i, table, q, inverse, axis))));
  }

  private gradientOf(i: number, { size, slopes }: Table, q: number, inverse: number, axis: number): Expr {
    const { length } = this.axes;
    return sum(
      this.axes.map((d) => scaled(slopes[(q * size + i) * length + d], this.metric(inverse, d * length + axis))),
    );
  }

  private unknown(v: number, m: number): Expr {
    return this.read({ stream: this.stream, via: 0, offset: 8 * (v * this.operator.modes.list.length + m) });
  }

  private metric(offset: number, k = 0): Expr {
    return this.read({ stream: this.stream, offset: offset + PAIR * k });
  }

  private interior(v: number, i: number): Slot {
    return { stream: this.stream, offset: this.record.interior + PAIR * (v * this.functions.length + i) };
  }

  private own(p: number, level: number, v: number, shift = 0): Slot {
    return { stream: this.stream, offset: this.record.traces[p] + shift + PAIR * (level * this.variables.length + v) };
  }

  private other(p: number, level: number, v: number, shift = 0): Slot {
    return {
      stream: this.stream,
      via: this.record.across[p],
      offset: shift + PAIR * (level * this.variables.length + v),
    };
  }

  private read(slot: Slot): Expr {
    const name = `${slot.via} ${slot.offset}`;
    this.inputs.set(name, slot);
    return variable(name);
  }
}

export type ViscousPasses = Record<"traces" | "fluxes" | "faces", () => void>;

export function viscousModule(operator: ModalOperator, layout: ViscousLayout, diffusion: Diffusion): ModuleText {
  const text = new ModuleText(0);
  const define = (name: keyof ViscousPasses, outputsOf: (formulas: PairFormulas) => Outputs): void =>
    text.define(name, [], () =>
      layout.groups.map(({ record, start, pairs }) => {
        const formulas = new PairFormulas(operator, record, { start: `(i32.const ${start})`, steps: [record.bytes] });
        const outputs = outputsOf(formulas);
        return text.loop({ counts: [`(i32.const ${pairs})`], inputs: formulas.inputs, outputs });
      }),
    );
  define("traces", (formulas) => formulas.traces());
  define("fluxes", (formulas) => formulas.fluxes(diffusion));
  define("faces", (formulas) => formulas.faces(layout.residual - layout.unknowns));
  return text;
}
