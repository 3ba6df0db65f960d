// The discontinuity detector of Krivodonova, Xin, Remacle, Chevaugeon and Flaherty (2004), on all faces of a cell.
import { cornersOf } from "../../mesh/mesh.js";
import type { ModalOperator } from "./operator.js";

/** ∮ |jump| / (h^((p+1)/2) |∂K| max |V|), where h is half the cell's diameter. Above 1, the cell is at a discontinuity. */
export class Detector {
  private readonly scales: Float64Array;
  private readonly jumps: Float64Array;
  private readonly areas: Float64Array;
  /** Of each group of cells: the modes at the top of the slab, and at its bottom. */
  private readonly tables: Float64Array[][];

  constructor(private readonly operator: ModalOperator) {
    const { mesh, bases } = operator.geometry.space;
    const distance = (a: number, b: number): number =>
      Math.hypot(...[0, 1, 2].map((axis) => mesh.points[3 * a + axis] - mesh.points[3 * b + axis]));
    this.scales = Float64Array.from(mesh.cells, (cell, k) => {
      const corners = cornersOf(cell);
      const diameter = Math.max(...corners.flatMap((a) => corners.map((b) => distance(a, b))));
      return (diameter / 2) ** ((bases[k].degree + 1) / 2);
    });
    [this.jumps, this.areas] = [0, 1].map(() => new Float64Array(mesh.cells.length));
    this.tables = operator.layout.groups.map(({ element }) =>
      [1, 0].map((tau) => operator.modes.valuesAt(element.inside, tau)),
    );
  }

  /** Writes the largest indicator among the named variables. With the slab before, the faces in time count too. */
  measure(out: Float64Array, u: Float64Array, names: readonly string[], previous?: Float64Array): void {
    const { operator, jumps, areas, scales, tables } = this;
    const { layout, geometry, dt } = operator;
    operator.loadTraces(u);
    out.fill(0);
    for (const c of names.map((name) => operator.system.state.indexOf(name))) {
      this.sumOverSides(c);
      for (const [g, { element, cells }] of layout.groups.entries()) {
        const [top, bottom] = tables[g];
        for (const cell of cells) {
          let jump = jumps[cell];
          let largest = 0;
          for (let q = 0; q < element.rule.weights.length; q++) {
            largest = Math.max(largest, Math.abs(operator.entryAt(c, u, cell, top, q)));
            if (!previous) continue;
            const step = operator.entryAt(c, u, cell, bottom, q) - operator.entryAt(c, previous, cell, top, q);
            jump += (geometry.weightAt(cell, layout.geometryLevels, q) * Math.abs(step)) / dt;
          }
          const area = areas[cell] + (previous ? (2 * geometry.volumes[cell]) / dt : 0);
          if (jump > 0) out[cell] = Math.max(out[cell], jump / (scales[cell] * area * largest));
        }
      }
    }
  }

  private sumOverSides(c: number): void {
    const { jumps, areas } = this;
    const { numbers, mesh } = this.operator.layout;
    const { perFace, left, right, weights } = this.operator.geometry.faces;
    jumps.fill(0);
    areas.fill(0);
    for (let f = 0; f < mesh.faces.length; f++) {
      let jump = 0;
      let area = 0;
      for (let k = f * perFace; k < (f + 1) * perFace; k++) {
        jump += weights[k] * Math.abs(numbers[right[k] + 2 * c] - numbers[left[k] + 2 * c]);
        area += weights[k];
      }
      const face = mesh.faces[f];
      jumps[face.left.cell] += jump;
      areas[face.left.cell] += area;
      if (!face.right) continue;
      jumps[face.right.cell] += jump;
      areas[face.right.cell] += area;
    }
  }
}
