// Files in which an array stops early, or whose axes and times could be mistaken.
import { join } from "node:path";
import { expect } from "chai";
import { readOptionsOf } from "../../harness/formats/field/keys.js";
import { readField } from "../../harness/formats/field/read.js";
import { scratch } from "../support/environment.js";
import { needPython, PYTHON, runIn } from "../support/solvers.js";
import { errorOf, expectRefusal, saved } from "./support.js";

const WRITER = `
import h5py, meshio, netCDF4, numpy as np
x = np.linspace(0, 1, 12)
u = x[None, :] + 2*x[:, None]
with netCDF4.Dataset("named.nc", "w") as file:
    file.createDimension("y", 12); file.createDimension("x", 12)
    file.createVariable("u", "f8", ("y", "x"))[:] = u
with netCDF4.Dataset("short.nc", "w") as file:
    file.createDimension("time", None); file.createDimension("x", 12)
    file.createVariable("x", "f8", ("x",))[:] = x
    file.createVariable("u", "f8", ("time", "x"))[:2] = [x, x]
    file.createVariable("time", "f8", ("time",))[:] = [0, 1, 2]
with h5py.File("groups.h5", "w") as file:
    file["x"] = x; file.attrs["time"] = 0.0
    for t in (2, 10):
        file[f"step{t}/u"] = x + t; file[f"step{t}"].attrs["time"] = float(t)
with h5py.File("lzf.h5", "w") as file:
    file["x"] = x; file.create_dataset("u", data=0*x, compression="lzf")
with meshio.xdmf.TimeSeriesWriter("stops.xdmf") as file:
    file.write_points_cells(np.array([[0., 0], [1, 0], [0, 1]]), [("triangle", np.array([[0, 1, 2]]))])
    file.write_data(0.5, point_data={"u": np.ones(3), "v": np.ones(3)})
    file.write_data(1.0, point_data={"v": np.ones(3)})
`;

describe("a file that could be read in part", () => {
  let folder;
  beforeEach(function () {
    if (folder) return;
    needPython(this, "h5py", "netCDF4", "meshio");
    folder = scratch();
    runIn(folder, PYTHON, "-c", WRITER);
  });
  const open = (name, { time, ...keys } = {}) =>
    readField(join(folder, name), time, { ...readOptionsOf(keys), array: "u" });

  it("gives an array's earlier step only when asked", async () => {
    await expectRefusal(open("stops.xdmf"), /"u" is last written at time 0.5, but the file goes on to 1/);
    expect((await open("stops.xdmf", { time: 0.5 })).time).to.equal(0.5);
  });

  it("gives a Gmsh view that has no time beside one that has", async () => {
    const view = (name, time) => `$NodeData\n1\n"${name}"\n1\n${time}\n3\n0\n1\n2\n1 5\n2 5\n$EndNodeData\n`;
    const mesh =
      "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n2\n1 0 0 0\n2 1 0 0\n$EndNodes\n$Elements\n1\n1 1 0 1 2\n$EndElements\n";
    const file = saved(mesh + view("k", 0) + view("u", 1) + view("v", 2));
    expect([...(await readField(file, undefined, { array: "k" })).arrays.k.data]).to.deep.equal([5, 5]);
    await expectRefusal(readField(file, undefined, { array: "u" }), /last written at time 1/);
  });

  it("does not take too few steps for components", async () => {
    await expectRefusal(open("short.nc"), /2 entries along "time", which has 3/);
  });

  it("keeps its named axes against a grid", async () => {
    await expectRefusal(open("named.nc", { grid: "x=0:1,y=0:1" }), /names its axes y,x/);
    expect(errorOf(await open("named.nc", { grid: "y=0:1,x=0:1" }), "x + 2*y").Linf).to.be.below(1e-14);
  });

  it("has the times of its groups", async () => {
    const [last, first] = [await open("groups.h5"), await open("groups.h5", { time: 2 })];
    expect([last.time, first.time]).to.deep.equal([10, 2]);
    for (const field of [last, first]) expect(errorOf(field, "x + t").Linf).to.be.below(1e-14);
  });

  it("names a compression that cannot be read", async () => {
    await expectRefusal(open("lzf.h5"), /LZF.*write it with gzip/);
  });

  it("has one file for each time of a series", async () => {
    const list = (...names) => JSON.stringify({ files: names.map((name) => ({ name, time: 1 })) });
    const own = scratch({ two: list("a", "b"), again: list("a", "a"), a: "x,u\n0,1\n1,1\n" });
    await expectRefusal(readField(join(own, "two")), /"b" has the time of "a"/);
    expect((await readField(join(own, "again"))).time).to.equal(1);
  });
});
