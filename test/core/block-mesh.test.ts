import { expect } from "chai";
import fc from "fast-check";
import { lagrangeBasis } from "../../kernels/core/cells/basis.js";
import { blockMesh } from "../../kernels/core/mesh/blocks.js";
import { annulusBlocks, channelBlocks, islandBlocks } from "../../kernels/core/mesh/curved-domains.js";
import { pointOf } from "../../kernels/core/mesh/mesh.js";
import { distorted, graded, polarArc, radiusOfLevel, segment, transfinite } from "../../kernels/core/mesh/patches.js";
import { joinPeriodic } from "../../kernels/core/mesh/periodic.js";
import { brokenSpace } from "../../kernels/core/space/space.js";
import { CellValues, FaceValues, ruleWithSurplus } from "../../kernels/core/space/values.js";
import { seeded } from "../support/environment.js";

const spaceOf = (mesh) => brokenSpace(mesh, () => lagrangeBasis("quadrilateral", 1));
const facesNamed = (mesh, name) => mesh.faces.filter(({ boundary }) => boundary === name);
const square = (x, y, cells, boundaries) => ({ patch: (s, t) => [x + s, y + t], cells, boundaries });

function areaOf(mesh) {
  const values = new CellValues(spaceOf(mesh), ruleWithSurplus(8));
  return mesh.cells.reduce((sum, _, cell) => {
    values.load(cell);
    return sum + values.volume;
  }, 0);
}

describe("curved block meshes", () => {
  it("gives an annulus its area at fourth order with quadratic sides, and at second with straight ones", () => {
    const error = (n, degree) =>
      areaOf(blockMesh(annulusBlocks({ radii: [1, 2], cells: [n, 2] }), degree)) - 3 * Math.PI;
    expect(error(16, 1) / error(32, 1)).to.be.closeTo(4, 0.05);
    expect(error(16, 2) / error(32, 2)).to.be.closeTo(16, 0.2);
  });

  it("closes any annulus, and keeps its inner nodes on the circle under distortion", () => {
    const counts = [fc.integer({ min: 3, max: 9 }), fc.integer({ min: 1, max: 4 }), fc.integer({ min: 1, max: 4 })];
    const property = fc.property(
      ...counts,
      fc.double({ min: 0, max: 0.5, noNaN: true }),
      (around, across, degree, bend) => {
        const [block] = annulusBlocks({ radii: [0.5, 3], cells: [around, across] });
        const mesh = blockMesh([{ ...block, patch: distorted(block.patch, bend) }], degree);
        expect(mesh.points.length / 3).to.equal(around * degree * (across * degree + 1));
        expect(facesNamed(mesh, "inner")).to.have.length(around);
        for (const { left } of facesNamed(mesh, "inner"))
          for (const node of mesh.cells[left.cell].nodes.slice(0, degree + 1))
            expect(Math.hypot(...pointOf(mesh, node))).to.be.closeTo(0.5, 1e-14);
      },
    );
    fc.assert(property, seeded);
  });

  it("cuts an ellipse from a channel, and lines up the points of periodic faces", () => {
    const radius = radiusOfLevel((x, y) => (x - 2) ** 2 + 4 * y * y - 1, [2, 0], 2);
    const channel = { length: 4, bottom: () => -1, top: (x) => 1 + 0.1 * Math.cos((Math.PI * x) / 2), cells: [12, 8] };
    const open = blockMesh(islandBlocks(channel, { centre: [2, 0], radius, layers: 3 }), 4);
    const mesh = joinPeriodic(open, ["left", "right"], [4, 0]);
    expect(areaOf(mesh)).to.be.closeTo(8 - Math.PI / 2, 1e-6);
    expect(["island", "top", "left"].map((name) => facesNamed(mesh, name).length)).to.deep.equal([40, 12, 0]);
    const values = new FaceValues(spaceOf(mesh));
    for (const face of mesh.faces.filter(({ right }) => right)) {
      values.load(face);
      expect(values.left.x[1]).to.be.closeTo(values.right.x[1], 1e-13);
    }
  });

  it("fills a quarter ring from its four sides, with graded layers", () => {
    const [bottom, top] = [1, 2].map((r) => polarArc([0, 0], () => r, Math.PI / 2, 0));
    const patch = graded(
      transfinite({ bottom, top, left: segment([0, 1], [0, 2]), right: segment([1, 0], [2, 0]) }),
      [1, 16],
    );
    const mesh = blockMesh([{ patch, cells: [8, 4], boundaries: { left: "a", right: "a", bottom: "a", top: "a" } }], 4);
    expect(areaOf(mesh)).to.be.closeTo((3 * Math.PI) / 4, 1e-7);
    expect(Math.hypot(...patch(0.3, 0.25))).to.be.closeTo(1 + 1 / 15, 1e-14);
  });

  it("keeps the two faces of a thin plate apart, and joins its wake", () => {
    const blocks = [
      square(0, 0, [2, 2], { left: "far", top: "far", bottom: "plate" }),
      square(0, -1, [2, 2], { left: "far", bottom: "far", top: "plate" }),
      square(1, 0, [3, 2], { right: "far", top: "far" }),
      square(1, -1, [3, 2], { right: "far", bottom: "far" }),
    ];
    const mesh = blockMesh(blocks, 2);
    expect([facesNamed(mesh, "plate").length, facesNamed(mesh, "far").length]).to.deep.equal([4, 18]);
  });

  it("refuses blocks and periodic sides that do not meet", () => {
    const walls = { bottom: "wall", top: "wall" };
    const blocks = [square(0, 0, [1, 2], { ...walls, left: "in" }), square(1, 0, [1, 3], { ...walls, right: "out" })];
    expect(() => blockMesh(blocks, 1)).to.throw("the right side of block 0 has no name, and meets no block");
    const wedge = blockMesh(channelBlocks({ length: 1, bottom: () => 0, top: (x) => 1 + x, cells: [2, 2] }), 1);
    expect(() => joinPeriodic(wedge, ["left", "right"], [1, 0])).to.throw('"left" does not meet "right"');
  });
});
