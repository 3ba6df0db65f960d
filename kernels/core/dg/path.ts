// Paths between two states, along which a nonconservative product is integrated.
import { gauss } from "../cells/quadrature.js";

/** At one quadrature point, for each entry of the state: how much of its jump is behind, and the weighted rate. */
export interface PathPoint {
  readonly shares: readonly number[];
  readonly steps: readonly number[];
}

/** Given the names of the state's entries. */
export type Path = (state: readonly string[]) => readonly PathPoint[];

/** The share of an entry's jump that is behind at τ in [0, 1], and its derivative. */
export type Progress = (tau: number, name: string) => readonly [share: number, rate: number];

/** By the composite Gauss rule. */
export function pathOf(progress: Progress, intervals = 1, points = 2): Path {
  const { nodes, weights } = gauss(points);
  return (state) =>
    Array.from({ length: intervals * points }, (_, k) => {
      const found = state.map((name) => progress((Math.floor(k / points) + nodes[k % points]) / intervals, name));
      return {
        shares: found.map(([share]) => share),
        steps: found.map(([, rate]) => (rate * weights[k % points]) / intervals),
      };
    });
}

export const STRAIGHT_PATH: Path = pathOf((tau) => [tau, 1]);
