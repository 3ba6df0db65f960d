import { expect } from "chai";
import { readFields } from "../../harness/formats/field/read.js";
import { errorOf, expectRefusal, read, saved } from "./support.js";

describe("tables of points", () => {
  it("reads the same points however they were saved", async () => {
    for (const text of [
      "x,y,u\n0,0.5,1.5\n1,2,0.0025\n",
      "Run 4\nX [m];Y [m];u\r\n0;0,5;1,5\r\n1;2;0,0025\r\n",
      "# x y u\n0 0.5 1.5\n\n1 2 0.2500D-02\n",
      '"u","Points:0","Points:1","Points:2"\n1.5,0,0.5,0\n0.0025,1,2,0\n',
    ]) {
      const { points, blocks, arrays, time } = await read(text);
      expect([...points, ...arrays.u.data], text).to.deep.equal([0, 0.5, 0, 1, 2, 0, 1.5, 0.0025]);
      expect([blocks[0].shape, time]).to.deep.equal(["vertex", undefined]);
    }
  });

  it("joins ParaView's components, and takes t but not T for the time", async () => {
    const field = await read("t,x,T,U:0,U:1\n0.5,1,300,1,2\n0.5,2,301,2,4\n");
    expect([field.time, ...Object.keys(field.arrays)]).to.deep.equal([0.5, "T", "U"]);
    expect(errorOf(field, "[x, 4*x*t]", "U").Linf).to.equal(0);
  });

  it("makes a step of each time", async () => {
    const steps = await readFields(saved("t,x,u\n1,0,5\n1,1,6\n0,0,3\n0,1,nan\n"));
    expect(steps.map(({ time, arrays }) => `${time}: ${arrays.u.data}`)).to.deep.equal(["0: 3,NaN", "1: 5,6"]);
  });

  const CASES = {
    "a table without x": ["h,error\n1,2\n3,4\n", /a column x or Points:0/],
    "an empty cell": ["x,y,u\n0,0,1\n1,0,\n2,0,3\n", /line 3, column 3 \(u\): the cell is empty/],
    "an overflowed cell": ["x,u\n0,1\n1,******\n2,3\n", /line 3/],
    "a damaged row": ["x,u\n0,1\n1,2\n2x3\n3,4\n", /line 4/],
    "a damaged first row": ["x,u\n0x1\n1,2\n2,3\n", /line 2/],
    "a cut last row": ["x,y,u\n0,0,1\n1,0,2\n2", /line 4/],
    "a second table": ["x,u\n0,1\n1,2\nx,u\n0,3\n1,4\n", /line [45]/],
    "a coordinate that is NaN": ["x,u\n0,1\nnan,2\n2,3\n", /line 3, column 1/],
  };
  for (const [name, [content, message]] of Object.entries(CASES))
    it(`refuses ${name}`, () => expectRefusal(read(content), message));
});
