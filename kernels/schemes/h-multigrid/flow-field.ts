// The gas at the top of a slab, as a field.

import { tabulate } from "../../core/cells/basis.js";
import { centreOf, dimensionOf, lattice } from "../../core/cells/shape.js";
import { entryOf } from "../../core/dg/modal/functions.js";
import type { ModalOperator } from "../../core/dg/modal/operator.js";
import type { CellBlock, Field, FieldArray } from "../../core/field/field.js";
import { pointOf } from "../../core/mesh/mesh.js";
import { MappedBasis } from "../../core/space/mapped-basis.js";

const DERIVED = { u: "v[0]", v: "v[1]", p: "p", mach: "sqrt(dot(v, v)/soundSquared)" };

/** About the z axis, at each cell's centre. */
function vorticity(operator: ModalOperator, u: Float64Array): Float64Array {
  const { space } = operator.geometry;
  const entries = ["rho", "mx", "my"].map((name) => entryOf(operator, u, name));
  const mapped = new MappedBasis(space);
  const centres = new Map(space.mesh.cells.map(({ shape }) => [shape, [centreOf(shape)]]));
  return Float64Array.from(space.mesh.cells, ({ shape }, cell) => {
    mapped.loadAt(cell, centres.get(shape) as number[][]);
    const [rho, mx, my] = entries.map((entry) => mapped.valueOf(entry, 0));
    const slope = (k: number, axis: number): number =>
      Array.from(space.unknowns[cell]).reduce(
        (sum, at, i) => sum + entries[k][at] * mapped.gradients[i * dimensionOf(shape) + axis],
        0,
      );
    return (slope(2, 0) - slope(1, 1) - (my * slope(0, 0) - mx * slope(0, 1)) / rho) / rho;
  });
}

/** At the mesh's own nodes. It asks for no Jacobian there, since that vanishes along a sharp edge of an O-grid. */
export function flowField(operator: ModalOperator, u: Float64Array, time?: number): Field {
  const { system, modes, layout, geometry } = operator;
  const names = [...system.variables, ...Object.keys(DERIVED)];
  const kernel = system.cellKernel(
    [...system.variables, ...Object.values(DERIVED)].map((text) => system.quantity(text)),
  );
  const [state, out] = [system.variables, names].map(({ length }) => new Float64Array(length));
  const columns = names.map((): number[] => []);
  const points: number[] = [];
  const kinds = layout.mesh.cells.map(({ shape, degree }) => `${shape} ${degree}`);
  const blocks = Array.from(new Set(kinds), (kind): CellBlock => {
    const rows = Int32Array.from(kinds.keys()).filter((cell) => kinds[cell] === kind);
    const { shape, degree } = layout.mesh.cells[rows[0]];
    const nodes = lattice(shape, degree).map((index) => index.map((i) => i / degree));
    const table = modes.valuesAt(tabulate(geometry.space.bases[rows[0]], nodes), 1);
    const first = points.length / 3;
    for (const cell of rows) {
      for (const [q, node] of layout.mesh.cells[cell].nodes.entries()) {
        points.push(...pointOf(layout.mesh, node));
        operator.stateAt(state, u, cell, table, q);
        kernel(out, state);
        for (const [k, column] of columns.entries()) column.push(out[k]);
      }
    }
    return { shape, degree, rows, nodes: new Int32Array(rows.length * nodes.length).map((_, k) => first + k) };
  });
  const arrays: Record<string, FieldArray> = {
    vorticity: { location: "cell", components: 1, data: vorticity(operator, u) },
  };
  for (const [k, name] of names.entries())
    arrays[name] = { location: "point", components: 1, data: Float64Array.from(columns[k]) };
  return { points: Float64Array.from(points), blocks, arrays, time };
}
