// Every DG method for -Δu = f in the primal form of Arnold, Brezzi, Cockburn and Marini (2002):
//   ∫ ∇u·∇v - c ∫ {∇u}·[v] + s ∫ [u]·{∇v} + ∫ μ [u]·[v] - Σ_e η ∫_e {r_e([u])}·[v] + ∫ r([u])·r([v]),
// with the face integrals over interior and Dirichlet faces, where [u] stands for (u - g) n.
import type { PointFunction } from "../formula/compile.js";
import { SparseBuilder, type SparseMatrix } from "../linear/sparse.js";
import type { Face } from "../mesh/mesh.js";
import { DATA_RULE, InverseMass, largestBasis } from "../space/mass.js";
import type { Space } from "../space/space.js";
import { CellValues, FaceValues } from "../space/values.js";
import { FaceJumps } from "./face-jumps.js";
import { addLiftingProduct, Lifting } from "./lifting.js";

/** A coefficient for a face, from the width h of the cells across it and their highest degree. */
export type Penalty = (h: number, degree: number) => number;

export interface LaplacianForm {
  /** c: 1, or 0 for the inconsistent pure-penalty methods. */
  readonly consistency: number;
  /** s: -1 makes the form symmetric. */
  readonly symmetry: number;
  /** μ and η. */
  readonly jumpPenalty?: Penalty;
  readonly liftingPenalty?: Penalty;
  /** Adds the last term, with r the sum of all local liftings. It couples a cell to its neighbours' neighbours. */
  readonly globalLifting?: boolean;
  /** LDG's β. */
  readonly tilt?: readonly number[];
}

export interface PoissonData {
  readonly source: PointFunction;
  readonly dirichlet: PointFunction;
  /** The boundaries where du/dn is given, and the gradient that it is taken from. */
  readonly neumann?: { readonly boundaries: readonly string[]; readonly gradient: readonly PointFunction[] };
}

export interface LinearSystem {
  readonly matrix: SparseMatrix;
  readonly load: Float64Array;
}

export function assembleLaplacian(space: Space, form: LaplacianForm, data: PoissonData): LinearSystem {
  const system = new Assembly(space);
  const volumes = addCells(system, space, data.source);
  const isNeumann = ({ boundary = "" }: Face): boolean => data.neumann?.boundaries.includes(boundary) ?? false;
  addNeumann(system.load, space, space.mesh.faces.filter(isNeumann), data.neumann?.gradient ?? []);

  const faces = space.mesh.faces.filter((face) => !isNeumann(face));
  const jumps = new FaceJumps(space, undefined, form.tilt);
  const inverseMass = form.liftingPenalty || form.globalLifting ? new InverseMass(space) : undefined;
  const lifting = new Lifting();
  for (const face of faces) {
    jumps.load(face, data.dirichlet);
    const [left, right] = [face.left.cell, (face.right ?? face.left).cell];
    const h = Math.min(volumes[left], volumes[right]) / jumps.face.area;
    const degree = Math.max(space.bases[left].degree, space.bases[right].degree);
    const block = system.emptyBlock();
    addTraceTerms(block, jumps, form, form.jumpPenalty?.(h, degree) ?? 0);
    for (let side = 0; inverseMass && form.liftingPenalty && side < jumps.face.sides.length; side++) {
      lifting.load(jumps, side, inverseMass);
      addLiftingProduct(block, form.liftingPenalty(h, degree), lifting, lifting);
    }
    system.addFaceBlock(jumps, jumps);
  }
  if (inverseMass && form.globalLifting) addGlobalLifting(system, { space, faces, form, data, inverseMass });
  return { matrix: system.builder.build(), load: system.load };
}

class Assembly {
  readonly builder: SparseBuilder;
  readonly load: Float64Array;
  private readonly block: Float64Array;

  constructor(space: Space) {
    this.builder = new SparseBuilder(space.size);
    this.load = new Float64Array(space.size);
    this.block = new Float64Array((2 * largestBasis(space) + 1) ** 2);
  }

