// Generates the WebAssembly for one law, degree and kind of mesh. A stage has two passes:
//   faces: the numerical flux at each face point, written over the traces on both sides;
//   cells: volume and face integrals, inverse mass, the Runge-Kutta update, and the traces of the new stage.
import { cardinal } from "../../cells/polynomials.js";
import { gauss } from "../../cells/quadrature.js";
import { add, type Expr, mul, neg, sum, variable, ZERO } from "../../formula/expression.js";
import { type Loop, ModuleText, PAIR, type Slot, type Stream } from "../../simd/emit.js";
import { type Mirrored, sweep, type Tensor, volumeOf } from "../../simd/sweep.js";
import type { ConservationProblem } from "../conservation.js";
import { COEFFICIENTS, CONSTANTS_AT, FACE_POINT, type Layout, REGIONS, type Region } from "./layout.js";

export const KERNELS = ["traces", "faces", "cells"] as const;

export interface Generated {
  readonly text: string;
  readonly constants: readonly number[];
  readonly scratchBytes: number;
}

const plus = (address: string, bytes: number): string => `(i32.add ${address} (i32.const ${bytes}))`;

/** The 1D matrices. Those that integrate hold the quadrature weights and the reference cell's inverse mass too. */
function lineMatrices({
  nodes: n,
  points: q,
}: Layout): Record<"toPoints" | "toEnds" | "testValue" | "testSlope" | "testEnds", Mirrored> {
  const [basis, rule] = [gauss(n), gauss(q)];
  const evaluate = (xs: readonly number[]): Mirrored => ({
    rows: xs.map((x) => basis.nodes.map((_, i) => cardinal(basis.nodes, i, x)[0])),
    parity: 1,
  });
  const test = (xs: readonly number[], weights: readonly number[], order: 0 | 1): Mirrored => ({
    rows: basis.weights.map((mass, i) => xs.map((x, k) => (cardinal(basis.nodes, i, x)[order] * weights[k]) / mass)),
    parity: order === 0 ? 1 : -1,
  });
  return {
    toPoints: evaluate(rule.nodes),
    toEnds: evaluate([0, 1]),
    testValue: test(rule.nodes, rule.weights, 0),
    testSlope: test(rule.nodes, rule.weights, 1),
    testEnds: test([0, 1], [-1, -1], 0),
  };
}

/** Builds the loops of one batch, with their intermediate tensors in the thread's scratch space. */
class BatchLoops {
  readonly loops: Loop[] = [];
  scratchBytes = 0;
  private readonly matrices: ReturnType<typeof lineMatrices>;
  private readonly axes: number[];

  constructor(
    private readonly problem: ConservationProblem,
    private readonly layout: Layout,
  ) {
    this.matrices = lineMatrices(layout);
    this.axes = Array.from({ length: layout.dimension }, (_, d) => d);
  }

  addTraces(): this {
    const { toEnds } = this.matrices;
    for (const axis of this.axes) {
      const others = this.layout.points === this.layout.nodes ? [] : this.axes.filter((d) => d !== axis);
      const steps = [[axis, toEnds] as const, ...others.map((d) => [d, this.matrices.toPoints] as const)];
      steps.reduce(
        (tensor, [d, matrix], k) =>
          this.along(d, [[matrix, tensor]], k === steps.length - 1 ? this.traces(axis, 0).start : undefined),
        this.stage(),
      );
    }
    return this;
  }

  /** Integrates from the last axis to the first. A flux joins the sum at its own axis, and so do its two faces. */
  addStage(): this {
    const { toPoints, testValue, testSlope, testEnds } = this.matrices;
    const isCollocated = this.layout.points === this.layout.nodes;
    const interpolate = (matrix: Mirrored, tensor: Tensor, axis: number): Tensor =>
      isCollocated ? tensor : this.along(axis, [[matrix, tensor]]);
    let { fluxes, source: total } = this.addPhysics(
      this.axes.reduce((tensor, axis) => interpolate(toPoints, tensor, axis), this.stage()),
    );
    let faces = this.axes.map((axis) => this.traces(axis, this.layout.variables));
    for (const axis of this.axes.toReversed()) {
      total = this.along(axis, [
        [testSlope, fluxes[axis]],
        [testEnds, faces[axis]],
        ...(total ? [[testValue, total] as const] : []),
      ]);
      [fluxes, faces] = [fluxes, faces].map((waiting) =>
        waiting.slice(0, axis).map((tensor) => interpolate(testValue, tensor, axis)),
      );
    }
    this.addUpdate(total as Tensor);
    return this;
  }

  /** The law at every quadrature point, turned to the reference cell's axes. */
  private addPhysics(state: Tensor): { fluxes: Tensor[]; source?: Tensor } {
    const { law, forcing } = this.problem;
    const { cellPoints, metricSize, dimension, variables, kind } = this.layout;
    const inputs = new Map<string, Slot>();
    const read = (name: string, slot: Slot): Expr => {
      inputs.set(name, slot);
      return variable(name);
    };
    const entryOf = ({ start }: Pick<Tensor, "start">): ((entry: number) => Slot) => {
      const stream = { start, steps: [PAIR] };
      return (entry) => ({ stream, offset: entry * cellPoints * PAIR });
    };
    const [ofState, ofForcing] = [entryOf(state), entryOf({ start: this.record("forcing") })];
    for (const [entry, name] of law.state.entries()) read(name, ofState(entry));
    const geometry = { start: this.record("geometry"), steps: [kind.affine ? 0 : metricSize * PAIR] };
    const metric = (k: number): Expr => read(`:metric${k}`, { stream: geometry, offset: k * PAIR });

    const outputs: [Slot, Expr][] = [];
    const write = (formulas: readonly Expr[]): Tensor => {
      const tensor = this.allocate(state.extents.with(dimension, variables));
      const slot = entryOf(tensor);
      outputs.push(...formulas.map((formula, v): [Slot, Expr] => [slot(v), formula]));
      return tensor;
    };
    const turned = (flux: readonly Expr[], d: number): Expr =>
      sum(flux.map((entry, axis) => (kind.aligned && axis !== d ? ZERO : mul(metric(d * dimension + axis), entry))));
    const fluxes = this.axes.map((d) => write(law.flux.map((flux) => turned(flux, d))));
    const sources = law.source.map((own, v) =>
      mul(metric(metricSize - 1), forcing ? add(own, read(`:forcing${v}`, ofForcing(v))) : own),
    );
    const source = sources.every((entry) => entry === ZERO) ? undefined : write(sources);
    this.loops.push({ counts: [cellPoints], inputs, outputs });
    return { fluxes, source };
  }

