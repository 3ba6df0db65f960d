// A C-mesh round a symmetric NACA profile of unit chord, in sheared parabolic coordinates: x + iy = focus + (ξ + iη)².
// Rows of constant η spread as √x, as a laminar boundary layer and its wake do.
import { InputError } from "../errors.js";
import type { Block } from "./blocks.js";
import type { Curve, PlanePoint } from "./patches.js";

export interface Aerofoil {
  /** As a share of the chord: 0.12 for the NACA 0012. */
  readonly thickness: number;
  /** The least distance from the leading edge to the outer boundary. */
  readonly reach: number;
  readonly cells: readonly [onWall: number, inWake: number, across: number];
  /** The height of the outermost row in η, over that of the first. */
  readonly stretching: number;
  /** The wake's cells start as long as the wall's last, and grow with this power. A high one keeps the near wake fine. */
  readonly wakePower: number;
}

/** Of the four-digit series in r = √x, with the last coefficient that closes the trailing edge. */
const halfThickness = (r: number, x = r * r): number =>
  5 * (0.2969 * r + x * (-0.126 + x * (-0.3516 + x * (0.2843 - 0.1036 * x))));
const NOSE_RADIUS = 1.1019;
/** The spacing in √x at the two edges, over its mean. */
const [AT_NOSE, AT_TAIL] = [0.7, 0.4];

/** Linear within each cell, so that only the geometry bends a cell, and not the grading. */
const cellwise =
  (spacing: (s: number) => number, cells: number) =>
  (s: number): number => {
    const k = Math.min(Math.floor(s * cells), cells - 1);
    const share = s * cells - k;
    return (1 - share) * spacing(k / cells) + share * spacing((k + 1) / cells);
  };

/** The half above y = 0, for `blockMesh`. Its boundaries are `wall`, `symmetry`, `inflow` and, downstream, `farfield`. */
export function aerofoilBlocks({ thickness, reach, cells, stretching, wakePower }: Aerofoil): Block[] {
  if (!(thickness > 0 && thickness <= 0.4 && reach >= 2 && stretching > 1 && wakePower >= 1))
    throw new InputError("an aerofoil needs a thickness up to 0.4, a reach of 2 or more, and cells that grow outwards");
  const [onWall, inWake, across] = cells;
  const focus = (NOSE_RADIUS * thickness ** 2) / 2;
  const [tail, far] = [Math.sqrt(1 - focus), Math.sqrt(reach)];
  const alongWall = cellwise(
    (s) => s * (AT_NOSE + s * (3 - 2 * AT_NOSE - AT_TAIL + s * (AT_NOSE + AT_TAIL - 2))),
    onWall,
  );
  const start = Math.min(1, (AT_TAIL * inWake) / (onWall * (far - tail)));
  const alongWake = cellwise((s) => start * s + (1 - start) * s ** wakePower, inWake);
  const outwards = cellwise((t) => (stretching ** t - 1) / (stretching - 1), across);
  const wall: Curve = (s) => {
    const r = alongWall(s);
    const [x, y] = [r * r - focus, thickness * halfThickness(r)];
    const [size, angle] = [Math.sqrt(Math.hypot(x, y)), Math.atan2(Math.abs(y), x) / 2];
    return [size * Math.cos(angle), size * Math.sin(angle)];
  };
  const above =
    (base: Curve) =>
    (s: number, t: number): PlanePoint => {
      const [xi, lowest] = base(s);
      const eta = lowest + (far - lowest) * outwards(t);
      return [focus + xi * xi - eta * eta, 2 * xi * eta];
    };
  return [
    { patch: above(wall), cells: [onWall, across], boundaries: { left: "symmetry", bottom: "wall", top: "inflow" } },
    {
      patch: above((s) => [tail + (far - tail) * alongWake(s), 0]),
      cells: [inWake, across],
      boundaries: { bottom: "symmetry", top: "inflow", right: "farfield" },
    },
  ];
}
