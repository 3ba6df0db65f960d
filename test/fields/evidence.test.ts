// Files that are in pieces, cut short, or say less than a measure needs.
import { basename, join } from "node:path";
import { expect } from "chai";
import fc from "fast-check";
import { lobattoNodes } from "../../harness/formats/field/cells/uneven-nodes.js";
import { numberIn } from "../../harness/formats/field/numbers.js";
import { readField } from "../../harness/formats/field/read.js";
import { parseNumber } from "../../harness/formats/table/number.js";
import { fieldStatistic, meshSize, volumeOf } from "../../harness/measure/statistics.js";
import { Snapshots, storedFields } from "../../harness/run/stored.js";
import { tuples } from "../../kernels/core/cells/shape.js";
import { scratch, seeded } from "../support/environment.js";
import { ascii, errorOf, expectRefusal, read, sample, saved, vtu } from "./support.js";

function piece([i0, i1, j0, j1], value = (x, y) => x + 2 * y) {
  const values = tuples([i1 - i0 + 1, j1 - j0 + 1]).map(([i, j]) => value((i + i0) / 4, (j + j0) / 4));
  return `<Piece Extent="${i0} ${i1} ${j0} ${j1} 0 0"><PointData>${ascii("u", values)}</PointData></Piece>`;
}
const image = (pieces, type = "ImageData") =>
  `<VTKFile type="${type}"><${type} WholeExtent="0 4 0 4 0 0" Spacing="0.25 0.25 1">${pieces.join("")}</${type}></VTKFile>`;
const table = (rows, header = "x,u") => `${[header, ...rows.map(String)].join("\n")}\n`;
const range = (count, f) => Array.from({ length: count }, (_, k) => f(k));
async function warningsOf(content) {
  const warnings = [];
  await readField(saved(content), undefined, { onWarning: (message) => warnings.push(message) });
  return warnings;
}

describe("structured pieces", () => {
  it("cover the whole extent once, however it is cut", async () => {
    const cut = fc.tuple(fc.integer({ min: 1, max: 3 }), fc.integer({ min: -1, max: 1 }));
    const halves = ([at, shift]) => [
      [0, at],
      [at + shift, 4],
    ];
    const property = fc.asyncProperty(cut, cut, async (x, y) => {
      const field = await read(image(halves(x).flatMap((i) => halves(y).map((j) => piece([...i, ...j])))));
      expect([volumeOf(field), meshSize(field), errorOf(field, "x + 2*y + 1").L2]).to.satisfy((all) =>
        all.every((value, k) => Math.abs(value - [1, 0.25, 1][k]) < 1e-12),
      );
    });
    await fc.assert(property, { ...seeded, numRuns: 30 });
  });

  it("are joined across files, each of which the caller hears of", async () => {
    const entries = ['<Piece Extent="0 2 0 4 0 0" Source="a.vti"/>', '<Piece Extent="3 4 0 4 0 0" Source="b.vti"/>'];
    const folder = scratch({
      "u.pvti": image(entries, "PImageData"),
      "a.vti": image([piece([0, 2, 0, 4])]),
      "b.vti": image([piece([3, 4, 0, 4])]),
    });
    const files = [];
    const field = await readField(join(folder, "u.pvti"), undefined, { onFile: (file) => files.push(basename(file)) });
    expect([volumeOf(field), ...files]).to.deep.equal([1, "u.pvti", "a.vti", "b.vti"]);
  });

  it("give way where they hold a stale ghost layer", async () => {
    const text = image([piece([0, 3, 0, 4], (x) => (x > 0.7 ? 9 : x)), piece([1, 4, 0, 4], (x) => (x < 0.3 ? 9 : x))]);
    expect(errorOf(await read(text), "x").Linf).to.be.below(1e-14);
    expect(await warningsOf(text)).to.match(/overlap differ in "u"/);
  });

  it("are refused where some are missing", async () => {
    await expectRefusal(read(image([piece([0, 2, 0, 4])])), /cover only the extent 0 2 0 4/);
    await expectRefusal(read(image([piece([0, 1, 0, 4]), piece([3, 4, 0, 4])])), /leave a hole/);
  });

  it("are not built from a header alone", async () => {
    const xml = (data) =>
      `<VTKFile type="ImageData"><ImageData><Piece Extent="0 359 0 359 0 359">${data}</Piece></ImageData></VTKFile>`;
    const legacy = "# vtk DataFile Version 2.0\nt\nASCII\nDATASET STRUCTURED_POINTS\nDIMENSIONS 360 360 360\n";
    const before = process.resourceUsage().maxRSS;
    await expectRefusal(read(xml(`<PointData>${ascii("u", [1, 2, 3])}</PointData>`)), /expected 46656000 values/);
    await expectRefusal(read(`${legacy}POINT_DATA 1\nSCALARS u double\n1\n`), /expected 46656000 rows/);
    for (const text of [xml(""), legacy]) await expectRefusal(read(text), /has no arrays/);
    expect(process.resourceUsage().maxRSS - before).to.be.below(200_000);
  });
});

