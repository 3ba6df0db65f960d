// The grid convergence index of Celik et al. (2008), J. Fluids Eng. 130, 078001. Grid 1 is the finest.
import { figure } from "../../reports/format.js";
import type { Verdict } from "../../reports/record.js";

export interface Grid {
  readonly size: number;
  readonly value: number;
}

export type Convergence = "monotone" | "oscillatory" | "divergent" | "converged";

interface Estimate {
  readonly order: number | null;
  readonly extrapolated: number | null;
  /** The uncertainty of the finest value, as a fraction of it; null too where that value is 0. */
  readonly gci: number | null;
  /** The same in the value's own units. */
  readonly uncertainty: number | null;
}

export interface Triple extends Estimate {
  readonly convergence: Convergence;
}

/** The figures are those of the three finest grids. */
export interface GridConvergence extends Estimate {
  readonly convergence: Convergence | null;
  /** Three grids fit any order, so only a fourth grid or the formal order can show the asymptotic range. */
  readonly asymptotic: "shown" | "refuted" | "untested";
  /** `pass` says that the GCI can be quoted; it goes with "shown" and with "untested". */
  readonly verdict: Verdict;
  readonly message: string;
  /** Each three neighbouring grids, finest first. */
  readonly triples: readonly Triple[];
}

type Finding = Pick<GridConvergence, "asymptotic" | "verdict" | "message">;

const SAFETY_FACTOR = 1.25;
const ROUND_OFF = 1e-11;
/** Two orders agree within this fraction. */
const AGREEMENT = 0.1;
/** With nothing to compare it to, an order outside this range is more likely chance than a scheme's. */
const PLAUSIBLE_ORDERS = [0.5, 8];
/** Below this refinement ratio, iteration error easily swamps the differences. */
const ADVISED_RATIO = 1.3;
/** An order that cannot be told from 0. */
const LEAST_ORDER = 1e-6;
const BISECTIONS = 100;
const NO_ESTIMATE: Estimate = { order: null, extrapolated: null, gci: null, uncertainty: null };

/** Solves Celik's equation for p without its absolute value, which gives diverging values an order too. */
function apparentOrder(ratio: number, r21: number, r32: number): number | undefined {
  const s = Math.sign(ratio);
  // ln(r32^p - s) - ln(1 - s r21^-p) rises with p, so bisection is safe where the usual iteration is not.
  const excess = (p: number): number =>
    p * Math.log(r32) + Math.log1p(-s * r32 ** -p) - Math.log1p(-s * r21 ** -p) - Math.log(Math.abs(ratio));
  if (!(excess(LEAST_ORDER) < 0)) return undefined;
  let [low, high] = [LEAST_ORDER, 1];
  while (excess(high) < 0) high *= 2;
  for (let step = 0; step < BISECTIONS; step++) {
    const middle = (low + high) / 2;
    if (excess(middle) < 0) low = middle;
    else high = middle;
  }
  return high;
}

function classify([fine, medium, coarse]: readonly Grid[]): Triple {
  const [e21, e32] = [medium.value - fine.value, coarse.value - medium.value];
  const noise = ROUND_OFF * Math.max(Math.abs(fine.value), Math.abs(medium.value), Math.abs(coarse.value));
  if (Math.abs(e21) <= noise) {
    const bound = Math.abs(e32) <= noise ? 0 : null;
    return { convergence: "converged", order: null, extrapolated: fine.value, gci: bound, uncertainty: bound };
  }
  const r21 = medium.size / fine.size;
  const order = apparentOrder(e32 / e21, r21, coarse.size / medium.size);
  if (order === undefined) return { convergence: "divergent", ...NO_ESTIMATE };
  const remaining = e21 / (r21 ** order - 1);
  const uncertainty = SAFETY_FACTOR * Math.abs(remaining);
  return {
    convergence: e32 / e21 > 0 ? "monotone" : "oscillatory",
    order,
    extrapolated: fine.value - remaining,
    gci: fine.value === 0 ? null : uncertainty / Math.abs(fine.value),
    uncertainty,
  };
}

const flagged = (message: string): Finding => ({ asymptotic: "refuted", verdict: "inconclusive", message });

