import { join } from "node:path";
import { expect } from "chai";
import { readSeries } from "../../harness/formats/table/series.js";
import { scratch } from "../support/environment.js";

const read = (text) => readSeries(join(scratch({ "history.txt": text }), "history.txt"));

describe("history files", () => {
  it("joins the parts under a repeated header", () => {
    expect(read("t mass\n0 5\n1 6\nt mass\n2 7\n3 8\n")).to.eql({ t: [0, 1, 2, 3], mass: [5, 6, 7, 8] });
  });

  it("refuses a bad cell, a second table and a name used twice", () => {
    expect(() => read("t,mass\n0,5\n1,\n")).to.throw("line 3, column 2");
    expect(() => read("t,mass\n0,5\n1,6\n\nx,u\n0,1\n1,2\n")).to.throw("second table");
    expect(() => read("t,u,u\n0,5,1\n1,6,1\n")).to.throw('named "u"');
  });
});
