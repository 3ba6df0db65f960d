import { Breakdown } from "../errors.js";

export interface March {
  readonly start?: number;
  readonly end: number;
  /** The longest step allowed from this time. */
  stepSize(time: number): number;
  step(time: number, dt: number): void;
  /** Called at the start, then at `snapshots` equally spaced times, the last of which is the end. */
  record?(time: number): void;
  readonly snapshots?: number;
}

/** A step may stretch by this share to land on a recorded time, so that round-off adds no sliver of a step. */
const STRETCH = 1e-6;

/** Steps from start to end, and returns the number of steps. */
export function march({ start = 0, end, stepSize, step, record, snapshots = 1 }: March): number {
  let time = start;
  let steps = 0;
  record?.(time);
  for (let k = 1; k <= snapshots && end > start; k++) {
    const goal = k === snapshots ? end : start + ((end - start) * k) / snapshots;
    for (; time < goal; steps++) {
      const allowed = stepSize(time);
      if (!(allowed > 1e-12 * (end - start)))
        throw new Breakdown(`the time step has collapsed to ${allowed}`, { time });
      const lands = goal - time <= allowed * (1 + STRETCH);
      step(time, lands ? goal - time : allowed);
      time = lands ? goal : time + allowed;
    }
    record?.(time);
  }
  return steps;
}
