import { expect } from "chai";
import { fieldStatistic, volumeOf } from "../../harness/measure/statistics.js";
import { dimensionOf, lattice } from "../../kernels/core/cells/shape.js";
import { cellCount } from "../../kernels/core/field/field.js";
import { CellSampler } from "../../kernels/core/field/sampler.js";
import { ascii, at, errorOf, expectRefusal, read, sample, sum, vtu } from "./support.js";

const pointOf = (field, node) => [...field.points.subarray(3 * node, 3 * node + 3)];
const only = (field, block) => ({ ...field, blocks: [block] });

/** The cells of a block are straight, so each node must lie where the corners alone put it. */
function expectStraight(field, block) {
  const nodes = lattice(block.shape, block.degree);
  const corners = block.nodes.filter((_, k) => nodes[k % nodes.length].every((i) => i % block.degree === 0));
  const places = nodes.map((node) => node.map((i) => i / block.degree));
  const linear = new CellSampler(field, { ...block, degree: 1, nodes: corners }, undefined, places);
  block.rows.forEach((row, cell) => {
    linear.load(cell);
    nodes.forEach((node, k) => {
      const point = pointOf(field, block.nodes[cell * nodes.length + k]);
      const gap = Math.hypot(...point.map((x, d) => x - linear.x[3 * k + d]));
      expect(gap, `node ${node} of ${block.shape} ${block.degree}, row ${row}`).to.be.below(1e-9);
    });
  });
}

describe("cells written by VTK", () => {
  for (const [file, count] of [
    ["cells.vtu", 60],
    ["degrees.vtu", 4],
  ]) {
    it(`interpolates random data as VTK does, in each cell of ${file}`, async () => {
      const field = await sample(`vtk/${file}`);
      const { random, probe, type } = field.arrays;
      expect(sum(field.blocks.map(({ rows }) => rows.length))).to.equal(count);
      for (const block of field.blocks) {
        expectStraight(field, block);
        const sampler = new CellSampler(field, block, random, [[0.2, 0.3, 0.15].slice(0, dimensionOf(block.shape))]);
        block.rows.forEach((row, cell) => {
          sampler.load(cell);
          expect(sampler.values[0], `type ${type.data[row]}, row ${row}`).to.be.closeTo(probe.data[row], 1e-9);
        });
      }
    });
  }

  const edges = "000 200 220 020 002 202 222 022 100 210 120 010 102 212 122 012 001 201";
  const rest = "011 211 101 121 110 112 111";
  for (const [version, last] of [
    ["0.1", "021 221"],
    ["2.2", "221 021"],
  ]) {
    it(`reads a quadratic Lagrange cube in the node order of version ${version}`, async () => {
      const field = await read(
        vtu({ points: at(`${edges} ${last} ${rest}`, 0.5), type: 72, root: `version="${version}"` }),
      );
      expectStraight(field, field.blocks[0]);
      expect(volumeOf(field)).to.be.closeTo(1, 1e-13);
      expect(fieldStatistic(field, "u", "integral")).to.be.closeTo(3, 1e-13);
    });
  }

  it("holds any quadratic in a pyramid of 13 nodes", async () => {
    const points = at("000 400 440 040 222 200 420 240 020 111 311 331 131");
    const data = `<PointData>${ascii(
      "u",
      points.map(([x, y, z]) => x * y + z * z - x * x),
    )}</PointData>`;
    const field = await read(vtu({ points, type: 27, data }));
    expect(volumeOf(field)).to.be.closeTo(32 / 3, 1e-12);
    expect(errorOf(field, "x*y + z^2 - x^2").H1).to.be.below(1e-11);
  });
});

