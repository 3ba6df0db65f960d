// The symmetric DG Laplacian with local liftings and Neumann boundaries, applied without its matrix. On a mesh that
// moves, reading the geometry again costs a fraction of an assembly. It needs a plane mesh and one `gaussBasis`.

import type { Face } from "../mesh/mesh.js";
import { EMPTY, tableOf } from "../space/mapped-basis.js";
import type { Space } from "../space/space.js";
import { CellValues } from "../space/values.js";
import { FaceJumps } from "./face-jumps.js";

const NO_DATA = (): number => 0;

export class MovingLaplacian {
  /** The diagonal of the mass matrix, which has no other entries. */
  readonly masses: Float64Array;
  private readonly cell: CellValues;
  private readonly jumps: FaceJumps;
  private readonly faces: readonly Face[];
  /** Basis functions of a cell, and points of a face. */
  private readonly size: number;
  private readonly count: number;
  private slopes = EMPTY;
  /** Entries 00, 01 and 11 of weight · J⁻¹ J⁻ᵀ at each point of each cell. */
  private readonly metrics: Float64Array;
  /** For each point of each face and each function of its two cells: [φ] · n, and weight · {∇φ} · n. */
  private readonly traces: Float64Array;
  private readonly fluxes: Float64Array;
  /** For each face, the penalty's matrix between the jumps at its points. */
  private readonly penalties: Float64Array;
  private readonly jump: Float64Array;
  private readonly flux: Float64Array;

  constructor(
    private readonly space: Space,
    private readonly penalty: number,
  ) {
    this.cell = new CellValues(space);
    this.jumps = new FaceJumps(space);
    this.faces = space.mesh.faces.filter(({ right }) => right);
    this.size = space.bases[0].size;
    this.count = space.bases[0].degree + 1;
    this.masses = new Float64Array(space.size);
    this.metrics = new Float64Array(3 * space.size);
    this.traces = new Float64Array(this.faces.length * this.count * 2 * this.size);
    this.fluxes = this.traces.slice();
    this.penalties = new Float64Array(this.faces.length * this.count ** 2);
    this.jump = new Float64Array(this.count);
    this.flux = new Float64Array(this.count);
  }

  /** Reads the mesh's points as they are now. */
  load(): void {
    const { cell, size, masses, metrics, space } = this;
    for (let k = 0; k < space.bases.length; k++) {
      cell.load(k);
      const { inverse, weights } = cell;
      for (let q = 0, at = k * size; q < size; q++, at++) {
        masses[at] = weights[q];
        metrics[3 * at] = weights[q] * (inverse[9 * q] ** 2 + inverse[9 * q + 1] ** 2);
        metrics[3 * at + 1] =
          weights[q] * (inverse[9 * q] * inverse[9 * q + 3] + inverse[9 * q + 1] * inverse[9 * q + 4]);
        metrics[3 * at + 2] = weights[q] * (inverse[9 * q + 3] ** 2 + inverse[9 * q + 4] ** 2);
      }
    }
    this.slopes = tableOf(space.bases[0], cell.points).slopes;
    for (let f = 0; f < this.faces.length; f++) this.loadFace(f);
  }

  private loadFace(f: number): void {
    const { count, traces, fluxes, masses } = this;
    this.jumps.load(this.faces[f], NO_DATA);
    const { size: width, jumps, fluxes: averages, unknowns, face } = this.jumps;
    const { weights, normals } = face;
    for (let q = 0; q < count; q++) {
      for (let j = 0, at = (f * count + q) * width; j < width; j++, at++) {
        traces[at] = jumps[q * (width + 1) + j];
        fluxes[at] = weights[q] * averages[q * (width + 1) + j];
      }
      // ∫ r([u]) · r([v]), where r's coefficient of φ_j is half the moment ∫ φ_j [u] over φ_j's mass.
      for (let r = 0; r <= q; r++) {
        let sum = 0;
        for (let j = 0; j < width; j++)
          sum += (jumps[q * (width + 1) + j] * jumps[r * (width + 1) + j]) / masses[unknowns[j]];
        const alignment = normals[3 * q] * normals[3 * r] + normals[3 * q + 1] * normals[3 * r + 1];
        const entry = (this.penalty / 4) * weights[q] * weights[r] * alignment * sum;
        this.penalties[(f * count + q) * count + r] = this.penalties[(f * count + r) * count + q] = entry;
      }
    }
  }

  /** out = A u. */
  apply(out: Float64Array, u: Float64Array): void {
    const { size, slopes, metrics } = this;
    out.fill(0);
    for (let first = 0; first < u.length; first += size) {
      for (let q = 0; q < size; q++) {
        let along = 0;
        let across = 0;
        for (let i = 0, at = 2 * q * size; i < size; i++, at += 2) {
          along += slopes[at] * u[first + i];
          across += slopes[at + 1] * u[first + i];
        }
        const g = 3 * (first + q);
        const a = metrics[g] * along + metrics[g + 1] * across;
        const b = metrics[g + 1] * along + metrics[g + 2] * across;
        for (let i = 0, at = 2 * q * size; i < size; i++, at += 2)
          out[first + i] += slopes[at] * a + slopes[at + 1] * b;
      }
    }
    for (let f = 0; f < this.faces.length; f++) this.addFace(out, u, f);
  }

  private addFace(out: Float64Array, u: Float64Array, f: number): void {
    const { size, count, traces, fluxes, penalties, jump, flux } = this;
    const left = size * this.faces[f].left.cell;
    const right = size * (this.faces[f].right?.cell ?? 0);
    for (let q = 0; q < count; q++) {
      let ofJump = 0;
      let ofFlux = 0;
      for (let i = 0, at = 2 * size * (f * count + q); i < size; i++, at++) {
        ofJump += traces[at] * u[left + i] + traces[at + size] * u[right + i];
        ofFlux += fluxes[at] * u[left + i] + fluxes[at + size] * u[right + i];
      }
      jump[q] = ofJump;
      flux[q] = ofFlux;
    }
    for (let q = 0; q < count; q++) {
      let tested = -flux[q];
      for (let r = 0; r < count; r++) tested += penalties[(f * count + q) * count + r] * jump[r];
      for (let i = 0, at = 2 * size * (f * count + q); i < size; i++, at++) {
        out[left + i] += traces[at] * tested - fluxes[at] * jump[q];
        out[right + i] += traces[at + size] * tested - fluxes[at + size] * jump[q];
      }
    }
  }
}
