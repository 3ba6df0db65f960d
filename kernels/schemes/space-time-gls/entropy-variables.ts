// The gas in the entropy variables (2.15)-(2.20), V = (γ - s - |u|²/2i, u/i, -1/i), with i = c_v θ.
// A0 = C Cᵀ (3.30) has a factor C for which Cᵀ dV is a multiple of (dp/ρc, du, dv, ds). In that frame the
// Jacobians are sparse and A0 is the identity, so the scheme's algebra is done there.
import { compileKernel, type Kernel } from "../../core/formula/compile.js";
import { add, call, div, type Expr, mul, number, ONE, variable, ZERO } from "../../core/formula/expression.js";
import {
  formula,
  inner,
  type Matrix,
  matrixOf,
  minus,
  plus,
  scaled,
  transposed,
  type Vector,
} from "../../core/formula/matrices.js";
import { type ViscousGas, viscosity, viscousFluxOfMotion, viscousStress } from "../../physics/navier-stokes.js";

export const AXES = [0, 1] as const;

export class GasState {
  readonly energy: Expr;
  readonly velocity: Vector;
  readonly density: Expr;
  readonly pressure: Expr;
  readonly temperature: Expr;
  readonly sound: Expr;
  /** U(V). */
  readonly conserved: Vector;
  /** C. */
  readonly frame: Matrix;

  constructor(
    readonly gas: ViscousGas,
    readonly V: Vector,
  ) {
    const { gamma, cv } = gas;
    const i = div(number(-1), V[3]);
    const [u, v] = scaled(i, V.slice(1, 3));
    const kinetic = mul(number(0.5), inner([u, v], [u, v]));
    const names = { gamma, bar: gamma - 1, perBar: 1 / (gamma - 1), i, kinetic, V1: V[0], V4: V[3] };
    const rho = formula("exp(perBar*(log(bar*i) - (gamma - V1 + kinetic*V4)))", names);
    this.energy = i;
    this.velocity = [u, v];
    this.density = rho;
    this.pressure = mul(number(gamma - 1), mul(rho, i));
    this.temperature = mul(number(1 / cv), i);
    this.sound = mul(number(Math.sqrt(gamma * (gamma - 1))), call("sqrt", i));
    this.conserved = scaled(rho, [ONE, u, v, add(i, kinetic)]);
    const root = call("sqrt", rho);
    const inertia = mul(root, call("sqrt", i));
    this.frame = transposed([
      scaled(mul(number((gamma * (gamma - 1)) ** -0.5), root), [ONE, u, v, formula("kinetic + gamma*i", names)]),
      scaled(inertia, [ZERO, ONE, ZERO, u]),
      scaled(inertia, [ZERO, ZERO, ONE, v]),
      scaled(mul(number(-(gamma ** -0.5)), root), [ONE, u, v, kinetic]),
    ]);
  }

  /** The Euler flux (2.3) along n, with the mass flux or the pressure replaced where given, as in (5.33). */
  flux(n: Vector, mass = mul(this.density, inner(this.velocity, n)), pressure = this.pressure): Vector {
    const { velocity, energy } = this;
    const carried = [ONE, ...velocity, add(energy, mul(number(0.5), inner(velocity, velocity)))];
    return plus(scaled(mass, carried), scaled(pressure, [ZERO, ...n, inner(velocity, n)]));
  }

  /** K_ij V_,j for each axis i, from `slopes[j]` = V_,j. */
  viscousFlux(slopes: Matrix): Matrix {
    const { velocity, temperature, energy } = this;
    const last = slopes.map((slope) => slope[3]);
    const velocityGradient = velocity.map((u, k) =>
      scaled(
        energy,
        plus(
          slopes.map((slope) => slope[k + 1]),
          scaled(u, last),
        ),
      ),
    );
    const temperatureGradient = scaled(mul(energy, temperature), last);
    return transposed(viscousFluxOfMotion(this.gas, { velocity, temperature, velocityGradient, temperatureGradient }));
  }

  /** C⁻¹ A_n C⁻ᵀ. */
  advection(n: Vector): Matrix {
    const coupling = [ZERO, ...scaled(this.sound, n), ZERO];
    return matrixOf(4, (i, j) => (i === j ? inner(this.velocity, n) : i * j === 0 ? coupling[i + j] : ZERO));
  }

  /** C⁻¹ K_jk C⁻ᵀ. */
  diffusion(j: number, k: number): Matrix {
    const { gamma, prandtl } = this.gas;
    const nu = div(viscosity(this.gas, this.temperature), this.density);
    const heating = [Math.sqrt(1 - 1 / gamma), 0, 0, Math.sqrt(1 / gamma)];
    const isVelocity = (row: number): boolean => heating[row] === 0;
    return matrixOf(4, (row, column) => {
      if (!isVelocity(row) || !isVelocity(column))
        return j === k ? mul(number((gamma / prandtl) * (heating[row] * heating[column])), nu) : ZERO;
      const gradient = matrixOf(2, (component, axis) => (component === column - 1 && axis === k ? ONE : ZERO));
      return viscousStress(nu, gradient)[row - 1][j];
    });
  }

  /** C⁻¹, which measures a residual in the norm of A0⁻¹. */
  inverseFrame(): Matrix {
    const { gamma } = this.gas;
    const { velocity, energy, density } = this;
    const mass = [ONE, ZERO, ZERO, ZERO];
    const heat = scaled(div(ONE, energy), [mul(number(0.5), inner(velocity, velocity)), ...scaled(-1, velocity), ONE]);
    const momenta = AXES.map((axis) => minus(unit(axis + 1, 4), scaled(velocity[axis], mass)));
    return [
      scaled(Math.sqrt(1 - 1 / gamma), heat),
      ...momenta.map((row) => scaled(div(ONE, call("sqrt", energy)), row)),
      scaled(gamma ** -0.5, minus(heat, scaled(gamma, mass))),
    ].map((row) => scaled(div(ONE, call("sqrt", density)), row));
  }
}

export const unit = (axis: number, length = 2): Vector => Array.from({ length }, (_, k) => (k === axis ? ONE : ZERO));

const namesOf = (prefix: string, length: number): string[] => Array.from({ length }, (_, k) => `${prefix}${k}`);

/** Compiles formulas of a state, and of further arrays of the given lengths. The kernel takes V, then those. */
export function stateKernel(
  gas: ViscousGas,
  formulas: (state: GasState, ...further: Vector[]) => Vector,
  lengths: readonly number[] = [],
): Kernel {
  const layout = [4, ...lengths].map((length, k) => namesOf(`a${k}_`, length));
  const [V, ...further] = layout.map((names) => names.map(variable));
  return compileKernel(formulas(new GasState(gas, V), ...further), layout);
}

export function entropyVariables(
  { gamma, cv }: ViscousGas,
  rho: number,
  u: number,
  v: number,
  theta: number,
): number[] {
  const i = cv * theta;
  const s = Math.log((gamma - 1) * i) - (gamma - 1) * Math.log(rho);
  return [gamma - s - (u * u + v * v) / (2 * i), u / i, v / i, -1 / i];
}
