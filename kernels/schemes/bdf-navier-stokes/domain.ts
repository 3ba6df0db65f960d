import { tuples } from "../../core/cells/shape.js";
import { InputError } from "../../core/errors.js";
import { aerofoilBlocks } from "../../core/mesh/aerofoil.js";
import { type Block, blockMesh } from "../../core/mesh/blocks.js";
import { boxMesh } from "../../core/mesh/box.js";
import { type Mesh, moveMesh } from "../../core/mesh/mesh.js";
import { plateBlocks } from "../../core/mesh/plate.js";
import { scatteredBox } from "../../core/mesh/scattered-box.js";
import { cutIntoTriangles, withMirrorImage } from "../../core/mesh/triangles.js";
import type { Inputs } from "../../core/solver.js";

const PERIODIC = { none: [false, false], x: [true, false], both: [true, true] };
const SEED = 1;

/** Column after column, from the outside to the wall: ILU then keeps the strong coupling across a boundary layer. */
function trianglesOf(blocks: readonly Block[], degree: number): Mesh {
  let first = 0;
  const order = blocks.flatMap(({ cells: [columns, rows] }) => {
    first += columns * rows;
    return tuples([rows, columns]).map(([row, column]) => first - (row + 1) * columns + column);
  });
  return cutIntoTriangles(blockMesh(blocks, degree), order);
}

const geometric = (s: number, ratio: number): number => (ratio ** s - 1) / (ratio - 1);

/** Sec. 6.1: -1 ≤ x ≤ 1 and y ≤ 1.5. With n = 1 and 2 the whole domain has 660 and 2640 cells, as B1 and B2 nearly do. */
function plate(inputs: Inputs): Mesh {
  const n = inputs.number("n", { above: 0 });
  const [ahead, along, across] = [5, 10, 11].map((count) => Math.max(1, Math.round(n * count)));
  const blocks = plateBlocks({ upstream: ahead, length: along, height: 1, cells: [ahead + along, across] }).map(
    (block): Block => ({ ...block, boundaries: { ...block.boundaries, top: "inflow" } }),
  );
  // The rows open out with the length of the cells, which keeps the aspect ratio below 70.
  return moveMesh(trianglesOf(blocks, 1), (column, t) => {
    const x = column < 0 ? -geometric(-column / ahead, 60) : geometric(column / along, 18);
    return [x, 1.5 * geometric(t, 450 / (1 + (x < 0 ? -14 : 1) * x))];
  });
}

/** The whole domain has about n cells. The geometry is superparametric (Sec. 5.4). */
function aerofoil(inputs: Inputs): Mesh {
  const quadrilaterals = inputs.integer("n", { min: 100 }) / 4;
  const across = Math.round(Math.sqrt(quadrilaterals / 2));
  const columns = Math.round(quadrilaterals / across);
  const inWake = Math.round(columns * inputs.number("wakeShare", { min: 0.15, max: 0.85 }));
  const blocks = aerofoilBlocks({
    thickness: inputs.number("thickness"),
    reach: inputs.number("reach"),
    cells: [columns - inWake, inWake, across],
    stretching: inputs.number("stretching"),
    wakePower: inputs.number("wakePower"),
  });
  return trianglesOf(blocks, inputs.integer("degree", { min: 1 }) + 1);
}

/** The user's mesh, or a built-in one. */
export function readMesh(inputs: Inputs): Mesh {
  const given = inputs.optionalMesh("mesh");
  if (given && given.dimension > 2) throw new InputError("the mesh must have one or two dimensions");
  if (given) return given;
  const domain = inputs.choice("domain", ["line", "box", "scattered", "plate", "aerofoil"]);
  if (domain === "plate" || domain === "aerofoil") {
    const half = (domain === "plate" ? plate : aerofoil)(inputs);
    if (!inputs.flag("half")) return withMirrorImage(half, "symmetry");
    if (inputs.number("incidence") !== 0) throw new InputError("half a domain allows no incidence; set half to false");
    return half;
  }
  const n = inputs.integer("n", { min: 1 });
  const box = {
    cells: domain === "line" ? [n] : [n, n],
    upper: [1, inputs.number("height", { above: 0 })],
    periodic: inputs.pick("periodic", PERIODIC),
  };
  if (domain === "scattered") return scatteredBox(box, SEED);
  return boxMesh({ ...box, pattern: "triangles", distortion: inputs.number("distortion", { min: 0, max: 0.9 }) });
}
