// Shows where the error of an order or exact check lies, from the runs that the check makes anyway.
import { join } from "node:path";
import type { ErrorMap } from "../../reports/diagnosis.js";
import { figure } from "../../reports/format.js";
import { writeAtomically } from "../formats/write.js";
import { type ErrorProfile, openAxes } from "../measure/error-profile.js";
import type { SampleOptions } from "../measure/error-samples.js";
import { attempt } from "../run/attempt.js";
import type { Request } from "../run/pool.js";
import type { RunSpec } from "../suite/setup.js";
import { imageName } from "./image.js";
import type { Case, Plan, Ruling, Surroundings } from "./plan.js";

export type ErrorSubject = SampleOptions & { readonly field: string };

/** The runs whose fields a plan holds against the truth, in the order of its levels. */
export function errorRunsOf({ requests }: Plan): { runs: RunSpec[]; subject?: ErrorSubject } {
  const errors = requests.flatMap(({ run, reading }) => (reading.type === "error" ? [{ run, reading }] : []));
  const runs = [...new Map(errors.map(({ run }) => [JSON.stringify(run), run])).values()];
  const reading = errors[0]?.reading;
  return {
    runs,
    subject: reading && { field: reading.field, sample: reading.sample, upToConstant: reading.upToConstant },
  };
}

export const placeText = (at: readonly number[], axes: readonly number[]): string =>
  axes.length === 1
    ? `${"xyz"[axes[0]]} = ${figure(at[axes[0]], 3)}`
    : `(${at
        .slice(0, Math.max(...axes) + 1)
        .map((x) => figure(x, 3))
        .join(", ")})`;

function zoneName(zone: string, { extent }: ErrorProfile): string {
  if (zone === "interior" || zone === "other") return zone === "other" ? "near other boundaries" : zone;
  const end = (zone[1] === "-" ? extent.low : extent.high)["xyz".indexOf(zone[0])];
  return `near ${zone[0]} = ${figure(end, 3)}`;
}

/** The order in each zone, between two levels whose sizes are in that ratio. */
export const zoneOrder = (coarse: ErrorProfile, fine: ErrorProfile, ratio: number, zone: string): number =>
  Math.log(coarse.zones[zone] / fine.zones[zone]) / Math.log(ratio);

async function mapOf(
  written: Case,
  ruling: Ruling,
  profiles: readonly Request[],
  growth: Request,
  surroundings: Surroundings,
): Promise<ErrorMap | undefined> {
  const { read, recall, out } = surroundings;
  const [fine, coarse] = [-1, -2].map((k) => attempt(() => read(profiles.at(k) as Request).profile));
  if (!fine?.raster || !Number.isFinite(fine.rms)) return undefined;
  const { largest, extent } = fine;
  const name = `${written.spec.field}${largest.component === undefined ? "" : `[${largest.component}]`}`;
  const picture = `images/${written.check.suite.name}/${imageName(written)}.error.png`;
  const { errorPicture } = await import("../render/error-picture.js");
  writeAtomically(join(out, picture), errorPicture(fine, fine.raster, name));

  const study = ruling.evidence?.find((item) => item.type === "convergence");
  const [before, last] = study && study.sizeName !== "p" ? study.levels.slice(-2) : [];
  const zones = Object.entries(fine.zones).map(([zone, error]) => {
    const order = coarse && last ? zoneOrder(coarse, fine, before.size / last.size, zone) : NaN;
    return { name: zoneName(zone, fine), error, order: Number.isFinite(order) ? order : null };
  });
  const { data, times } = (await recall(growth).catch(() => undefined)) ?? {};
  const history = times && typeof data === "object" ? { times, errors: data } : undefined;
  return {
    field: name,
    picture,
    largest: largest.value,
    at: largest.at,
    place: placeText(largest.at, openAxes(extent)),
    zones,
    history,
  };
}

/** `drawnFrom` is the first level that could be the finest. */
export function withErrorMap(written: Case, plan: Plan, drawnFrom?: number): Plan {
  const { runs: given, subject } = errorRunsOf(plan);
  const { spec, check } = written;
  if (!subject || spec.must || spec.field === undefined || !["order", "exact"].includes(check.spec.kind)) return plan;
  const [first, last] = [0, -1].map((k) => Object.values(spec.refine ?? {})[0]?.at(k) ?? 0);
  const growsFiner = !/^(h|d[xt]|tau|cfl)$/i.test(Object.keys(spec.refine ?? {})[0] ?? "");
  const runs = first > last === growsFiner && first !== last ? given.toReversed() : given;
  const from = drawnFrom ?? runs.length - 1;
  const profiles = runs
    .map((run, k): Request => ({ run, reading: { type: "profile", ...subject, drawn: k >= from } }))
    .slice(-2);
  const growth: Request = { run: runs[runs.length - 1], reading: { type: "growth", ...subject } };
  return {
    ...plan,
    requests: [...profiles, growth, ...plan.requests],
    async judge(surroundings) {
      const ruling = await plan.judge(surroundings);
      if (ruling.next) return { ...ruling, next: withErrorMap(written, ruling.next, from) };
      if (ruling.verdict === "pass") return ruling;
      const errorMap = await mapOf(written, ruling, profiles, growth, surroundings).catch(() => undefined);
      if (!errorMap) return ruling;
      return { ...ruling, errorMap, message: `${ruling.message}; the error is largest at ${errorMap.place}` };
    },
  };
}