describe("a wedge that is one cell thick", () => {
  it("has the size of its cells in the plane", async () => {
    const points = tuples([5, 5, 2]).map(([i, j, k]) => [i / 4, j / 4, ((k - 0.5) * j) / 50]);
    const cells = tuples([4, 4]).map(([i, j]) => [0, 1, 5, 6, 25, 26, 30, 31].map((corner) => corner + i + 5 * j));
    expect(meshSize(await read(vtu({ points, cells, type: 11 })))).to.be.closeTo(1 / 4, 1e-14);
  });
});

describe("unevenly spaced nodes", () => {
  const lines = (spacing, map = (x) => x) => {
    const points = [0, 1].flatMap((cell) => [0, 1, ...spacing].map((s) => [map(cell + s), 0, 0]));
    const cells = [0, 1].map((cell) => range(spacing.length + 2, (k) => k + cell * (spacing.length + 2)));
    return read(
      vtu({
        points,
        cells,
        type: 68,
        data: `<PointData>${ascii(
          "u",
          points.map(([x]) => x ** 3),
        )}</PointData>`,
      }),
    );
  };

  it("hold the polynomial through their values, at Lobatto's or Chebyshev's points", async () => {
    expect(lobattoNodes(3)[1]).to.be.closeTo((1 - 1 / Math.sqrt(5)) / 2, 1e-15);
    for (const spacing of [lobattoNodes(3).slice(1, -1), [0.25, 0.75], lobattoNodes(6).slice(1, -1)])
      expect(errorOf(await lines(spacing), "x^3").Linf).to.be.below(1e-12);
  });

  it("are still the points of a sampling at nodes", async () => {
    const field = await lines(lobattoNodes(3).slice(1, -1), (x) => x + (x * x) / 8);
    expect(errorOf(field, "x^3", "u", { sample: "nodes" }).Linf).to.be.below(1e-12);
  });

  it("are not suspected in curved cells", async () => {
    expect((await lines([1 / 3, 2 / 3], Math.exp)).blocks[0].sites).to.equal(undefined);
    expect((await sample("dealii-quad-p3.vtu")).blocks[0].sites).to.equal(undefined);
  });
});

describe("a text file without its last line break", () => {
  const legacy = (values) =>
    `# vtk DataFile Version 2.0\nt\nASCII\nDATASET STRUCTURED_POINTS\nDIMENSIONS 3 1 1\nPOINT_DATA 3\nSCALARS u double\n${values}`;

  it("is read with a warning", async () => {
    for (const text of [legacy("0 0 1.5"), "x,u\n0,1\n1,2"]) expect(await warningsOf(text)).to.match(/no line break/);
    expect(await warningsOf(legacy("0 0 1.5\n"))).to.deep.equal([]);
  });

  it("is refused where the last number shows the cut", async () => {
    await expectRefusal(read(legacy("2.5e-31 1.0e-31 1.5")), /cut short/);
    await expectRefusal(read(table(range(9, (k) => [k / 8, Math.sin(k + 1)])).slice(0, -9)), /cut short/);
  });
});

