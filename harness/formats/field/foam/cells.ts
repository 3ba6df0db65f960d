// OpenFOAM knows a cell only by its faces. Those of the usual shapes become such cells, and the rest polyhedra.
import { InputError } from "../../../../kernels/core/errors.js";
import { limited } from "../limits.js";
import { expectCount, List, type Numbers } from "../numbers.js";
import { VTK } from "../vtk/cell-types.js";
import { type Cells, sliceOf } from "../vtk/grid.js";

export interface Faces {
  readonly starts: Numbers;
  readonly entries: Numbers;
  readonly owner: Numbers;
  /** Of the inner faces, which come first. Old versions pad it with -1. */
  readonly neighbour: Numbers;
}

/** By the numbers of triangles and quadrilaterals: the size of the base, and whether one apex stands over it. */
const SHAPES: Readonly<Record<number, { type: number; base: number; pointed: boolean }>> = {
  6: { type: VTK.hexahedron, base: 4, pointed: false },
  23: { type: VTK.wedge, base: 3, pointed: false },
  40: { type: VTK.tetrahedron, base: 3, pointed: true },
  41: { type: VTK.pyramid, base: 4, pointed: true },
};

/** The faces of each cell, and where each cell's begin. */
function facesByCell({ owner, neighbour }: Faces): { firsts: Int32Array; faces: Int32Array } {
  const eachSide = (visit: (cell: number, face: number) => void): void => {
    for (let face = 0; face < owner.length; face++) visit(owner[face], face);
    for (let face = 0; face < neighbour.length; face++) if (neighbour[face] !== -1) visit(neighbour[face], face);
  };
  let count = 0;
  eachSide((cell, face) => {
    if (!(Number.isInteger(cell) && cell >= 0 && cell < owner.length && face < owner.length))
      throw new InputError(`face ${face} lies at the cell ${cell}, which cannot exist`);
    count = Math.max(count, cell + 1);
  });
  const firsts = new Int32Array(limited("cells", count) + 1);
  eachSide((cell) => firsts[cell + 1]++);
  for (let cell = 0; cell < count; cell++) firsts[cell + 1] += firsts[cell];
  const [faces, filled] = [new Int32Array(firsts[count]), firsts.slice()];
  eachSide((cell, face) => {
    faces[filled[cell]++] = face;
  });
  return { firsts, faces };
}

export function cellsOf(given: Faces): Cells {
  const { starts, entries, owner } = given;
  expectCount("owners, one for each face", owner.length, starts.length - 1);
  const { firsts, faces } = facesByCell(given);
  const count = firsts.length - 1;
  const [connectivity, ends, types] = [new List(Float64Array, 8 * count), new Int32Array(count), new Uint8Array(count)];
  const sizeOf = (face: number): number => starts[face + 1] - starts[face];
  const nodes = new Float64Array(8);

  /** Fills `nodes` with the base, then with the far end of the edge that leaves each of its corners. */
  function findNodes(cell: number, base: number, pointed: boolean): boolean {
    let at = firsts[cell];
    while (sizeOf(faces[at]) !== base) at++;
    const isOutward = owner[faces[at]] === cell;
    nodes.fill(-1);
    for (let k = 0; k < base; k++) nodes[k] = entries[starts[faces[at]] + (isOutward ? base - 1 - k : k)];
    const cornerOf = (point: number): number => {
      for (let k = 0; k < base; k++) if (nodes[k] === point) return k;
      return -1;
    };
    for (at = firsts[cell]; at < firsts[cell + 1]; at++) {
      const [start, size] = [starts[faces[at]], sizeOf(faces[at])];
      for (let k = 0, before = entries[start + size - 1]; k < size; before = entries[start + k++]) {
        const [from, to] = [cornerOf(before), cornerOf(entries[start + k])];
        if (from < 0 === to < 0) continue;
        const [slot, far] = [base + (pointed ? 0 : Math.max(from, to)), from < 0 ? before : entries[start + k]];
        if (nodes[slot] >= 0 && nodes[slot] !== far) return false;
        nodes[slot] = far;
      }
    }
    return true;
  }

  for (let cell = 0; cell < count; ends[cell++] = connectivity.length) {
    let code = 0;
    for (let at = firsts[cell]; at < firsts[cell + 1]; at++) code += [10, 1][sizeOf(faces[at]) - 3] ?? 100;
    const shape = firsts[cell + 1] - firsts[cell] <= 6 ? SHAPES[code] : undefined;
    const isUsual = shape !== undefined && findNodes(cell, shape.base, shape.pointed);
    types[cell] = isUsual ? shape.type : VTK.polyhedron;
    for (let k = 0; isUsual && k < shape.base + (shape.pointed ? 1 : shape.base); k++) connectivity.push(nodes[k]);
  }
  const facesOf = (cell: number): number[][] =>
    sliceOf(faces, firsts[cell], firsts[cell + 1]).map((face) => sliceOf(entries, starts[face], starts[face + 1]));
  return { connectivity: connectivity.values(), ends, types, facesOf };
}
