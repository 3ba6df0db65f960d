import { InputError } from "../../kernels/core/errors.js";
import { domainBlocks, type Field, fieldDimension } from "../../kernels/core/field/field.js";
import { Cells, Quantity } from "./cells.js";
import { boundsOf, isCurve } from "./frame.js";
import { isNoise, NEAR_ZERO, type Precision } from "./range.js";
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
  if (view.window && (curve || own[2][0] < own[2][1])) throw new InputError("a window needs a field in the x-y plane");
  if (view.show === "both" && !curve) {
    throw new InputError("only a 1D field can be drawn over its exact solution; show the error instead");
  }
  const blocks = domainBlocks(field).map((block) => new Cells(field, block, quantity));
  const surveys = blocks.map((cells) => cells.survey());
  const largest = Math.max(...surveys.map((survey) => survey.largest));
  return {
    view,
    dimension,
    curve,
    quantity,
    blocks,
    bounds: view.bounds ?? (view.window ? [...view.window, own[2]] : own),
    finite: surveys.every(({ finite }) => finite),
    largest,
    vanishes: largest === 0 || (largest <= NEAR_ZERO && isNoise(quantity.array)),
    single: quantity.array.single ?? false,
  };
}

/** Room around scattered points for their dots, as a share of the domain. */
const AROUND_DOTS = 0.02;

export function framedBounds({ bounds, dimension }: Subject): Bounds {
  const room = dimension === 0 ? AROUND_DOTS : 0;
  return bounds.map(([low, high]) => [low - room * (high - low), high + room * (high - low)]) as Bounds;
}

export const blankPicture = (): Error => new InputError("the picture is blank: no cell was drawn");
