// What the form of a file lets an error show.
import { domainBlocks, type Field } from "../../kernels/core/field/field.js";
import { meshSize } from "./extent.js";
import type { NormName, Norms } from "./norm-sums.js";
import type { Sampling } from "./norms.js";

/** The share of a solution that Float32 loses: 6e-8 in its values, and about as much through the coordinates. */
export const SINGLE_ROUNDING = 1e-7;

const highestDegree = (field: Field): number => Math.max(...domainBlocks(field).map(({ degree }) => degree));

/** The error that rounding to Float32 makes. In a gradient it is divided by the distance between nodes. */
export function singleFloor(
  field: Field,
  exact: Norms,
  { norm, relative }: { norm: NormName; relative?: boolean },
): number {
  const size = norm.startsWith("H1")
    ? (exact.L2 * highestDegree(field) ** 2) / meshSize(field)
    : (exact[norm] as number);
  return (SINGLE_ROUNDING * size) / (relative ? (exact[norm] as number) : 1);
}

/** Of values at the nodes of linear cells, compared between those nodes; undefined for all others. */
export function highestOrder(field: Field, sample: Sampling, norm: NormName): number | undefined {
  if (sample === "nodes" || sample === "vertices" || highestDegree(field) > 1) return undefined;
  return norm.startsWith("H1") ? 1 : 2;
}
