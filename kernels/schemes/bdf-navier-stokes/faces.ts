// The integrands of the gas on interior faces, and on each kind of boundary.

import type { Form, FormPoint, Jet } from "../../core/dg/linearised/form.js";
import type { PointFunction } from "../../core/formula/compile.js";
import { add, div, type Expr, mul, number, sub, ZERO } from "../../core/formula/expression.js";
import { combined, inner, minus, scaled, type Vector } from "../../core/formula/matrices.js";
import type { Inputs } from "../../core/solver.js";
import type { Inviscid } from "./inviscid.js";
import { type Model, readMethod } from "./method.js";
import type { Trace, Viscous } from "./viscous.js";

interface Fluxes {
  readonly inviscid: Inviscid;
  readonly viscous: Viscous;
}

/** w_D, from the values of some functions. */
interface FarState {
  readonly given: readonly PointFunction[];
  state(values: Vector): Vector;
}

const valuesOf = (jets: readonly Jet[]): Vector[] => jets.map(([value]) => value);
const jumpOf = ([[left], [right]]: readonly Jet[]): Vector => minus(left, right);
const tracesOf = ({ frozen, trial, test }: FormPoint): Trace[] =>
  frozen.map((own, side) => ({ frozen: own, trial: trial[side], test: test[side] }));

export function interiorFace({ inviscid, viscous }: Fluxes, point: FormPoint): Expr {
  const { frozen, trial, test, normal, diameter } = point;
  const [trialJump, testJump] = [jumpOf(trial), jumpOf(test)];
  return add(
    inner(inviscid.vijayasundaram(valuesOf(frozen), valuesOf(trial), normal), testJump),
    viscous.onFace({ sides: tracesOf(point), trialJump, testJump, normal, diameter }),
  );
}

/** An interior face whose other side is the mirror image, so that half a symmetric mesh gives the whole one's result. */
function symmetryFace(fluxes: Fluxes, point: FormPoint): Expr {
  const { frozen, trial, test, normal } = point;
  const reflected = (vector: Vector): Vector => minus(vector, scaled(mul(number(2), inner(vector, normal)), normal));
  const withImage = ([jet]: readonly Jet[]): Jet[] => {
    const [value, ...slopes] = jet.map((w) => [w[0], ...reflected(w.slice(1, -1)), w[w.length - 1]]);
    const across = scaled(2, combined(normal, slopes));
    return [jet, [value, ...slopes.map((slope, axis) => minus(slope, scaled(normal[axis], across)))]];
  };
  const nothing = test[0].map((row) => row.map(() => ZERO));
  return interiorFace(fluxes, {
    ...point,
    frozen: withImage(frozen),
    trial: withImage(trial),
    test: [test[0], nothing],
  });
}

export function boundaryForms(fluxes: Fluxes, inputs: Inputs, far: FarState): Model["boundaries"] {
  const { inviscid, viscous } = fluxes;
  const { misprint } = readMethod(inputs);
  const isExplicit = inputs.choice("boundaryValues", ["explicit", "linearised"]) === "explicit";
  const wallTemperature = inputs.number("wallTemperature", { min: 0 });
  /** The state from which a boundary state takes its inner values. */
  const insideAt = ({ frozen, trial }: FormPoint): Vector => (isExplicit ? frozen : trial)[0][0];
  const heatOf = (frozen: Vector, w: Vector): Expr => div(inviscid.pressure(frozen, w), number(inviscid.gamma - 1));
  const heatAt = (point: FormPoint): Expr => heatOf(point.frozen[0][0], insideAt(point));
  const withHeat = (w: Vector, heat: Expr): Vector => w.with(-1, add(w[w.length - 1], heat));

  const pressureTerm = ({ frozen, trial, test, normal }: FormPoint): Expr =>
    inner(inviscid.wallFlux(frozen[0][0], trial[0][0], normal), test[0][0]);
  /** (5.30) and (5.31), with `farState` as a function of the inner state. */
  function throughFlow(point: FormPoint, farState: (inside: Vector) => Vector): Expr {
    const { normal, trial, test } = point;
    const [[frozen]] = point.frozen;
    const outer = (inside: Vector): Vector => inviscid.outerState(frozen, inside, farState(inside), normal);
    const flux = inviscid.vijayasundaram([frozen, outer(frozen)], [trial[0][0], outer(insideAt(point))], normal);
    // (5.30) prints its last sum over these faces, and not over the walls.
    return add(inner(flux, test[0][0]), misprint === "wall-sum" ? pressureTerm(point) : ZERO);
  }
  const heldAt = (point: FormPoint, boundary: Vector, isAdiabatic: boolean): Expr =>
    viscous.onFace({
      ...point,
      sides: tracesOf(point),
      trialJump: minus(point.trial[0][0], boundary),
      testJump: point.test[0][0],
      isAdiabatic,
    });
  const open = (integrand: (point: FormPoint, state: Vector) => Expr) => (): Form => ({
    given: far.given,
    integrand: (point) => integrand(point, far.state(point.given)),
  });

  return {
    walls: () => ({
      integrand(point) {
        const [rho, ...rest] = insideAt(point);
        // (5.11), or (5.12) if the wall has a temperature.
        const heat = wallTemperature > 0 ? mul(number(wallTemperature), rho) : heatAt(point);
        const boundary = withHeat([rho, ...rest.map(() => ZERO)], heat);
        return add(
          misprint === "wall-sum" ? ZERO : pressureTerm(point),
          heldAt(point, boundary, wallTemperature === 0),
        );
      },
    }),
    inlets: open((point, state) => {
      const boundary = withHeat(state, sub(heatAt(point), heatOf(state, state)));
      const inviscidTerm = throughFlow(point, () => state);
      return add(inviscidTerm, heldAt(point, boundary, true));
    }),
    // Only the pressure is given, so that a boundary layer leaves undisturbed.
    outlets: open((point, state) =>
      throughFlow(point, (inside) => withHeat(inside, sub(heatOf(state, state), heatOf(point.frozen[0][0], inside)))),
    ),
    farfields: open((point, state) => throughFlow(point, () => state)),
    given: open((point, state) =>
      add(
        throughFlow(point, () => state),
        heldAt(point, state, false),
      ),
    ),
    symmetries: () => ({ integrand: (point) => symmetryFace(fluxes, point) }),
  };
}
