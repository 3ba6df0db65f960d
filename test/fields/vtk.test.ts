import { readdirSync } from "node:fs";
import { join } from "node:path";
import { deflateSync } from "node:zlib";
import { expect } from "chai";
import { readField, readFields } from "../../harness/formats/field/read.js";
import { vtuText } from "../../harness/formats/field/write-vtu.js";
import { fieldStatistic, volumeOf } from "../../harness/measure/statistics.js";
import { fixture, scratch } from "../support/environment.js";
import { ascii, at, errorOf, expectRefusal, read, sample, textOf, vtu } from "./support.js";

const segment = { points: at("0 1"), type: 3 };
const withArray = (array, rest = {}) => vtu({ ...segment, data: `<PointData>${array}</PointData>`, ...rest });
const binary = (text) => `<DataArray type="Float64" Name="u" format="binary">${text}</DataArray>`;
const timed = (time, rest = {}) =>
  vtu({ ...segment, before: `<FieldData>${ascii("TIME", [time])}</FieldData>`, ...rest });

describe("VTK data sets and encodings", () => {
  for (const file of readdirSync(fixture("fields/vtk")).filter((name) => name.startsWith("box"))) {
    it(`reads ${file}`, async () => {
      const field = await sample(`vtk/${file}`);
      expect(field.time).to.equal(0.25);
      expect(volumeOf(field)).to.be.closeTo(6, 1e-13);
      expect(fieldStatistic(field, "u", "integral")).to.be.closeTo(6 * (0.5 + 2 + 4.5), 1e-12);
      expect(errorOf(field, "[x, y, z]", "the place").H1).to.be.below(1e-12);
      expect([...field.arrays.id.data]).to.deep.equal([0, 1, 2, 3, 4, 5]);
      expect(field.arrays["the place"].single).to.equal(true);
    });
  }

  it("turns an image by its direction matrix", async () => {
    expect(errorOf(await sample("vtk/turned.vti"), "[x, y, z]", "the place").L2).to.be.below(1e-12);
  });

  it("reads a flat structured grid as quadrilaterals", async () => {
    const field = await read(
      "# vtk DataFile Version 3.0\n\nASCII\nDATASET STRUCTURED_POINTS\nDIMENSIONS 3 1 2\nSPACING 1 1 4\n",
    );
    expect([field.blocks[0].shape, volumeOf(field)]).to.deep.equal(["quadrilateral", 8]);
  });

  it("reads base64 whose header is encoded apart, together, or wrapped", async () => {
    for (const text of [
      "EAAAAA==AAAAAAAA+D8AAAAAAAAAwA==",
      "EAAAAAAAAAAAAPg/AAAAAAAAAMA=",
      "\n EAAAAAAAAA\r\n AAAPg/AAAAAAAAAMA=\n",
    ])
      expect([...(await read(withArray(binary(text)))).arrays.u.data]).to.deep.equal([1.5, -2]);
  });

  it("reads appended bytes that spell the closing tag", async () => {
    const values = [0, 255, ...Buffer.from("</AppendedData>")];
    const text = vtu({
      points: values.map((_, x) => [x, 0, 0]),
      type: 4,
      data: '<PointData><DataArray type="UInt8" Name="u" format="appended" offset="0"/></PointData>',
      after: `<AppendedData encoding="raw">_${String.fromCharCode(17, 0, 0, 0, ...values)}</AppendedData>`,
    });
    expect([...(await read(Buffer.from(text, "latin1"))).arrays.u.data]).to.deep.equal(values);
  });

  it("reads NaN, infinities and Fortran's exponents", async () => {
    const field = await read(withArray(ascii("u", ["-nan", "1.5000-101"]) + ascii("v", ["-inf", "0.2500D-02"])));
    expect([...field.arrays.u.data, ...field.arrays.v.data]).to.deep.equal([Number.NaN, 1.5e-101, -Infinity, 0.0025]);
  });

  it("reads the same through a byte-order mark, UTF-16 and other line ends", async () => {
    for (const name of ["vtk/box-ascii.vtu", "vtk/box-5.1-ascii.vtk", "gmsh/order-2.msh"]) {
      const [text, field] = [textOf(name), await sample(name)];
      const variants = [
        `\uFEFF${text}`,
        Buffer.from(`\uFEFF${text}`, "utf16le"),
        text.replaceAll("\n", "\r\n"),
        text.replaceAll("\n", "\r"),
      ];
      for (const variant of variants) expect(await read(variant)).to.deep.equal(field);
    }
  });

  it("leaves out the ghost cells of older files", async () => {
    const data = `<CellData>${ascii("vtkGhostLevels", [0, 1])}</CellData>`;
    expect(
      volumeOf(
        await read(
          vtu({
            points: at("0 1 3"),
            type: 3,
            cells: [
              [0, 1],
              [1, 2],
            ],
            data,
          }),
        ),
      ),
    ).to.equal(1);
  });
});

