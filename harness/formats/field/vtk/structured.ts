// Pieces of a structured grid, placed in their whole extent: gaps between them are closed, and overlaps count once.
import { InputError } from "../../../../kernels/core/errors.js";
import type { Field, FieldArray } from "../../../../kernels/core/field/field.js";
import { maxNorm } from "../../../../kernels/core/linear/dense.js";
import { quoted } from "../cursor.js";
import { limited } from "../limits.js";
import { mergeFields } from "../merge.js";
import type { Source } from "../source.js";
import { pointCount, structuredCells } from "./datasets.js";
import { fieldOfGrid, type Grid } from "./grid.js";

/** The index of the first point along each axis, and the number of points. */
export interface Box {
  readonly first: readonly number[];
  readonly sizes: readonly number[];
}

export interface Piece extends Box, Pick<Grid, "points" | "arrays"> {}

type Location = FieldArray["location"];

/** Within this share of the largest value, two pieces agree. */
const SAME = 1e-5;
const DUPLICATE = 1;

const rowsOf = (sizes: readonly number[], location: Location): number[] =>
  sizes.map((size) => (location === "point" || size === 0 ? size : Math.max(1, size - 1)));

const extentOf = ({ first, sizes }: Box): string => first.map((i, d) => `${i} ${i + sizes[d] - 1}`).join(" ");

function boxAround(boxes: readonly Box[]): Box {
  const first = [0, 1, 2].map((d) => boxes.reduce((low, box) => Math.min(low, box.first[d]), Infinity));
  const ends = [0, 1, 2].map((d) =>
    boxes.reduce((high, box) => Math.max(high, box.first[d] + box.sizes[d]), -Infinity),
  );
  return { first, sizes: ends.map((end, d) => end - first[d]) };
}

const arrayIn = ({ arrays }: Piece, name: string, location: Location): FieldArray | undefined =>
  arrays.find(([own, array]) => own === name && array.location === location)?.[1];

/** For each piece, the place in the whole of each of its rows; and for each place, the piece that it is taken from. */
function layOut(
  pieces: readonly Piece[],
  whole: Box,
  location: Location,
): { places: Int32Array[]; owners: Int32Array } {
  const [nx, ny, nz] = rowsOf(whole.sizes, location);
  const [owners, depths] = [new Int32Array(nx * ny * nz).fill(-1), new Int32Array(nx * ny * nz)];
  const places = pieces.map((piece, p) => {
    const counts = rowsOf(piece.sizes, location);
    // A piece that is one layer of points has no cells of the whole.
    if (location === "cell" && piece.sizes.some((size, d) => size === 1 && whole.sizes[d] > 1))
      return new Int32Array(0);
    const ghosts = arrayIn(piece, "vtkGhostType", location)?.data;
    const start = piece.first.map((i, d) => i - whole.first[d]);
    // Ghost layers are a piece's outermost, so the piece in which a row lies deepest has computed it.
    const [dx, dy, dz] = counts.map((count, d) =>
      Int32Array.from({ length: count }, (_, i) =>
        Math.min(start[d] > 0 ? i : 1 << 30, start[d] + piece.sizes[d] < whole.sizes[d] ? count - 1 - i : 1 << 30),
      ),
    );
    const own = new Int32Array(counts[0] * counts[1] * counts[2]);
    for (let k = 0, row = 0; k < counts[2]; k++) {
      for (let j = 0; j < counts[1]; j++) {
        for (let i = 0; i < counts[0]; i++, row++) {
          own[row] = start[0] + i + nx * (start[1] + j + ny * (start[2] + k));
          const depth = ghosts && ghosts[row] & DUPLICATE ? -1 : Math.min(dx[i], dy[j], dz[k]);
          if (owners[own[row]] >= 0 && depth <= depths[own[row]]) continue;
          owners[own[row]] = p;
          depths[own[row]] = depth;
        }
      }
    }
    return own;
  });
  return { places, owners };
}

