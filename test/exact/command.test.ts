import { join } from "node:path";
import { expect } from "chai";
import { exactResponse } from "../../harness/exact/respond.js";
import { sampleExact } from "../../harness/exact/sample.js";
import { readField } from "../../harness/formats/field/read.js";
import { fieldStatistic, volumeOf } from "../../harness/measure/statistics.js";
import { EXACT_SOLUTIONS } from "../../references/exact/library.js";
import { plumbline } from "../support/cli.js";
import { scratch } from "../support/environment.js";

describe("the exact command", () => {
  it("prints CSV, with the time from --set t", () => {
    const { status, stdout } = plumbline([
      "exact",
      "burgers-riemann",
      "--set",
      "left=0",
      "--set",
      "right=1",
      "--set",
      "t=10",
      "--n",
      "3",
    ]);
    expect([status, stdout]).to.eql([0, "x,u\n0,0\n6,0.5\n12,1\n"]);
  });

  it("lists every solution with its parameters", () => {
    expect(exactResponse(undefined, {}).text()).to.match(/sod: rho, mx, E, u, p on 0:1 at t = 0.2\n.*\n {2}gamma=1.4 /);
  });

  it("samples every solution, at its own time and at the start", () => {
    for (const name of Object.keys(EXACT_SOLUTIONS)) {
      for (const time of [undefined, 0]) {
        const { coordinates, variables } = sampleExact(name, { n: 5, time });
        expect(Object.values(variables)[0], name).to.have.length(5 ** Object.keys(coordinates).length);
      }
    }
  });

  it("writes a VTU that reads back with its time, its area and its integral", async () => {
    const output = join(scratch(), "flow.vtu");
    exactResponse("taylor-green", { output, time: 2, domain: "0:3,0:1", set: { nu: "1/4" } });
    const field = await readField(output);
    expect(field.time).to.equal(2);
    expect(volumeOf(field)).to.be.closeTo(3, 1e-12);
    expect(fieldStatistic(field, "u", "integral")).to.be.closeTo(((1 - Math.cos(3)) * Math.sin(1)) / Math.E, 2e-4);
  });

  it("refuses what it does not know", () => {
    for (const [name, options, message] of [
      ["sedow", {}, 'did you mean "sedov"'],
      ["constructor", {}, "no exact solution"],
      ["sod", { set: { gama: "1.3" } }, 'sod: there is no parameter "gama"; did you mean "gamma"'],
      ["sod", { set: { gamma: "1,400" } }, "not a number"],
      ["sod", { set: { t: "1" }, time: 2 }, "twice"],
      ["sod", { time: -1 }, "at least 0"],
      ["sod", { n: 1 }, "--n"],
      ["sod", { domain: "1:0" }, "not below"],
      ["sod", { output: join(scratch(), "sod.png") }, ".csv or .vtu"],
    ]) {
      expect(() => exactResponse(name, options)).to.throw(message);
    }
  });
});