function judgeRange(order: number, next: Triple | undefined, formalOrder: number | undefined): Finding {
  const agrees = (other: number): boolean => Math.abs(order - other) <= AGREEMENT * other;
  const shown = (witness: string): Finding => ({
    asymptotic: "shown",
    verdict: "pass",
    message: `in the asymptotic range, as ${witness}`,
  });
  const outside = (witness: string): Finding =>
    flagged(`outside the asymptotic range, as ${witness}; do not rely on this GCI, and run a finer grid`);
  if (formalOrder !== undefined)
    return (agrees(formalOrder) ? shown : outside)(`the formal order is ${figure(formalOrder)}`);
  if (next) {
    if (next.convergence !== "monotone" || next.order === null)
      return outside(`the next three grids are ${next.convergence}`);
    return (agrees(next.order) ? shown : outside)(`a fourth grid gives order ${next.order.toFixed(2)}`);
  }
  if (order < PLAUSIBLE_ORDERS[0] || order > PLAUSIBLE_ORDERS[1]) return outside("hardly any scheme has this order");
  const message = "three grids cannot show the asymptotic range: add a fourth, or give the formal order";
  return { asymptotic: "untested", verdict: "pass", message };
}

function judge(grids: readonly Grid[], [finest, next]: readonly Triple[], formalOrder: number | undefined): Finding {
  const { convergence, order, gci, uncertainty } = finest;
  if (convergence === "divergent") {
    const message = "divergent: the changes do not shrink as the grid is refined, so there is no GCI";
    return { asymptotic: "refuted", verdict: "fail", message };
  }
  if (order === null) {
    const open = { asymptotic: "untested", verdict: "inconclusive" } as const;
    if (grids.every(({ value }) => value === grids[0].value)) {
      return {
        ...open,
        message: "the value is identical on every grid: print more digits, and see that the solver uses the grid",
      };
    }
    if (gci === null)
      return {
        ...open,
        message: "the two finest grids agree, which may be chance: print more digits, or run a finer grid",
      };
    return { ...open, verdict: "pass", message: "converged: the three finest grids agree to round-off" };
  }
  const index =
    gci === null
      ? `uncertainty ${figure(uncertainty ?? 0)} (a value of 0 has no relative one)`
      : `GCI ${figure(100 * gci)}%`;
  const finding =
    convergence === "oscillatory"
      ? flagged("values that oscillate do not follow one power of h, so this GCI is only a guide; run a finer grid")
      : judgeRange(order, next, formalOrder);
  const ratio = Math.min(grids[1].size / grids[0].size, grids[2].size / grids[1].size);
  const warning =
    ratio < ADVISED_RATIO
      ? `; warning: a refinement ratio of ${figure(ratio, 3)} is below the advised ${ADVISED_RATIO}`
      : "";
  return { ...finding, message: `${convergence}, order ${order.toFixed(2)}, ${index}; ${finding.message}${warning}` };
}

/** Levels may come in any order, with any ratios. */
export function gridConvergence(
  levels: readonly Grid[],
  options: { readonly formalOrder?: number } = {},
): GridConvergence {
  const grids = levels.toSorted((a, b) => a.size - b.size);
  const none = { ...NO_ESTIMATE, convergence: null, asymptotic: "untested", triples: [] } as const;
  const broken = grids.find(({ value }) => !Number.isFinite(value));
  if (broken) {
    const what = Number.isNaN(broken.value) ? "not a number" : "infinite";
    return { ...none, verdict: "error", message: `the value at h = ${figure(broken.size)} is ${what}` };
  }
  if (grids.some(({ size }, k) => !(size > (grids[k - 1]?.size ?? 0) && size < Infinity))) {
    return { ...none, verdict: "error", message: "the grids' sizes must be above 0 and differ from each other" };
  }
  if (grids.length < 3) {
    return { ...none, verdict: "inconclusive", message: `a GCI needs three grids; run ${3 - grids.length} more` };
  }
  const triples = grids.slice(2).map((_, k) => classify(grids.slice(k, k + 3)));
  return { ...triples[0], ...judge(grids, triples, options.formalOrder), triples };
}
