// Measures of the flow through the contraction.

import { lastCrossing, midpoints, valuesAlong } from "../../harness/measure/line.js";
import { mean } from "../../harness/measure/lists.js";
import type { Probe } from "../../harness/run/readings.js";
import type { Field } from "../../kernels/core/field/field.js";
import { rootOfRising } from "../../references/exact/root.js";

const DEGREES = 180 / Math.PI;
const WALL_ANGLE = Math.atan(0.2 / 0.7228);
/** Lines along the chute, none of them on a face. */
const ACROSS = [-0.46, -0.23, 0.01, 0.23, 0.46];
const UPSTREAM = midpoints(0, 3.9, 780);
/** Of a captured jump, to either side. */
const REACH = 0.3;

/** The weak oblique jump of shallow water that turns a stream along the wall. */
function obliqueJump(froude: number): { angle: number; ratio: number } {
  const ratioAt = (angle: number): number => (Math.sqrt(1 + 8 * (froude * Math.sin(angle)) ** 2) - 1) / 2;
  const turn = (angle: number): number => angle - Math.atan(Math.tan(angle) / ratioAt(angle));
  const angle = rootOfRising((own) => turn(own) - WALL_ANGLE, Math.asin(1 / froude), Math.PI / 3);
  return { angle, ratio: ratioAt(angle) };
}

/** The first jump from the upper wall's corner: a line is fitted through the places where the depth is half way up. */
export const firstJump: Probe = ({ field }) => {
  const result = field("h");
  const across = (name: string): number => mean(ACROSS.map((y) => valuesAlong(result, name, [3.899], y)[0]));
  // Between the wall and the jump, before the jumps cross.
  const [before, behind] = [across("h"), valuesAlong(result, "h", [4.5], 0.28)[0]];
  const [xs, ys] = [midpoints(3.9, 4.6, 700).reverse(), midpoints(0.15, 0.33, 12)];
  const places = ys.map((y) => lastCrossing(xs, valuesAlong(result, "h", xs, y), (before + behind) / 2));
  const offsets = ys.map((y) => y - mean(ys));
  const run = -mean(offsets.map((y, k) => y * places[k])) / mean(offsets.map((y) => y * y));
  const theory = obliqueJump(across("froude"));
  return {
    upstreamFroude: ACROSS.flatMap((y) => valuesAlong(result, "froude", UPSTREAM, y)),
    angle: Math.atan2(1, run) * DEGREES,
    ratio: behind / before,
    theoryAngle: theory.angle * DEGREES,
    theoryRatio: theory.ratio,
  };
};

/** On each line, where the flow first turns subcritical; the contraction's start, 4, if it does not before. */
const jumpsOf = (field: Field): number[] =>
  ACROSS.map((y) => UPSTREAM[valuesAlong(field, "froude", UPSTREAM, y).findIndex((froude) => froude < 1)] ?? 4);

/** A captured jump clings to a face. The sharp one that holds the same volume nearby moves smoothly. */
function sharpJumpOf(field: Field): number {
  const rough = mean(jumpsOf(field));
  const [from, to] = [Math.max(0, rough - REACH), Math.min(4, rough + REACH)];
  if (rough === 4 || rough <= UPSTREAM[0]) return rough;
  const lines = ACROSS.map((y) => valuesAlong(field, "h", midpoints(from, to, 240), y));
  const depths = lines[0].map((_, k) => mean(lines.map((line) => line[k])));
  const [ahead, behind] = [depths[0], depths[depths.length - 1]];
  return to - ((to - from) * (mean(depths) - ahead)) / (behind - ahead);
}

/** The jump ahead of the contraction: its place at the end, the flow behind it, and its travel in the last tenth. */
export const upstreamJump: Probe = ({ solution: { fields = [] }, field }) => {
  const result = field("froude");
  const places = jumpsOf(result);
  const time = fields.map((own) => own.time ?? NaN);
  const track = fields.map(sharpJumpOf);
  const late = track.filter((_, k) => time[k] >= 0.8999 * time[time.length - 1]);
  const pool = midpoints(Math.min(3.9, Math.max(...places) + 0.2), 4, 100);
  return {
    places,
    poolFroude: ACROSS.flatMap((y) => valuesAlong(result, "froude", pool, y)),
    travel: Math.max(...late) - Math.min(...late),
    hasLeft: Number(Math.max(...places) <= UPSTREAM[0]),
    time,
    track,
  };
};
