// The grids of Sections 4.4 and 5. Of those round bodies the paper gives only the sizes.
import { InputError } from "../../core/errors.js";
import { blockMesh } from "../../core/mesh/blocks.js";
import { boxMesh } from "../../core/mesh/box.js";
import { annulusBlocks } from "../../core/mesh/curved-domains.js";
import { extruded } from "../../core/mesh/extrude.js";
import { connect, type Mesh, moveMesh, pointOf } from "../../core/mesh/mesh.js";
import { coarsenings, type NestedMeshes } from "../../core/mesh/nested-meshes.js";
import { graded } from "../../core/mesh/patches.js";
import type { Inputs } from "../../core/solver.js";

/** Half of the n cells lie in a layer of width c = 2 (d/a) ln n, at the outflow. */
export function shishkinMeshes(n: number, a: number, d: number, levels: number): NestedMeshes {
  if (n % 2 ** levels !== 0)
    throw new InputError(`a Shishkin mesh on ${levels} levels needs a multiple of ${2 ** levels} cells, not ${n}`);
  const layer = Math.min(0.5, 2 * (d / Math.abs(a)) * Math.log(n));
  const corner = a < 0 ? layer : 1 - layer;
  const place = (s: number): number[] => [s <= 0.5 ? 2 * s * corner : corner + (2 * s - 1) * (1 - corner)];
  return coarsenings([n], levels, (cells) => moveMesh(boxMesh({ cells }), place));
}

const cellsOf = (inputs: Inputs, ...names: string[]): number[] => names.map((name) => inputs.integer(name, { min: 1 }));

/** An O-grid round a cylinder of unit diameter. Its cells crowd into the wake by the share `wake`. Plane if `along` is 0. */
export function cylinderMeshes(inputs: Inputs, levels: number): NestedMeshes {
  const radii = [0.5, inputs.number("far", { above: 0.5 })] as const;
  const [growth, wake] = [inputs.number("growth", { above: 0 }), inputs.number("wake", { min: 0, max: 0.95 })];
  const [degree, isPlane] = [inputs.integer("geometry", { min: 1, max: 2 }), inputs.integer("along", { min: 0 }) === 0];
  if (!isPlane && degree > 1) throw new InputError("a cylinder in 3D takes only geometry: 1");
  const counts = cellsOf(inputs, "around", "across", ...(isPlane ? [] : ["along"]));
  return coarsenings(counts, levels, ([around, across, along]) => {
    const [{ patch, cells }] = annulusBlocks({ radii, cells: [around, across] });
    const crowded = graded((s, t) => patch(s - (wake * Math.sin(2 * Math.PI * s)) / (2 * Math.PI), t), [1, growth]);
    const plane = blockMesh([{ patch: crowded, cells, boundaries: { bottom: "wall", top: "far" } }], degree);
    return isPlane ? plane : extruded(plane, along, inputs.number("depth", { above: 0 }), "symmetry");
  });
}

/** In root chords: a swept, tapered wing of about the M6's proportions. */
const WING = { span: 1.5, taper: 0.56, sweep: Math.tan(Math.PI / 6) };
/** The offset of Joukowski's circle for a section that is 10% thick. */
const OFFSET = 0.083;

/** s runs round the section from its trailing edge, t outwards, and the tip is at k = 1/2. */
function wingPoint(s: number, t: number, k: number, far: number, growth: number): number[] {
  const along = Math.min(1, 2 * k);
  const offset = OFFSET * Math.sqrt(1 - along ** 8);
  const chord = 1 - (1 - WING.taper) * along;
  const outwards = growth === 1 ? t : (growth ** t - 1) / (growth - 1);
  const radius = 1 + offset + (4 * far * outwards) / chord;
  const [re, im] = [radius * Math.cos(2 * Math.PI * s) - offset, -radius * Math.sin(2 * Math.PI * s)];
  const inverse = 1 / (re * re + im * im);
  const nose = 1 + 2 * offset + 1 / (1 + 2 * offset);
  const scale = chord / (2 + nose);
  const beyond = Math.max(0, 2 * k - 1);
  return [
    WING.sweep * WING.span * along + scale * (nose + re * (1 + inverse)),
    scale * im * (1 - inverse),
    WING.span * (2 * k + beyond ** 2),
  ];
}

/** Joukowski's O-grid in planes along the span. Beyond the tip the section is a slit, whose two sides are joined. */
function wingMesh([around, across, along]: readonly number[], far: number, growth: number): Mesh {
  const box = boxMesh({ cells: [around, across, along] });
  const merged = (node: number): number => {
    const [i, [, t, k]] = [node % (around + 1), pointOf(box, node)];
    return node - i + (t === 0 && k >= 0.5 ? Math.min(i, around - i) : i % around);
  };
  const cells = box.cells.map((cell) => ({ ...cell, nodes: cell.nodes.map(merged) }));
  const joined = connect({ ...box, cells }, ([, t, k]) => (t === 0 ? "wall" : k === 0 ? "symmetry" : "far"));
  return moveMesh(joined, (s, t, k) => wingPoint(s, t, k, far, growth));
}

export function wingMeshes(inputs: Inputs, levels: number): NestedMeshes {
  const cells = cellsOf(inputs, "around", "across", "along");
  const [around, , along] = cells.map((count) => count / 2 ** (levels - 1));
  if (around < 4 || around % 2 !== 0 || along % 2 !== 0)
    throw new InputError("the wing's coarsest grid needs even numbers of cells along the span, and at least 4 around");
  const [far, growth] = [inputs.number("far", { above: 0 }), inputs.number("growth", { above: 0 })];
  return coarsenings(cells, levels, (own) => wingMesh(own, far, growth));
}
