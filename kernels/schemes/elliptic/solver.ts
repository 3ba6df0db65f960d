// Sudirham, van der Vegt and van Damme (2003), Memorandum 1690, University of Twente: DG for -Δu = f.
import { FaceJumps } from "../../core/dg/face-jumps.js";
import { Lifting } from "../../core/dg/lifting.js";
import { entriesAsSeries } from "../../core/linear/sparse.js";
import { solveSparse } from "../../core/linear/sparse-lu.js";
import { seededRandom } from "../../core/random.js";
import { Inputs, type Problem, type Solution, type Workload } from "../../core/solver.js";
import { InverseMass, massMatrix } from "../../core/space/mass.js";
import { toField } from "../../core/space/to-field.js";
import { discretise, spaceOf } from "./discretise.js";

/** In 1D the matrix is block tridiagonal, (4.2) and (4.4), and nested dissection solves it in linear time. */
export default function solve(problem: Problem): Solution {
  const { space, matrix, load } = discretise(new Inputs(problem));
  return { fields: [toField(space, { u: solveSparse(matrix, load) })], values: { unknowns: space.size } };
}

/** The stiffness and mass matrices, unsolved. A cell's first unknown is the coefficient of the function 1. */
export function matrices(problem: Problem): Solution {
  const { space, matrix } = discretise(new Inputs(problem));
  const cellOf = space.unknowns.flatMap((own, cell) => Array.from(own, () => cell));
  return { series: { ...entriesAsSeries("stiffness", matrix), ...entriesAsSeries("mass", massMatrix(space)), cellOf } };
}

/** For each face, a field with its local lifting r of a random w, (3.8) and (3.12), and a random test function tau. */
export function liftings(problem: Problem): Solution {
  const inputs = new Inputs(problem);
  const space = spaceOf(inputs);
  const { dimension, faces } = space.mesh;
  const random = seededRandom(inputs.integer("seed"));
  const [w, tau] = [1, dimension].map((components) =>
    new Float64Array(components * space.size).map(() => 2 * random() - 1),
  );
  const [jumps, lifting, inverseMass] = [new FaceJumps(space), new Lifting(), new InverseMass(space)];
  const fields = faces.map((face) => {
    jumps.load(face, inputs.function("u"));
    const r = new Float64Array(dimension * space.size);
    for (const side of jumps.face.sides.keys()) {
      lifting.load(jumps, side, inverseMass);
      lifting.addTo(r, jumps, w);
    }
    return toField(space, { w, tau, r });
  });
  return { fields };
}

/** Assembly and solve together. */
export function benchmark(problem: Problem): Workload {
  const inputs = new Inputs(problem);
  const space = spaceOf(inputs);
  let u: Float64Array = new Float64Array(space.size);
  return {
    work: space.size,
    run() {
      const { matrix, load } = discretise(inputs);
      u = solveSparse(matrix, load);
    },
    result: () => ({ fields: [toField(space, { u })] }),
  };
}
