import { expect } from "chai";
import fc from "fast-check";
import { cellNumber } from "../../harness/formats/table/cell.js";
import { parseNumber } from "../../harness/formats/table/number.js";
import { seeded } from "../support/environment.js";

describe("numbers in tables", () => {
  it("reads Fortran's exponents", () => {
    const texts = ["1.5000-101", "0.2500D-02", "-.5d+1", "2.0+100", "1.Q0", " −3e2 "];
    expect(texts.map(parseNumber)).to.eql([1.5e-101, 0.0025, -5, 2e100, 1, -300]);
  });

  it("reads NaN and infinity however they are spelled", () => {
    for (const text of ["NaN", "-nan", "nan(ind)", "NaNQ", "-1.#IND00", "1.#QNAN", "NaN32"]) {
      expect(parseNumber(text), text).to.be.NaN;
    }
    for (const text of ["inf", "+Infinity", "1.#INF", "∞"]) expect(parseNumber(text), text).to.equal(Infinity);
    expect(parseNumber("-Inf")).to.equal(-Infinity);
  });

  it("never takes the start of a text for its value", () => {
    for (const text of ["", "-", "******", "1.5e", "1.5 m", "0x10", "1,5", "1.2.3", "10-20", "info", "2024-01-02"]) {
      expect(parseNumber(text), text).to.equal(undefined);
    }
  });

  it("reads numbers as people typeset them", () => {
    const texts = [
      "1/8",
      "2^-3",
      "1.5×10⁻³",
      "1.5 x 10^-3",
      "1.5(-3)",
      "1.5e-3 (2.01)",
      "5%",
      "16 384",
      "1,024",
      "０．５",
    ];
    expect(texts.map((text) => cellNumber(text, "."))).to.eql([
      0.125, 0.125, 1.5e-3, 1.5e-3, 1.5e-3, 1.5e-3, 0.05, 16384, 1024, 0.5,
    ]);
    expect(["1,5E-03", "1.024", "1.024,5"].map((text) => cellNumber(text, ","))).to.eql([1.5e-3, 1024, 1024.5]);
  });

  it("returns every double exactly from its C and Fortran forms", () => {
    const roundTrip = (value) => {
      const text = value.toExponential(16);
      const forms = [String(value), text, text.replace("e", "D"), text.replace(/e([+-]\d{3})/, "$1")];
      return forms.every((form) => parseNumber(form) === value);
    };
    fc.assert(fc.property(fc.double({ noNaN: true }), roundTrip), seeded);
  });
});
