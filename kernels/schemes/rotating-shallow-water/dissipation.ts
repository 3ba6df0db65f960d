// The dissipation operator (17)-(20), in the cells that the detector (22) marks.
import { Detector } from "../../core/dg/modal/detector.js";
import type { Element } from "../../core/dg/modal/element.js";
import type { ModalOperator } from "../../core/dg/modal/operator.js";
import { Roughness } from "./roughness.js";

const C1 = 0.1;
const GAMMA = 0.1;
/** The mean square of the centred polynomials in time. */
const TIME_NORMS = [1, 1 / 3];

/** The mean of (∂φ_i/∂ξ_d)² over the reference cell, as `[2 * i + d]`. */
function meanSquareSlopes({ inside, rule }: Element): Float64Array {
  const volume = rule.weights.reduce((a, b) => a + b);
  return new Float64Array(2 * inside.size).map((_, k) =>
    rule.weights.reduce((sum, weight, q) => sum + (weight * inside.slopes[2 * q * inside.size + k] ** 2) / volume, 0),
  );
}

export class Dissipation {
  /** (22), as of the last `update`. */
  readonly indicator: Float64Array;
  /** D of (20), or 0 where it is switched off. */
  readonly viscosity: Float64Array;
  readonly roughness: Roughness;
  private readonly detector: Detector;
  private readonly marked: number[] = [];
  private readonly jumps: Float64Array;
  /** With the diagonal metric (19), the operator is diagonal: `[cell * modes + m]`. */
  private readonly diagonal: Float64Array;
  private readonly squares: ReadonlyMap<Element, Float64Array>;

  constructor(
    private readonly operator: ModalOperator,
    private readonly c2: number,
  ) {
    const { mesh, groups } = operator.layout;
    [this.indicator, this.viscosity, this.jumps] = [0, 1, 2].map(() => new Float64Array(mesh.cells.length));
    this.diagonal = new Float64Array(mesh.cells.length * operator.modes.list.length);
    this.detector = new Detector(operator);
    this.roughness = new Roughness(operator);
    this.squares = new Map(groups.map(({ element }) => [element, meanSquareSlopes(element)]));
  }

  /** Sets the switch and the viscosity from u. Returns whether the equations may have changed. */
  update(u: Float64Array, previous: Float64Array): boolean {
    const { indicator, viscosity, marked, jumps, roughness } = this;
    const { layout, geometry } = this.operator;
    const wasActive = marked.length > 0;
    this.detector.measure(indicator, u, ["h"], previous);
    marked.length = 0;
    for (let cell = 0; cell < indicator.length; cell++) {
      viscosity[cell] = Number(indicator[cell] > 1);
      if (viscosity[cell] > 0) marked.push(cell);
    }
    jumps.fill(0);
    for (let f = 0; f < layout.mesh.faces.length; f++) {
      const face = layout.mesh.faces[f];
      if (viscosity[face.left.cell] + viscosity[(face.right ?? face.left).cell] === 0) continue;
      const jump = roughness.onFace(face, f);
      jumps[face.left.cell] += jump;
      if (face.right) jumps[face.right.cell] += jump;
    }
    for (const cell of marked) {
      const c = geometry.widths[cell];
      const residual = roughness.inCell(cell, u, previous, c) + jumps[cell] / c;
      viscosity[cell] = Math.max(this.c2 * c ** (2 - GAMMA) * residual, C1 * c ** 1.5);
      this.setDiagonal(cell);
    }
    return wasActive || marked.length > 0;
  }

  addTo(out: Float64Array, u: Float64Array): void {
    const { block, modes } = this.operator.layout;
    const count = modes.list.length;
    for (const cell of this.marked)
      for (let k = 0, at = cell * block; k < block; k++, at++)
        out[at] += this.diagonal[cell * count + (k % count)] * u[at];
  }

  /** Shortens the pseudo-time steps of the modes that the dissipation makes stiff. */
  shorten(ratios: Float64Array): void {
    const { layout, geometry, dt } = this.operator;
    const count = layout.modes.list.length;
    for (const cell of this.marked) {
      for (let k = 0, at = cell * layout.block; k < layout.block; k++, at++)
        ratios[at] /= 1 + (ratios[at] * dt * this.diagonal[cell * count + (k % count)]) / geometry.volumes[cell];
    }
  }

  private setDiagonal(cell: number): void {
    const { modes, groupOf } = this.operator.layout;
    const { inverse, volume } = this.roughness.middle;
    const squares = this.squares.get(groupOf[cell].element) as Float64Array;
    for (let m = 0; m < modes.list.length; m++) {
      const { space, time } = modes.list[m];
      let sum = 0;
      for (let d = 0; d < 2 && 2 * space < squares.length; d++)
        sum += squares[2 * space + d] * (inverse[3 * d] ** 2 + inverse[3 * d + 1] ** 2);
      this.diagonal[cell * modes.list.length + m] = this.viscosity[cell] * volume * TIME_NORMS[time] * sum;
    }
  }
}
