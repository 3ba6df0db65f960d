// VTK takes the nodes of a Lagrange cell to be evenly spaced. dolfinx and spectral-element codes put them at
// Gauss-Lobatto points, and read as evenly spaced those would describe another function on a distorted cell.
import { lagrangeBasis } from "../../../../kernels/core/cells/basis.js";
import { cardinal, jacobi } from "../../../../kernels/core/cells/polynomials.js";
import { gauss } from "../../../../kernels/core/cells/quadrature.js";
import { byFactor, dimensionOf, lattice, total } from "../../../../kernels/core/cells/shape.js";
import type { CellBlock, Field } from "../../../../kernels/core/field/field.js";
import { invertDense } from "../../../../kernels/core/linear/dense.js";

type Point = number[];

/** The cells that are looked at, spread over the block. */
const SAMPLED = 200;
/** A misfit below this share of a cell is that of rounded coordinates. */
const ROUNDED = 2e-4;
/** Uneven nodes must explain the edges this much better than even ones. */
const BETTER = 5;

const minus = (a: Point, b: Point): Point => a.map((x, d) => x - b[d]);
const dot = (a: Point, b: Point): number => total(a.map((x, d) => x * b[d]));

/** On [0, 1]. The inner ones are the extremes of Legendre's polynomial, which lie between its roots. */
export function lobattoNodes(degree: number): number[] {
  const { nodes } = gauss(degree);
  const inner = nodes.slice(1).map((high, k) => {
    let [a, b] = [nodes[k], high];
    const sign = Math.sign(jacobi(degree, 0, 2 * a - 1)[1]);
    for (let step = 0; step < 60; step++) {
      const middle = (a + b) / 2;
      if (Math.sign(jacobi(degree, 0, 2 * middle - 1)[1]) === sign) a = middle;
      else b = middle;
    }
    return a;
  });
  return [0, ...inner, 1];
}

function sampledCells({ points }: Field, { nodes, rows }: CellBlock): Point[][] {
  const [size, count] = [nodes.length / rows.length, Math.min(SAMPLED, rows.length)];
  return Array.from({ length: count }, (_, k) => {
    const start = size * Math.floor((k * rows.length) / count);
    return Array.from(nodes.subarray(start, start + size), (node) =>
      Array.from(points.subarray(3 * node, 3 * node + 3)),
    );
  });
}

/** How far an edge's nodes lie from the nearest parabola that passes them at the given parameters, relative to its length. */
function misfit(edge: readonly Point[], spacing: readonly number[]): number {
  const chord = minus(edge[edge.length - 1], edge[0]);
  const bulges = spacing.map((s) => s * (1 - s));
  const squares = chord.map((length, d) => {
    const offsets = edge.map((point, k) => point[d] - edge[0][d] - spacing[k] * length);
    const bulge = dot(offsets, bulges) / dot(bulges, bulges);
    return total(offsets.map((offset, k) => (offset - bulge * bulges[k]) ** 2));
  });
  return Math.sqrt(total(squares) / dot(chord, chord)) || 0;
}

/** The spacing along an edge, if it is not even: Lobatto's, or any symmetric one that all straight edges share. */
function unevenSpacing(edges: readonly Point[][], even: readonly number[]): number[] | undefined {
  const meanMisfit = (spacing: readonly number[]): number =>
    total(edges.map((edge) => misfit(edge, spacing))) / edges.length;
  const ofEven = meanMisfit(even);
  if (ofEven < ROUNDED) return undefined;
  const [first] = edges;
  const chord = minus(first[first.length - 1], first[0]);
  const shares = first.map((point) => dot(minus(point, first[0]), chord) / dot(chord, chord));
  const own = shares.map((share, k) => (share + 1 - shares[shares.length - 1 - k]) / 2);
  const lobatto = lobattoNodes(even.length - 1);
  const isShared =
    edges.length > 1 &&
    own.every((s, k) => Math.abs(s - shares[k]) < ROUNDED && (k === 0 || s > own[k - 1])) &&
    own.some((s, k) => Math.abs(s - lobatto[k]) > 10 * ROUNDED) &&
    meanMisfit(own) < Math.min(ROUNDED, ofEven / BETTER);
  if (isShared) return own;
  return BETTER * meanMisfit(lobatto) < ofEven ? lobatto : undefined;
}

