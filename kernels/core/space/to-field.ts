import { lattice, type Shape } from "../cells/shape.js";
import type { CellBlock, Field, FieldArray } from "../field/field.js";
import { MappedBasis } from "./mapped-basis.js";
import type { Space } from "./space.js";

/**
 * Functions of a space as a Field, exactly, each cell with nodes of its own. An array longer than the space holds
 * the components of a vector, one after another.
 */
export function toField(space: Space, functions: Readonly<Record<string, Float64Array>>, time?: number): Field {
  const groups = new Map<string, { shape: Shape; degree: number; nodes: number[][]; cells: number[] }>();
  for (const [cell, { shape, degree: geometry }] of space.mesh.cells.entries()) {
    const degree = Math.max(geometry, space.bases[cell].degree);
    const key = `${shape} ${degree}`;
    const group = groups.get(key) ?? {
      shape,
      degree,
      nodes: lattice(shape, degree).map((index) => index.map((i) => i / degree)),
      cells: [],
    };
    group.cells.push(cell);
    groups.set(key, group);
  }
  const count = [...groups.values()].reduce((sum, { nodes, cells }) => sum + nodes.length * cells.length, 0);
  const points = new Float64Array(3 * count);
  const arrays = Object.entries(functions).map(([name, coefficients]) => {
    const components = coefficients.length / space.size;
    const array: FieldArray = { location: "point", components, data: new Float64Array(components * count) };
    return { name, coefficients, array };
  });

  const mapped = new MappedBasis(space);
  let next = 0;
  const blocks = Array.from(groups.values(), ({ shape, degree, nodes, cells }): CellBlock => {
    const first = next;
    for (const cell of cells) {
      mapped.loadAt(cell, nodes);
      for (let q = 0; q < nodes.length; q++, next++) {
        for (let axis = 0; axis < 3; axis++) points[3 * next + axis] = mapped.x[3 * q + axis];
        for (const {
          coefficients,
          array: { components, data },
        } of arrays) {
          for (let c = 0; c < components; c++)
            data[next * components + c] = mapped.valueOf(coefficients, q, c * space.size);
        }
      }
    }
    return {
      shape,
      degree,
      nodes: new Int32Array(next - first).map((_, k) => first + k),
      rows: Int32Array.from(cells),
    };
  });
  return { points, blocks, arrays: Object.fromEntries(arrays.map(({ name, array }) => [name, array])), time };
}