describe("cells written by Gmsh", () => {
  for (const order of ["1", "2", "2-incomplete", "3", "4", "5", "6"]) {
    it(`holds a polynomial in each family of order ${order}`, async () => {
      const field = await sample(`gmsh/order-${order}.msh`);
      const degree = Number.parseInt(order, 10);
      expect(field.blocks.map((block) => block.degree)).to.deep.equal(Array(6).fill(degree));
      for (const block of field.blocks) {
        expectStraight(field, block);
        const { Linf } = errorOf(only(field, block), `(x + 2*y + 3*z)^${degree}`, "u", { sample: "nodes" });
        expect(Linf).to.be.below(1e-11 * 30 ** degree);
      }
      // A tetrahedron, a cube, a wedge and a pyramid.
      expect(volumeOf(field)).to.be.closeTo(1 / 6 + 1 + 1 / 2 + 4 / 3, 1e-9);
    });
  }

  it("gives each element its own values from ElementNodeData", async () => {
    const field = await sample("gmsh/jumps.msh");
    const triangle = only(field, field.blocks[1]);
    expect(errorOf(triangle, "(x + 2*y + 3*z)^2 + 2").Linf).to.be.below(1e-10);
  });
});

describe("polygons and polyhedra", () => {
  for (const file of ["poly.vtp", "poly.vtk"]) {
    it(`splits the non-convex polygon, strip and polyline of ${file}`, async () => {
      const field = await sample(`vtk/${file}`);
      expect(field.blocks.map(({ shape, rows }) => `${shape} ${rows}`)).to.deep.equal([
        "vertex 0,0",
        "line 1,1",
        "triangle 2,2,2,2,3,3",
      ]);
      expect(fieldStatistic(field, "id", "integral")).to.be.closeTo(2 * 3 + 3 * 1, 1e-13);
    });
  }

  for (const file of ["polyhedron.vtu", "polyhedron.vtk", "polyhedron-5.1.vtk"]) {
    it(`splits the non-convex polyhedron of ${file}, and leaves out its ghost`, async () => {
      const field = await sample(`vtk/${file}`);
      expect(cellCount(field)).to.equal(2);
      expect(volumeOf(field)).to.be.closeTo(7 + 16 / 6, 1e-12);
      expect(fieldStatistic(field, "id", "integral")).to.be.closeTo(7, 1e-12);
      expect(errorOf(field, "x + 2*y + 3*z").H1).to.be.below(1e-11);
    });
  }

  const faceArrays = (faces) =>
    ascii("face_connectivity", faces) +
    ascii(
      "face_offsets",
      faces.map((_, k) => faces.slice(0, k + 1).flat().length),
    ) +
    ascii("polyhedron_to_faces", [...faces.keys()]) +
    ascii("polyhedron_offsets", [faces.length]);
  const prismOver = (outline, keep = () => true) => {
    const [base, n] = [at(outline), at(outline).length];
    const sides = base.map((_, k) => [k, (k + 1) % n, ((k + 1) % n) + n, k + n]);
    const faces = [[...base.keys()], base.map((_, k) => k + n), ...sides].filter(keep);
    return { points: [...base, ...base.map(([x, y]) => [x, y, 1])], type: 42, inCells: faceArrays(faces) };
  };

  it("reads faces in the layout of VTK 9.4, with hanging nodes", async () => {
    const field = await read(vtu(prismOver("00 10 20 21 22 02")));
    expect(volumeOf(field)).to.be.closeTo(4, 1e-13);
    expect(errorOf(field, "x + 2*y + 3*z").H1).to.be.below(1e-12);
  });

  it("reads pentagonal and hexagonal prisms", async () => {
    for (const [outline, type, volume] of [
      ["00 20 21 12 01", 15, 3],
      ["10 20 31 22 12 01", 16, 4],
    ])
      expect(volumeOf(await read(vtu({ points: prismOver(outline).points, type })))).to.be.closeTo(volume, 1e-13);
  });

  it("splits a dart, where a bilinear cell would fold over", async () => {
    expect(volumeOf(await read(vtu({ points: at("00 40 11 04"), type: 7 })))).to.be.closeTo(4, 1e-13);
  });

  it("refuses what it cannot split", async () => {
    await expectRefusal(read(vtu(prismOver("00 30 33 23 21 11 13 03"))), /cell 0: .*not star-shaped/);
    await expectRefusal(read(vtu(prismOver("00 10 11 01", (_, k) => k > 0))), /cell 0: .*not closed/);
    await expectRefusal(read(vtu({ points: at("00 42 40 01"), type: 7 })), /cell 0: .*crosses itself/);
    await expectRefusal(read(vtu({ points: at("00 11 10 01"), type: 7 })), /cell 0: .*crosses itself/);
  });
});
