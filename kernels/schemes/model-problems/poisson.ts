// Ch. 3: -Δφ = f by continuous linear triangles and bilinear quadrilaterals.
import { quadrature, type Rule } from "../../core/cells/quadrature.js";
import { InputError } from "../../core/errors.js";
import { conjugateGradients } from "../../core/linear/conjugate-gradients.js";
import { entriesAsSeries, SparseBuilder, type SparseMatrix } from "../../core/linear/sparse.js";
import { solveSparse } from "../../core/linear/sparse-lu.js";
import { BOX_PATTERNS, boxMesh } from "../../core/mesh/box.js";
import { discMesh, ontoUnitCircle } from "../../core/mesh/disc.js";
import type { Mesh } from "../../core/mesh/mesh.js";
import { pairTriangles, subdivide } from "../../core/mesh/subdivide.js";
import { Inputs, type Problem, type Solution } from "../../core/solver.js";
import { boundaryNodes, eliminate } from "../../core/space/dirichlet.js";
import { continuousSpace, type Space } from "../../core/space/space.js";
import { toField } from "../../core/space/to-field.js";
import { CellValues } from "../../core/space/values.js";
import { suggest } from "../../core/suggest.js";
import { transposeJacobian } from "./misprints.js";

/** The rules of Sec. 3.1.4. */
const EDGE_MIDPOINTS: Rule = {
  points: [
    [1 / 2, 0],
    [0, 1 / 2],
    [1 / 2, 1 / 2],
  ],
  weights: [1 / 6, 1 / 6, 1 / 6],
};
const GAUSS_2X2 = quadrature("quadrilateral", 3);

/** Fig. 1.1. */
function disc(inputs: Inputs): Mesh {
  const triangles = discMesh({
    boundaryPoints: inputs.integer("n", { min: 4 }),
    spacing: inputs.number("spacing", { min: 0.55, max: 1 }),
    seed: inputs.integer("seed"),
  });
  const cells = inputs.choice("cells", BOX_PATTERNS);
  if (cells === "quadrilaterals") return subdivide(triangles, { trianglesInto: cells, ontoBoundary: ontoUnitCircle });
  return cells === "mixed" ? pairTriangles(triangles) : triangles;
}

function square(inputs: Inputs): Mesh {
  const n = inputs.integer("n", { min: 1 });
  const distortion = inputs.number("distortion", { min: 0, max: 0.9 });
  return boxMesh({ cells: [n, n], pattern: inputs.choice("cells", BOX_PATTERNS), distortion });
}

export function poissonSpace(inputs: Inputs): Space {
  const isDisc = inputs.choice("domain", ["square", "disc"]) === "disc";
  let mesh = isDisc ? disc(inputs) : square(inputs);
  for (let level = inputs.integer("refinements", { min: 0 }); level > 0; level--)
    mesh = subdivide(mesh, { trianglesInto: "triangles", ontoBoundary: isDisc ? ontoUnitCircle : undefined });
  return continuousSpace(mesh, 1);
}

/** (3.1.12)-(3.1.17), over all nodes. */
export function assemble(space: Space, inputs: Inputs): { stiffness: SparseMatrix; load: Float64Array } {
  const source = inputs.optionalFunction("f");
  const isTransposed = inputs.choice("jacobian", ["corrected", "printed"]) === "printed";
  const values = new CellValues(space, (shape) => (shape === "triangle" ? EDGE_MIDPOINTS : GAUSS_2X2));
  const builder = new SparseBuilder(space.size);
  const load = new Float64Array(space.size);
  const block = new Float64Array(16);
  for (let cell = 0; cell < space.bases.length; cell++) {
    values.load(cell);
    if (isTransposed) transposeJacobian(values);
    values.stiffness(block);
    builder.addBlock(values.unknowns, values.unknowns, block);
    if (source) values.addLoad(load, source);
  }
  return { stiffness: builder.build(), load };
}

/** The boundaries that `dirichlet` lists. The others keep the natural condition (3.1.1c). */
function dirichletBoundaries(mesh: Mesh, listed: string): string[] {
  const all = [...new Set(mesh.faces.flatMap(({ boundary }) => boundary ?? []))];
  if (listed === "all") return all;
  const names = listed.trim().split(/[\s,]+/);
  const unknown = names.find((name) => !all.includes(name));
  if (unknown === undefined) return names;
  throw new InputError(`the parameter "dirichlet" names no boundary "${unknown}"${suggest(unknown, [...all, "all"])}`);
}

export default function poisson(problem: Problem): Solution {
  const inputs = new Inputs(problem);
  const space = poissonSpace(inputs);
  const { stiffness, load } = assemble(space, inputs);
  const g = inputs.function("phi");
  const nodes = boundaryNodes(space, dirichletBoundaries(space.mesh, String(problem.parameters.dirichlet ?? "all")));
  const system = eliminate(stiffness, load, new Map(Array.from(nodes, ([unknown, x]) => [unknown, g(...x)])));
  // (3.1.10) as printed has only f on its right side.
  const right =
    inputs.choice("rightSide", ["corrected", "printed"]) === "printed"
      ? load.filter((_, unknown) => !nodes.has(unknown))
      : system.load;
  const { solution, iterations } =
    inputs.choice("linearSolver", ["cg", "direct"]) === "cg"
      ? conjugateGradients(system.matrix, right, inputs.number("tolerance", { above: 0 }))
      : { solution: solveSparse(system.matrix, right), iterations: 0 };
  return {
    fields: [toField(space, { phi: system.expand(solution) })],
    series: entriesAsSeries("matrix", system.matrix),
    values: { iterations, unknowns: solution.length },
  };
}
