import { expect } from "chai";
import { readField, readFields } from "../../harness/formats/field/read.js";
import { fieldStatistic, volumeOf } from "../../harness/measure/statistics.js";
import { expectRefusal, read, saved } from "./support.js";

const section = (name, ...lines) => `$${name}\n${lines.join("\n")}\n$End${name}\n`;
const head = section("MeshFormat", "2.2 0 8") + section("Nodes", 3, "10 0 0 0", "2000000000 1 0 0", "3 3 0 0");
const mesh = head + section("Elements", 2, "7 1 2 1 1 10 2000000000", "8 1 2 1 1 2000000000 3");
const view = (kind, time, step, ...rows) => section(kind, 1, '"u"', 1, time, 3, step, 1, rows.length, ...rows);

describe("Gmsh files", () => {
  it("passes over the parametric coordinates of nodes", async () => {
    const field = await read(
      section("MeshFormat", "4.1 0 8") +
        section("Nodes", "2 3 1 3", "1 1 1 1", 1, "0.5 0 0 0.25", "0 1 0 2", 2, 3, "0 0 0", "1 2 3") +
        section("Elements", "1 1 1 1", "1 1 1 1", "1 1 2"),
    );
    expect([...field.points]).to.deep.equal([0.5, 0, 0, 0, 0, 0, 1, 2, 3]);
    expect(field).not.to.have.property("time");
  });

  it("sorts the steps of a view by time, and joins its partitions", async () => {
    const late = view("ElementData", 2, 1, "8 5") + view("ElementData", 2, 1, "7 1");
    const file = saved(mesh + late + view("ElementData", 0.5, 0, "7 2", "8 2"));
    const steps = await readFields(file);
    expect(steps.map(({ time, arrays }) => `${time}: ${arrays.u.data}`)).to.deep.equal(["0.5: 2,2", "2: 1,5"]);
    expect((await readField(file, 0.5)).time).to.equal(0.5);
    await expectRefusal(readField(file, 1), /only at 0.5, 2$/);
  });

  it("takes the last of steps that share a time", async () => {
    const field = await read(mesh + view("ElementData", 0, 1, "7 3", "8 4") + view("ElementData", 0, 0, "7 1", "8 2"));
    expect([...field.arrays.u.data]).to.deep.equal([3, 4]);
  });

  it("lets ElementNodeData jump, with NodeData beside it", async () => {
    const nodal = view("NodeData", 0, 0, "3 3", "10 0", "2000000000 1").replace('"u"', '"x"');
    const field = await read(mesh + view("ElementNodeData", 0, 0, "8 2 10 20", "7 2 0 2") + nodal);
    expect(fieldStatistic(field, "u", "integral")).to.be.closeTo(31, 1e-13);
    expect(fieldStatistic(field, "x", "integral")).to.be.closeTo(4.5, 1e-13);
  });

  it("has NaN where a view has no value", async () => {
    expect([...(await read(mesh + view("NodeData", 0, 0, "3 9"))).arrays.u.data]).to.deep.equal([
      Number.NaN,
      Number.NaN,
      9,
    ]);
  });

  it("counts an element once, though it is in two physical groups", async () => {
    expect(volumeOf(await read(head + section("Elements", 2, "1 1 2 1 1 10 3", "2 1 2 2 1 10 3")))).to.equal(3);
  });

  it("reads big-endian binary", async () => {
    const ints = (...values) => Buffer.from(Int32Array.from(values).buffer).swap32().toString("latin1");
    const doubles = (...values) => Buffer.from(Float64Array.from(values).buffer).swap64().toString("latin1");
    const text =
      section("MeshFormat", "2.2 1 8", ints(1)) +
      section("Nodes", 2, ints(1) + doubles(0, 0, 0) + ints(2) + doubles(3, 4, 0)) +
      section("Elements", 1, ints(1, 1, 0, 1, 1, 2));
    expect(volumeOf(await read(Buffer.from(text, "latin1")))).to.equal(5);
  });

  const modal = section("InterpolationScheme", '"modes"', 1, 2, 2, "2 2", "1 0", "0 1", "2 1", 0, 1);
  const CASES = {
    "format 4.0": [section("MeshFormat", "4 0 8"), /line 2: Gmsh format 4 is not supported/],
    "an unknown element type": [head + section("Elements", 1, "1 20 0 1"), /line 12: Gmsh element type 20/],
    "a missing node": [head + section("Elements", 1, "1 1 0 10 4"), /line 12: there is no node 4/],
    "a repeated node": [mesh.replace("3 3 0 0", "10 3 0 0"), /line 8: node 10 is defined twice/],
    "a wrong count": [mesh.replace("$Elements\n2", "$Elements\n1"), /line 13: expected \$EndElements/],
    "a cut file": [mesh.slice(0, -20), /line 13: .*(ends early|no node)/],
    "values of another degree": [
      mesh + view("ElementNodeData", 0, 0, "7 3 0 1 2"),
      /3 values that are not those at the 2 nodes/,
    ],
    "modal coefficients": [
      mesh + modal + view("ElementNodeData", 0, 0, "7 2 0 1").replace('1\n"u"', '2\n"u"\n"modes"'),
      /2 values that are not those at the 2 nodes/,
    ],
  };
  for (const [name, [content, message]] of Object.entries(CASES))
    it(`refuses ${name}`, () => expectRefusal(read(content), message));
});
