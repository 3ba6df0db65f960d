// The meshes: a line, a box, or the chute of Section 5.
import { InputError } from "../../core/errors.js";
import { BOX_PATTERNS, boxMesh } from "../../core/mesh/box.js";
import { type Mesh, moveMesh } from "../../core/mesh/mesh.js";
import type { Inputs } from "../../core/solver.js";

/** Through the points (xs, ys), whose xs rise. */
function polyline(xs: readonly number[], ys: readonly number[], x: number): number {
  const k = Math.min(
    xs.length - 2,
    Math.max(
      0,
      xs.findLastIndex((own) => own <= x),
    ),
  );
  return ys[k] + ((x - xs[k]) * (ys[k + 1] - ys[k])) / (xs[k + 1] - xs[k]);
}

/** Straight walls, of width 1 except towards the throat. The nearest grid line moves to each corner. */
function chute(box: Mesh, inputs: Inputs, n: number, length: number): Mesh {
  const corners = [0, ...["narrowFrom", "throatAt", "wideFrom"].map((name) => inputs.number(name)), length];
  const lines = corners.map((x) => (Math.round((x * n) / length) * length) / n);
  if (lines.some((x, k) => k > 0 && x <= lines[k - 1]))
    throw new InputError("0, narrowFrom, throatAt, wideFrom and length must rise, by at least a cell each");
  const widths = [1, 1, inputs.number("throat", { above: 0 }), 1, 1];
  return moveMesh(box, (x, y) => [polyline(lines, corners, x), (y - 0.5) * polyline(lines, widths, x)]);
}

export function readMesh(inputs: Inputs): Mesh {
  const own = inputs.optionalMesh("mesh");
  if (own && own.dimension > 2) throw new InputError("a depth-averaged flow needs a mesh of one or two dimensions");
  if (own) return own;
  const domain = inputs.choice("domain", ["line", "box", "chute"]);
  const [n, length] = [inputs.integer("n", { min: 1 }), inputs.number("length", { above: 0 })];
  const box = boxMesh({
    cells: domain === "line" ? [n] : [n, inputs.integer("ny", { min: 0 }) || Math.ceil(n / length)],
    upper: [length, 1],
    periodic: domain === "line" ? [inputs.flag("periodic")] : [0, 1].map(() => inputs.flag("periodic")),
    pattern: inputs.choice("pattern", BOX_PATTERNS),
    distortion: inputs.number("distortion", { min: 0, max: 0.99 }),
  });
  return domain === "chute" ? chute(box, inputs, n, length) : box;
}
