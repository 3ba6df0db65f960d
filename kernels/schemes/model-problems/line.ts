// The 1D mesh of Fig. 4.1, and the mean and slope (4.1.13) of a function that is stored at a cell's two Gauss points.
import { boxMesh } from "../../core/mesh/box.js";
import type { Mesh } from "../../core/mesh/mesh.js";
import type { Inputs } from "../../core/solver.js";

/** c_m of (4.1.15). */
export const GAUSS_POINT = 1 / Math.sqrt(3);

export interface Line {
  readonly mesh: Mesh;
  readonly boundary: "periodic" | "inflow" | "wall";
  /** Cell k lies between nodes k and k + 1. */
  readonly nodes: Float64Array;
  readonly widths: Float64Array;
}

interface LineShape extends Pick<Line, "boundary"> {
  readonly cells: number;
  readonly length: number;
  readonly distortion?: number;
}

export const nodesOf = (mesh: Mesh): Float64Array => mesh.points.filter((_, k) => k % 3 === 0);

export function lineOf({ cells, length, boundary, distortion }: LineShape): Line {
  const mesh = boxMesh({ cells: [cells], upper: [length], periodic: [boundary === "periodic"], distortion });
  const nodes = nodesOf(mesh);
  return { mesh, boundary, nodes, widths: nodes.slice(1).map((x, k) => x - nodes[k]) };
}

export const readLine = (inputs: Inputs): Line =>
  lineOf({
    cells: inputs.integer("n", { min: 2 }),
    length: inputs.number("length", { above: 0 }),
    boundary: inputs.choice("boundary", ["periodic", "inflow", "wall"]),
    distortion: inputs.number("distortion", { min: 0, max: 0.99 }),
  });

export const meanOf = (u: Float64Array, cell: number): number => (u[2 * cell] + u[2 * cell + 1]) / 2;
export const slopeOf = (u: Float64Array, cell: number): number => (u[2 * cell + 1] - u[2 * cell]) / (2 * GAUSS_POINT);

export function setCell(u: Float64Array, cell: number, mean: number, slope: number): void {
  u[2 * cell] = mean - GAUSS_POINT * slope;
  u[2 * cell + 1] = mean + GAUSS_POINT * slope;
}

export const addToCell = (u: Float64Array, cell: number, mean: number, slope: number): void =>
  setCell(u, cell, meanOf(u, cell) + mean, slopeOf(u, cell) + slope);

/** Writes the values at each cell's two ends in place of those at its Gauss points, for every variable of a state. */
export function writeTraces(out: Float64Array, u: Float64Array): void {
  for (let cell = 0; 2 * cell < u.length; cell++) {
    out[2 * cell] = meanOf(u, cell) - slopeOf(u, cell);
    out[2 * cell + 1] = meanOf(u, cell) + slopeOf(u, cell);
  }
}
