import { existsSync, readFileSync } from "node:fs";
import pixelmatch from "pixelmatch";
import { InputError, messageOf } from "../../kernels/core/errors.js";
import type { Field } from "../../kernels/core/field/field.js";
import { figure, plural } from "../../reports/format.js";
import { extentsOf, spannedAxes } from "./frame.js";
import { decodePicture, encodeImage, encodePicture, NewerFormat, type StoredPicture } from "./png.js";
import type { Renderer } from "./renderer.js";
import { AXES, type Interval, type Picture, type View } from "./view.js";

export interface ImageCriterion {
  /** The path of the reference PNG. */
  readonly reference: string;
  /** How many pixels may differ. */
  readonly budget?: number;
  /** The colour distance from which a pixel differs; black to white is 1. */
  readonly threshold?: number;
}

export interface ImageJudgement {
  readonly verdict: "pass" | "fail" | "inconclusive" | "error";
  readonly message: string;
  readonly state: "same" | "changed" | "new";
  /** The field, drawn with the reference's range and frame where that compares them. */
  readonly actual: Buffer;
  readonly expected?: Buffer;
  readonly difference?: Buffer;
  /** What to store as the new reference: the field with its own range and frame. */
  readonly candidate?: Buffer;
}

/** Above one step of one channel, which hosts may differ by, and below 1 % of the range anywhere in viridis. */
export const DEFAULT_THRESHOLD = 0.006;
/** As a share of the pixels that show the domain. */
const DEFAULT_BUDGET = 0.002;
/** How far the least or greatest value may move, as a share of the range. It grows with the threshold. */
const EXTREMES_TOLERANCE = 0.0075;
/** How far a side of the domain may move, as a share of its extent. */
const BOUNDS_TOLERANCE = 0.002;
/** Lines dim the colours under them, and a change with those. */
const MOST_OBSCURED = 0.5;

const span = (interval: readonly number[]): string => `[${interval.map((end) => figure(end, 6)).join(", ")}]`;
const moved = (a: Interval, b: Interval, tolerance: number): boolean =>
  a.some((end, k) => Math.abs(end - b[k]) > tolerance);

function domainChanges(own: Picture, stored: StoredPicture): string[] {
  const extents = extentsOf(stored.bounds);
  const spanned = spannedAxes(stored.bounds);
  return AXES.flatMap((name, axis) => {
    const tolerance = BOUNDS_TOLERANCE * (spanned.includes(axis) ? extents[axis] : Math.max(...extents));
    const [now, then] = [own.bounds[axis], stored.bounds[axis]];
    return moved(now, then, tolerance) ? [`${name} runs over ${span(now)}, in the reference over ${span(then)}`] : [];
  });
}

/** Changes that pixels can miss: beyond the colour range, or too narrow for the budget. */
function valueChanges(actual: Picture, stored: StoredPicture, view: View, threshold: number): string[] {
  const tolerance =
    EXTREMES_TOLERANCE * Math.max(1, threshold / DEFAULT_THRESHOLD) * (stored.range[1] - stored.range[0]);
  const changes: string[] = [];
  if (moved(actual.extremes, stored.extremes, tolerance)) {
    changes.push(`the values span ${span(actual.extremes)}, in the reference ${span(stored.extremes)}`);
  }
  if (view.range && moved([...view.range], stored.range, tolerance)) {
    changes.push(`the range asked for is ${span(view.range)}, the reference's ${span(stored.range)}`);
  }
  return changes;
}

function checkCriterion({ budget = 0, threshold = 0 }: ImageCriterion): void {
  if (!(budget >= 0 && Number.isFinite(budget)))
    throw new InputError(`the budget must be 0 or more pixels, not ${budget}`);
  if (!(threshold >= 0 && threshold < 1))
    throw new InputError(`the threshold must be from 0 to below 1, not ${threshold}`);
}

/** Compares a field with its reference image, and writes no file. Throws when the field cannot be drawn. */
export async function judgeImage(
  renderer: Pick<Renderer, "draw">,
  field: Field,
  view: View,
  criterion: ImageCriterion,
): Promise<ImageJudgement> {
  checkCriterion(criterion);
  const { reference, threshold = DEFAULT_THRESHOLD } = criterion;
  const own = await renderer.draw(field, view);
  const drawn = encodePicture(own);
  const state = existsSync(reference) ? "changed" : "new";
  if (own.hasNaN)
    return {
      verdict: "fail",
      message: `"${view.field}" holds NaN or infinity, drawn in magenta`,
      state,
      actual: drawn,
    };
  if (own.obscured > MOST_OBSCURED * own.area) {
    const message =
      "edges and contours cover most of the field and could hide a change; draw fewer, or a larger picture";
    return { verdict: "inconclusive", message, state, actual: drawn };
  }
  const unmatched = { state, actual: drawn, candidate: drawn } as const;
  if (state === "new") {
    return {
      ...unmatched,
      verdict: "inconclusive",
      message: "there is no reference image yet; look at the picture, then approve it",
    };
  }

  let expected: Buffer;
  let stored: StoredPicture;
  try {
    expected = readFileSync(reference);
    stored = decodePicture(expected);
  } catch (error) {
    const candidate = error instanceof NewerFormat ? undefined : drawn;
    return { ...unmatched, candidate, verdict: "error", message: `${reference}: ${messageOf(error)}` };
  }
  const { width, height, range, bounds } = stored;
  if (own.width !== width || own.height !== height) {
    const message = `the picture is ${own.width}×${own.height}, the reference ${width}×${height}`;
    return { ...unmatched, expected, verdict: "fail", message };
  }

  const changes = domainChanges(own, stored);
  const alike = `${[own.range, own.bounds]}` === `${[range, bounds]}`;
  // A domain that has moved may lie outside the old frame; it has failed already.
  const framed = changes.length > 0 ? view.bounds : bounds;
  const actual = alike ? own : await renderer.draw(field, { ...view, range, bounds: framed });
  const pixels = new Uint8Array(actual.pixels.length);
  // Anti-aliasing detection stays off: it would excuse a thin line that has moved.
  const count = pixelmatch(new Uint8Array(stored.pixels), actual.pixels, pixels, width, height, {
    threshold,
    includeAA: true,
  });
  const budget = criterion.budget ?? Math.floor(DEFAULT_BUDGET * (actual.area - actual.obscured));
  changes.push(...valueChanges(actual, stored, view, threshold));
  const same = count <= budget && changes.length === 0;
  const beyond = moved(
    [Math.min(range[0], stored.extremes[0]), Math.max(range[1], stored.extremes[1])],
    range,
    EXTREMES_TOLERANCE * (range[1] - range[0]),
  );
  const notes = same && beyond ? ["values beyond the range were compared only roughly"] : changes;
  return {
    verdict: same ? "pass" : "fail",
    message: [`${plural(count, "pixel")} differ${count === 1 ? "s" : ""} (budget ${budget})`, ...notes].join("; "),
    state: same ? "same" : "changed",
    actual: alike ? drawn : encodePicture(actual),
    expected,
    difference: encodeImage({ width, height, pixels }),
    candidate: drawn,
  };
}
