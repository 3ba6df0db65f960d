// The loops over the slabs: to an end time, or to a steady state with global or local steps (Section 4.1.3).
import { Breakdown, InputError } from "../../core/errors.js";
import type { Expr } from "../../core/formula/expression.js";
import { formula, inner } from "../../core/formula/matrices.js";
import type { Inputs } from "../../core/solver.js";
import { march } from "../../core/time/march.js";
import { viscosity } from "../../physics/navier-stokes.js";
import { Acceleration, type Corrector } from "./corrector.js";
import type { GasState } from "./entropy-variables.js";
import { stateKernel } from "./entropy-variables.js";
import type { Method } from "./method.js";
import type { Slab } from "./slab.js";

export interface Observer {
  /** After each slab, with the norm of its first residual. */
  step(residual: number): void;
  snapshot(time?: number): void;
}

/** Anderson's method joins in once the residual has fallen by this much, and the shocks have found their places. */
const SETTLED = 1e-2;

/** u_τ (4.34). As printed, its inner root lacks the factor 1/2. */
export function signalSpeed(state: GasState, misprint: Method["misprint"]): Expr {
  const names = {
    uu: inner(state.velocity, state.velocity),
    c: state.sound,
    factor: misprint === "courant-speed" ? 1 : 0.5,
  };
  return formula("sqrt(uu + 1.5*c^2 + factor*c*sqrt(16*uu + c^2))", names);
}

/** Sets the slab's rates for a Courant number (4.33), and returns the shortest step. */
function courantRule(slab: Slab, isLocal: boolean): (courant: number) => number {
  const { gas, misprint } = slab.method;
  const rateAt = stateKernel(
    gas,
    (state, [h]) => [
      formula("2*spread*mu/(rho*h^2) + speed/h", {
        spread: Math.max(2, gas.gamma / gas.prandtl),
        mu: viscosity(gas, state.temperature),
        rho: state.density,
        speed: signalSpeed(state, misprint),
        h,
      }),
    ],
    [1],
  );
  const [V, width, out] = [4, 1, 1].map((length) => new Float64Array(length));
  return (courant) => {
    let fastest = 0;
    for (let node = 0; node < slab.rates.length; node++) {
      for (let i = 0; i < 4; i++) V[i] = slab.end[4 * node + i];
      width[0] = slab.elements.widths[node];
      rateAt(out, V, width);
      if (!Number.isFinite(out[0])) slab.stop("the density is not positive", 4 * node);
      slab.rates[node] = out[0] / courant;
      fastest = Math.max(fastest, slab.rates[node]);
    }
    if (!isLocal) slab.rates.fill(fastest);
    return 1 / fastest;
  };
}

/** `steps` equal steps to `end`; or, if that is 0, as many as the Courant number asks for. */
function toEnd(slab: Slab, corrector: Corrector, inputs: Inputs, observer: Observer): void {
  const [end, steps] = [inputs.number("end", { min: 0 }), inputs.integer("steps", { min: 0 })];
  const rule = courantRule(slab, false);
  march({
    end,
    snapshots: inputs.integer("snapshots", { min: 1 }),
    stepSize: () => (steps > 0 ? end / steps : rule(inputs.number("courant", { above: 0 }))),
    step: (time, dt) => {
      slab.rates.fill(1 / dt);
      slab.begin(time, dt);
      observer.step(corrector.advance());
    },
    record: (time) => observer.snapshot(time),
  });
}

/** At most `steps` slabs, until the residual is `drop` times its peak. If that is 0, exactly so many. */
function byCourant(isLocal: boolean): typeof toEnd {
  return (slab, corrector, inputs, observer) => {
    if (isLocal && slab.method.isLinearInTime)
      throw new InputError("local time steps need slabs that are constant in time");
    const [steps, drop] = [inputs.integer("steps", { min: 1 }), inputs.number("drop", { min: 0, max: 1 })];
    const [first, growth] = [inputs.number("courant", { above: 0 }), inputs.number("growth", { min: 1 })];
    const most = growth > 1 ? inputs.number("maxCourant", { min: first }) : first;
    const every =
      inputs.integer("snapshots", { min: 1 }) > 1 ? Math.ceil(steps / inputs.integer("snapshots")) : Infinity;
    const acceleration = new Acceleration(slab, drop > 0 ? inputs.integer("memory", { min: 0 }) : 0);
    const rule = courantRule(slab, isLocal);
    let [peak, share] = [0, 1];
    for (let step = 0; step < steps && !(share < drop); step++) {
      if (every < Infinity && step % every === 0) observer.snapshot();
      const courant = Math.min(most, first * growth ** step);
      slab.begin(slab.time + slab.dt, rule(courant));
      acceleration.before();
      const residual = corrector.advance();
      observer.step(residual);
      peak = Math.max(peak, residual);
      share = residual && residual / peak;
      if (courant === most && share < SETTLED && share >= drop) acceleration.after();
      else acceleration.forget();
    }
    if (drop > 0 && !(share < drop))
      throw new Breakdown(
        `no steady state: the residual is ${share.toExponential(1)} of its peak after ${steps} steps`,
        { time: slab.time },
      );
    observer.snapshot();
  };
}

export const STEPPINGS = { transient: toEnd, global: byCourant(false), local: byCourant(true) };
