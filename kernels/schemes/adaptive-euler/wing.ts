// The ONERA M6 wing (Schmitt and Charpin, AGARD AR-138, 1979) in an O-H mesh. Lengths are in root chords;
// x runs downstream, y along the span and z up.
import { tuples } from "../../core/cells/shape.js";
import { InputError } from "../../core/errors.js";
import { type Cell, connect, type Mesh } from "../../core/mesh/mesh.js";

// The planform with a sharp trailing edge, in mm and degrees, as NASA's Turbulence Modeling Resource gives it.
const ROOT_CHORD = 810.491;
const SPAN = 1196.3 / ROOT_CHORD;
const TAPER = 455.914 / ROOT_CHORD;
const SWEEP = Math.tan((29.999 * Math.PI) / 180);

/** Our fit to that resource's streamwise section, closed at the trailing edge; it is within 1e-4 chords. */
const SECTION = [
  0.18439, 0.11149, 0.434201, -0.46398, 0.8467, -0.53792, 0.57558, -0.1414, 0.30082, 0.03584, 0.16614, 0.12019,
];
/** Half the nose radius: the focus from which the section looks almost like an ellipse. */
const FOCUS = 0.008;
/** How far the mesh reaches from the wing. */
const [RADIUS, OUTBOARD] = [10, 4];
/** Growth of the cells away from the surface, and beyond the tip, as exponents over the whole distance. */
const [NORMAL_GROWTH, OUTBOARD_GROWTH] = [2.4, 4.5];
/** Eighths of the spanwise cells: on the wing, on its rounded tip, and beyond. */
const [ON_WING, ON_TIP, BEYOND] = [5, 1, 2];

/** √x (1 - x) times a Bernstein polynomial in √x. */
export function halfThickness(x: number): number {
  const s = Math.sqrt(x);
  let level = SECTION;
  while (level.length > 1) level = level.slice(1).map((next, k) => (1 - s) * level[k] + s * next);
  return s * (1 - x) * level[0];
}

const stretched = (s: number, growth: number): number => Math.expm1(growth * s) / Math.expm1(growth);
const clamp = (s: number): number => Math.min(1, Math.max(0, s));

/** `turn` runs from the trailing edge along the lower side and back, `eighths` along the span, `out` from 0 to 1. */
function meshPoint(turn: number, eighths: number, out: number): number[] {
  const along = clamp(eighths / ON_WING);
  const station = 0.5 * (along + Math.sin((Math.PI * along) / 2));
  const chord = 1 + (TAPER - 1) * station;
  // The tip is the last section, turned about its chord.
  const tip = clamp((eighths - ON_WING) / ON_TIP);
  const [sine, cosine] = tip === 1 ? [1, 0] : [Math.sin((Math.PI * tip) / 2), Math.cos((Math.PI * tip) / 2)];
  const x = (1 + Math.cos(2 * Math.PI * turn)) / 2;
  const thickness = halfThickness(x);

  // Elliptic coordinates about the focus and the trailing edge are conformal, and so keep the cells square.
  const focus = FOCUS * cosine ** 2;
  const [middle, reach] = [(1 + focus) / 2, (1 - focus) / 2];
  const [toNose, toTail] = [focus, 1].map((end) => Math.hypot(x - end, cosine * thickness));
  const surface = Math.acosh(Math.max(1, (toNose + toTail) / (2 * reach)));
  const cosAngle = Math.max(-1, Math.min(1, (toNose - toTail) / (2 * reach)));
  const sinAngle = turn === 0 || turn === 0.5 ? 0 : Math.sign(turn - 0.5) * Math.sqrt(1 - cosAngle ** 2);
  const height = (Math.acosh(RADIUS / (chord * reach)) - surface) * stretched(out, NORMAL_GROWTH);
  const beyond = OUTBOARD * stretched(clamp((eighths - ON_WING - ON_TIP) / BEYOND), OUTBOARD_GROWTH);
  return [
    SWEEP * SPAN * station + chord * (middle + reach * Math.cosh(surface + height) * cosAngle),
    SPAN * station + chord * (sine * thickness + 0.1 * tip * height) + beyond,
    chord * reach * Math.sinh(surface + height) * sinAngle,
  ];
}

/** Cells round the section, along the span and away from the surface, numbered in that order. */
export function wingMesh([around, along, out]: readonly number[]): Mesh {
  if (around % 2 !== 0 || around < 8 || along % 8 !== 0 || out < 2)
    throw new InputError("the wing needs an even nx from 8, a multiple of 8 for ny, and nz from 2");
  const tip = ((ON_WING + ON_TIP) * along) / 8;
  const indices = tuples([around, along + 1, out + 1]);
  const points = Float64Array.from(indices.flatMap(([i, j, k]) => meshPoint(i / around, (8 * j) / along, k / out)));
  // Beyond the tip the section has no thickness, and its two sides are one.
  const numberOf = (i: number, j: number, k: number): number =>
    (k === 0 && j >= tip ? Math.min(i, around - i) : i % around) + around * (j + (along + 1) * k);
  const cells = tuples([around, along, out]).map(
    ([i, j, k]): Cell => ({
      shape: "hexahedron",
      degree: 1,
      nodes: tuples([2, 2, 2]).map(([di, dj, dk]) => numberOf(i + di, j + dj, k + dk)),
    }),
  );
  return connect({ dimension: 3, points, cells }, (_, corners) => {
    const isFirst = (axis: number): boolean => corners.every((node) => indices[node][axis] === 0);
    return isFirst(2) ? "wing" : isFirst(1) ? "symmetry" : "far";
  });
}
