import { modalBasis } from "../../core/cells/basis.js";
import { assembleLaplacian, type LinearSystem, type PoissonData } from "../../core/dg/laplacian.js";
import { InputError } from "../../core/errors.js";
import { BOX_PATTERNS, BOX_SIDES, boxMesh } from "../../core/mesh/box.js";
import type { Inputs } from "../../core/solver.js";
import { brokenSpace, type Space } from "../../core/space/space.js";
import { suggest } from "../../core/suggest.js";
import { METHODS } from "./methods.js";

/** The broken space (2.8) on the unit box. Degrees run through p, p + 1, …, p + spread from cell to cell, as (3.6) allows. */
export function spaceOf(inputs: Inputs): Space {
  const dimension = inputs.integer("dim", { min: 1, max: 3 });
  const mesh = boxMesh({
    cells: Array(dimension).fill(inputs.integer("n", { min: 1 })),
    pattern: inputs.choice("cells", BOX_PATTERNS),
    distortion: inputs.number("distortion", { min: 0 }),
  });
  const [p, spread] = [inputs.integer("p", { min: 0 }), inputs.integer("spread", { min: 0 })];
  const family = inputs.choice("family", ["P", "Q"]);
  return brokenSpace(mesh, ({ shape }, k) => modalBasis(shape, p + (k % (spread + 1)), family));
}

/** Problem (2.1)-(2.3). g_D is the function u, and g_N the normal part of the vector g. */
function dataOf(inputs: Inputs, dimension: number): PoissonData {
  const sides = BOX_SIDES.slice(0, 2 * dimension);
  const boundaries = inputs
    .text("neumann")
    .split(/[\s,]+/)
    .filter((name) => name !== "" && name !== "none");
  const unknown = boundaries.find((name) => !sides.some((side) => side === name));
  if (unknown) throw new InputError(`the parameter "neumann" names no side "${unknown}"${suggest(unknown, sides)}`);
  const data = { source: inputs.function("f"), dirichlet: inputs.function("u") };
  if (boundaries.length === 0) return data;
  const gradient = ["g_x", "g_y", "g_z"].slice(0, dimension).map((name) => inputs.function(name));
  return { ...data, neumann: { boundaries, gradient } };
}

export function discretise(inputs: Inputs): LinearSystem & { readonly space: Space } {
  const space = spaceOf(inputs);
  const { dimension } = space.mesh;
  const form = inputs.pick(
    "method",
    METHODS,
  )({
    eta: inputs.number("eta"),
    mu: inputs.number("mu"),
    beta: Array(dimension).fill(inputs.number("beta") / Math.sqrt(dimension)),
    superPenalty: inputs.flag("superPenalty"),
  });
  return { space, ...assembleLaplacian(space, form, dataOf(inputs, dimension)) };
}
