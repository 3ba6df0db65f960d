// Runge-Kutta iterations that march du/dτ = -L(u)/Δt to a steady state (van der Vegt and van der Ven, 2002).

export interface PseudoTimeScheme {
  readonly alphas: readonly number[];
  /** Takes the identity part of L at the new stage (Melson, Sanetrik and Atkins, 1993). */
  readonly pointImplicit: boolean;
}

export const OPTIMISED_FIVE_STAGE: readonly number[] = [0.0791451, 0.163551, 0.283663, 0.5, 1];
export const JAMESON_FIVE_STAGE: readonly number[] = [1 / 4, 1 / 6, 3 / 8, 1 / 2, 1];

/** Writes L(u), scaled so that its part from the time derivative is about u. */
export type Residual = (out: Float64Array, u: Float64Array) => void;

export class PseudoTime {
  /** L(u), as of the last `start` or `step`. */
  readonly residual: Float64Array;
  /** λ = Δτ/Δt for each unknown. The caller sets it. */
  readonly ratios: Float64Array;
  private readonly first: Float64Array;
  private stepped?: Float64Array;

  constructor(
    private readonly scheme: PseudoTimeScheme,
    private readonly evaluate: Residual,
    size: number,
  ) {
    [this.residual, this.ratios, this.first] = [0, 1, 2].map(() => new Float64Array(size));
  }

  /** Call it before the first step, and whenever u or L has been changed from outside. */
  start(u: Float64Array): void {
    this.stepped = undefined;
    this.evaluate(this.residual, u);
  }

  /** The largest change in the last step, over its λ. Infinite before the first. */
  get lastRate(): number {
    const { stepped, first, ratios } = this;
    if (!stepped) return Infinity;
    let largest = 0;
    for (let i = 0; i < first.length; i++) largest = Math.max(largest, Math.abs(stepped[i] - first[i]) / ratios[i]);
    return largest;
  }

  /** (1 + α λ) v_s = v_0 + α λ (v_{s-1} - L(v_{s-1})), in place. */
  step(u: Float64Array): void {
    const { residual, ratios, first } = this;
    const implicit = Number(this.scheme.pointImplicit);
    first.set(u);
    this.stepped = u;
    for (const alpha of this.scheme.alphas) {
      for (let i = 0; i < u.length; i++) {
        const weight = alpha * ratios[i];
        u[i] = first[i] + (weight * (implicit * (u[i] - first[i]) - residual[i])) / (1 + implicit * weight);
      }
      this.evaluate(residual, u);
    }
  }
}

/** |G(z)| of one step, where z = x + iy is -λ times an eigenvalue of L. */
export function pseudoTimeGain(
  { alphas, pointImplicit }: PseudoTimeScheme,
  ratio: number,
  x: number,
  y: number,
): number {
  const lambda = pointImplicit ? ratio : 0;
  let re = 1;
  let im = 0;
  for (const alpha of alphas) {
    const next = (1 + alpha * ((lambda + x) * re - y * im)) / (1 + alpha * lambda);
    im = (alpha * ((lambda + x) * im + y * re)) / (1 + alpha * lambda);
    re = next;
  }
  return Math.sqrt(re * re + im * im);
}
