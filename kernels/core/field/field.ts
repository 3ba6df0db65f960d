import { dimensionOf, type Shape } from "../cells/shape.js";
import { InputError } from "../errors.js";
import { suggest } from "../suggest.js";

/** Lagrange cells of one shape and degree. The same nodes carry the geometry and the values. */
export interface CellBlock {
  readonly shape: Shape;
  /** At least 1; piecewise constants are cell arrays. */
  readonly degree: number;
  /** Point numbers, cell after cell, each cell in the order of `lattice(shape, degree)`. */
  readonly nodes: Int32Array;
  /** For each cell, its row in the cell arrays. The pieces of a split polygon or polyhedron share one row. */
  readonly rows: Int32Array;
  /** The reference points at which a file gave its values, where those were not the evenly spaced nodes. */
  readonly sites?: readonly (readonly number[])[];
}

export interface FieldArray {
  readonly location: "point" | "cell";
  readonly components: number;
  /** `data[row * components + component]`. */
  readonly data: Float64Array;
  /** The values were stored in single precision, which limits the errors that can be measured. */
  readonly single?: boolean;
}

/** At the nodes of a grid, at the centres of its cells, or at its nodes less the last along each axis. */
export const PLACEMENTS = ["nodes", "centres", "periodic"] as const;
export type Placement = (typeof PLACEMENTS)[number];

/** Named arrays on a mesh, as in VTK. Plain data, so that it crosses threads. Cells that share no points may jump. */
export interface Field {
  /** x, y, z of each point. */
  readonly points: Float64Array;
  readonly blocks: readonly CellBlock[];
  readonly arrays: Readonly<Record<string, FieldArray>>;
  readonly time?: number;
  /** Of bare points that came as a grid: where they lie in its domain, if that is known. */
  readonly grid?: { readonly placement?: Placement };
  /** The arrays of a file that could not be read, each with the reason. */
  readonly unread?: Readonly<Record<string, string>>;
}

/** Two times are the same within this share: files often give them to six digits, or in single precision. */
export const TIME_TOLERANCE = 5e-6;

export const fieldDimension = (field: Field): number =>
  Math.max(0, ...field.blocks.map(({ shape }) => dimensionOf(shape)));

/** The blocks that fill the domain, without the boundary lines and faces that some writers add. */
export function domainBlocks(field: Field): CellBlock[] {
  const dimension = fieldDimension(field);
  return field.blocks.filter(({ shape }) => dimensionOf(shape) === dimension);
}

export function arrayOf(field: Field, name: string): FieldArray {
  if (Object.hasOwn(field.arrays, name)) return field.arrays[name];
  if (field.unread && Object.hasOwn(field.unread, name))
    throw new InputError(`"${name}" cannot be read: ${field.unread[name]}`);
  const names = Object.keys(field.arrays);
  throw new InputError(`there is no array "${name}"${names.length > 0 ? suggest(name, names) : ", nor any other"}`);
}

/** One more than the highest row of the cell arrays that the blocks use. */
export function rowCountOf(blocks: readonly CellBlock[]): number {
  let size = 0;
  for (const { rows } of blocks) for (let k = 0; k < rows.length; k++) size = Math.max(size, rows[k] + 1);
  return size;
}

function isRising(rows: Int32Array): boolean {
  for (let k = 1; k < rows.length; k++) if (rows[k] <= rows[k - 1]) return false;
  return true;
}

/** The number of cells in the domain, counting a split polygon once. */
export function cellCount(field: Field): number {
  const blocks = domainBlocks(field);
  if (blocks.length === 1 && isRising(blocks[0].rows)) return blocks[0].rows.length;
  const seen = new Uint8Array(rowCountOf(blocks));
  let count = 0;
  for (const { rows } of blocks) {
    for (let k = 0; k < rows.length; k++) {
      count += 1 - seen[rows[k]];
      seen[rows[k]] = 1;
    }
  }
  return count;
}