describe("series and parts", () => {
  const pvd = (...entries) =>
    `<VTKFile type="Collection"><Collection>${entries.map((entry) => `<DataSet ${entry}/>`).join("\n")}</Collection></VTKFile>`;
  const pvtu = (...names) =>
    `<VTKFile type="PUnstructuredGrid"><PUnstructuredGrid>${names.map((name) => `<Piece Source="${name}"/>`).join("")}</PUnstructuredGrid></VTKFile>`;
  const parts = { "a.vtu": timed(7), "b.vtu": vtu({ points: at("1 3"), type: 3 }), "c.vtu": timed(8, { data: "" }) };
  const index = (text) => join(scratch({ ...parts, index: text }), "index");

  it("sorts the steps of a PVD, joins their parts, and picks one by its time", async () => {
    const file = index(
      pvd('timestep="2" file="a.vtu"', 'timestep="2" part="1" file="b.vtu"', 'timestep="0.333333" file="b.vtu"'),
    );
    expect((await readFields(file)).flatMap((field) => [field.time, volumeOf(field)])).to.deep.equal([
      0.333333, 2, 2, 3,
    ]);
    expect((await readField(file)).time).to.equal(2);
    expect((await readField(file, 1 / 3)).time).to.equal(0.333333);
    await expectRefusal(readField(file, 1), /index: it has no field at time 1, only at 0.333333, 2$/);
  });

  it("refuses a time that contradicts a single file, and takes any if it states none", async () => {
    await expectRefusal(readField(index(timed(7)), 0), /only at 7$/);
    expect(await readField(index(vtu(segment)), 3)).not.to.have.property("time");
  });

  it("has NaN where a part lacks an array", async () => {
    const field = await readField(index(pvtu("b.vtu", "c.vtu")));
    expect([field.time, ...field.arrays.u.data]).to.deep.equal([8, 1, 3, Number.NaN, Number.NaN]);
  });

  it("refuses parts that are missing, repeated, circular or of different times", async () => {
    await expectRefusal(readField(index(pvtu("a.vtu", "gone.vtu"))), /index: .*gone.vtu: there is no such file/);
    await expectRefusal(readField(index(pvtu("a.vtu", "a.vtu"))), /same file twice/);
    await expectRefusal(readField(index(pvtu("index"))), /nested too deeply/);
    await expectRefusal(readField(index(pvtu("a.vtu", "c.vtu"))), /different times: 7, 8/);
    await expectRefusal(
      readField(index(pvd('timestep="1" file="a.vtu"', 'timestep="1" file="b.vtu"'))),
      /line 2: .*timestep and part/,
    );
  });
});