/** What no piece gives is NaN. */
function assemble(
  parts: readonly (Float64Array | undefined)[],
  components: number,
  { places, owners }: ReturnType<typeof layOut>,
): { data: Float64Array; agree: boolean } {
  const data = new Float64Array(limited("values in an array", owners.length * components)).fill(Number.NaN);
  const visit = (work: (own: Float64Array, from: number, to: number, isOwner: boolean) => void): void =>
    parts.forEach((own, p) => {
      for (let row = 0; own && row < places[p].length; row++) {
        const place = places[p][row];
        for (let c = 0; c < components; c++)
          work(own, row * components + c, place * components + c, owners[place] === p);
      }
    });
  visit((own, from, to, isOwner) => {
    if (isOwner) data[to] = own[from];
  });
  const slack = SAME * parts.reduce((most, own) => Math.max(most, own ? maxNorm(own) : 0), 0);
  let agree = true;
  visit((own, from, to) => {
    if (Math.abs(own[from] - data[to]) > slack) agree = false;
  });
  return { data, agree };
}

const fieldOfPiece = (piece: Piece): Field => fieldOfGrid({ ...piece, cells: structuredCells(piece.sizes) });

/** Undefined for pieces that put one index in different places: those are blocks with numberings of their own. */
function joinedPiece(pieces: readonly Piece[], whole: Box, source: Source): Piece | undefined {
  const layouts = { point: layOut(pieces, whole, "point"), cell: layOut(pieces, whole, "cell") };
  const points = assemble(
    pieces.map((piece) => piece.points),
    3,
    layouts.point,
  );
  if (!points.agree) return undefined;
  if (layouts.point.owners.includes(-1))
    throw new InputError(`its pieces leave a hole in the extent ${extentOf(whole)}`);
  const arrays = new Map<string, [string, FieldArray]>();
  for (const [name, array] of pieces.flatMap((piece) => piece.arrays)) {
    const { location, components } = array;
    if (arrays.has(`${location} ${name}`)) continue;
    const parts = pieces.map((piece) => arrayIn(piece, name, location));
    if (parts.some((part) => part && part.components !== components))
      throw new InputError(`the parts disagree on the components of ${quoted(name)}`);
    const { data, agree } = assemble(
      parts.map((part) => part?.data),
      components,
      layouts[location],
    );
    if (!agree && !name.startsWith("vtk") && !pieces.some((piece) => arrayIn(piece, "vtkGhostType", location)))
      source.warn(
        `pieces that overlap differ in ${quoted(name)}; each value is from the piece in which it lies deepest`,
      );
    arrays.set(`${location} ${name}`, [name, { ...array, data }]);
  }
  return { ...whole, points: points.data, arrays: [...arrays.values()] };
}

export function fieldOfPieces(all: readonly Piece[], stated: Box | undefined, source: Source): Field {
  const pieces = all.filter(({ sizes }) => pointCount(sizes) > 0);
  if (pieces.length === 0) return mergeFields([]);
  const whole = boxAround(pieces);
  // A part of a series may be one process's share. Some writers count the whole extent from 1 and a piece from 0.
  const slack = pieces.length === 1 ? 1 : 0;
  if (source.depth === 0 && stated?.sizes.some((size, d) => size > whole.sizes[d] + slack))
    throw new InputError(`its pieces cover only the extent ${extentOf(whole)} of the whole extent ${extentOf(stated)}`);
  if (pieces.length === 1) return fieldOfPiece(pieces[0]);
  if (pointCount(whole.sizes) > pieces.reduce((count, { sizes }) => count + pointCount(sizes), 0))
    throw new InputError(`its pieces leave a hole in the extent ${extentOf(whole)}`);
  const joined = joinedPiece(pieces, whole, source);
  return joined ? fieldOfPiece(joined) : mergeFields(pieces.map(fieldOfPiece));
}
