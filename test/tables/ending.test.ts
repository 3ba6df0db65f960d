import { expect } from "chai";
import fc from "fast-check";
import { endingOf } from "../../harness/formats/text.js";
import { seeded } from "../support/environment.js";

describe("the end of a text", () => {
  for (const text of [
    "h,e\n0.5,4.0e-02\n0.25,1.0e-02\n0.125,2.5",
    "h,e\n0.5,4.0e-02\n0.25,1.0e-02\n0.125,2.5e-0",
    "h,e\n0.5,0.04\n0.25,1e-",
    "h;e\n0,5;0,0400\n0,25;0,0100\n0,125;0,00",
    "x,u\n0,0.39657401542313317\n1,0.42456084087915869\n2,0.45264269580747185\n3,0.4802825",
    "| h | e |\n| 0.5 | 0.04 |\n| 0.25 | 0.01 |\n| 0.125 | 0.002",
    "SCALARS u double\n1.0e-31 2.0e-31 1.5",
    " 1 0.40D-01\n 2 0.10D-01\n 3 0.2",
    "0 KSP Residual norm 1.0e+00\n1 KSP Residual norm 1.0e-01\n2 KSP Resid",
  ])
    it(`is cut in ${JSON.stringify(text.slice(-20))}`, () => expect(endingOf(text).isCut).to.equal(true));

  for (const text of [
    "h,e\n0.5,0.04\n0.25,0.01\n0.125,0.0025",
    "h,u\n1,1.01\n2,1.04\n4,1.5",
    "1 1e-05\n2 4e-05\n3 0.00016",
    "1 1e-05\n2 4e-05\n3 0",
    "h e rate\n1e-1 1e-2\n5e-2 2.5e-3 2.0",
    "1 1.0e-01\n2 1.0e-02\ndone",
  ])
    it(`only lacks its line break in ${JSON.stringify(text.slice(-20))}`, () => {
      expect(endingOf(text).isCut).to.equal(false);
      expect(endingOf(`${text}\n`)).to.equal(undefined);
    });

  it("shows every cut inside a number that was printed with %e", () => {
    const printed = (value) => value.toExponential(6).replace(/e([+-])(\d)$/, "e$10$2");
    const values = fc.array(fc.double({ min: 1e-30, max: 1e30, noNaN: true }), { minLength: 3, maxLength: 30 });
    const shows = (all, lost) => {
      const text = all.map((value, k) => `${k} ${printed(value)}`).join("\n");
      expect([endingOf(text).isCut, endingOf(text.slice(0, -lost)).isCut]).to.eql([false, true]);
    };
    fc.assert(fc.property(values, fc.integer({ min: 1, max: 11 }), shows), seeded);
  });
});
