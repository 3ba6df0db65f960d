// Eq. (28) on the still-water mesh. With a level surface and upright walls, the two components of u do not mix.
import { meanPoint } from "../../core/mesh/mesh.js";
import type { Inputs } from "../../core/solver.js";
import { Elements } from "./elements.js";
import type { Grid } from "./grid.js";
import { Laplace } from "./laplace.js";

/** 1 + τ for each cell, by either formula of Sec. 4.2. */
function stiffnessOfCells(inputs: Inputs, { mesh }: Grid, elements: Elements): Float64Array {
  if (inputs.choice("tau", ["depth", "area"]) === "depth") {
    const c = inputs.number("c");
    return Float64Array.from(mesh.cells, ({ nodes }) => 1 + Math.exp(1 + c * meanPoint(mesh, nodes)[1]));
  }
  const areas = Float64Array.from(mesh.cells, (_, cell) => elements.area(cell));
  const [least, most] = [Math.min, Math.max].map((pick) => areas.reduce((a, b) => pick(a, b)));
  return areas.map((area) => 1 + (most - least) / area);
}

export class MeshMotion {
  /** At rest: x for each point, and y for each node. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** How far each point moves along x when the piston moves by 1. */
  readonly sway: Float64Array;
  private readonly vertical: Laplace;
  private readonly noLoad: Float64Array;
  private readonly adjoint: Float64Array;

  constructor(grid: Grid, inputs: Inputs) {
    const { mesh, nodeOf, size, width } = grid;
    this.x = Float64Array.from(nodeOf, (_, point) => mesh.points[3 * point]);
    [this.y, this.noLoad, this.adjoint] = [0, 1, 2].map(() => new Float64Array(size));
    for (const [point, node] of nodeOf.entries()) this.y[node] = mesh.points[3 * point + 1];
    const elements = new Elements(grid);
    elements.place(this.x, this.y);
    elements.assemble(stiffnessOfCells(inputs, grid, elements));

    this.vertical = new Laplace(elements.stiffness, grid, (node) => node < width || node >= size - width);
    this.vertical.factor();
    const horizontal = new Laplace(elements.stiffness, grid, (node) => [0, width - 1].includes(node % width));
    horizontal.factor();
    const sway = this.y.map((_, node) => Number(node % width === 0));
    horizontal.complete(sway, this.noLoad);
    this.sway = Float64Array.from(nodeOf, (node) => sway[node]);
  }

  /** How far every node rises when the surface rises by a: the matrix of (27) times a. */
  lift(out: Float64Array, a: Float64Array): void {
    out.fill(0).set(a);
    this.vertical.complete(out, this.noLoad);
  }

  /** The transpose of `lift`: from a gradient with respect to all heights to one with respect to a. */
  gather(out: Float64Array, gradient: Float64Array): void {
    this.vertical.complete(this.adjoint, gradient);
    this.vertical.surfaceFlux(out, this.adjoint, gradient);
    for (let i = 0; i < out.length; i++) out[i] = -out[i];
  }
}