  emptyBlock(): Float64Array {
    return this.block.fill(0);
  }

  /** Adds the block. Its last column belongs to the data, and goes to the right-hand side. */
  addFaceBlock(test: FaceJumps, trial: FaceJumps): void {
    for (let i = 0, at = 0; i < test.size; i++) {
      for (let j = 0; j < trial.size; j++) this.builder.add(test.unknowns[i], trial.unknowns[j], this.block[at++]);
      this.load[test.unknowns[i]] -= this.block[at++];
    }
  }
}

/** Adds ∫ ∇u·∇v and ∫ f v, and returns the cells' volumes. */
function addCells(system: Assembly, space: Space, source: PointFunction): Float64Array {
  const [cell, fine] = [new CellValues(space), new CellValues(space, DATA_RULE)];
  return new Float64Array(space.bases.length).map((_, k) => {
    const block = system.emptyBlock();
    cell.load(k);
    cell.stiffness(block);
    system.builder.addBlock(cell.unknowns, cell.unknowns, block);
    fine.load(k);
    fine.addLoad(system.load, source);
    return cell.volume;
  });
}

function addNeumann(
  load: Float64Array,
  space: Space,
  faces: readonly Face[],
  gradient: readonly PointFunction[],
): void {
  const values = new FaceValues(space, DATA_RULE);
  for (const face of faces) {
    values.load(face);
    const { x, size, unknowns, values: phi } = values.left;
    for (let q = 0; q < values.count; q++) {
      let flux = 0;
      for (let d = 0; d < gradient.length; d++)
        flux += gradient[d](x[3 * q], x[3 * q + 1], x[3 * q + 2]) * values.normals[3 * q + d];
      for (let i = 0; i < size; i++) load[unknowns[i]] += values.weights[q] * flux * phi[q * size + i];
    }
  }
}

function addTraceTerms(
  block: Float64Array,
  { face, size, jumps, fluxes }: FaceJumps,
  form: LaplacianForm,
  mu: number,
): void {
  const width = size + 1;
  for (let q = 0; q < face.count; q++) {
    const at = q * width;
    for (let i = 0; i < size; i++) {
      const timesFlux = -face.weights[q] * form.consistency * jumps[at + i];
      const timesJump = face.weights[q] * (form.symmetry * fluxes[at + i] + mu * jumps[at + i]);
      for (let j = 0; j < width; j++) block[i * width + j] += timesFlux * fluxes[at + j] + timesJump * jumps[at + j];
    }
  }
}

interface GlobalLifting {
  readonly space: Space;
  readonly faces: readonly Face[];
  readonly form: LaplacianForm;
  readonly data: PoissonData;
  readonly inverseMass: InverseMass;
}

/** In each cell, the products of the liftings of every two of its faces. */
function addGlobalLifting(system: Assembly, { space, faces, form, data, inverseMass }: GlobalLifting): void {
  const around = space.bases.map((): { face: Face; side: number }[] => []);
  for (const face of faces) {
    around[face.left.cell].push({ face, side: 0 });
    if (face.right) around[face.right.cell].push({ face, side: 1 });
  }
  const slots: { jumps: FaceJumps; lifting: Lifting }[] = [];
  for (const own of around) {
    for (const [k, { face, side }] of own.entries()) {
      slots[k] ??= { jumps: new FaceJumps(space, undefined, form.tilt), lifting: new Lifting() };
      slots[k].jumps.load(face, data.dirichlet);
      slots[k].lifting.load(slots[k].jumps, side, inverseMass);
    }
    for (let a = 0; a < own.length; a++) {
      for (let b = 0; b < own.length; b++) {
        addLiftingProduct(system.emptyBlock(), 1, slots[a].lifting, slots[b].lifting);
        system.addFaceBlock(slots[a].jumps, slots[b].jumps);
      }
    }
  }
}
