// The least-squares matrix, as Cᵀ τ C. `metric` is ξ_i,j ξ_i,k for local coordinates from -1 to 1, and `pace` is ξ_0,t.
import { tuples } from "../../core/cells/shape.js";
import { add, call, div, type Expr, mul, neg, number, ONE, ZERO } from "../../core/formula/expression.js";
import {
  applied,
  combined,
  diagonal,
  formula,
  fromModes,
  inner,
  jacobiModes,
  type Matrix,
  matrixSum,
  multiple,
  product,
} from "../../core/formula/matrices.js";
import { AXES, type GasState, unit } from "./entropy-variables.js";

type Tau = (state: GasState, metric: Matrix, pace: Expr) => Matrix;

/** At rest nothing carries the entropy mode, and a steady τ would be infinite. So speeds are kept above this Mach number. */
const SLOWEST = 1e-9;
/** Jacobi's method converges quadratically: these sweeps reach round-off for a 4 × 4 matrix. */
const SWEEPS = 5;
const PAIRS = tuples([2, 2]);

/** (3.35). */
const general: Tau = (state, metric, pace) => {
  const isViscous = state.gas.mu > 0;
  const advection = AXES.map((axis) => state.advection(unit(axis)));
  const floor = formula("(slowest*c)^2*g", { slowest: SLOWEST, c: state.sound, g: metric[0][0] });
  const raised = (k: number, m: number): Matrix =>
    matrixSum(...AXES.map((l) => multiple(metric[l][m], state.diffusion(k, l))));
  const lowered = (m: number, k: number): Matrix =>
    matrixSum(...AXES.map((n) => multiple(metric[k][n], state.diffusion(m, n))));
  const square = matrixSum(
    diagonal(4, add(mul(pace, pace), floor)),
    ...PAIRS.map(([j, k]) => multiple(metric[j][k], product(advection[j], advection[k]))),
    ...PAIRS.map(([k, m]) => product(raised(k, m), lowered(m, k))),
  );
  // Only heat conduction couples the entropy mode to the others.
  const size = isViscous ? 4 : 3;
  const sweep = tuples([size, size]).flatMap(([p, q]) => (p < q ? [[p, q] as const] : []));
  const { values, vectors } = jacobiModes(square, Array.from({ length: SWEEPS }, () => sweep).flat());
  return fromModes({ values: values.map((value) => div(ONE, call("sqrt", call("max", value, floor)))), vectors });
};

/** coth α - 1/α (3.42), by its series where the two terms cancel. */
export const optimalShare = (alpha: Expr): Expr =>
  formula("a < 0.05 ? a*(1/3 - a^2*(1/45 - a^2*(2/945))) : 2/(1 - exp(-2*min(a, 20))) - 1 - 1/a", { a: alpha });

/** Section 3.3.2: (3.44) without the cross terms, then each mode scaled by (3.39)-(3.42). */
const streamline: Tau = (state, metric, pace) => {
  const [u, v] = state.velocity;
  const least = mul(number(SLOWEST), state.sound);
  const along = [formula("abs(u) + abs(v) < least ? least : u", { u, v, least }), v];
  const speed = call("sqrt", inner(along, along));
  const s = along.map((entry) => mul(entry, div(ONE, speed)));
  const n = [neg(s[1]), s[0]];
  const names = { q: speed, c: state.sound, pace, ss: inner(s, applied(metric, s)), nn: inner(n, applied(metric, n)) };
  const entry = (text: string): Expr => formula(text, names);
  const coupling = entry("2*ss*q*c");
  const acoustic = jacobiModes(
    [
      [entry("pace^2 + ss*q^2 + ss*c^2 + nn*c^2"), coupling],
      [coupling, entry("pace^2 + ss*q^2 + ss*c^2")],
    ],
    [[0, 1]],
  );
  const vectors = [
    ...acoustic.vectors.map((mode) => combined(mode, [unit(0, 4), [ZERO, ...s, ZERO]])),
    [ZERO, ...n, ZERO],
    unit(3, 4),
  ];
  const rates = [...acoustic.values, entry("pace^2 + ss*q^2 + nn*c^2"), entry("pace^2 + ss*q^2")].map((square) =>
    call("sqrt", square),
  );
  const diffusion = matrixSum(...PAIRS.map(([j, k]) => multiple(metric[j][k], state.diffusion(j, k))));
  const values = rates.map((rate, k) => {
    const sigma = mul(number(1 / AXES.length), inner(vectors[k], applied(diffusion, vectors[k])));
    return div(sigma === ZERO ? ONE : optimalShare(div(rate, sigma)), rate);
  });
  return fromModes({ values, vectors });
};

export const TAUS = { streamline, general, none: (() => diagonal(4, ZERO)) as Tau };
