// From the parameters to the grids, matrices and smoothers that the iteration and its analysis share.
import type { LinearSystem } from "../../core/dg/laplacian.js";
import { InputError } from "../../core/errors.js";
import { type SparseMatrix, transposeSparse } from "../../core/linear/sparse.js";
import { boxMesh } from "../../core/mesh/box.js";
import { BlockRelaxation, type Smoothing, type Sweep } from "../../core/multigrid/block-relaxation.js";
import type { CycleShape, Level } from "../../core/multigrid/cycle.js";
import { galerkinProduct } from "../../core/multigrid/galerkin.js";
import type { Inputs } from "../../core/solver.js";
import { brokenSpace, type Space } from "../../core/space/space.js";
import { CUBICS, PARTITIONS, prolongation } from "./basis.js";
import { type Data, discretise, type Form, NO_DATA } from "./discretisation.js";

/** Table I. SGS_UL is M_U M_L, so its forward sweep acts first. */
const SMOOTHERS: Readonly<Record<string, readonly Sweep[]>> = {
  jacobi: ["jacobi"],
  "gs-l": ["forward"],
  "gs-u": ["backward"],
  "sgs-ul": ["forward", "backward"],
  "sgs-lu": ["backward", "forward"],
};

/** `rediscretised` keeps h μ on every grid; `same-mu` keeps μ, as the Galerkin product does. */
const COARSE_OPERATORS = ["galerkin", "rediscretised", "same-mu"] as const;

const MOST_DISTORTION = 0.95;

export interface Grid {
  readonly space: Space;
  readonly matrix: SparseMatrix;
}

export interface SmoothedLevel extends Level, Grid {
  readonly relaxation: BlockRelaxation;
}

export interface Hierarchy {
  readonly levels: readonly SmoothedLevel[];
  readonly coarsest: Grid;
}

const readCells = (inputs: Inputs): number => inputs.integer("cells", { min: 1 });

function readForm(inputs: Inputs): Form {
  if (inputs.has("eps") === inputs.has("epsOverH")) throw new InputError('give either "eps" or "epsOverH"');
  const eps = inputs.has("eps")
    ? inputs.number("eps", { min: 0 })
    : inputs.number("epsOverH", { min: 0 }) / readCells(inputs);
  const b = inputs.number("b");
  if (eps === 0 && b === 0) throw new InputError("with neither diffusion nor convection there is no equation");
  return { eps, b, sigma: inputs.number("sigma"), penalty: inputs.number("penalty", { min: 0 }) };
}

export const readSmoothing = (inputs: Inputs): Smoothing => ({
  sweeps: inputs.pick("smoother", SMOOTHERS),
  damping: inputs.number("damping", { above: 0 }),
});

export const readShape = (inputs: Inputs): CycleShape => ({
  pre: inputs.integer("pre", { min: 0 }),
  post: inputs.integer("post", { min: 0 }),
  visits: inputs.integer("visits", { min: 1 }),
});

/** The distortion moves the points by a fixed map, so the meshes stay nested. */
function cubicSpace(inputs: Inputs, cells: number): Space {
  const distortion = inputs.number("distortion", { min: 0, max: MOST_DISTORTION });
  return brokenSpace(boxMesh({ cells: [cells], distortion }), () => CUBICS);
}

export function finestGrid(inputs: Inputs, data: Data = NO_DATA): Grid & LinearSystem {
  const space = cubicSpace(inputs, readCells(inputs));
  return { space, ...discretise(space, readForm(inputs), data) };
}

export const relaxationOn = (inputs: Inputs, { space, matrix }: Grid): BlockRelaxation =>
  new BlockRelaxation(matrix, inputs.pick("partition", PARTITIONS)(space));

export function hierarchyBelow(inputs: Inputs, finest: Grid): Hierarchy {
  const [cells, form, smoothing] = [readCells(inputs), readForm(inputs), readSmoothing(inputs)];
  const count = inputs.integer("levels", { min: 1 });
  const coarse = inputs.choice("coarse", COARSE_OPERATORS);
  if (cells % 2 ** (count - 1) !== 0)
    throw new InputError(`${count} levels need a multiple of ${2 ** (count - 1)} cells, not ${cells}`);
  const levels: SmoothedLevel[] = [];
  let grid = finest;
  for (let depth = 1; depth < count; depth++) {
    const space = cubicSpace(inputs, cells / 2 ** depth);
    const up = prolongation(grid.space, space);
    const down = transposeSparse(up);
    const relaxation = relaxationOn(inputs, grid);
    const smooth = (x: Float64Array, b: Float64Array): void => relaxation.smooth(x, b, smoothing);
    levels.push({ ...grid, relaxation, smooth, prolongation: up, restriction: down });
    const penalty = coarse === "same-mu" ? form.penalty * 2 ** depth : form.penalty;
    const matrix =
      coarse === "galerkin"
        ? galerkinProduct(down, grid.matrix, up)
        : discretise(space, { ...form, penalty }, NO_DATA).matrix;
    grid = { space, matrix };
  }
  return { levels, coarsest: grid };
}
