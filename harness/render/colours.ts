import { interpolateViridis } from "d3-scale-chromatic";

export type Colour = readonly number[];

export const PAPER: Colour = [255, 255, 255];
export const INK: Colour = [40, 40, 40];
export const NAN_COLOUR: Colour = [255, 0, 255];
const FAR_ABOVE: Colour = [200, 0, 0];
const FAR_BELOW: Colour = [0, 0, 0];
/** This far outside the range, as a share of it, a colour is half way to the far one. */
const HALF_WAY = 0.2;

const LEVELS = 256;
const SMOOTHING = 4;

export const mix = (from: Colour, to: Colour, t: number): Colour => from.map((value, c) => value + t * (to[c] - value));

const table = Array.from({ length: LEVELS }, (_, level) => [
  ...Buffer.from(interpolateViridis((level + 0.5) / LEVELS).slice(1), "hex"),
]);

// A running mean undoes the table's rounding, so that the channels step one at a time and not all together.
const viridis = table.map((colour, level) => {
  const reach = Math.min(SMOOTHING, level, LEVELS - 1 - level);
  const near = table.slice(level - reach, level + reach + 1);
  return colour.map((_, c) => near.reduce((sum, entry) => sum + entry[c], 0) / near.length);
});

/** Viridis from 0 to 1. Beyond, it turns red or black: clamping would hide a change. */
export function colourOf(t: number): Colour {
  if (t > 1) return mix(FAR_ABOVE, viridis[LEVELS - 1], HALF_WAY / (HALF_WAY + t - 1));
  if (t < 0) return mix(FAR_BELOW, viridis[0], HALF_WAY / (HALF_WAY - t));
  const level = Math.min(LEVELS - 2, Math.floor(t * (LEVELS - 1)));
  return mix(viridis[level], viridis[level + 1], t * (LEVELS - 1) - level);
}
