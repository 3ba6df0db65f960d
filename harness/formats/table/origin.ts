// What a text tells of a series beyond its numbers.
import type { Rounding } from "./rounding.js";

export interface Origin {
  readonly rounding?: Rounding;
  /** The iteration of each entry, where they do not simply count up by one. */
  readonly cycles?: readonly number[];
  /** What the log says against its solves. */
  readonly trouble?: string;
}

export type Origins = Readonly<Record<string, Origin | undefined>>;

export const unlessConsecutive = (cycles?: readonly number[]): readonly number[] | undefined =>
  cycles?.every(Number.isInteger) && cycles.some((cycle, k) => cycle !== cycles[0] + k) ? cycles : undefined;
