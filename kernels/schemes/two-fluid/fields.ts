// A flow as fields, child by child, so that the interface stays sharp.
import { cubeOf, type Shape } from "../../core/cells/shape.js";
import type { CellBlock, Field, FieldArray } from "../../core/field/field.js";
import type { Child } from "./cut/cell.js";
import type { Coordinates } from "./cut/cubature.js";
import { middleOf } from "./cut/rules.js";
import type { Flow, Medium } from "./flow.js";
import { unknownNames } from "./fluids.js";
import type { Grid } from "./grid.js";

/** Half the width of the interface's line in a picture, as a share of the domain's length. */
const LINE = 0.0012;

/** Collects cells that share no points. */
export class FieldBuilder {
  private readonly points: number[] = [];
  private readonly columns: number[][];
  private readonly blocks = new Map<Shape, { degree: number; nodes: number[]; rows: number[] }>();
  private rows = 0;

  constructor(private readonly names: readonly string[]) {
    this.columns = names.map(() => []);
  }

  /** Each node is x, y, z and then its values. */
  add(shape: Shape, nodes: readonly Coordinates[], degree = 1): void {
    const block = this.blocks.get(shape) ?? { degree, nodes: [], rows: [] };
    this.blocks.set(shape, block);
    block.rows.push(this.rows++);
    for (const node of nodes) {
      block.nodes.push(this.points.length / 3);
      this.points.push(node[0], node[1], node[2]);
      for (let k = 0; k < this.columns.length; k++) this.columns[k].push(node[3 + k]);
    }
  }

  /** A square or cube whose corners may coincide. A square with three is a triangle. */
  addCube(corners: readonly Coordinates[], nodeAt: (corner: Coordinates) => Coordinates): void {
    const distinct = [...new Set(corners)];
    if (corners.length === 4 && distinct.length === 3) this.add("triangle", distinct.map(nodeAt));
    else this.add(cubeOf(Math.log2(corners.length)), corners.map(nodeAt));
  }

  field(time?: number): Field {
    const arrayOf = (k: number): FieldArray => ({
      location: "point",
      components: 1,
      data: Float64Array.from(this.columns[k]),
    });
    const blocks = Array.from(
      this.blocks,
      ([shape, { degree, nodes, rows }]): CellBlock => ({
        shape,
        degree,
        nodes: Int32Array.from(nodes),
        rows: Int32Array.from(rows),
      }),
    );
    return {
      points: Float64Array.from(this.points),
      blocks,
      arrays: Object.fromEntries(this.names.map((name, k) => [name, arrayOf(k)])),
      time,
    };
  }
}

/** Gives x, y, 0, the unknowns with the density last, and the fluid, 1 or 2. */
function samplerOf(
  { mesh, u }: Flow,
  media: readonly Medium[],
): (cell: number, fluid: number, point: Coordinates) => number[] {
  const [state, thermal] = [new Float64Array(mesh.modes), new Float64Array(2)];
  return (cell, fluid, point) => {
    mesh.stateAt(state, u, mesh.elementOf[2 * cell + fluid], cell, point);
    media[fluid].thermal(thermal, state);
    const node = [mesh.grid.position(cell, point, 0), mesh.grid.position(cell, point, 1), 0];
    for (let v = 0; v < state.length - 1; v++) node.push(state[v]);
    node.push(thermal[0], fluid + 1);
    return node;
  };
}

/** The end of a slab. With `only`, that fluid alone, under names that end in its number. */
export function flowField(flow: Flow, media: readonly Medium[], time: number, only?: number): Field {
  const { cells, grid } = flow.mesh;
  const names = unknownNames(grid.dimension);
  const builder = new FieldBuilder(
    only === undefined ? [...names, "fluid"] : names.map((name) => `${name}${only + 1}`),
  );
  const sample = samplerOf(flow, media);
  for (const [cell, { top }] of cells.entries()) {
    for (const { corners, fluid } of top.filter((facet) => (only ?? facet.fluid) === facet.fluid)) {
      const nodeAt = (point: Coordinates): number[] => sample(cell, fluid, point);
      const [low, high] = corners.toSorted((a, b) => a[0] - b[0]);
      // Degree 2 follows the magma's density, which is not linear.
      if (grid.dimension === 1) builder.add("line", [low, middleOf(corners), high].map(nodeAt), 2);
      else builder.addCube(corners, nodeAt);
    }
  }
  return builder.field(time);
}

export function levelSetField({ mesh }: Grid, level: Float64Array, time: number): Field {
  const nodes = Int32Array.from(mesh.cells.flatMap((cell) => cell.nodes));
  return {
    points: mesh.points,
    blocks: [{ shape: mesh.cells[0].shape, degree: 1, nodes, rows: Int32Array.from(mesh.cells.keys()) }],
    arrays: { psi: { location: "point", components: 1, data: level.slice() } },
    time,
  };
}

/** In 2D: the density as `outlinedRho`, under strips of value 0 along the interface. */
export function outlinedDensity(flow: Flow, media: readonly Medium[], time: number): Field {
  const { cells, grid } = flow.mesh;
  const builder = new FieldBuilder(["outlinedRho"]);
  const sample = samplerOf(flow, media);
  const half = LINE * (grid.position(cells.length - 1, [1], 0) - grid.position(0, [0], 0));
  for (const [cell, { top }] of cells.entries())
    for (const { corners, fluid } of top)
      builder.addCube(corners, (point) => sample(cell, fluid, point).toSpliced(3, 3));
  for (const [cell, { top }] of cells.entries()) {
    const [inner, outer] = [0, 1].map((own) => top.filter(({ fluid }) => fluid === own));
    const shared = (a: Child, b: Child): Coordinates[] =>
      [...new Set(a.corners)].filter((at) => b.corners.includes(at));
    for (const ends of inner.flatMap((a) => outer.map((b) => shared(a, b))).filter(({ length }) => length === 2)) {
      const [[x, y], [farX, farY]] = ends.map((point) => sample(cell, 0, point));
      const scale = half / Math.hypot(farX - x, farY - y);
      const edge = (step: number): number[][] =>
        [
          [x, y],
          [farX, farY],
        ].map((at) => [at[0] - step * (farY - y), at[1] + step * (farX - x), 0, 0]);
      builder.add("quadrilateral", [...edge(-scale), ...edge(scale)]);
    }
  }
  return builder.field(time);
}

/** The children of all slabs, over (x, t) or (x, y, t). `merged` is the number of cells that an element reaches. */
export class SpaceTimeMap {
  private readonly builder = new FieldBuilder(["log10Rho", "childFluid", "element", "merged"]);
  private elements = 0;

  constructor(private readonly media: readonly Medium[]) {}

  add(flow: Flow): void {
    const { cells, grid, elementOf, elements } = flow.mesh;
    const sample = samplerOf(flow, this.media);
    for (const [cell, { children }] of cells.entries()) {
      for (const { corners, fluid } of children) {
        const element = elementOf[2 * cell + fluid];
        this.builder.addCube(corners, (point) => {
          const node = sample(cell, fluid, point).with(grid.dimension, flow.time + flow.dt * point[grid.dimension]);
          const values = [
            Math.log10(node[node.length - 2]),
            fluid + 1,
            this.elements + element,
            elements[element].cells.length,
          ];
          return [...node.slice(0, 3), ...values];
        });
      }
    }
    this.elements += elements.length;
  }

  field(): Field {
    return this.builder.field();
  }
}
