// The diffusive flux of a perfect gas, as formulas: U_t + div F(U) = div F^d(U, grad U), with F as in euler.ts.
// The fluid is Newtonian with Stokes' hypothesis, λ = -2μ/3, and conducts heat with κ = γ c_v μ / Pr.
import { add, call, div, type Expr, mul, number, ONE, sub, sum, ZERO } from "../core/formula/expression.js";
import type { Inputs } from "../core/solver.js";

export interface ViscousGas {
  readonly gamma: number;
  readonly cv: number;
  readonly prandtl: number;
  /** The viscosity itself, or the factor in Sutherland's law. */
  readonly mu: number;
  /** If above 0, the viscosity is mu θ^1.5 / (θ + sutherland). */
  readonly sutherland?: number;
}

/** Velocity and temperature, with `velocityGradient[component][axis]`. */
export interface Motion {
  readonly velocity: readonly Expr[];
  readonly temperature: Expr;
  readonly velocityGradient: readonly (readonly Expr[])[];
  readonly temperatureGradient: readonly Expr[];
}

/** From the parameters of the same names. */
export const readViscousGas = (inputs: Inputs): ViscousGas => ({
  gamma: inputs.number("gamma", { above: 1 }),
  cv: inputs.number("cv", { above: 0 }),
  prandtl: inputs.number("prandtl", { above: 0 }),
  mu: inputs.number("mu", { min: 0 }),
  sutherland: inputs.number("sutherland", { min: 0 }),
});

export function viscosity({ mu, sutherland = 0 }: ViscousGas, temperature: Expr): Expr {
  if (sutherland === 0) return number(mu);
  return div(mul(number(mu), mul(temperature, call("sqrt", temperature))), add(temperature, number(sutherland)));
}

export function viscousStress(mu: Expr, velocityGradient: Motion["velocityGradient"]): Expr[][] {
  const dilatation = mul(number(2 / 3), sum(velocityGradient.map((row, i) => row[i])));
  const strain = (i: number, j: number): Expr => add(velocityGradient[i][j], velocityGradient[j][i]);
  return velocityGradient.map((row, i) =>
    row.map((_, j) => mul(mu, sub(strain(Math.min(i, j), Math.max(i, j)), i === j ? dilatation : ZERO))),
  );
}

/** F^d as `flux[variable][axis]`, for mass, each momentum and energy. */
export function viscousFluxOfMotion(gas: ViscousGas, motion: Motion): Expr[][] {
  const { velocity, temperature, velocityGradient, temperatureGradient } = motion;
  const mu = viscosity(gas, temperature);
  const stress = viscousStress(mu, velocityGradient);
  const conductivity = mul(number((gas.gamma * gas.cv) / gas.prandtl), mu);
  const energy = temperatureGradient.map((slope, axis) =>
    add(sum(velocity.map((u, i) => mul(u, stress[i][axis]))), mul(conductivity, slope)),
  );
  return [velocity.map(() => ZERO), ...stress, energy];
}

/**
 * F^d of the state U = (rho, momenta, E) and `gradient[variable][axis]`, in any dimension. It is linear in the
 * gradient: a jump times a normal in its place gives a penalty or a symmetry term, and unit entries give K_ij.
 */
export function viscousFlux(gas: ViscousGas, state: readonly Expr[], gradient: readonly (readonly Expr[])[]): Expr[][] {
  const volume = div(ONE, state[0]);
  const specific = state.slice(1).map((entry) => mul(entry, volume));
  const slopes = specific.map((entry, k) =>
    gradient[k + 1].map((slope, axis) => mul(volume, sub(slope, mul(entry, gradient[0][axis])))),
  );
  const last = specific.length - 1;
  const velocity = specific.slice(0, last);
  const perCv = number(1 / gas.cv);
  return viscousFluxOfMotion(gas, {
    velocity,
    temperature: mul(perCv, sub(specific[last], mul(number(0.5), sum(velocity.map((u) => mul(u, u)))))),
    velocityGradient: slopes.slice(0, last),
    temperatureGradient: slopes[last].map((slope, axis) =>
      mul(perCv, sub(slope, sum(velocity.map((u, i) => mul(u, slopes[i][axis]))))),
    ),
  });
}
