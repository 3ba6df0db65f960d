import { expect } from "chai";
import { modalBasis } from "../../kernels/core/cells/basis.js";
import { assembleLaplacian } from "../../kernels/core/dg/laplacian.js";
import { solveSparse } from "../../kernels/core/linear/sparse-lu.js";
import { boxMesh } from "../../kernels/core/mesh/box.js";
import { moveMesh } from "../../kernels/core/mesh/mesh.js";
import { project } from "../../kernels/core/space/mass.js";
import { brokenSpace, continuousSpace } from "../../kernels/core/space/space.js";
import { toField } from "../../kernels/core/space/to-field.js";
import { CellValues, FaceValues } from "../../kernels/core/space/values.js";

const meshes = {
  lines: { cells: [5] },
  quadrilaterals: { cells: [3, 4] },
  "mixed cells": { cells: [3, 4], pattern: "mixed" },
  hexahedra: { cells: [3, 2, 3] },
};
const quadratics = (mesh) => brokenSpace(mesh, ({ shape }) => modalBasis(shape, 2, "Q"));

describe("meshes and spaces", () => {
  for (const [name, box] of Object.entries(meshes)) {
    const mesh = boxMesh({ ...box, upper: [2, 3, 0.5], distortion: 0.4 });
    const volume = [2, 6, 3][mesh.dimension - 1];

    it(`keeps the divergence theorem on distorted ${name}`, () => {
      const space = quadratics(mesh);
      const [cell, face] = [new CellValues(space), new FaceValues(space)];
      const outflow = mesh.cells.map(() => 0);
      for (const each of mesh.faces) {
        face.load(each);
        for (let q = 0; q < face.count; q++) {
          for (const [s, side] of face.sides.entries())
            outflow[side.cell] += (1 - 2 * s) * face.weights[q] * face.normals[3 * q] * side.x[3 * q];
        }
      }
      for (const [k, found] of outflow.entries()) {
        cell.load(k);
        expect(found).to.be.closeTo(cell.volume, 1e-14);
      }
      expect(outflow.reduce((a, b) => a + b)).to.be.closeTo(volume, 1e-13);
    });

    it(`projects a quadratic exactly on ${name}`, () => {
      const f = (x, y, z) => 1 + x * x - x * y + z * y;
      const space = quadratics(mesh);
      const { points, arrays } = toField(space, { u: project(space, f) });
      for (const [k, value] of arrays.u.data.entries())
        expect(value).to.be.closeTo(f(...points.subarray(3 * k)), 1e-12);
    });

    it(`solves Poisson's equation exactly for a linear solution on ${name}`, () => {
      const u = (x, y, z) => 1 + x - 2 * y + z;
      const space = quadratics(mesh);
      const form = { consistency: 1, symmetry: -1, liftingPenalty: () => 7 };
      const neumann = { boundaries: ["right"], gradient: [() => 1] };
      const { matrix, load } = assembleLaplacian(space, form, { source: () => 0, dirichlet: u, neumann });
      const { points, arrays } = toField(space, { u: solveSparse(matrix, load) });
      for (const [k, value] of arrays.u.data.entries())
        expect(value).to.be.closeTo(u(...points.subarray(3 * k)), 1e-11);
    });

    it(`shares the nodes of continuous cubics on ${name}`, () => {
      expect(continuousSpace(mesh, 3).size).to.equal(box.cells.reduce((count, n) => count * (3 * n + 1), 1));
    });
  }

  it("joins periodic sides point to point, even of a single cell", () => {
    const mesh = boxMesh({ cells: [1, 2, 3], periodic: [true, true, true], distortion: 0.3 });
    const face = new FaceValues(quadratics(mesh));
    expect(mesh.faces).to.have.length(18);
    for (const each of mesh.faces) {
      face.load(each);
      for (let k = 0; k < 3 * face.count; k++)
        expect(Math.sin(Math.PI * (face.left.x[k] - face.right.x[k]))).to.be.closeTo(0, 1e-14);
    }
  });

  it("names the cell of a tangled mesh", () => {
    const mesh = moveMesh(boxMesh({ cells: [4] }), (x) => [x === 0.5 ? 0.8 : x]);
    expect(() => project(quadratics(mesh), () => 1)).to.throw("the mesh is tangled in cell 2 near (0.775)");
  });
});
