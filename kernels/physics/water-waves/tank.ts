// The wave tank 0 < x < length, bed < y < surface. Still water stands at y = 0; y is the papers' z.
import { InputError } from "../../core/errors.js";
import { type Box, boxMesh } from "../../core/mesh/box.js";
import { type Mesh, moveMesh } from "../../core/mesh/mesh.js";
import { seededRandom } from "../../core/random.js";
import type { Inputs } from "../../core/solver.js";

/** The names that the mesh gives to the boundaries. */
export const [SURFACE, WAVE_MAKER] = ["top", "left"];

/** Points that move by less than 1/√8 of an edge leave every cell convex. */
const MOST_PERTURBATION = 0.35;

export type Profile = (x: number) => number;

export interface Tank extends Pick<Box, "pattern" | "distortion"> {
  readonly length: number;
  readonly depth: number;
  /** Columns and layers. */
  readonly cells: readonly [number, number];
  readonly periodic: boolean;
  /** The height of the bed; -depth without it. */
  readonly bed?: Profile;
  /** Cells at the bed are about this many times as high as those at the surface. */
  readonly grading?: number;
  /** Interior points move at random along each axis, by up to this share of an edge in all. */
  readonly perturbation?: number;
  readonly seed?: number;
}

/** Needs the parameters length, depth, nx, nz and periodic. The others, and the function bed, may be left out. */
export function tankOf(inputs: Inputs): Tank {
  const perturbation = inputs.has("perturbation")
    ? inputs.number("perturbation", { min: 0, max: MOST_PERTURBATION })
    : 0;
  return {
    length: inputs.number("length", { above: 0 }),
    depth: inputs.number("depth", { above: 0 }),
    cells: [inputs.integer("nx", { min: 1 }), inputs.integer("nz", { min: 1 })],
    periodic: inputs.flag("periodic"),
    bed: inputs.optionalFunction("bed"),
    grading: inputs.has("grading") ? inputs.number("grading", { above: 0 }) : 1,
    distortion: inputs.has("distortion") ? inputs.number("distortion", { min: 0 }) : 0,
    perturbation,
    seed: perturbation > 0 ? inputs.integer("seed") : 0,
  };
}

export function bedAt({ bed, depth }: Tank, x: number): number {
  const height = bed?.(x) ?? -depth;
  if (!(height < 0)) throw new InputError(`the bed must lie below y = 0, and is at ${height} where x = ${x}`);
  return height;
}

/** Columns stretched from the bed to the surface. Point i + (nx + 1) j is the i-th of layer j, counted from the bed. */
export function tankMesh(tank: Tank, surface: Profile = () => 0): Mesh {
  const { length, cells, periodic, pattern, distortion, grading = 1, perturbation = 0, seed = 0 } = tank;
  const random = seededRandom(seed);
  return moveMesh(boxMesh({ cells, periodic: [periodic], pattern, distortion }), (s, r) => {
    const isInterior = Math.min(s, r, 1 - s, 1 - r) > 0;
    const [along, up] = [0, 1].map(() => (Number(isInterior) * perturbation * (2 * random() - 1)) / Math.SQRT2);
    const x = length * (s + along / cells[0]);
    const below = 1 - r - up / cells[1];
    const share = grading === 1 ? below : (grading ** below - 1) / (grading - 1);
    return [x, (1 - share) * surface(x) + share * bedAt(tank, x)];
  });
}
