import { InputError, within } from "../../core/errors.js";
import { type Block, blockMesh } from "../../core/mesh/blocks.js";
import { annulusBlocks, type Channel, channelBlocks, islandBlocks } from "../../core/mesh/curved-domains.js";
import type { Mesh } from "../../core/mesh/mesh.js";
import { distorted, type PlanePoint, radiusOfLevel } from "../../core/mesh/patches.js";
import { joinPeriodic } from "../../core/mesh/periodic.js";
import type { Inputs } from "../../core/solver.js";

/** Cells of the annulus around, for each one across. */
const AROUND = 6;

/** The user's mesh, or else the built-in domain. Channels are periodic in x. */
export function meshOf(inputs: Inputs): Mesh {
  const given = inputs.optionalMesh("mesh");
  if (given && given.dimension !== 2) throw new InputError(`the mesh must have 2 dimensions, not ${given.dimension}`);
  if (given) return given;
  const n = inputs.integer("n", { min: 1 });
  const distortion = inputs.number("distortion", { min: 0, max: 0.5 });
  const degree = inputs.integer("geometryDegree", { min: 1, max: 6 });
  const build = (blocks: Block[]): Mesh =>
    blockMesh(
      blocks.map((block) => ({ ...block, patch: distorted(block.patch, distortion) })),
      degree,
    );
  const domain = inputs.choice("domain", ["annulus", "channel", "island"]);
  if (domain === "annulus") {
    const radii = [inputs.number("innerRadius"), inputs.number("outerRadius")] as const;
    return build(annulusBlocks({ radii, cells: [AROUND * n, n] }));
  }
  const length = inputs.number("length", { above: 0 });
  const [bottom, top] = ["bottom", "top"].map((name) => {
    const wall = inputs.function(name);
    return (x: number): number => wall(x, 0, 0, 0);
  });
  const channel: Channel = { length, bottom, top, cells: [n, n] };
  const blocks = domain === "channel" ? channelBlocks(channel) : aroundIsland(inputs, channel, n);
  return joinPeriodic(build(blocks), ["left", "right"], [length, 0]);
}

/** 20 n² cells: n = 6 gives the 720 of Fig. 2. The island is where the function `island` is negative. */
function aroundIsland(inputs: Inputs, channel: Channel, n: number): Block[] {
  const { length, bottom, top } = channel;
  const level = inputs.function("island");
  const centre: PlanePoint = [length / 2, (bottom(length / 2) + top(length / 2)) / 2];
  const radius = within('the function "island"', () => radiusOfLevel((x, y) => level(x, y, 0, 0), centre, length / 2));
  return islandBlocks({ ...channel, cells: [3 * n, 2 * n] }, { centre, radius, layers: 2 * n });
}
