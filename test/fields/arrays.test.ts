// Files that NumPy, h5py, netCDF4 and meshio write, all of u = x + 2y + 3z + t.
import { readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { expect } from "chai";
import fc from "fast-check";
import { readOptionsOf } from "../../harness/formats/field/keys.js";
import { readField, readFields } from "../../harness/formats/field/read.js";
import { fieldStatistic, firstNonFinite, volumeOf } from "../../harness/measure/statistics.js";
import { plumbline } from "../support/cli.js";
import { fixture, scratch, seeded } from "../support/environment.js";
import { needPython, PYTHON, runIn } from "../support/solvers.js";
import { errorOf, expectRefusal } from "./support.js";

describe("VTKHDF as VTK writes it", () => {
  for (const [name, volume, times] of [
    ["parts", 3, [undefined]],
    ["blocks", 2, [undefined]],
    ["series", 2, [0.5, 1.5]],
    ["poly", 1, [0.5, 1.5]],
  ]) {
    it(`reads ${name}`, async () => {
      const fields = await readFields(fixture("fields/vtkhdf", `${name}.vtkhdf`));
      expect(fields.map(({ time }) => time)).to.deep.equal(times);
      for (const field of fields) {
        expect(fieldStatistic(field, "c", "integral")).to.be.closeTo(volume * (2 + (field.time ?? 0)), 1e-12);
        expect(errorOf({ time: 0, ...field }, "x + 2*y + 3*z + t").Linf).to.be.below(1e-13);
      }
    });
  }
});

describe("files from Python's libraries", () => {
  let folder;
  beforeEach(function () {
    if (folder) return;
    needPython(this, "h5py", "netCDF4", "meshio");
    folder = scratch();
    runIn(folder, PYTHON, fixture("fields/arrays.py"));
  });
  const open = (name, { array = "u", time, ...keys } = {}) =>
    readField(join(folder, name), time, { ...readOptionsOf(keys), array });
  const errorIn = (field, array = "u") => errorOf({ time: 0, ...field }, "x + 2*y + 3*z + t", array).Linf;

  const READ = [
    ["plain.npy", { grid: "x=0:1,y=0:4/2" }, 168],
    ["image.vtkhdf", {}, 1848],
    ["fortran.npy", { grid: "y=0:2,x=0:1" }, 168],
    ["centres.npy", { grid: "x=0:1,y=0:2", placement: "centres" }, 200],
    ["lines.npz", {}, 168],
    ["sparse.npz", {}, 144],
    ["square.npz", { axes: "y,x" }, 144],
    ["scattered.npz", {}, 168, 1.5],
    ["points.npz", {}, 168],
    ["series.npz", { axes: "x,y,t" }, 168, 1.5],
    ["series.npz", { axes: "x,y,t", time: 1 }, 168, 1],
    ["series.npz", { array: "k" }, 168],
    ["space.npz", {}, 1848],
    ["groups.h5", {}, 168, 1.5],
    ["groups.h5", { array: "fields/u" }, 168, 1.5],
    ...["classic", "offset", "four"].flatMap((name) => [
      [`${name}.nc`, { time: 1 }, 144, 1],
      [`${name}.nc`, { array: "v" }, 132],
    ]),
  ];
  for (const [name, keys, points, time] of READ) {
    it(`reads ${name} with ${JSON.stringify(keys)}`, async () => {
      const field = await open(name, keys);
      expect([field.points.length / 3, field.time]).to.deep.equal([points, time]);
      expect(errorIn(field, keys.array)).to.be.below(1e-13);
    });
  }

  it("knows single precision, vectors, packed values and those never written", async () => {
    const field = await open("meshgrid.npz");
    expect([field.arrays.u.single, errorOf(field, "[x, y]", "U").Linf]).to.deep.equal([true, 0]);
    for (const name of ["classic.nc", "four.nc"]) {
      const own = await open(name, { array: "packed" });
      expect(errorIn(own, "packed")).to.be.within(1e-5, 5.1e-4);
      expect(firstNonFinite(own, "half")).to.match(/NaN/);
    }
  });

  it("integrates a grid over the domain that it was given", async () => {
    for (const [placement, integral] of [
      ["centres", 5],
      ["periodic", 5],
      ["nodes", 5],
    ])
      expect(
        fieldStatistic(await open("centres.npy", { grid: "x=0:1,y=0:2", placement }), "u", "integral"),
      ).to.be.closeTo(integral, 1e-13);
  });

  it("asks what it cannot know, and ignores no option", async () => {
    await expectRefusal(open("square.npz"), /cannot be known.*--axes x,y or --axes y,x/);
    await expectRefusal(open("plain.npy"), /--grid x=0:1/);
    await expectRefusal(open("plain.npy", { grid: "x=0:1" }), /does not fit a grid of 1 axes/);
    await expectRefusal(open("lines.npz", { axes: "x,y" }), /do not fit its shape/);
    await expectRefusal(open("house-XML.xdmf", { grid: "x=0:1" }), /--grid .* does not apply to an XDMF file/);
    await expectRefusal(open("house.e", { axes: "x" }), /does not apply to an Exodus file/);
    await expectRefusal(open("complex.npy", { grid: "x=0:1,y=0:1" }), /no array of real numbers/);
    const lines = await open("lines.npz");
    expect(() => errorIn(lines, "history")).to.throw(/its shape, 50, does not fit x \(12\) and y \(14\)/);
  });

  it("takes no memory for values that the file does not hold", () =>
    expectRefusal(open("hollow.h5", { grid: "x=0:1,y=0:1" }), /too small to hold/));

  for (const name of [
    "house-XML.xdmf",
    "house-HDF.xdmf",
    "house-Binary.xdmf",
    "house-series.xdmf",
    "house.e",
    "house.dat",
  ]) {
    it(`reads the cells of ${name}`, async () => {
      const field = await open(name);
      expect(volumeOf(field)).to.be.closeTo(name === "house.dat" ? 1 : 4 / 3, 1e-13);
      expect(errorIn(field)).to.be.below(1e-13);
      if (field.arrays.c)
        expect(fieldStatistic(field, "c", "integral")).to.be.closeTo(name === "house.dat" ? 1 : 5 / 3, 1e-13);
      if (field.arrays.U)
        expect(errorOf(field, name === "house.e" ? "[x, y]" : "[x, y, z]", "U").Linf).to.be.below(1e-13);
    });
  }

  it("reads Exodus's quadratic elements at each time, and joins the files of several processes", async () => {
    for (const [name, volume] of [
      ["hex27.e", 1],
      ["wedge15.e", 0.5],
      ["shared.e.2.1", 2],
    ]) {
      const field = await open(name, { time: 1 });
      expect(volumeOf(field), name).to.be.closeTo(volume, 1e-13);
      expect(fieldStatistic(field, "c", "integral")).to.be.closeTo(volume, 1e-13);
      expect(errorIn(field)).to.be.below(1e-13);
    }
  });

  it("tells the caller of heavy data", async () => {
    const heard = new Set();
    await readField(join(folder, "house-HDF.xdmf"), undefined, {
      onFile: (file, role) => heard.add(`${basename(file)} ${role}`),
    });
    expect([...heard]).to.have.members(["house-HDF.xdmf results", "house-HDF.h5 results", "house-HDF.h5 input"]);
  });

  it("refuses every file that is cut short, and gives no crash for a changed byte", async () => {
    const names = [
      "plain.npy",
      "lines.npz",
      "classic.nc",
      "groups.h5",
      "four.nc",
      "house.e",
      "house-XML.xdmf",
      "house.dat",
    ];
    let count = 0;
    const damage = fc.tuple(
      fc.constantFrom(...names),
      fc.noBias(fc.integer({ min: 1, max: 899 })),
      fc.option(fc.nat(255), { freq: 2 }),
    );
    const property = fc.asyncProperty(damage, async ([name, place, byte]) => {
      const [bytes, file] = [readFileSync(join(folder, name)), join(folder, `damaged-${count++}`)];
      // HDF5's own library parses its headers.
      const isCut = byte === null || bytes[1] === 72;
      if (!isCut) bytes[place % Math.min(bytes.length, 700)] = byte;
      writeFileSync(file, isCut ? bytes.subarray(0, Math.floor((bytes.length * place) / 1000)) : bytes);
      const error = await readFields(file, readOptionsOf(name === "plain.npy" ? { grid: "x=0:1,y=0:1" } : {})).then(
        () => undefined,
        (thrown) => thrown,
      );
      if (error || isCut)
        expect([error?.name, error?.message.startsWith(file)], error?.stack).to.deep.equal(["InputError", true]);
    });
    await fc.assert(property, { ...seeded, numRuns: 400 });
  });

  it("are measured from the command line, under other names", () => {
    const args = ["--field", "V", "--array", "V=u,k", "--exact", "[x + 2*y + t, x + 2*y + 1]", "--json"];
    expect(
      plumbline(["error", join(folder, "lines.npz"), ...args.with(3, "V=u,u"), "--time", "0"]).json.L2,
    ).to.be.closeTo(1, 1e-14);
    expect(plumbline(["error", join(folder, "lines.npz"), ...args, "--time", "0"]).stderr).to.match(
      /"V" cannot be read: there is no array "k"/,
    );
  });
});
