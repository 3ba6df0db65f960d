import { gaussBasis } from "../../core/cells/basis.js";
import type { Inputs } from "../../core/solver.js";
import { brokenSpace, type Space } from "../../core/space/space.js";
import { type Tank, tankOf } from "../../physics/water-waves/tank.js";
import { FollowingMesh } from "./following-mesh.js";
import { Levels } from "./levels.js";
import { Surface } from "./surface.js";

/** n_f of (4.17): the faces of a cell that carry a lifting. */
const FACES = 4;
/** A slab may be this much longer than asked, so that round-off adds none. */
const STRETCH = 1e-9;

export interface Discretisation {
  readonly tank: Tank;
  readonly moving: FollowingMesh;
  /** V_p at one moment, on the moving mesh. */
  readonly water: Space;
  readonly surface: Surface;
  readonly levels: Levels;
  /** η + n_f. */
  readonly penalty: number;
  /** Of the kinematic terms in (4.18). As printed it is +1, from a normal (4.1) that points into the water. */
  readonly kinematicSign: number;
  readonly tolerance: number;
}

/** Ψ of (5.10), or a vector of its equations: one array, and views of its parts at each level. */
export interface SlabVector {
  readonly all: Float64Array;
  readonly phi: readonly Float64Array[];
  readonly zeta: readonly Float64Array[];
}

/** φ and ζ on the surface: all that a slab takes from the one before. */
export interface Traces {
  readonly phi: Float64Array;
  readonly zeta: Float64Array;
}

/** A way to solve slab after slab. */
export interface Stepper {
  /** Its φ is ready only after `complete`. */
  readonly state: SlabVector;
  /** φ on the surface, at each level. */
  readonly traces: readonly Float64Array[];
  step(time: number, before: Traces): void;
  /** Fills in φ under the surface, and puts the mesh where it is at the end of the slab. */
  complete(): void;
  readonly counts?: Readonly<Record<string, number>>;
}

export function discretise(inputs: Inputs): Discretisation {
  const tank = tankOf(inputs);
  const degree = inputs.integer("p", { min: 1 });
  const moving = new FollowingMesh(tank, degree);
  const interval = inputs.number("end", { above: 0 }) / inputs.integer("snapshots", { min: 1 });
  const longest = Math.min(
    inputs.number("dt", { above: 0 }),
    (inputs.number("dtPerCell", { above: 0 }) * tank.length) / tank.cells[0],
  );
  return {
    tank,
    moving,
    water: brokenSpace(moving.mesh, () => gaussBasis(2, degree)),
    surface: new Surface(tank, degree, moving.stations),
    levels: new Levels(degree, interval / Math.ceil((interval / longest) * (1 - STRETCH))),
    penalty: inputs.number("eta", { above: 0 }) + FACES,
    kinematicSign: inputs.pick("kinematicSign", { corrected: -1, printed: 1 }),
    tolerance: inputs.number("tolerance", { above: 0 }),
  };
}

export function slabVector(
  { water, surface, levels }: Discretisation,
  all: Float64Array = new Float64Array(levels.count * (water.size + surface.size)),
): SlabVector {
  const parts = (start: number, size: number): Float64Array[] =>
    levels.nodes.map((_, m) => all.subarray(start + m * size, start + (m + 1) * size));
  return { all, phi: parts(0, water.size), zeta: parts(levels.count * water.size, surface.size) };
}

/** Puts the mesh under a flat surface. */
export function placeStill({ moving, tolerance }: Discretisation): void {
  const [vertices, heights] = [moving.rectangle(), new Float64Array(moving.stations.length)];
  moving.generate(vertices, heights, tolerance);
  moving.place(vertices, heights);
}
