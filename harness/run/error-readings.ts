// Readings of the signed error, which explain a verdict and never make one.
import { type Field, fieldDimension } from "../../kernels/core/field/field.js";
import { type ErrorProfile, errorProfile } from "../measure/error-profile.js";
import { errorSamples, rootMeanSquare, type SampleOptions } from "../measure/error-samples.js";
import { extentOf } from "../measure/extent.js";
import { type MomentBasis, momentsOf } from "../measure/moments.js";
import type { Truth } from "../measure/truth.js";
import type { Snapshots } from "./stored.js";

export type SignedReading = SampleOptions & { readonly field: string } & (
    | { readonly type: "profile"; readonly drawn: boolean }
    | { readonly type: "moments"; readonly basis: MomentBasis }
    | { readonly type: "growth" }
  );

export interface SignedTaken {
  readonly profile?: ErrorProfile;
  readonly data?: readonly number[];
  readonly times?: readonly number[];
}

/** If such a reading fails, its run has not. */
export const isExplanation = ({ type }: { readonly type: string }): boolean => type === "profile" || type === "growth";

const MOST_SNAPSHOTS = 16;

/** The share of the box that bare points stand for, each with a whole cell. Cells have their own weights. */
function coverOf(field: Field, { low, high, counts }: MomentBasis): number {
  if (fieldDimension(field) > 0) return 1;
  const { widths } = extentOf(field);
  return widths.reduce(
    (cover, width, d) => (counts[d] > 1 ? (cover * width) / (high[d] - low[d]) : cover),
    field.points.length / 3,
  );
}

export async function takeSigned(reading: SignedReading, snapshots: Snapshots, truth: Truth): Promise<SignedTaken> {
  const { field: name } = reading;
  const samplesOf = (field: Field): ReturnType<typeof errorSamples> => errorSamples(field, name, truth, reading);
  if (reading.type === "growth") {
    const timed = (await snapshots.loadSome(MOST_SNAPSHOTS)).filter(
      ({ time, arrays }) => time !== undefined && arrays[name],
    );
    if (timed.length < 2) return {};
    return {
      data: timed.map((field) => rootMeanSquare(samplesOf(field))),
      times: timed.map(({ time }) => time as number),
    };
  }
  const field = snapshots.result(name);
  if (reading.type === "moments")
    return { data: momentsOf(samplesOf(field), reading.basis, coverOf(field, reading.basis)) };
  return { profile: errorProfile(field, name, samplesOf(field), extentOf(field), reading.drawn) };
}
