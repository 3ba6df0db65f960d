// The area-orthogonality grid generator: the map (x, y)(ξ, η) that makes ∫ g11 g22 stationary,
//   g22 x_ξξ + 4 x_ξ x_η x_ξη + g11 x_ηη + 2 (x_ξ y_η + x_η y_ξ) y_ξη = 0, and the same with x and y exchanged.
import { Breakdown } from "../errors.js";
import { maxNorm } from "../linear/dense.js";

const OVERRELAXATION = 1.5;
const MOST_SWEEPS = 20_000;

/** Point i + ξ.length · j has the logical coordinates (ξ[i], η[j]). They may be graded: the grid then keeps that grading. */
export interface LogicalGrid {
  readonly xi: Float64Array;
  readonly eta: Float64Array;
}

/** Moves the interior points by successive over-relaxation, until none moves by more than the tolerance. */
export function relaxGrid(x: Float64Array, y: Float64Array, grid: LogicalGrid, tolerance: number): void {
  for (let sweeps = 0; sweeps < MOST_SWEEPS; sweeps++) {
    const largest = sweep(x, y, grid);
    if (largest <= tolerance) return;
    if (!Number.isFinite(largest)) break;
  }
  const [lastX, lastY] = [x.slice(), y.slice()];
  sweep(x, y, grid);
  const moves = lastX.map((last, k) => Math.hypot(x[k] - last, y[k] - lastY[k]));
  const largest = maxNorm(moves);
  const worst = moves.findIndex((move) => Number.isNaN(move) || move === largest);
  const [i, j] = [worst % grid.xi.length, Math.floor(worst / grid.xi.length)];
  throw new Breakdown("the mesh generator does not converge", { place: `vertex (${i}, ${j})` });
}

function sweep(x: Float64Array, y: Float64Array, { xi, eta }: LogicalGrid): number {
  const row = xi.length;
  let largest = 0;
  for (let j = 1; j < eta.length - 1; j++) {
    const overHeight = 1 / (eta[j + 1] - eta[j - 1]);
    const south = (2 * overHeight) / (eta[j] - eta[j - 1]);
    const north = (2 * overHeight) / (eta[j + 1] - eta[j]);
    for (let i = 1, k = j * row + 1; i < row - 1; i++, k++) {
      const overWidth = 1 / (xi[i + 1] - xi[i - 1]);
      const west = (2 * overWidth) / (xi[i] - xi[i - 1]);
      const east = (2 * overWidth) / (xi[i + 1] - xi[i]);
      const xXi = (x[k + 1] - x[k - 1]) * overWidth;
      const yXi = (y[k + 1] - y[k - 1]) * overWidth;
      const xEta = (x[k + row] - x[k - row]) * overHeight;
      const yEta = (y[k + row] - y[k - row]) * overHeight;
      const xMixed = (x[k + row + 1] - x[k + row - 1] - x[k - row + 1] + x[k - row - 1]) * overWidth * overHeight;
      const yMixed = (y[k + row + 1] - y[k + row - 1] - y[k - row + 1] + y[k - row - 1]) * overWidth * overHeight;
      const g11 = xXi * xXi + yXi * yXi;
      const g22 = xEta * xEta + yEta * yEta;
      const coupling = 2 * (xXi * yEta + xEta * yXi);
      const step = OVERRELAXATION / (g22 * (west + east) + g11 * (south + north));
      const xAlong = west * (x[k - 1] - x[k]) + east * (x[k + 1] - x[k]);
      const yAlong = west * (y[k - 1] - y[k]) + east * (y[k + 1] - y[k]);
      const xAcross = south * (x[k - row] - x[k]) + north * (x[k + row] - x[k]);
      const yAcross = south * (y[k - row] - y[k]) + north * (y[k + row] - y[k]);
      const dx = step * (g22 * xAlong + 4 * xXi * xEta * xMixed + g11 * xAcross + coupling * yMixed);
      const dy = step * (g22 * yAlong + 4 * yXi * yEta * yMixed + g11 * yAcross + coupling * xMixed);
      x[k] += dx;
      y[k] += dy;
      largest = Math.max(largest, Math.abs(dx), Math.abs(dy));
    }
  }
  return largest;
}
