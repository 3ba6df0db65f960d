// How the figures of a run have moved since a baseline, and how that is told.
import { figure, plural } from "./format.js";

export interface Move {
  readonly check: string;
  /** With the case and the level. */
  readonly name: string;
  readonly kind: "error" | "factor" | "value";
  readonly before: number;
  readonly after: number;
  /** 0.25 is 25% more; null where it was 0. */
  readonly change: number | null;
  /** It has grown beyond the threshold, and is no mere value. */
  readonly fails: boolean;
}

export interface Drift {
  /** As it was given: a commit's name, or a file. */
  readonly baseline: string;
  readonly commit: string | null;
  /** A fraction. */
  readonly threshold: number;
  /** How many figures both runs have. */
  readonly compared: number;
  readonly moved: readonly Move[];
  /** Checks that the baseline does not have. */
  readonly new: readonly string[];
}

export function moveText({ name, before, after, change }: Move): string {
  const size = change === null ? "" : ` (${change > 0 ? "+" : ""}${figure(100 * change, 3)}%)`;
  const digits = Math.abs(change ?? 1) < 0.01 ? 8 : 4;
  return `${name} went from ${figure(before, digits)} to ${figure(after, digits)}${size}`;
}

/** The totals, and then the `most` largest moves, failures first and values last. */
export function driftLines({ baseline, compared, moved, new: fresh }: Drift, most: number): [string, ...string[]] {
  const size = ({ change }: Move): number => Math.abs(change ?? Number.MAX_VALUE);
  const sorted = moved.toSorted(
    (a, b) =>
      Number(b.fails) - Number(a.fails) || Number(a.kind === "value") - Number(b.kind === "value") || size(b) - size(a),
  );
  const named =
    fresh.length > 0
      ? `; not in it, so not compared: ${fresh.slice(0, most).join(", ")}${fresh.length > most ? ", …" : ""}`
      : "";
  return [
    `Against ${baseline}, ${moved.length} of ${plural(compared, "figure")} moved${named}`,
    ...sorted.slice(0, most).map((move) => `${move.fails ? "worse" : "moved"} ${move.check}: ${moveText(move)}`),
    ...(moved.length > most ? [`and ${moved.length - most} more, in results.json`] : []),
  ];
}

/** Of the shards of one run. */
export const joinDrifts = (parts: readonly Drift[]): Drift | undefined =>
  parts[0] && {
    ...parts[0],
    compared: parts.reduce((sum, { compared }) => sum + compared, 0),
    moved: parts.flatMap(({ moved }) => moved),
    new: parts.flatMap((part) => part.new),
  };