describe("a table of points", () => {
  const centres = range(8, (k) => (k + 0.5) / 8);
  const plane = tuples([4, 4]).map(([i, j]) => [i / 3, j / 3, (i * j) / 9]);

  it("is refused where its grid or its last step stops midway", async () => {
    await expectRefusal(read(table(plane.slice(0, -2), "x,y,u")), /last line or plane of its grid has 2 of 4/);
    await expectRefusal(read(table(plane.slice(0, 7), "x,t,u")), /last step of its grid has 3 of 4/);
  });

  it("has means and integrals on a regular grid", async () => {
    const means = await read(table(centres.map((x) => [x, x * x + 1 / 768])));
    expect(errorOf(means, "x^2", "u", { sample: "means" }).Linf).to.be.below(1e-15);
    expect(fieldStatistic(means, "u", "integral")).to.be.closeTo(1 / 3, 1e-15);
    const nodes = await read(table(plane.toReversed(), "x,y,u"));
    expect(fieldStatistic(nodes, "u", "integral")).to.be.closeTo(1 / 4, 1e-15);
    expect(errorOf(nodes, "x*y + x", "u", { sample: "quadrature" }).H1semi).to.be.closeTo(1, 1e-14);
  });

  it("has none elsewhere", async () => {
    const [scattered, graded] = [
      await read(table(plane.slice(1), "x,y,u")),
      await read(table(centres.map((x) => [x * x, x]))),
    ];
    expect(() => fieldStatistic(scattered, "u", "integral")).to.throw(/regular grid/);
    expect(() => errorOf(scattered, "x", "u", { sample: "means" })).to.throw(/regular grid/);
    expect(() => errorOf(graded, "x", "u", { sample: "means" })).to.throw(/evenly spaced/);
  });

  it("is read alike when it is large, and its damage is still named", async () => {
    const rows = range(9000, (k) => [k / 7, Math.exp(-k / 100)]);
    for (const text of [table(rows), table(rows).replaceAll(",", " \t").replaceAll("\n", "\r\n")])
      expect([...(await read(text)).arrays.u.data]).to.deep.equal(rows.map(([, u]) => u));
    await expectRefusal(read(table(rows.with(8000, [1, "***"]))), /line 8002/);
  });

  it("has numbers that the quick parser reads as the careful one does", () => {
    const printed = fc
      .tuple(fc.double(), fc.nat(17))
      .chain(([x, digits]) => fc.constantFrom(`${x}`, x.toExponential(digits), x.toFixed(digits)));
    const property = fc.property(
      fc.oneof(printed, fc.stringMatching(/^[-+]?\d{0,3}\.?\d{0,3}[eEd]?[-+]?\d{0,2}$/)),
      (text) => {
        expect(numberIn(Buffer.from(text), 0, text.length), text).to.deep.equal(parseNumber(text));
      },
    );
    fc.assert(property, { ...seeded, numRuns: 3000 });
  });
});

describe("a command's fields", () => {
  const line = (from, to) => table(range(9, (k) => [from + ((to - from) * k) / 8, 1]));

  it("are read only where a reading needs them", async () => {
    const entries = [1, 2, 3].map((time) => `<DataSet timestep="${time}" file="${time}.csv"/>`).join("");
    const folder = scratch({
      "u.pvd": `<VTKFile type="Collection"><Collection>${entries}</Collection></VTKFile>`,
      "2.csv": line(0, 1),
    });
    const snapshots = new Snapshots(await storedFields([join(folder, "u.pvd")], { arrays: { v: ["u", "u"] } }), 2);
    await snapshots.loadResult("v");
    expect([snapshots.result("v").time, snapshots.result("v").arrays.v.components]).to.deep.equal([2, 2]);
    await expectRefusal(snapshots.loadAll(), /1\.csv: there is no such file/);
  });

  it("are not one process's share", async () => {
    const folder = scratch({ "0.csv": line(0, 0.5), "1.csv": line(0.5, 1) });
    const snapshots = new Snapshots(await storedFields(["0.csv", "1.csv"].map((name) => join(folder, name))));
    await expectRefusal(snapshots.loadResult("u"), /on different domains/);
  });
});
