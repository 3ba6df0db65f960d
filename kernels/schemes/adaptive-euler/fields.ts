// The solution as fields: in the volume, and on the walls.
import type { Shape } from "../../core/cells/shape.js";
import type { CellBlock, Field, FieldArray } from "../../core/field/field.js";
import type { State } from "./adaptation.js";
import type { Flow } from "./flow.js";
import { FACE_ROW } from "./grid.js";
import { BLOCK, CORNERS, positionAt, VARIABLES } from "./hexahedron.js";
import { CONSERVED, type Setting } from "./setting.js";

const counting = (length: number): Int32Array => new Int32Array(length).map((_, k) => k);
const separate = (shape: Shape, corners: number, count: number): CellBlock[] => [
  { shape, degree: 1, nodes: counting(corners * count), rows: counting(count) },
];
const perCell = (values: readonly number[], components = 1): FieldArray => ({
  location: "cell",
  components,
  data: Float64Array.from(values),
});

/** The conserved variables exactly, the pressure at the corners, and how often each direction was halved. */
export function volumeField({ grid, u }: State, gamma: number, time?: number): Field {
  const points = new Float64Array(24 * grid.size);
  const values = CONSERVED.map(() => new Float64Array(8 * grid.size));
  for (let node = 0; node < 8 * grid.size; node++) {
    const [cell, corner] = [node >> 3, CORNERS[node & 7]];
    points.set(positionAt(grid.mappings[cell], corner), 3 * node);
    for (let i = 0, at = BLOCK * cell; i < VARIABLES; i++, at++)
      values[i][node] = u[at] + corner[0] * u[at + 5] + corner[1] * u[at + 10] + corner[2] * u[at + 15];
  }
  const [rho, mx, my, mz, energy] = values;
  const p = energy.map((e, k) => (gamma - 1) * (e - (mx[k] ** 2 + my[k] ** 2 + mz[k] ** 2) / (2 * rho[k])));
  const names = [...CONSERVED, "p"];
  const arrays = [...values, p].map((data, i) => [names[i], { location: "point", components: 1, data }]);
  const levels = grid.leaves.flatMap(({ half }) => half.map((width) => Math.log2(1 / width)));
  return {
    points,
    blocks: separate("hexahedron", 8, grid.size),
    arrays: { ...Object.fromEntries(arrays), levels: perCell(levels, 3) },
    time,
  };
}

/**
 * The boundary's subfaces with the pressure of the wall's Riemann problem and the normal out of the gas; then those
 * that the gas lies above, seen from +z, with the pressure coefficient.
 */
export function surfaceFields({ grid, operator }: Flow, { osher, mach }: Setting, name: string): Field[] {
  const faces = grid.subfaces.flatMap(({ boundary }, f) => (boundary === name ? [f] : []));
  const normalOf = (face: number): number[] => Array.from(grid.faceRows.subarray(FACE_ROW * face, FACE_ROW * face + 3));
  const patches = (chosen: readonly number[]): Omit<Field, "arrays"> => ({
    points: Float64Array.from(chosen.flatMap((face) => grid.cornersOf(grid.subfaces[face].left).flat())),
    blocks: separate("quadrilateral", 4, chosen.length),
  });
  const wallPressure = perCell(faces.map((face) => operator.wallPressure(face)));
  const surface = { ...patches(faces), arrays: { wallPressure, wallNormal: perCell(faces.flatMap(normalOf), 3) } };
  const upper = faces.filter((face) => normalOf(face)[2] < 0);
  if (upper.length === 0) return [surface];
  const { points, blocks } = patches(upper);
  const upperCp = perCell(upper.map((face) => 2 * (operator.wallPressure(face) - 1 / (osher.gamma * mach ** 2))));
  return [surface, { points: points.map((x, k) => (k % 3 === 2 ? 0 : x)), blocks, arrays: { upperCp } }];
}