describe("damaged VTK files", () => {
  const legacy = textOf("vtk/box-vtu-ascii.vtk");
  const zlib = (header, bytes) => {
    const block = deflateSync(Buffer.alloc(bytes));
    const text = Buffer.concat([Buffer.from(Uint32Array.of(...header, block.length).buffer), block]).toString("base64");
    return withArray(binary(text), { root: 'compressor="vtkZLibDataCompressor"' });
  };
  const CASES = {
    "an empty file": ["", /field: the file is empty/],
    "another kind of XML": ["<svg></svg>", /not a VTK file/],
    "an unknown cell type": [
      vtu({ ...segment, type: 75 }),
      /field: .*line 2: cell 0: VTK cell type 75 is not supported/,
    ],
    "a point out of range": [vtu({ ...segment, cells: [[0, 2]] }), /cell 0: it uses point 2, but the 2 points/],
    "a point at NaN": [
      vtu({
        ...segment,
        points: [
          [0, 0, 0],
          ["nan", 0, 0],
        ],
        data: "",
      }),
      /cell 0: .*\(NaN, 0, 0\)/,
    ],
    "too few nodes": [vtu({ ...segment, type: 5 }), /needs 3 nodes, but it has 2/],
    "nodes that fit no degree": [vtu({ points: at("0 1 2 3 4"), type: 70 }), /5 nodes/],
    "no cells": [vtu({ ...segment, cells: [] }), /it has no cells/],
    "too few values": [withArray(ascii("u", [1])), /array "u" at line 5: expected 2 values, but found 1/],
    "an overflowed number": [withArray(ascii("u", [1, "\n******"])), /line 6: expected a number, but found "\*{6}"/],
    "damaged base64": [withArray(binary("EAAAAAAAAAAA*APg/AAAAAAAAAMA=")), /not valid base64/],
    "short base64": [withArray(binary("EAAAAAAAAAAAAPg/")), /16 bytes are needed, and 8 are left/],
    "cut XML": [vtu(segment).slice(0, -40), /line 5: the file ends early/],
    "cut raw data": [Buffer.from(textOf("vtk/box-big-raw.vtu").slice(0, -60), "latin1"), /ends early, at offset \d+/],
    "a block larger than its header says": [zlib([1, 16, 0], 1e7), /compressed block is damaged/],
    "a header that asks for gigabytes": [zlib([1, 4e9, 0], 16), /expected 2 values, but found 500000000/],
    "too many points": [vtu(segment).replace('Points="2"', 'Points="9000000000"'), /more than the limit of 50000000/],
    "a huge image": [
      "# vtk DataFile Version 3.0\nt\nASCII\nDATASET STRUCTURED_POINTS\nDIMENSIONS 9999 9999 9999",
      /limit/,
    ],
    "a low legacy count": [legacy.replace("POINTS 24", "POINTS 23"), /line \d+: expected a keyword.*count/],
    "a high legacy count": [
      legacy.replace("POINTS 24", "POINTS 25"),
      /line \d+: expected a number, but found "(CELLS|METADATA)"/,
    ],
    "a cut legacy file": [
      Buffer.from(textOf("vtk/box-vtu-binary.vtk").slice(0, 600), "latin1"),
      /offset \d+: the file ends early/,
    ],
  };
  for (const [name, [content, message]] of Object.entries(CASES))
    it(`refuses ${name}`, () => expectRefusal(read(content), message));
});

describe("the VTU writer", () => {
  it("writes what is read back the same", async () => {
    for (const name of ["gmsh/order-5.msh", "gmsh/order-2-incomplete.msh", "dealii-hex-p2.vtu", "vtk/box.vti"]) {
      const field = await sample(name);
      const withoutRows = ({ blocks, ...rest }) => ({
        ...rest,
        blocks: blocks.map((block) => ({ ...block, rows: block.rows.length })),
      });
      expect(withoutRows(await read(vtuText(field)))).to.deep.equal(withoutRows(field));
    }
  });

  it("gives each piece of a split cell its value, and keeps names as text", async () => {
    const field = await sample("vtk/poly.vtp");
    const name = '<a href="x">&amp;\nρ';
    const back = await read(vtuText({ ...field, arrays: { [name]: field.arrays.id } }));
    expect(fieldStatistic(back, name, "integral")).to.be.closeTo(9, 1e-13);
  });
});
