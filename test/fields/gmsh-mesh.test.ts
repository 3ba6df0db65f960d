import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { readMesh } from "../../harness/formats/field/read.js";
import { modalBasis } from "../../kernels/core/cells/basis.js";
import { brokenSpace } from "../../kernels/core/space/space.js";
import { CellValues, FaceValues } from "../../kernels/core/space/values.js";
import { needProgram, scratch } from "../support/environment.js";

// A 2 × 1 rectangle whose loop runs clockwise, so that Gmsh's cells do too.
const GEOMETRY = `Point(1)={0,0,0,0.4}; Point(2)={0,1,0,0.4}; Point(3)={2,1,0,0.4}; Point(4)={2,0,0,0.4};
Line(1)={1,2}; Line(2)={2,3}; Line(3)={3,4}; Line(4)={4,1}; Curve Loop(1)={1,2,3,4}; Plane Surface(1)={1};
Physical Curve("in flow")={1}; Physical Curve(7)={2}; Physical Surface("water")={1};\n`;

function meshed(options, geometry = GEOMETRY) {
  const cwd = scratch({ "a.geo": geometry });
  expect(spawnSync("gmsh", ["-2", "a.geo", "-o", "a.msh", ...options], { cwd }).status).to.equal(0);
  return join(cwd, "a.msh");
}

describe("a Gmsh mesh for a solver", () => {
  const RECOMBINED = `${GEOMETRY}Recombine Surface{1};\n`;
  for (const [options, geometry] of [
    [["-format", "msh2"]],
    [["-format", "msh2", "-bin"], RECOMBINED],
    [["-format", "msh41", "-order", "2"], RECOMBINED],
    [["-format", "msh41", "-bin", "-order", "3"]],
  ]) {
    it(`is oriented, and names its boundaries: ${options.join(" ")}`, async function () {
      needProgram(this, "gmsh");
      const mesh = await readMesh(meshed(options, geometry));
      const space = brokenSpace(mesh, ({ shape }) => modalBasis(shape, 1, "P"));
      const [cells, faces] = [new CellValues(space), new FaceValues(space)];
      let area = 0;
      for (const k of mesh.cells.keys()) {
        cells.load(k);
        area += cells.volume;
      }
      expect(area).to.be.closeTo(2, 1e-10);
      const lengths = {};
      for (const face of mesh.faces.filter(({ boundary }) => boundary)) {
        faces.load(face);
        lengths[face.boundary] = Number(((lengths[face.boundary] ?? 0) + faces.area).toFixed(9));
      }
      expect(lengths).to.have.keys("in flow", "7", "boundary");
      for (const [name, length] of Object.entries({ "in flow": 1, 7: 2, boundary: 3 }))
        expect(lengths[name]).to.be.closeTo(length, 1e-7);
    });
  }

  it("says so when the domain was left out, or the file is cut short", async function () {
    needProgram(this, "gmsh");
    const lines = meshed([], GEOMETRY.replace('Physical Surface("water")={1};', ""));
    expect((await readMesh(lines).catch((error) => error)).message).to.match(/a\.msh: .*physical group/);
    writeFileSync(lines, readFileSync(lines).subarray(0, 200));
    expect((await readMesh(lines).catch((error) => error)).message).to.match(/a\.msh: line \d+/);
  });
});
