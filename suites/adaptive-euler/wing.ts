// Forces, pressure sections and shocks on the ONERA M6 wing, from the wall pressure on each mesh.

import type { Probe, ProbeInput } from "../../harness/run/readings.js";
import { total } from "../../kernels/core/cells/shape.js";
import { arrayOf, type Field } from "../../kernels/core/field/field.js";
import { type Point, pointOf } from "../../kernels/core/mesh/mesh.js";

// In root chords, from the dimensions in NASA's Turbulence Modeling Resource.
const [SPAN, TAPER] = [1196.3 / 810.491, 455.914 / 810.491];
const AREA = (SPAN * (1 + TAPER)) / 2;
export const STATIONS = [0.2, 0.44, 0.65, 0.8, 0.9];

interface Patch {
  readonly corners: readonly Point[];
  readonly normal: readonly number[];
  readonly cp: number;
}

export function surfacesOf({ solution, parameters }: ProbeInput): Patch[][] {
  const ambient = 1 / (Number(parameters.gamma) * Number(parameters.mach) ** 2);
  const patches = (field: Field): Patch[] =>
    Array.from(arrayOf(field, "wallPressure").data, (p, k) => ({
      corners: [0, 1, 2, 3].map((corner) => pointOf(field, 4 * k + corner)),
      normal: Array.from(arrayOf(field, "wallNormal").data.subarray(3 * k, 3 * k + 3)),
      cp: 2 * (p - ambient),
    }));
  return (solution.fields ?? []).filter(({ arrays }) => "wallPressure" in arrays).map(patches);
}

function areaOf({ corners: [a, b, c, d] }: Patch): number {
  const [p, q] = [a.map((x, k) => d[k] - x), b.map((x, k) => c[k] - x)];
  return Math.hypot(p[1] * q[2] - p[2] * q[1], p[2] * q[0] - p[0] * q[2], p[0] * q[1] - p[1] * q[0]) / 2;
}

/** On each mesh, referred to the trapezoid's area. */
export const forces: Probe = (input) => {
  const angle = (Number(input.parameters.incidence) * Math.PI) / 180;
  const along = (x: number, z: number): number[] =>
    surfacesOf(input).map(
      (surface) => total(surface.map((one) => one.cp * areaOf(one) * (x * one.normal[0] + z * one.normal[2]))) / AREA,
    );
  return { lift: along(-Math.sin(angle), Math.cos(angle)), drag: along(Math.cos(angle), Math.sin(angle)) };
};

/** Cp against the share of the chord, linear between the middles of the patches that the station cuts. */
export function sectionOf(surface: readonly Patch[], station: number, isUpper: boolean): (x: number) => number {
  const y = station * SPAN;
  const chordShare = ([x, span]: Point): number =>
    (x - span * Math.tan(Math.PI / 6)) / (1 + ((TAPER - 1) * span) / SPAN);
  const samples = surface
    .filter(({ normal }) => normal[2] < 0 === isUpper)
    .filter(({ corners }) => corners.some((point) => point[1] <= y) && corners.some((point) => point[1] > y))
    .map(({ corners, cp }) => ({ x: total(corners.map(chordShare)) / 4, cp }))
    .sort((a, b) => a.x - b.x);
  return (x) => {
    const next = samples.findIndex((sample) => sample.x > x);
    if (next <= 0) return samples[next === 0 ? 0 : samples.length - 1].cp;
    const [a, b] = [samples[next - 1], samples[next]];
    return a.cp + ((b.cp - a.cp) * (x - a.x)) / (b.x - a.x);
  };
}

const CHORD = Array.from({ length: 200 }, (_, k) => (k + 0.5) / 200);

/** The L1 change of Cp in the first and in the last adaptation, at each station; and the last sections, to plot. */
export const sections: Probe = (input) => {
  const surfaces = surfacesOf(input);
  const curve = (level: number, station: number): number[] =>
    [false, true].flatMap((isUpper) =>
      (isUpper ? CHORD : CHORD.toReversed()).map(sectionOf(surfaces[level], station, isUpper)),
    );
  const change = (level: number): number[] =>
    STATIONS.map((station) => {
      const [before, after] = [curve(level - 1, station), curve(level, station)];
      return total(after.map((cp, k) => Math.abs(cp - before[k]))) / after.length;
    });
  const last = surfaces.length - 1;
  return {
    firstChange: change(1),
    lastChange: change(last),
    chord: [...CHORD.toReversed(), ...CHORD],
    ...Object.fromEntries(STATIONS.map((at) => [`suction${Math.round(100 * at)}`, curve(last, at).map((cp) => -cp)])),
  };
};

/** A shock is a peak of the rise in Cp over this share of the chord, of at least this height and prominence. */
const [WINDOW, LEAST_RISE, PROMINENCE] = [0.04, 0.1, 0.05];

/** The shocks on the upper side. The nose, whose facets make ripples, and the subsonic recovery are left out. */
function shockCount(surface: readonly Patch[], station: number): number {
  const cp = sectionOf(surface, station, true);
  const rises = CHORD.filter((x) => x > 0.1 && x < 0.75).map((x) => cp(x + WINDOW / 2) - cp(x - WINDOW / 2));
  let [count, peak, trough] = [0, -Infinity, -Infinity];
  let isClimbing = true;
  for (const rise of rises) {
    if (isClimbing) {
      peak = Math.max(peak, rise);
      if (peak < LEAST_RISE || rise > peak - PROMINENCE) continue;
      [count, trough, isClimbing] = [count + 1, rise, false];
    } else {
      trough = Math.min(trough, rise);
      if (rise > trough + PROMINENCE) [peak, isClimbing] = [rise, true];
    }
  }
  return count;
}

/** `merge` is the first station beyond 0.65 of the span with one shock, or 1. */
export const shocks: Probe = (input) => {
  const surface = surfacesOf(input).at(-1) ?? [];
  const outer = Array.from({ length: 35 }, (_, k) => (65 + k) / 100);
  return {
    shocks: [0.44, 0.65].map((station) => shockCount(surface, station)),
    merge: outer.find((station) => shockCount(surface, station) === 1) ?? 1,
  };
};

/** For each mesh after the root: the residual's spike over its value at the end. */
export const convergence: Probe = ({ solution: { series = {} } }) => {
  const [residuals, levels] = [Array.from(series.residual), Array.from(series.level)];
  const histories = [...new Set(levels)].map((level) => residuals.filter((_, k) => levels[k] === level));
  return { fall: histories.slice(1).map((history) => Math.max(...history) / history[history.length - 1]) };
};
