import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { expect } from "chai";
import { readField, readFields } from "../../harness/formats/field/read.js";
import { fieldStatistic, meshSize, volumeOf } from "../../harness/measure/statistics.js";
import { Snapshots, storedFields } from "../../harness/run/stored.js";
import { fixture, scratch } from "../support/environment.js";
import { needOpenFoam, runIn } from "../support/solvers.js";
import { errorOf, expectRefusal } from "./support.js";

const errorIn = (field) => errorOf(field, "(exp(4*x) - 1)/(exp(4) - 1)", "T", { sample: "centres" }).L2;

describe("an OpenFOAM case", () => {
  function solved(test, ...settings) {
    needOpenFoam(test);
    const folder = scratch();
    runIn(folder, fixture("solvers/channel.sh"), folder, "20", "linear", ...settings);
    return folder;
  }

  for (const settings of [
    ["ascii", "off"],
    ["binary", "off"],
    ["ascii", "on"],
  ]) {
    it(`in ${settings[0]} with compression ${settings[1]} is what foamToVTK makes of it, whole or among processors`, async function () {
      const folder = solved(this, ...settings);
      const field = await readField(folder);
      expect(errorIn(field) / errorIn(await readField(join(folder, "internal.vtu")))).to.be.closeTo(1, 1e-3);
      expect([field.time, field.blocks[0].shape, errorOf(field, "[1, 0, 0]", "U").Linf]).to.deep.equal([
        2,
        "hexahedron",
        0,
      ]);
      expect(meshSize(field)).to.be.closeTo(1 / 20, 1e-14);
      expect(errorIn(await readField(join(folder, settings[1] === "on" ? "2/T.gz" : "2/T")))).to.equal(errorIn(field));

      runIn(folder, "decomposePar", "-latestTime");
      for (const time of ["1", "2"]) rmSync(join(folder, time), { recursive: true });
      expect(errorIn(await readField(folder))).to.be.closeTo(errorIn(field), 1e-14);
      await expectRefusal(readField(join(folder, "processor0")), /one processor's share/);
      rmSync(join(folder, "processor1"), { recursive: true });
      await expectRefusal(readField(folder), /processor1 is missing/);
    });
  }

  it("names every file that is read, and takes no initial state for a result", async function () {
    const folder = solved(this);
    const heard = [];
    await readField(folder, 1, { onFile: (file, role) => heard.push(`${relative(folder, file)} ${role}`) });
    expect(heard).to.include.members(["1/T results", "constant/polyMesh/owner input"]).and.not.include("2/T results");
    expect((await readFields(folder)).map(({ time }) => time)).to.deep.equal([0, 1, 2]);

    const text = readFileSync(join(folder, "2/T"), "utf8");
    for (const end of [0, text.indexOf("internalField") + 100, text.indexOf("boundaryField") + 30]) {
      writeFileSync(join(folder, "2/T"), text.slice(0, end));
      const field = await readField(folder, undefined, { array: "T" });
      expect(() => errorIn(field)).to.throw(/"T" cannot be read: .*2\/T/);
    }
    for (const time of ["1", "2"]) rmSync(join(folder, time), { recursive: true });
    await expectRefusal(readField(folder), /only its initial state/);
    const snapshots = new Snapshots(await storedFields([folder]));
    await snapshots.loadAll();
    expect(() => snapshots.of("T")).to.throw(/only the initial state holds "T"/);
  });

  it("may have cells of any shape", async () => {
    // A cube, cut by two planes into a tetrahedron, and a polyhedron with seven faces.
    const file = (type, body) => `FoamFile { format ascii; class ${type}; }\n${body}\n`;
    const faces = "4(0 3 2 1) 4(0 1 5 4) 4(0 4 7 3) 3(1 2 5) 3(2 3 7) 3(4 5 7) 3(2 6 5) 3(2 7 6) 3(5 6 7)";
    const folder = scratch({
      "constant/polyMesh/points": file(
        "vectorField",
        "8((0 0 0)(1 0 0)(1 1 0)(0 1 0) /* top */ (0 0 1)(1 0 1)(1 1 1)(0 1 1))",
      ),
      "constant/polyMesh/faces": file("faceList", `10(3(2 7 5) ${faces})`),
      "constant/polyMesh/owner": file("labelList", "10(0 0 0 0 0 0 0 1 1 1)"),
      "constant/polyMesh/neighbour": file("labelList", "1{1}"),
      "constant/polyMesh/boundary": file("polyBoundaryMesh", "0()"),
      "1/p": file("volScalarField", "internalField nonuniform List<scalar> 2(6 12); boundaryField {}"),
    });
    const field = await readField(folder);
    expect([volumeOf(field), fieldStatistic(field, "p", "integral")]).to.satisfy(
      ([a, b]) => Math.abs(a - 1) + Math.abs(b - 7) < 1e-13,
    );
  });
});
