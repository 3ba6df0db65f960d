import { InputError } from "../errors.js";
import { cornersOf, describeCell, type Face, type FaceSide, type Mesh, pointOf } from "./mesh.js";
import type { PlanePoint } from "./patches.js";
import { PointIndex } from "./point-index.js";

/** Makes interior faces of two boundaries of a 2D mesh. `shift` carries the first onto the second. */
export function joinPeriodic(mesh: Mesh, [from, to]: readonly [string, string], shift: PlanePoint): Mesh {
  const endsOf = ({ cell, corners }: FaceSide, [dx, dy]: PlanePoint): PlanePoint[] =>
    corners.map((corner) => {
      const [x, y] = pointOf(mesh, cornersOf(mesh.cells[cell])[corner]);
      return [x + dx, y + dy];
    });
  const middleOf = ([a, b]: readonly PlanePoint[]): PlanePoint => [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
  const distance = (a: PlanePoint, b: PlanePoint): number => Math.hypot(a[0] - b[0], a[1] - b[1]);
  const [sources, targets] = [from, to].map((name) => mesh.faces.filter(({ boundary }) => boundary === name));
  if (sources.length === 0 || sources.length !== targets.length)
    throw new InputError(`the periodic sides "${from}" and "${to}" have ${sources.length} and ${targets.length} faces`);

  const shifted = sources.map(({ left }) => endsOf(left, shift));
  const middles = new PointIndex([shift, ...shifted.flat()]);
  for (const [k, ends] of shifted.entries()) middles.add(middleOf(ends), k);
  const faces = mesh.faces.flatMap((face): Face[] => {
    if (face.boundary !== to) return face.boundary === from ? [] : [face];
    const ends = endsOf(face.left, [0, 0]);
    const k = middles.find(middleOf(ends));
    if (k === undefined)
      throw new InputError(
        `the periodic side "${from}" does not meet "${to}" at ${describeCell(mesh, face.left.cell)}`,
      );
    const other = sources[k].left;
    const isAligned = distance(shifted[k][0], ends[0]) < distance(shifted[k][0], ends[1]);
    const corners = isAligned ? other.corners : other.corners.toReversed();
    return [{ shape: face.shape, left: face.left, right: { ...other, corners } }];
  });
  return { ...mesh, faces };
}
