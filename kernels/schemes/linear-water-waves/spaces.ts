// The spaces of Sec. 2.2 and Sec. 5: one in the water and one on its surface. y is the paper's z.
import { lagrangeBasis, modalBasis } from "../../core/cells/basis.js";
import { boxMesh } from "../../core/mesh/box.js";
import type { Face } from "../../core/mesh/mesh.js";
import type { Inputs } from "../../core/solver.js";
import { InverseMass } from "../../core/space/mass.js";
import { brokenSpace, type Space } from "../../core/space/space.js";
import type { FaceValues } from "../../core/space/values.js";
import { SURFACE, type Tank, tankMesh } from "../../physics/water-waves/tank.js";

const HIGHEST_DEGREE = 6;

export interface Spaces {
  readonly tank: Tank;
  readonly degree: number;
  readonly water: Space;
  readonly waterMass: InverseMass;
  /** Its unknowns are values at equally spaced nodes, from left to right. */
  readonly surface: Space;
  readonly surfaceMass: InverseMass;
  /** The x of each cell's left end, and of the last one's right end. */
  readonly ends: readonly number[];
  /** The face of the water under each cell of the surface. */
  readonly surfaceFaces: readonly Face[];
}

export function spacesOf(inputs: Inputs, tank: Tank): Spaces {
  const degree = inputs.integer("p", { min: 1, max: HIGHEST_DEGREE });
  const basis = modalBasis("quadrilateral", degree, inputs.choice("family", ["Q", "P"]));
  const [columns, layers] = tank.cells;
  const mesh = tankMesh(tank);
  const ends = Array.from({ length: columns + 1 }, (_, i) => mesh.points[3 * (i + (columns + 1) * layers)]);
  const line = boxMesh({ cells: [columns], periodic: [tank.periodic] });
  for (const [i, x] of ends.entries()) line.points[3 * i] = x;
  const [water, surface] = [brokenSpace(mesh, () => basis), brokenSpace(line, () => lagrangeBasis("line", degree))];
  const surfaceFaces = mesh.faces.filter(({ boundary }) => boundary === SURFACE);
  const [waterMass, surfaceMass] = [new InverseMass(water), new InverseMass(surface)];
  return { tank, degree, water, waterMass, surface, surfaceMass, ends, surfaceFaces };
}

/** The values at x of the basis functions of one cell of the surface. */
export const surfaceShapes = ({ surface, ends }: Spaces, column: number, x: number): number[] =>
  surface.bases[column].evaluate([(x - ends[column]) / (ends[column + 1] - ends[column])]).map(([value]) => value);

/** Row i holds the weights that take values at the loaded face's points to unknown i of their L2 projection. */
export function surfaceProjector(spaces: Spaces, column: number, face: FaceValues): number[][] {
  const inverse = spaces.surfaceMass.blocks[column];
  const shapes = Array.from({ length: face.count }, (_, q) => surfaceShapes(spaces, column, face.left.x[3 * q]));
  const size = spaces.degree + 1;
  return Array.from({ length: size }, (_, i) =>
    shapes.map((at, q) => face.weights[q] * at.reduce((sum, shape, k) => sum + inverse[i * size + k] * shape, 0)),
  );
}
