import { expect } from "chai";
import { readField, readFields } from "../../harness/formats/field/read.js";
import { volumeOf } from "../../harness/measure/statistics.js";
import { publicFile } from "../support/environment.js";
import { errorOf, sample, sum, textOf } from "./support.js";

describe("files from real solvers", () => {
  for (const { file, field, exact, L2, by } of JSON.parse(textOf("expected.json"))) {
    it(`${file} has the L2 error found by ${by}`, async () => {
      expect(errorOf(await sample(file), exact, field).L2).to.be.closeTo(L2, 1e-3 * L2);
    });
  }

  it("marks single precision, and gives no time that the file lacks", async () => {
    const [single, double] = [await sample("dealii-quad-p3.vtu"), await sample("freefem-p1.vtk")];
    expect([single.arrays.u.single, double.arrays.u.single]).to.deep.equal([true, undefined]);
    expect(single).not.to.have.property("time");
  });
});

const cube = [8, { hexahedron1: 1 }, 4];
const mixed = [18, { vertex1: 4, line1: 12, triangle1: 22 }, 18.2057893];
const quartic = [25, { quadrilateral4: 1 }, 25, { value: 28.515625 }];
const twoQuads = [6, { quadrilateral1: 2 }, 9];
const square = [121, { quadrilateral1: 100 }, 121];

/** Points, cells, the sum of all coordinates, and the sums of arrays, as VTK and Gmsh read them. */
const PUBLIC = {
  "vtkio/hexahedron_ascii.vtu": [...cube, { "point:int64x1": 348, float64x1: 1024 }],
  "vtkio/hexahedron.vtu": cube,
  "vtkio/hexahedron_zlib.vtu": cube,
  "vtkio/hexahedron_lz4.vtu": cube,
  "vtkio/hexahedron_lz4_inline_binary.vtu": cube,
  "vtkio/hexahedron_lzma_inline_binary.vtu": cube,
  "vtkio/hexahedron_parallel.pvtu": cube,
  "vtkio/hexahedron_parallel_0.vtu": cube,
  "vtkio/box.vtu": [8, { quadrilateral1: 6 }, 0, { Cd: 9.2, "point:mtl_id": 8, mtl_id: 0 }],
  "vtkio/zlib.vtu": mixed,
  "vtkio/binary.vtk": mixed,
  "vtkio/para_tet.vtk": [4, { tetrahedron1: 1 }, 1, { FloatValue: 0 }],
  "vtkio/para_test_ascii.vtk": [12, { tetrahedron1: 3 }, 1583.898, { Floats: 18.3, Ones: 3 }],
  "readvtk/celldata_appended_binary_compressed.vtu": [
    4434,
    { quadrilateral1: 3085 },
    -6442.5,
    { levels: 22871, indicator_amr: 1615.37955 },
  ],
  "readvtk/pointdata_appended_binary_compressed.vtu": [
    243,
    { quadrilateral8: 3 },
    446.385938,
    { rho: 483.747058, p: 192.120494 },
  ],
  "hpgem/unitSquare-quartic.pvtu": quartic,
  "hpgem/unitSquare-quartic.0.vtu": quartic,
  "hpgem/unitSquareTriangles-quartic.0.vtu": [30, { triangle4: 2 }, 30, { value: 33.6484375 }],
  "hpgem/unitCube-quartic.0.vtu": [125, { hexahedron4: 1 }, 187.5, { value: 229.882812 }],
  "vtuinterface/square_1e2_pcs_0.pvd": [...square, { v: 242 }],
  "vtuinterface/square_1e2_pcs_0_ts_0_t_0.000000.vtu": [...square, { v: 0 }],
  "vtuinterface/square_1e2_pcs_0_ts_1_t_1.000000.vtu": [...square, { v: 242 }],
  "mshio/test_2.2_bin.msh": twoQuads,
  "mshio/test_4.1_ascii.msh": [...twoQuads, { "A scalar view": 0.9 }],
  "mshio/test_4.1_bin.msh": twoQuads,
  "scikit-fem/square.msh": [109, { line1: 24, triangle1: 184 }, 109.102928],
  "scikit-fem/mixedtriquad.msh": [56, { line1: 22, triangle1: 16, quadrilateral1: 36 }, -0.25135988],
  "scikit-fem/quadratic_tri.msh": [262, { vertex1: 1, line2: 23, triangle2: 119 }, -2.01391141],
  "scikit-fem/cylinder_stokes.msh": [171, { triangle1: 293 }, 396.992919],
};

describe("other projects' sample files", () => {
  for (const [name, [points, cells, coordinates, arrays = {}]] of Object.entries(PUBLIC)) {
    it(`reads ${name}`, async function () {
      const field = await readField(publicFile(this, name));
      const expectSum = (values, total) =>
        expect(sum(values)).to.be.closeTo(total, 1e-6 * Math.max(1, Math.abs(total)));
      expect(field.points.length / 3).to.equal(points);
      expect(Object.fromEntries(field.blocks.map((b) => [b.shape + b.degree, b.rows.length]))).to.deep.equal(cells);
      expectSum(field.points, coordinates);
      for (const [array, total] of Object.entries(arrays)) expectSum(field.arrays[array].data, total);
    });
  }

  it("reads both steps of a PVD", async function () {
    const steps = await readFields(publicFile(this, "vtuinterface/square_1e2_pcs_0.pvd"));
    expect(steps.flatMap(({ time, arrays }) => [time, Math.round(sum(arrays.v.data))])).to.deep.equal([0, 0, 1, 242]);
  });

  it("untangles hpGEM's hexahedron, which is in the order of VTK 8", async function () {
    const field = await readField(publicFile(this, "hpgem/unitCube-quartic.0.vtu"));
    expect(volumeOf(field)).to.be.closeTo(1, 1e-12);
  });
});
