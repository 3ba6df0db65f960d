import { blockMesh } from "../../core/mesh/blocks.js";
import { BOX_PATTERNS, boxMesh } from "../../core/mesh/box.js";
import { cylinderBlocks } from "../../core/mesh/cylinder.js";
import { type Mesh, moveMesh } from "../../core/mesh/mesh.js";
import { plateBlocks } from "../../core/mesh/plate.js";
import type { Inputs } from "../../core/solver.js";

/** The user's mesh, or a built-in one from x = `left` to `right` with `n` cells along x. */
export function readMesh(inputs: Inputs): Mesh {
  const given = inputs.optionalMesh("mesh");
  if (given) return given;
  const domain = inputs.choice("domain", ["box", "plate", "cylinder"]);
  const left = inputs.number("left");
  const right = inputs.number("right", { above: left });
  const height = inputs.number("height", { above: 0 });
  const n = inputs.integer("n", { min: 1 });
  if (domain === "cylinder") return blockMesh(cylinderBlocks({ upstream: -left, length: right, height, n }), 1);
  const cells = [
    n,
    inputs.integer("ny", { min: 0 }) || Math.max(1, Math.round((n * height) / (right - left))),
  ] as const;
  if (domain === "plate") {
    const angle = (inputs.number("rampAngle", { min: -80, max: 80 }) * Math.PI) / 180;
    const ramp = angle === 0 ? undefined : { corner: inputs.number("corner"), angle };
    const firstSpacing = inputs.number("firstSpacing", { min: 0 }) || undefined;
    return blockMesh(plateBlocks({ upstream: -left, length: right, height, ramp, cells, firstSpacing }), 1);
  }
  const box = boxMesh({
    cells,
    lower: [left, 0],
    upper: [right, height],
    periodic: Array(2).fill(inputs.flag("periodic")),
    pattern: inputs.choice("pattern", BOX_PATTERNS),
    distortion: inputs.number("distortion", { min: 0, max: 0.9 }),
  });
  // Section 3.5.2 lifts the corner between the inflow and the wall.
  const lift = inputs.number("cornerLift", { min: 0, max: (0.9 * height) / cells[1] });
  return moveMesh(box, (x, y) => [x, x === left && y === 0 ? lift : y]);
}
