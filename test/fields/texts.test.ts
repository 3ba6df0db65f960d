// Tecplot, gnuplot, XDMF in text, and the VTK files that list others.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { csvSteps } from "../../harness/formats/field/csv.js";
import { gmshSteps } from "../../harness/formats/field/gmsh/read.js";
import { readField, readFields } from "../../harness/formats/field/read.js";
import { readLegacyVtk } from "../../harness/formats/field/vtk/legacy.js";
import { xmlSteps } from "../../harness/formats/field/vtk/xml.js";
import { fieldStatistic, volumeOf } from "../../harness/measure/statistics.js";
import { fixture, scratch } from "../support/environment.js";
import { at, errorOf, expectRefusal, read, sample, saved, vtu } from "./support.js";

const expectPlane = (field, area, formula = "x + 2*y") => {
  expect(volumeOf(field)).to.be.closeTo(area, 1e-13);
  expect(errorOf(field, formula).Linf).to.be.below(1e-13);
};
const VARIABLES = 'TITLE = "a zone"\nVARIABLES = "X [m]", "Y [m]"\n"u"\n';
const item = (dimensions, text, extra = "") => `<DataItem Dimensions="${dimensions}" ${extra}>${text}</DataItem>`;
const xdmf = (grids, head = "") => `<?xml version="1.0"?>\n${head}<Xdmf Version="2.0"><Domain>${grids}</Domain></Xdmf>`;
const attribute = (content) => `<Attribute Name="u" Center="Node">${content}</Attribute>`;

describe("Tecplot's zones", () => {
  const ZONES = {
    "an ordered block": 'ZONE T="a, b" I=2, J=2 DATAPACKING=BLOCK\n0 1 0 1\n2*0, 2*1\n0 1 2 3\n',
    "triangles among quadrilaterals":
      "ZONE N=4, E=2, F=FEPOINT, ET=QUADRILATERAL\n0 0 0\n1 0 1\n1 1 3\n0 1 2\n# cells\n1 2 3 3\n1 3 4 4\n",
    "two zones": "zone i=2 j=2\n0 0 0\n.5 0 .5\n0 1 2\n.5 1 2.5\nzone i=2 j=2\n.5 0 .5\n1 0 1\n.5 1 2.5\n1 1 3\n",
  };
  for (const [name, zone] of Object.entries(ZONES))
    it(`reads ${name}`, async () => expectPlane(await read(VARIABLES + zone), 1));

  it("reads lines that end with a carriage return", async () =>
    expectPlane(await read((VARIABLES + ZONES["two zones"]).replaceAll("\n", "\r")), 1));

  it("reads steps that share a mesh, with values at cells", async () => {
    const zone = (time, rest) =>
      `ZONE NODES=3 ELEMENTS=1 ZONETYPE=FETRIANGLE DATAPACKING=BLOCK\nVARLOCATION=([3]=CELLCENTERED) SOLUTIONTIME=${time} ${rest}\n`;
    const steps = await readFields(
      saved(
        VARIABLES + zone(1, "\n0 1 0 0 0 1 4\n1 2 3") + zone(2, "VARSHARELIST=([1-2]=1) CONNECTIVITYSHAREZONE=1\n6"),
      ),
    );
    expect(
      steps.flatMap((field) => [field.time, Number(fieldStatistic(field, "u", "integral").toFixed(12))]),
    ).to.deep.equal([1, 2, 2, 3]);
  });

  it("keeps one ordered zone in rows a table of points", async () => {
    const { blocks, time } = await read(`${VARIABLES}ZONE I=2 SOLUTIONTIME=3\n0 0 0\n1 0 1\n`);
    expect([blocks[0].shape, time]).to.deep.equal(["vertex", 3]);
  });

  it("refuses wrong counts, steps without times, and binary files", async () => {
    const block = ZONES["an ordered block"];
    await expectRefusal(read(VARIABLES + block.replace(" 3\n", "\n")), /line \d+: the file ends before/);
    await expectRefusal(read(`${VARIABLES + block}4\n`), /more values than it announces/);
    await expectRefusal(read(VARIABLES + block + block), /give each its SOLUTIONTIME/);
    await expectRefusal(read(`${VARIABLES}ZONE I=300 J=300 K=300 F=BLOCK\n27000000*0\n`), /ends before/);
    await expectRefusal(read("#!TDV112"), /binary/);
  });
});

describe("gnuplot's files", () => {
  const patch = (x) => `${x} 0 ${x}\n${x + 1} 0 ${x + 1}\n\n${x} 1 ${x + 2}\n${x + 1} 1 ${x + 3}\n\n\n`;

  it("are cells where deal.II wrote them", async () => {
    expectPlane(await read(`# deal.II\n# <x> <y> <u> \n${patch(0)}${patch(1)}`), 2);
    expectPlane(await read("# <x> <u>\n0 0\n1 1\n2 2\n\n\n2 2\n3 3\n"), 3);
    await expectRefusal(read(`# <x> <y> <u>\n${patch(0)}1 0 1\n2 0 2\n`), /patch 2 .* cut short/);
  });

  it("and any columns without a header are points, once the columns are named", async () => {
    const file = saved("0 0 7 0\n1 0 7 1\n\n0 1 7 2\n1 1 7 3\n");
    const field = await readField(file, undefined, { columns: ["x", "y", "_", "u"] });
    expect([Object.keys(field.arrays), errorOf(field, "x + 2*y").Linf]).to.deep.equal([["u"], 0]);
    await expectRefusal(readField(file), /--columns x,y,u/);
    await expectRefusal(readField(file, undefined, { columns: ["x", "u"] }), /2 names, but line 1 has 4 columns/);
  });
});

