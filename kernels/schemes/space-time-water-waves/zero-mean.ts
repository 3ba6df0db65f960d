import { dot } from "../../core/linear/dense.js";
import type { SlabVector } from "./discretisation.js";
import type { Levels } from "./levels.js";

/** The zero mean of Sec. 5, over the whole slab: a shift that varied in time would change φ_t. `masses` has one vector a level. */
export function removeMean({ phi }: SlabVector, { weights }: Levels, masses: readonly Float64Array[]): void {
  let [integral, volume] = [0, 0];
  for (const [m, weight] of weights.entries()) {
    integral += weight * dot(masses[m], phi[m]);
    volume += weight * masses[m].reduce((a, b) => a + b);
  }
  for (const level of phi) for (let i = 0; i < level.length; i++) level[i] -= integral / volume;
}
