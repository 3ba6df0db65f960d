// Root meshes, and the splits that a run may start with.
import { InputError } from "../../core/errors.js";
import { boxMesh } from "../../core/mesh/box.js";
import { type Mesh, moveMesh } from "../../core/mesh/mesh.js";
import { seededRandom } from "../../core/random.js";
import type { Inputs } from "../../core/solver.js";
import { Grid } from "./grid.js";
import { halves, type Leaf, leafMapping, rootLeaves, siblingsOf } from "./leaves.js";
import { wingMesh } from "./wing.js";

const RAMP = { length: 1.5, corner: 0.5 };

/** nx, ny and nz; 0 stands for n. */
export const countsOf = (inputs: Inputs): number[] =>
  ["nx", "ny", "nz"].map((name) => inputs.integer(name, { min: 0 }) || inputs.integer("n", { min: 1 }));

/** The periodic unit square or cube. One cell thick, it is distorted in the plane only. */
function box(inputs: Inputs): Mesh {
  const cells = countsOf(inputs);
  const [warp, jitter] = [inputs.number("warp"), inputs.number("jitter", { min: 0 })];
  const depth = inputs.number("depth", { above: 0 });
  const random = seededRandom(inputs.integer("seed"));
  const shifts = Array.from({ length: 3 * cells[0] * cells[1] * cells[2] }, () => jitter * (2 * random() - 1));
  return moveMesh(boxMesh({ cells, periodic: [true, true, true] }), (...point) => {
    const [i, j, k] = point.map((x, d) => Math.round(x * cells[d]) % cells[d]);
    const wave = point.reduce((all, x, d) => (cells[d] > 1 ? all * Math.sin(2 * Math.PI * x) : all), warp);
    const vertex = i + cells[0] * (j + cells[1] * k);
    const [x, y, z] = point.map((x, d) => (cells[d] > 1 ? x + wave + shifts[3 * vertex + d] / cells[d] : x));
    return [x, y, z * depth];
  });
}

function ramp(inputs: Inputs): Mesh {
  const slope = Math.tan((inputs.number("angle", { min: 0, max: 40 }) * Math.PI) / 180);
  const upper = [RAMP.length, 1, inputs.number("depth", { above: 0 })];
  return moveMesh(boxMesh({ cells: countsOf(inputs), upper }), (x, y, z) => [
    x,
    y + (1 - y) * slope * Math.max(0, x - RAMP.corner),
    z,
  ]);
}

const DOMAINS = { box, ramp, wing: (inputs: Inputs): Mesh => wingMesh(countsOf(inputs)) };

export function startingGrid(inputs: Inputs): Grid {
  const mesh = inputs.optionalMesh("mesh") ?? inputs.pick("domain", DOMAINS)(inputs);
  let leaves = rootLeaves(mesh);
  if (inputs.flag("crosswise"))
    leaves = leaves.flatMap((leaf) => halves(leaf, leafMapping(mesh, leaf)[0][0] < 0.5 ? 1 : 2));
  const random = seededRandom(inputs.integer("seed") + 1);
  const draw = (count: number): number => Math.floor(count * random());
  for (let left = inputs.integer("splits", { min: 0 }); left > 0; left--) {
    const cell = draw(leaves.length);
    leaves.splice(cell, 1, ...halves(leaves[cell], draw(3)));
  }
  for (let left = inputs.integer("merges", { min: 0 }); left > 0; left--) mergeAny(leaves, draw);
  return new Grid(mesh, leaves);
}

function mergeAny(leaves: Leaf[], draw: (count: number) => number): void {
  const first = draw(leaves.length);
  for (let k = 0; k < leaves.length; k++) {
    const { root } = leaves[(first + k) % leaves.length];
    const family = leaves.filter((leaf) => leaf.root === root);
    const choices = [0, 1, 2].flatMap((axis) => siblingsOf(family, axis));
    if (choices.length === 0) continue;
    const { parent, pair } = choices[draw(choices.length)];
    leaves[leaves.indexOf(family[pair[0]])] = parent;
    leaves.splice(leaves.indexOf(family[pair[1]]), 1);
    return;
  }
  throw new InputError('the parameter "merges" exceeds the cells that can be merged');
}
