// The spaces V of (23) and W of (21). They share their cells' functions, so W lies in V, as Theorem 6 needs.

import { lagrangeElement, type NodalElement, serendipityElement } from "../../core/cells/nodal-element.js";
import type { Shape } from "../../core/cells/shape.js";
import type { FaceSide, Mesh } from "../../core/mesh/mesh.js";
import { brokenSpace, type Space } from "../../core/space/space.js";

export const FAMILIES = ["serendipity", "Q"] as const;

/** A connected part of the boundary, (6). It may bear several of the mesh's names. */
export interface Wall {
  readonly unknown: number;
  readonly names: readonly string[];
}

export class Spaces {
  /** V: discontinuous. */
  readonly broken: Space;
  /** W: continuous, also across periodic sides, with one unknown for each wall (17). The walls come last. */
  readonly continuous: Space;
  readonly walls: readonly Wall[];
  /** For each unknown of V, that of W at the same node. */
  readonly joined: Int32Array;
  readonly elements = new Map<Shape, NodalElement>();

  /** The wall that bears the name `last` gets the very last unknown. */
  constructor(
    readonly mesh: Mesh,
    readonly degree: number,
    family: (typeof FAMILIES)[number],
    last = "",
  ) {
    for (const shape of new Set(mesh.cells.map((cell) => cell.shape))) {
      const isSerendipity = shape === "quadrilateral" && family === "serendipity";
      this.elements.set(shape, isSerendipity ? serendipityElement(degree) : lagrangeElement(shape, degree));
    }
    this.broken = brokenSpace(mesh, (_, cell) => this.elementOf(cell).basis);
    const roots = this.sharedNodes();
    const namesAt = new Map<number, Set<string>>();
    for (const { left, boundary } of mesh.faces) {
      if (boundary === undefined) continue;
      const root = roots[this.trace(left)[0]];
      namesAt.set(root, (namesAt.get(root) ?? new Set<string>()).add(boundary));
    }
    const numbers = new Int32Array(roots.length).fill(-1);
    let size = 0;
    for (const root of roots) if (numbers[root] < 0 && !namesAt.has(root)) numbers[root] = size++;
    this.walls = [...namesAt]
      .sort(([, a], [, b]) => Number(a.has(last)) - Number(b.has(last)))
      .map(([root, names]) => {
        numbers[root] = size++;
        return { unknown: numbers[root], names: [...names] };
      });
    this.joined = roots.map((root) => numbers[root]);
    const unknowns = this.broken.unknowns.map((own) => this.joined.subarray(own[0], own[0] + own.length));
    this.continuous = { ...this.broken, size, unknowns };
  }

  elementOf(cell: number): NodalElement {
    return this.elements.get(this.mesh.cells[cell].shape) as NodalElement;
  }

  /** The unknowns of V along one side of a face. */
  trace({ cell, corners }: FaceSide): number[] {
    return this.elementOf(cell)
      .along(corners)
      .map((i) => this.broken.unknowns[cell][i]);
  }

  /** For each unknown of V, one that stands for all those at its node, or on its wall. */
  private sharedNodes(): Int32Array {
    const parents = new Int32Array(this.broken.size).map((_, i) => i);
    const rootOf = (start: number): number => {
      let node = start;
      for (; parents[node] !== node; node = parents[node]) parents[node] = parents[parents[node]];
      return node;
    };
    for (const { left, right } of this.mesh.faces) {
      const own = this.trace(left);
      const partners = right ? this.trace(right) : own.map(() => own[0]);
      for (const [k, node] of own.entries()) parents[rootOf(node)] = rootOf(partners[k]);
    }
    return parents.map((_, node) => rootOf(node));
  }
}
