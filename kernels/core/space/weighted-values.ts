import { InputError } from "../errors.js";
import { describeCell } from "../mesh/mesh.js";
import { atLeast, EMPTY } from "./mapped-basis.js";
import { CellValues } from "./values.js";

export interface Coefficient {
  /** For the message: "A must be positive". */
  readonly rule: string;
  at(x: number, y: number, z: number): number;
  allows(value: number): boolean;
}

/** Cell integrals with a variable coefficient. */
export class WeightedValues extends CellValues {
  private plain = EMPTY;

  override load(cell: number): void {
    super.load(cell);
    this.plain = atLeast(this.plain, this.count);
    for (let q = 0; q < this.count; q++) this.plain[q] = this.weights[q];
  }

  /** Until the next call or cell, every integral holds this factor. */
  weigh({ rule, at, allows }: Coefficient): void {
    const { x } = this;
    for (let q = 0; q < this.count; q++) {
      const value = at(x[3 * q], x[3 * q + 1], x[3 * q + 2]);
      if (!Number.isFinite(value) || !allows(value))
        throw new InputError(`${rule}, and is not in ${describeCell(this.space.mesh, this.cell)}`);
      this.weights[q] = this.plain[q] * value;
    }
  }
}
