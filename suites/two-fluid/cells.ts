// The cells of a field as lists of corners, for the probes of this suite.

import type { Shape } from "../../kernels/core/cells/shape.js";
import { arrayOf, domainBlocks, type Field } from "../../kernels/core/field/field.js";

export interface Patch {
  readonly shape: Shape;
  /** x, y, z of each node. */
  readonly nodes: readonly (readonly number[])[];
  /** An array's value at each node. */
  values(name: string): number[];
}

export const patchesOf = (field: Field): Patch[] =>
  domainBlocks(field).flatMap(({ shape, nodes, rows }) =>
    Array.from(rows, (_, k): Patch => {
      const size = nodes.length / rows.length;
      const own = [...nodes.subarray(k * size, (k + 1) * size)];
      return {
        shape,
        nodes: own.map((node) => [...field.points.subarray(3 * node, 3 * node + 3)]),
        values: (name) => own.map((node) => arrayOf(field, name).data[node]),
      };
    }),
  );

export function groupBy<T, Key>(items: readonly T[], keyOf: (item: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item)) ?? [];
    group.push(item);
    groups.set(keyOf(item), group);
  }
  return groups;
}