describe("XDMF", () => {
  const values = item("2 3", "0 0.5 1 4 4.5 5");
  const rectilinear = `<Topology TopologyType="2DRectMesh" Dimensions="2 3"/><Geometry GeometryType="VXVY">${item(3, "0 0.5 1")}${item(2, "0 2")}</Geometry>`;

  it("reads structured grids, whose dimensions run from z to x", async () => {
    const even = `<Topology Type="2DCoRectMesh" NumberOfElements="2 3"/><Geometry Type="Origin_DxDy">${item(2, "0 0")}${item(2, "2 0.5")}</Geometry>`;
    const curved = `<Topology Type="2DSMesh" Dimensions="2 3"/><Geometry Type="X_Y">${item("2 3", "0 .5 1 0 .5 1")}${item("2 3", "0 0 0 2 2 2")}</Geometry>`;
    for (const mesh of [rectilinear, even, curved])
      expectPlane(await read(xdmf(`<Grid>${mesh}${attribute(values)}</Grid>`)), 2);
  });

  it("follows references, entities and slabs through a list of times", async () => {
    const all = item("2 6", "0 0.5 1 4 4.5 5 1 1.5 2 5 5.5 6", 'Name="all"');
    const slab = (k) =>
      item(
        "6",
        `${item("3 2", `${k} 0 1 1 1 6`)}<DataItem Reference="XML">/Xdmf/Domain/DataItem[@Name="&name;"]</DataItem>`,
        'ItemType="HyperSlab"',
      );
    const steps = [0, 1].map((k) => `<Grid>${rectilinear}${attribute(slab(k))}</Grid>`).join("");
    const series = `<Grid GridType="Collection" CollectionType="Temporal"><Time TimeType="List">${item(2, "0 1")}</Time>${steps}</Grid>`;
    const fields = await readFields(
      saved(xdmf(all + series, '<!DOCTYPE Xdmf SYSTEM "Xdmf.dtd" [\n<!ENTITY name "all">\n]>')),
    );
    expect(fields.map(({ time }) => time)).to.deep.equal([0, 1]);
    for (const field of fields) expectPlane(field, 2, "x + 2*y + t");
  });

  it("refuses values that do not fit, and a grid that is only a header", async () => {
    await expectRefusal(read(xdmf(`<Grid>${rectilinear}${attribute(item(12, "1 2 3"))}</Grid>`)), /expected 12 values/);
    await expectRefusal(read(xdmf(`<Grid>${rectilinear}${attribute(item(2, "1 2"))}</Grid>`)), /2 values for 6 points/);
    const huge = `<Topology Type="3DCoRectMesh" Dimensions="360 360 360"/><Geometry Type="ORIGIN_DXDYDZ">${item(3, "0 0 0")}${item(3, "1 1 1")}</Geometry>`;
    await expectRefusal(read(xdmf(`<Grid>${huge}${attribute(values)}</Grid>`)), /limit/);
  });
});

describe("the readers of bytes", () => {
  it("read what is already in memory", async () => {
    const bytesOf = (name) => readFileSync(fixture("fields", name));
    const steps = [
      csvSteps(Buffer.from("x,u\n0,1\n1,2\n"), "table"),
      gmshSteps(bytesOf("gmsh-4.1-ascii.msh")),
      await xmlSteps(bytesOf("vtk-pieces.pvtu"), sample),
    ];
    const fields = [
      readLegacyVtk(bytesOf("vtk/box-vts-ascii.vtk")),
      ...(await Promise.all(steps.map(([step]) => step.load()))),
    ];
    expect([fields[0], fields[2], fields[3]]).to.deep.equal(
      await Promise.all(["vtk/box-vts-ascii.vtk", "gmsh-4.1-ascii.msh", "vtk-pieces.pvtu"].map(sample)),
    );
    expect([...fields[1].arrays.u.data]).to.deep.equal([1, 2]);
  });
});

describe("a VTK series of multiblock files", () => {
  it("joins the blocks of the step that is wanted, and leaves the boundary out of the domain", async () => {
    const blocks = '<DataSet file="a.vtu"/><Block><DataSet file="b.vtu"/><DataSet/><DataSet file="edge.vtu"/></Block>';
    const folder = scratch({
      "u.series": JSON.stringify({
        files: [
          { name: "u.vtm", time: 1 },
          { name: "lost.vtm", time: 2 },
        ],
      }),
      "u.vtm": `<VTKFile type="vtkMultiBlockDataSet"><vtkMultiBlockDataSet>${blocks}</vtkMultiBlockDataSet></VTKFile>`,
      "a.vtu": vtu({ points: at("00 10 01"), type: 5 }),
      "b.vtu": vtu({ points: at("10 11 01"), type: 5 }),
      "edge.vtu": vtu({ points: at("00 10"), type: 3, data: "" }),
    });
    expectPlane(await readField(join(folder, "u.series"), 1), 1);
    await expectRefusal(readField(join(folder, "u.series")), /lost\.vtm: there is no such file/);
  });
});
