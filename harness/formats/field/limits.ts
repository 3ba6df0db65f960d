import { InputError } from "../../../kernels/core/errors.js";

export const LIMITS = {
  "bytes in a file": 2_000_000_000,
  "bytes in a table of points": 200_000_000,
  "bytes of decoded data in a file": 4_000_000_000,
  "characters in an XML tag or comment": 1_000_000,
  "XML elements": 1_000_000,
  "arrays in a file": 100_000,
  "values in an array": 400_000_000,
  "components in an array": 10_000,
  points: 50_000_000,
  cells: 50_000_000,
  "points in a grid that has no arrays": 1_000_000,
  "Gmsh tags with wide gaps between them": 16_000_000,
  "degrees in a cell": 20,
  "nodes in a cell of unequal degrees": 1000,
  "points in a polygon or polyhedron": 10_000,
} as const;

/** No honest file expands by more than this: deflate manages 1032. */
export const MOST_COMPRESSION = 1100;

/** Call before allocating. Returns the count. */
export function limited(what: keyof typeof LIMITS, count: number): number {
  if (count <= LIMITS[what]) return count;
  throw new InputError(`${count} ${what} are more than the limit of ${LIMITS[what]}`);
}
