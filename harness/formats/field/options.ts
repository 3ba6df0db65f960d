import type { Placement } from "../../../kernels/core/field/field.js";

export interface Axis {
  readonly name: "x" | "y" | "z";
  readonly from: number;
  readonly to: number;
}

/** An `input` may be older than the run: a mesh, or an initial condition. */
export type Role = "results" | "input";

export interface ReadOptions {
  /** The domain of arrays that come without coordinates, in the order of their axes. */
  readonly grid?: readonly Axis[];
  /** Where the values of a grid lie in its domain. With `grid`, at its nodes by default. */
  readonly placement?: Placement;
  /** The order of the arrays' axes, where the file has coordinates and does not tell it. `c` counts components. */
  readonly axes?: readonly string[];
  /** The names of a table's columns, in place of a header. */
  readonly columns?: readonly string[];
  /** Called before a file is read, parts included. It may throw. */
  onFile?(path: string, role: Role): void;
  /** Called with a doubt that does not stop the reading. The message names the file. By default Node prints it. */
  onWarning?(message: string): void;
}

/** The options that only some formats can honour. */
export const LAYOUT_OPTIONS = ["grid", "placement", "axes", "columns"] as const;
export type LayoutOption = (typeof LAYOUT_OPTIONS)[number];
