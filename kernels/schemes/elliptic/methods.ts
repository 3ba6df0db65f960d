// Table 1 of Sudirham, van der Vegt and van Damme (2003): nine pairs of fluxes, each a choice in the form (2.35).
import type { LaplacianForm, Penalty } from "../../core/dg/laplacian.js";

export interface Stabilisation {
  /** η of the lifting term α_r, (2.37)-(2.38). */
  readonly eta: number;
  /** μ h of the jump term α_j, (2.36). */
  readonly mu: number;
  /** LDG's β, as a vector. */
  readonly beta: readonly number[];
  /** Whether the inconsistent rows 8 and 9 get the factor h^-2p that they need and the paper omits. */
  readonly superPenalty: boolean;
}

const jump =
  ({ mu }: Stabilisation): Penalty =>
  (h) =>
    mu / h;
const lifting =
  ({ eta }: Stabilisation): Penalty =>
  () =>
    eta;
const raised = (penalty: Penalty, { superPenalty }: Stabilisation): Penalty =>
  superPenalty ? (h, p) => penalty(h, p) * h ** (-2 * p) : penalty;

// û = {u} gives the symmetric term, û = {u} + n·[u] the antisymmetric one, and û = u none.
// σ̂ = {σ} in place of {∇u} brings in the global lifting, by (2.32).
const SYMMETRIC = { consistency: 1, symmetry: -1 };
const ANTISYMMETRIC = { consistency: 1, symmetry: 1 };
const PURE_PENALTY = { consistency: 0, symmetry: 0 };

/** In the order of the table's rows. `baumann-oden` is (2.39), and `br2` is (2.40). */
export const METHODS: Readonly<Record<string, (given: Stabilisation) => LaplacianForm>> = {
  br1: () => ({ ...SYMMETRIC, globalLifting: true }),
  brezzi1: (given) => ({ ...SYMMETRIC, globalLifting: true, liftingPenalty: lifting(given) }),
  ldg: (given) => ({ ...SYMMETRIC, globalLifting: true, tilt: given.beta, jumpPenalty: jump(given) }),
  ip: (given) => ({ ...SYMMETRIC, jumpPenalty: jump(given) }),
  br2: (given) => ({ ...SYMMETRIC, liftingPenalty: lifting(given) }),
  "baumann-oden": () => ANTISYMMETRIC,
  nipg: (given) => ({ ...ANTISYMMETRIC, jumpPenalty: jump(given) }),
  "babuska-zlamal": (given) => ({ ...PURE_PENALTY, jumpPenalty: raised(jump(given), given) }),
  brezzi2: (given) => ({ ...PURE_PENALTY, liftingPenalty: raised(lifting(given), given) }),
};