/** Each simplex's lattice, warped along its edges (Warburton 2006, without blending). On a line that is the spacing itself. */
function warpedLattice({ shape, degree }: CellBlock, even: readonly number[], spacing: readonly number[]): Point[] {
  const warp = (r: number): number =>
    total(even.map((s, k) => (spacing[k] - s) * cardinal(even, k, r)[0])) / (r * (1 - r));
  return lattice(shape, degree).map((node) =>
    byFactor(shape, node).flatMap((part) => {
      const shares = [...part, degree - total(part)].map((i) => i / degree);
      const shift = (own: number, k: number): number =>
        total(shares.map((other, j) => (j === k || own * other === 0 ? 0 : own * other * warp((1 + own - other) / 2))));
      return shares.slice(0, -1).map((own, k) => own + shift(own, k));
    }),
  );
}

/** Families of nodes differ inside a simplex. Straight cells show where theirs are; undefined if the cells are curved. */
function measuredLattice({ shape, degree }: CellBlock, cells: readonly Point[][]): Point[] | undefined {
  if (shape !== "triangle" && shape !== "tetrahedron") return undefined;
  const n = dimensionOf(shape);
  const corners = lattice(shape, degree).flatMap((node, k) => (node.includes(degree) ? [k] : []));
  const patternOf = (cell: readonly Point[]): Point[] => {
    const arms = corners.map((corner) => minus(cell[corner], cell[0]));
    const metric = Float64Array.from(arms.flatMap((a) => arms.map((b) => dot(a, b))));
    invertDense(metric, n);
    return cell.map((point) =>
      arms.map((_, d) => total(arms.map((arm, e) => metric[d * n + e] * dot(arm, minus(point, cell[0]))))),
    );
  };
  const [first, ...others] = cells.map(patternOf);
  const isShared = others.every((other) => other.every((site, k) => Math.hypot(...minus(site, first[k])) < ROUNDED));
  return isShared && others.length > 0 ? first : undefined;
}

function sitesOf(field: Field, block: CellBlock): Point[] | undefined {
  const { degree } = block;
  if (degree < 3 || block.rows.length === 0) return undefined;
  const cells = sampledCells(field, block);
  const even = Array.from({ length: degree + 1 }, (_, i) => i / degree);
  const spacing = unevenSpacing(
    cells.map((cell) => cell.slice(0, degree + 1)),
    even,
  );
  if (!spacing) return undefined;
  const warped = warpedLattice(block, even, spacing);
  const measured = measuredLattice(block, cells);
  return measured?.some((site, k) => Math.hypot(...minus(site, warped[k])) > ROUNDED) ? measured : warped;
}

/** The same functions on the same cells, given at evenly spaced nodes. */
export function withEvenNodes(field: Field): Field {
  const blocks = field.blocks.map((block) => {
    const sites = sitesOf(field, block);
    return sites ? { ...block, sites } : block;
  });
  const changes = blocks.flatMap(({ shape, degree, nodes, sites }) => {
    if (!sites) return [];
    const weights = Float64Array.from(
      sites.flatMap((site) =>
        lagrangeBasis(shape, degree)
          .evaluate(site)
          .map(([value]) => value),
      ),
    );
    invertDense(weights, sites.length);
    return [{ nodes, size: sites.length, weights: weights.map((weight) => (Math.abs(weight) < 1e-13 ? 0 : weight)) }];
  });
  if (changes.length === 0) return field;

  function moved(data: Float64Array, components: number): Float64Array {
    const out = data.slice();
    for (const { nodes, size, weights } of changes) {
      for (let start = 0; start < nodes.length; start += size) {
        for (let i = 0; i < size; i++) {
          for (let c = 0; c < components; c++) {
            // The weights add up to 1, and differences keep a constant exact.
            const own = data[nodes[start + i] * components + c];
            let sum = 0;
            for (let k = 0; k < size; k++) {
              const weight = weights[i * size + k];
              if (weight !== 0) sum += weight * (data[nodes[start + k] * components + c] - own);
            }
            out[nodes[start + i] * components + c] = own + sum;
          }
        }
      }
    }
    return out;
  }
  const arrays = Object.entries(field.arrays).map(([name, array]) => [
    name,
    array.location === "point" ? { ...array, data: moved(array.data, array.components) } : array,
  ]);
  return { ...field, blocks, points: moved(field.points, 3), arrays: Object.fromEntries(arrays) };
}
