import type { Inputs } from "../../core/solver.js";

/** The velocity into the tank at height y of the wall x = 0. */
export type WaveMaker = (y: number, t: number) => number;

/**
 * A flap hinged at y = -depth, whose stroke is too small to move the wall: flapSpeed (1 + y/depth) sin(flapFrequency t).
 * There is none if flapSpeed is 0. A wall that does move follows a function of t that the suite gives.
 */
export function flapOf(inputs: Inputs): WaveMaker | undefined {
  const speed = inputs.number("flapSpeed");
  if (speed === 0) return undefined;
  const [frequency, depth] = [inputs.number("flapFrequency", { above: 0 }), inputs.number("depth", { above: 0 })];
  return (y, t) => speed * (1 + y / depth) * Math.sin(frequency * t);
}