  private addUpdate(integrals: Tensor): void {
    const { cellNodes, variables, geometryPoints, metricSize, kind } = this.layout;
    const slot = (start: string, steps = [PAIR, cellNodes * PAIR]): Slot => ({ stream: { start, steps }, offset: 0 });
    const [solution, stage] = [slot(this.record("solution")), slot(this.record("stage"))];
    const inputs = new Map([
      ["u", solution],
      ["integral", slot(integrals.start)],
      ["inverse", slot(plus(this.record("geometry"), geometryPoints * metricSize * PAIR), [kind.affine ? 0 : PAIR, 0])],
      ...Object.entries(COEFFICIENTS).map(([name, at]) => [name, slot(`(i32.const ${at})`, [0, 0])] as const),
    ]);
    const [u, rate] = [variable("u"), mul(variable("inverse"), variable("integral"))];
    const outputs = [
      [stage, add(mul(variable("keep"), u), mul(variable("toStage"), rate))],
      [solution, add(u, mul(variable("toSolution"), rate))],
    ] as const;
    this.loops.push({ counts: [cellNodes, variables], inputs, outputs });
  }

  private along(axis: number, terms: readonly (readonly [Mirrored, Tensor])[], start?: string): Tensor {
    const [[{ rows }, first]] = terms;
    const extents = first.extents.with(axis, rows.length);
    const result = start === undefined ? this.allocate(extents) : { start, extents };
    this.loops.push(sweep(result, axis, terms));
    return result;
  }

  private allocate(extents: readonly number[]): Tensor {
    const start = plus("(local.get $scratch)", this.scratchBytes);
    this.scratchBytes += volumeOf(extents) * PAIR;
    return { start, extents };
  }

  private record(region: Region): string {
    return recordOf(this.layout, region, "batch");
  }

  private stage(): Tensor {
    return { start: this.record("stage"), extents: [...this.axes.map(() => this.layout.nodes), this.layout.entries] };
  }

  private traces(axis: number, entries: number): Tensor {
    const { points, traceEntry } = this.layout;
    const start = plus(this.record("traces"), axis * this.layout.entries * traceEntry);
    return { start, extents: [...this.axes.map((d) => (d === axis ? 2 : points)), entries] };
  }
}

const recordOf = ({ recordBytes }: Layout, region: Region, index: string): string =>
  `(i32.add (global.get $${region}) (i32.mul (local.get $${index}) (i32.const ${recordBytes[region]})))`;

function faceLoop({ law, numericalFlux }: ConservationProblem, layout: Layout): Loop {
  const stream: Stream = { start: recordOf(layout, "facePoints", "first"), steps: [layout.recordBytes.facePoints] };
  const [left, right] = [FACE_POINT.left, FACE_POINT.right].map(
    (via) =>
      (entry: number): Slot => ({ stream, via, offset: entry * layout.traceEntry }),
  );
  const normal = (axis: number): Slot => ({ stream, offset: FACE_POINT.normal + axis * PAIR });
  const inputs = new Map(
    [left, right, normal].flatMap((slot, k) => law.faceLayout[k].map((name, entry) => [name, slot(entry)] as const)),
  );
  inputs.set(":surface", { stream, offset: FACE_POINT.surface });
  const outputs = law.numericalFlux(numericalFlux).flatMap((flux, v) => {
    const outflow = mul(variable(":surface"), flux);
    return [[left(v), outflow] as const, [right(v), neg(outflow)] as const];
  });
  return { counts: ["(local.get $count)"], inputs, outputs };
}

export function generateKernels(problem: ConservationProblem, layout: Layout, shared: boolean): Generated {
  const module = new ModuleText(CONSTANTS_AT);
  const range = ["first", "count", "scratch"];
  const perBatch = {
    traces: new BatchLoops(problem, layout).addTraces(),
    cells: new BatchLoops(problem, layout).addStage().addTraces(),
  };
  for (const [name, { loops }] of Object.entries(perBatch)) {
    // A function of its own for one batch, since the engine optimises a function only between calls.
    module.define(`${name}OfBatch`, ["batch", "scratch"], () => loops.map((loop) => module.loop(loop)));
    module.define(name, range, () => [
      `(loop (call $${name}OfBatch (i32.load ${recordOf(layout, "order", "first")}) (local.get $scratch))`,
      "(local.set $first (i32.add (local.get $first) (i32.const 1)))",
      "(br_if 0 (local.tee $count (i32.sub (local.get $count) (i32.const 1)))))",
    ]);
  }
  module.define("faces", range, () => [module.loop(faceLoop(problem, layout))]);
  return { text: module.text(REGIONS, shared), constants: module.constants, scratchBytes: perBatch.cells.scratchBytes };
}
