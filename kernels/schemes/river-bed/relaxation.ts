// Solves the implicit equations: the steady flow over a frozen bed, or a whole space-time slab.
import { SlabSolver } from "../../core/dg/modal/slab-solver.js";
import { isBreakdown } from "../../core/errors.js";
import { Newton, neighbourhoods } from "../../core/linear/newton.js";
import type { Inputs } from "../../core/solver.js";
import type { River } from "./river.js";

const NEWTON_STEPS = 200;
/** The residual to which pseudo-time improves a guess that is too poor for Newton's method. */
const ROUGH = 1e-2;

/** Improves the river's state in place. */
export type Relaxation = () => void;

/** The five stages of Section 3.6. */
function byPseudoTime({ operator, u }: River, inputs: Inputs, free: number, tolerance: number): Relaxation {
  const { block } = operator.layout;
  const solver = new SlabSolver(operator, {
    cfl: inputs.number("pseudoCfl", { above: 0 }) / operator.system.dimension,
    tolerance,
    maxIterations: inputs.integer("maxIterations", { min: 1 }),
    precondition(out) {
      for (let at = 0; at < out.length; at += block) for (let i = free; i < block; i++) out[at + i] = 0;
    },
  });
  return () => void solver.solve(u, tolerance * Math.min(1, operator.dt || 1));
}

/** Reaches the same state. Pseudo-time is slow at low Froude numbers, where gravity waves take long to die. */
function byNewton({ operator, u }: River, free: number, tolerance: number): Relaxation {
  const { block, mesh } = operator.layout;
  const { volumes } = operator.geometry;
  const places = Int32Array.from(
    { length: volumes.length * free },
    (_, k) => Math.floor(k / free) * block + (k % free),
  );
  // A triangle among quadrilaterals has an idle unknown, which needs an equation.
  const isIdle = Uint8Array.from(places, (at) => {
    const { space } = operator.modes.list[at % operator.modes.list.length];
    return Number(space >= operator.geometry.space.bases[Math.floor(at / block)].size);
  });
  const scales = Float64Array.from(places, (at) => 1 / volumes[Math.floor(at / block)]);
  const [unknowns, whole] = [new Float64Array(places.length), new Float64Array(u.length)];
  const scatter = (values: Float64Array): void => {
    for (let k = 0; k < places.length; k++) u[places[k]] = values[k];
  };
  const residual = (out: Float64Array, values: Float64Array): void => {
    scatter(values);
    operator.residual(whole, u);
    for (let k = 0; k < places.length; k++) out[k] = isIdle[k] ? values[k] : scales[k] * whole[places[k]];
  };
  const newton = new Newton(residual, neighbourhoods(mesh), free, {
    tolerance,
    maxIterations: NEWTON_STEPS,
    linear: mesh.dimension === 1 ? "ilu" : "lu",
  });
  return () => {
    for (let k = 0; k < places.length; k++) unknowns[k] = u[places[k]];
    newton.solve(unknowns, { time: operator.time });
    scatter(unknowns);
  };
}

function byNewtonWithRescue(river: River, inputs: Inputs, free: number, tolerance: number): Relaxation {
  const [newton, rescue] = [byNewton(river, free, tolerance), byPseudoTime(river, inputs, free, ROUGH)];
  const guess = new Float64Array(river.u.length);
  return () => {
    guess.set(river.u);
    try {
      newton();
    } catch (error) {
      if (!isBreakdown(error)) throw error;
      river.u.set(guess);
      rescue();
      newton();
    }
  };
}

/** In space DG only the flow is free. The tolerance bounds the residual per volume. */
export function relaxationOf(river: River, inputs: Inputs): Relaxation {
  const { modes, layout } = river.operator;
  const create = inputs.pick("iteration", { "pseudo-time": byPseudoTime, newton: byNewtonWithRescue });
  return create(river, inputs, modes.inTime ? layout.block : river.flowBlock, inputs.number("tolerance", { above: 0 }));
}
