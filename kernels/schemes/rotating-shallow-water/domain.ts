// The mesh of a run, and its motion (Sec. 5.4.1).
import { InputError } from "../../core/errors.js";
import { boxMesh } from "../../core/mesh/box.js";
import { type Mesh, moveMesh } from "../../core/mesh/mesh.js";
import { jitter, quadrilateralDisc } from "../../core/mesh/quadrilaterals.js";
import type { Inputs } from "../../core/solver.js";

/** In cell widths. Up to here, every cell stays convex. */
const LARGEST_PERTURBATION = 0.24;

/** Its cells are as nearly square as can be. A height of 0 gives one row of them. */
function readBox(inputs: Inputs): Mesh {
  const n = inputs.integer("n", { min: 1 });
  const width = inputs.number("width", { above: 0 });
  const height = inputs.number("height", { min: 0 }) || width / n;
  const rows = Math.max(1, Math.round((n * height) / width));
  const bottom = inputs.number("bottom");
  const periodic = inputs.pick("periodic", { none: [], x: [true], both: [true, true] });
  const box = boxMesh({ cells: [n, rows], lower: [0, bottom], upper: [width, bottom + height], periodic });
  const share = inputs.number("perturbation", { min: 0, max: LARGEST_PERTURBATION });
  return jitter(box, [(share * width) / n, (share * height) / rows], inputs.integer("seed"));
}

const readDisc = (inputs: Inputs): Mesh =>
  quadrilateralDisc(inputs.number("radius", { above: 0 }), inputs.integer("n", { min: 1 }));

export interface Domain {
  /** At time 0. */
  readonly mesh: Mesh;
  /** Absent if the mesh is fixed. */
  readonly pointsAt?: (time: number) => Float64Array;
}

export function readDomain(inputs: Inputs): Domain {
  const mesh = inputs.optionalMesh("mesh") ?? inputs.pick("domain", { box: readBox, disc: readDisc })(inputs);
  if (mesh.dimension !== 2) throw new InputError(`the mesh must have 2 dimensions, not ${mesh.dimension}`);
  const shifts = ["displacement_x", "displacement_y"].map((name) => inputs.optionalFunction(name));
  if (!shifts.some(Boolean)) return { mesh };
  const pointsAt = (time: number): Float64Array =>
    moveMesh(mesh, (x, y) => [x, y].map((own, d) => own + (shifts[d]?.(x, y, 0, time) ?? 0))).points;
  return { mesh: { ...mesh, points: pointsAt(0) }, pointsAt };
}
