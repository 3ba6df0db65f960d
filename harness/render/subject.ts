import { InputError } from "../../kernels/core/errors.js";
import { domainBlocks, type Field, fieldDimension } from "../../kernels/core/field/field.js";
import { Cells, Quantity } from "./cells.js";
import { boundsOf, isCurve } from "./frame.js";
import type { Precision } from "./range.js";
import { type Bounds, checkView, type View } from "./view.js";

/** A field and a view that are known to fit each other. */
export interface Subject extends Precision {
  readonly view: View;
  readonly dimension: number;
  readonly curve: boolean;
  readonly quantity: Quantity;
  readonly blocks: readonly Cells[];
  readonly bounds: Bounds;
  readonly finite: boolean;
}

export function subjectOf(field: Field, view: View): Subject {
  checkView(view);
  const quantity = new Quantity(field, view);
  const dimension = fieldDimension(field);
  const own = boundsOf(field);
  const curve = isCurve(field, own);
  if (view.slice && dimension < 3) throw new InputError(`a slice needs a 3D field, and this one is ${dimension}D`);
  if (view.show === "both" && !curve) {
    throw new InputError("only a 1D field can be drawn over its exact solution; show the error instead");
  }
  const blocks = domainBlocks(field).map((block) => new Cells(field, block, quantity));
  const surveys = blocks.map((cells) => cells.survey());
  return {
    view,
    dimension,
    curve,
    quantity,
    blocks,
    bounds: view.bounds ?? own,
    finite: surveys.every(({ finite }) => finite),
    largest: Math.max(...surveys.map(({ largest }) => largest)),
    single: quantity.array.single ?? false,
  };
}

export const blankPicture = (): Error => new InputError("the picture is blank: no cell was drawn");
