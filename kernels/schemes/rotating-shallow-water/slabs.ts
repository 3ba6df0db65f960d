// The discrete equations (36), solved slab after slab in pseudo-time (38).
import { modalBasis } from "../../core/cells/basis.js";
import { type Ghost, ModalOperator } from "../../core/dg/modal/operator.js";
import { SlabSolver } from "../../core/dg/modal/slab-solver.js";
import { InputError } from "../../core/errors.js";
import type { Inputs } from "../../core/solver.js";
import { suggest } from "../../core/suggest.js";
import { Predictor } from "../../core/time/predictor.js";
import { Dissipation } from "./dissipation.js";
import { type Domain, readDomain } from "./domain.js";
import { HLLC, rotatingShallowWater, VARIABLES } from "./equations.js";
import { initialState, interpolateBed, setMovingBed } from "./state.js";
import { openToMean, openToTrace, reflectingWall, rotatingWall, slipWall } from "./walls.js";

/** The switch and the viscosity are set from the first guess, and once more after this many steps. More could cycle. */
const FREEZE_AFTER = 3;
/** The most that the first guess may change the depth, as a share of it. */
const LARGEST_GUESS = 0.1;
/** Of the residual, relative to the depth or the pressure. */
const ROUND_OFF = 2e-14;

function readBoundaries(
  inputs: Inputs,
  { mesh, pointsAt }: Domain,
  operatorOf: () => ModalOperator,
): (name: string) => Ghost {
  const rotating = rotatingWall(inputs.number("g"), inputs.number("f"), operatorOf);
  const open = inputs.pick("outside", { trace: openToTrace, mean: openToMean(operatorOf) });
  const wall = inputs.pick("wall", { slip: slipWall, rotating, reflecting: reflectingWall });
  if (pointsAt && inputs.text("wall") === "rotating")
    throw new InputError('the wall "rotating" is for a fixed mesh; take "slip" or "reflecting"');
  const names = new Set(mesh.faces.flatMap(({ boundary }) => boundary ?? []));
  const opened = inputs
    .text("open")
    .split(",")
    .map((name) => name.trim())
    .filter(Boolean);
  const stray = opened.find((name) => !names.has(name));
  if (stray) throw new InputError(`the parameter "open" names no boundary: "${stray}"${suggest(stray, names)}`);
  return (name) => (opened.includes(name) ? open : wall);
}

export class Slabs {
  readonly operator: ModalOperator;
  readonly solver: SlabSolver;
  readonly dissipation?: Dissipation;
  readonly u: Float64Array;
  private readonly previous: Float64Array;
  private readonly domain: Domain;
  private readonly predictor: Predictor;
  private bed?: Float64Array;

  constructor(private readonly inputs: Inputs) {
    this.domain = readDomain(inputs);
    const [g, f, bed] = [inputs.number("g", { above: 0 }), inputs.number("f"), inputs.optionalFunction("bed")];
    const moves = this.domain.pointsAt !== undefined;
    this.operator = new ModalOperator({
      system: rotatingShallowWater(g, f, bed !== undefined),
      flux: HLLC,
      mesh: this.domain.mesh,
      moves,
      // Sec. 3.1: {1, x, y, xy} and t, which on a moving mesh multiplies all four.
      basisOf: (shape) => modalBasis(shape, 1, shape === "quadrilateral" ? "Q" : "P"),
      time: [moves ? 4 : 1],
      centred: true,
      boundary: readBoundaries(inputs, this.domain, () => this.operator),
      forcing: VARIABLES.map((name) => inputs.optionalFunction(`f_${name}`)),
    });
    this.bed = bed && interpolateBed(this.operator, bed);
    this.u = initialState(this.operator, inputs, this.bed);
    this.previous = this.u.slice();
    this.predictor = new Predictor(inputs.integer("predictor", { min: 1, max: 6 }));
    if (inputs.flag("dissipation")) this.dissipation = new Dissipation(this.operator, inputs.number("c2", { min: 0 }));
    const { dissipation } = this;
    this.solver = new SlabSolver(this.operator, {
      cfl: inputs.number("pseudoCfl", { above: 0 }),
      tolerance: inputs.number("tolerance", { above: 0 }),
      maxIterations: inputs.integer("maxIterations", { min: 1 }),
      terms: (out, u) => dissipation?.addTo(out, u),
      adjust: (u, iteration, ratios) => {
        const changed = iteration === FREEZE_AFTER && dissipation?.update(u, this.previous) === true;
        dissipation?.shorten(ratios);
        return changed;
      },
    });
  }

  /** Sets up the next slab's equations, and leaves the first guess in u. */
  begin(time: number, dt: number): void {
    const { operator, u, previous, dissipation } = this;
    const before = operator.geometry.space.mesh.points.slice();
    previous.set(u);
    operator.beginSlab(u, time, dt, this.domain.pointsAt?.(time + dt));
    if (this.bed && operator.layout.moves) {
      const after = interpolateBed(operator, this.inputs.function("bed"));
      setMovingBed(operator, this.bed, after);
      this.bed = after;
    }
    this.guess();
    dissipation?.roughness.follow(before);
    dissipation?.update(u, previous);
  }

  /** Returns the number of pseudo-time steps. */
  advance(time: number, dt: number): number {
    this.begin(time, dt);
    return this.solver.solve(this.u, this.tolerance());
  }

  /** A polynomial in time overshoots at a bore, so there the guess is the slab before. */
  private guess(): void {
    const { u, previous } = this;
    const { block, modes } = this.operator.layout;
    this.predictor.advance(u);
    for (let at = 0; at < u.length; at += block) {
      let change = 0;
      for (let i = at; i < at + modes.list.length; i++) change += Math.abs(u[i] - previous[i]);
      if (change > LARGEST_GUESS * previous[at]) for (let i = at; i < at + block; i++) u[i] = previous[i];
    }
  }

  /** Relative to the motion, for a wave may be far smaller than the depth. */
  private tolerance(): number {
    const { previous, inputs } = this;
    const { layout, coefficients, modes } = this.operator;
    let [lowest, highest, discharge, depth] = [Infinity, -Infinity, 0, 0];
    for (let cell = 0, at = 0; at < previous.length; cell++, at += layout.block) {
      const surface = previous[at] + (this.bed ? coefficients[cell * layout.coefficientBlock] : 0);
      lowest = Math.min(lowest, surface);
      highest = Math.max(highest, surface);
      depth = Math.max(depth, previous[at]);
      for (let v = 1; v <= 2; v++) discharge = Math.max(discharge, Math.abs(previous[at + v * modes.list.length]));
    }
    const floor = ROUND_OFF * Math.max(depth, inputs.number("g") * depth ** 2);
    return Math.max(floor, inputs.number("tolerance") * Math.max((highest - lowest) / 2, discharge));
  }
}
