// Nested dissection by level sets (George and Liu): a fill-reducing order that needs only the matrix's pattern.
import { type SparseMatrix, transposeSparse } from "./sparse.js";

/** Unknowns that are eliminated together, after those of the `children` pieces just before them in the stack. */
export interface Piece {
  readonly unknowns: readonly number[];
  readonly children: number;
}

/** Below this many unknowns, a dense block beats further cuts. */
const LEAF = 16;
/** A cut may leave this share of the vertices on its smaller side. */
const LEAST_SHARE = 0.35;

interface Graph {
  /** The unknowns of vertex v run from `firsts[v]` up to `firsts[v + 1]`. */
  readonly firsts: readonly number[];
  readonly neighbours: readonly (readonly number[])[];
}

/** The graph of A + Aᵀ, with consecutive rows of one pattern, such as those of a DG cell, as one vertex. */
function compressedGraph(a: SparseMatrix): Graph {
  const { rowCount, starts, columns } = a;
  const firsts: number[] = [];
  const vertexOf = new Int32Array(rowCount);
  const seenIn = new Int32Array(rowCount).fill(-1);
  for (let row = 0; row < rowCount; row++) {
    let isSame = row > 0 && starts[row + 1] - starts[row] === starts[row] - starts[row - 1];
    for (let k = starts[row]; k < starts[row + 1]; k++) {
      isSame &&= seenIn[columns[k]] === row - 1;
      seenIn[columns[k]] = row;
    }
    if (!isSame) firsts.push(row);
    vertexOf[row] = firsts.length - 1;
  }
  const both = [a, transposeSparse(a)];
  seenIn.fill(-1);
  const neighbours = firsts.map((first, vertex) => {
    const found: number[] = [];
    seenIn[vertex] = vertex;
    for (const matrix of both) {
      for (let k = matrix.starts[first]; k < matrix.starts[firsts[vertex + 1] ?? rowCount]; k++) {
        const other = vertexOf[matrix.columns[k]];
        if (seenIn[other] !== vertex) found.push(other);
        seenIn[other] = vertex;
      }
    }
    return found;
  });
  return { firsts: [...firsts, rowCount], neighbours };
}

/** The pieces in the order of elimination. It serves every matrix of the same pattern. */
export function dissect(a: SparseMatrix): Piece[] {
  const { firsts, neighbours } = compressedGraph(a);
  const [OUTSIDE, UNSEEN] = [-2, -1];
  const levelOf = new Int32Array(neighbours.length).fill(OUTSIDE);
  const pieces: Piece[] = [];

  /** Breadth first from the first vertex. An empty level parts one component from the next. */
  function sweep(vertices: readonly number[]): number[] {
    for (const vertex of vertices) levelOf[vertex] = UNSEEN;
    const order: number[] = [];
    let head = 0;
    for (const root of vertices) {
      if (levelOf[root] !== UNSEEN) continue;
      levelOf[root] = head === 0 ? 0 : levelOf[order[head - 1]] + 2;
      for (order.push(root); head < order.length; head++) {
        for (const other of neighbours[order[head]]) {
          if (levelOf[other] !== UNSEEN) continue;
          levelOf[other] = levelOf[order[head]] + 1;
          order.push(other);
        }
      }
    }
    return order;
  }

  /** Two sides and the separator between them, or undefined if the vertices are too closely knit. */
  function cut(vertices: readonly number[]): number[][] | undefined {
    // Sweeping again from the far end gives more levels, hence thinner ones.
    const order = sweep(sweep(vertices).reverse());
    const widths = new Int32Array(levelOf[order[order.length - 1]] + 1);
    for (const vertex of order) widths[levelOf[vertex]]++;
    const levelAt = (share: number): number =>
      Math.min(widths.length - 2, Math.max(1, levelOf[order[Math.floor(share * order.length)]]));
    let best = levelAt(0.5);
    for (let level = levelAt(LEAST_SHARE); level <= levelAt(1 - LEAST_SHARE); level++)
      if (widths[level] < widths[best]) best = level;
    const parts: number[][] = [[], [], []];
    for (const vertex of order) {
      const separates = levelOf[vertex] === best && neighbours[vertex].some((other) => levelOf[other] > best);
      parts[separates ? 2 : Number(levelOf[vertex] > best)].push(vertex);
    }
    for (const vertex of order) levelOf[vertex] = OUTSIDE;
    return widths.length < 3 ? undefined : parts;
  }

  function visit(vertices: readonly number[]): void {
    const size = vertices.reduce((sum, vertex) => sum + firsts[vertex + 1] - firsts[vertex], 0);
    const parts = size > LEAF ? cut(vertices) : undefined;
    if (parts) for (const side of parts.slice(0, 2)) visit(side);
    const unknowns: number[] = [];
    for (const vertex of parts?.[2] ?? vertices)
      for (let i = firsts[vertex]; i < firsts[vertex + 1]; i++) unknowns.push(i);
    pieces.push({ unknowns, children: parts ? 2 : 0 });
  }

  visit(neighbours.map((_, vertex) => vertex));
  return pieces;
}
