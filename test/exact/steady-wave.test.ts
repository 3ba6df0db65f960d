import { expect } from "chai";
import { rootOfRising } from "../../references/exact/root.js";
import { integral, solve } from "./equations.js";

/** The crest starts at x = 0, and the water under it has no vertical velocity. */
const speedOf = ({ v, length, depth }, time) => rootOfRising((x) => v(x, -depth / 50, 0, time), 0, length / 2) / time;

describe("the Rienecker-Fenton wave", () => {
  it("has the given height, a mean level of 0, and no flow through the bed", () => {
    const { eta, v, length } = solve("rienecker-fenton", { g: 3, depth: 0.8, height: 0.3 });
    expect(eta(0) - eta(length / 2)).to.be.closeTo(0.3, 1e-12);
    expect(integral(eta, 0, length)).to.be.closeTo(0, 1e-12);
    expect(v(1, -0.8, 0, 2)).to.be.closeTo(0, 1e-14);
  });

  it("travels at Stokes's speed in deep water", () => {
    const steepness = 0.1;
    const wave = solve("rienecker-fenton", { length: 2 * Math.PI, depth: 30, height: 2 * steepness });
    expect(speedOf(wave, 1)).to.be.closeTo(1 + steepness ** 2 / 2 + steepness ** 4 / 8, 1e-6);
  });

  it("has the independently computed speed and crest at its defaults", () => {
    const wave = solve("rienecker-fenton");
    expect(speedOf(wave, 1)).to.be.closeTo(0.8393, 5e-5);
    expect(wave.eta(0)).to.be.closeTo(0.1568, 5e-5);
  });

  it("refuses a wave that would break, and a series that is too short", () => {
    expect(() => solve("rienecker-fenton", { height: 0.8 })).to.throw("no wave of height 0.8");
    expect(() => solve("rienecker-fenton", { modes: 4 })).to.throw("with 4 modes");
  });
});
