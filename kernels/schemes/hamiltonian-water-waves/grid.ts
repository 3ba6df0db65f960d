// The still-water mesh of Sec. 5, and the numbering of its nodes.
import { InputError } from "../../core/errors.js";
import { type Cell, connect, type Mesh, moveMesh } from "../../core/mesh/mesh.js";
import type { Inputs } from "../../core/solver.js";
import { bedAt, type Profile, type Tank, tankMesh, tankOf } from "../../physics/water-waves/tank.js";

/** Nodes are numbered layer after layer from the surface down, so that those of the surface come first. */
export interface Grid {
  readonly tank: Tank;
  readonly mesh: Mesh;
  /** In a periodic tank, the points of the two ends share their nodes. */
  readonly nodeOf: Int32Array;
  readonly size: number;
  /** Nodes in a layer. */
  readonly width: number;
  /** From left to right. */
  readonly surfacePoints: Int32Array;
  /** The nodes column by column, an order in which every matrix has a narrow band. */
  readonly order: Int32Array;
}

/** Samples of the function `spacing` for each column of cells. */
const SAMPLES = 8;

/** From the share of all columns to x, so that the width of a column is proportional to `spacing` there. */
function columnPlaces({ length, cells }: Tank, spacing: Profile): Profile {
  const count = SAMPLES * cells[0];
  const passed = new Float64Array(count + 1);
  for (let k = 0; k < count; k++) {
    const x = (length * (k + 0.5)) / count;
    if (!(spacing(x) > 0)) throw new InputError(`"spacing" must be above 0, and is ${spacing(x)} at x = ${x}`);
    passed[k + 1] = passed[k] + 1 / spacing(x);
  }
  return (share) => {
    const goal = share * passed[count];
    let k = 0;
    for (let stride = 2 ** Math.floor(Math.log2(count)); stride >= 1; stride /= 2)
      if (k + stride < count && passed[k + stride] <= goal) k += stride;
    return (length * (k + (goal - passed[k]) / (passed[k + 1] - passed[k]))) / count;
  };
}

function quadrilaterals(tank: Tank, inputs: Inputs): Mesh {
  const [spacing, layers] = ["spacing", "layers"].map((name) => inputs.optionalFunction(name));
  if (layers && !(Math.abs(layers(0, 0)) + Math.abs(layers(0, -1) + 1) < 1e-12))
    throw new InputError('"layers" must be 0 at y = 0 and -1 at y = -1');
  const placeOf = spacing ? columnPlaces(tank, spacing) : (share: number): number => share * tank.length;
  return moveMesh(tankMesh({ ...tank, length: 1, depth: 1, bed: undefined, periodic: false }), (share, y) => {
    const x = placeOf(share);
    return [x, -(layers?.(x, y) ?? y) * bedAt(tank, x)];
  });
}

/** The diagonals alternate like the squares of a chessboard. */
function halves({ nodes: [a, b, c, d] }: Cell, rising: boolean): Cell[] {
  // biome-ignore format: two triangles on each line
  const corners = rising ? [[a, b, d], [a, d, c]] : [[a, b, c], [b, d, c]];
  return corners.map((nodes) => ({ shape: "triangle", degree: 1, nodes }));
}

function quadrilateralLayers(inputs: Inputs, layers: number): number {
  const cells = inputs.choice("cells", ["quadrilaterals", "triangles", "mixed"]);
  if (cells === "mixed") return Math.ceil(layers / 2);
  return cells === "triangles" ? 0 : layers;
}

export function gridOf(inputs: Inputs): Grid {
  const tank = tankOf(inputs);
  const [nx, nz] = tank.cells;
  const whole = quadrilaterals(tank, inputs);
  const splitLayers = nz - quadrilateralLayers(inputs, nz);
  const cells = whole.cells.flatMap((cell, k) => {
    const [i, j] = [k % nx, Math.floor(k / nx)];
    return j < splitLayers ? halves(cell, (i + j) % 2 === 0) : [cell];
  });
  const width = tank.periodic ? nx : nx + 1;
  // Taking columns from the two ends in turn keeps the ends of a periodic tank side by side.
  const columnAt = (k: number): number => (!tank.periodic ? k : k % 2 === 0 ? k / 2 : width - (k + 1) / 2);
  const numbers = (length: number, of: (k: number) => number): Int32Array =>
    Int32Array.from({ length }, (_, k) => of(k));
  return {
    tank,
    mesh: connect({ ...whole, cells }),
    nodeOf: numbers((nx + 1) * (nz + 1), (k) => (nz - Math.floor(k / (nx + 1))) * width + ((k % (nx + 1)) % width)),
    size: width * (nz + 1),
    width,
    surfacePoints: numbers(nx + 1, (i) => nz * (nx + 1) + i),
    order: numbers(width * (nz + 1), (k) => (k % (nz + 1)) * width + columnAt(Math.floor(k / (nz + 1)))),
  };
}
