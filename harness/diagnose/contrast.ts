// Combines the errors of neighbouring levels so that the scheme's own error cancels, as in Richardson's extrapolation.
import type { Lab, Level, Vector } from "./lab.js";

export class Contrast {
  /** For each watched field, the weight of each level. */
  private readonly weights: readonly (readonly number[])[];

  constructor(
    lab: Lab,
    /** From coarse to fine: two, or three where an error that no refinement touches must cancel too. */
    readonly levels: readonly Level[],
  ) {
    const ratio = levels[1].size / levels[0].size;
    this.weights = lab.study.watched.map(({ order }) => {
      const fall = ratio ** order;
      return levels.length === 2 ? [-fall, 1] : [fall, -1 - fall, 1];
    });
  }

  get finest(): Level {
    return this.levels[this.levels.length - 1];
  }

  get seconds(): number {
    return this.levels.reduce((sum, { seconds }) => sum + seconds, 0);
  }

  /** Of the fields' moments on each level, which first grow with the level's size to the power `law`. */
  of(moments: readonly (readonly Vector[])[], law = 0): Vector {
    const parts = this.weights.map((weights, field) =>
      moments[0][field].map((_, k) =>
        weights.reduce(
          (sum, weight, level) => sum + weight * this.levels[level].size ** law * moments[level][field][k],
          0,
        ),
      ),
    );
    return joined(parts);
  }
}

export const joined = (parts: readonly Vector[]): Vector => Float64Array.from(parts.flatMap((part) => [...part]));

/** From coarse to fine. */
export function contrastsOf(lab: Lab): Contrast[] {
  const width = lab.study.written.spec.against === "finer" ? 3 : 2;
  return lab.levels.slice(width - 1).map((_, k) => new Contrast(lab, lab.levels.slice(k, k + width)));
}
