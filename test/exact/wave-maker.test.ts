import { expect } from "chai";
import { d, solve } from "./equations.js";

describe("the wave-maker solution", () => {
  const resonant = Math.sqrt((Math.PI / 2) * Math.tanh(Math.PI / 2));
  for (const frequency of [2, resonant]) {
    it(`starts from rest and meets every boundary condition at frequency ${frequency.toFixed(3)}`, () => {
      const { zeta, phi } = solve("wave-maker", { length: 4, speed: 1, frequency });
      const t = 3.3;
      expect([zeta(1, 0, 0, 0), phi(1, -0.5, 0, 0)]).to.deep.equal([0, 0]);
      expect(d(phi, 3)(1.3, 0, 0, t)).to.be.closeTo(-zeta(1.3, 0, 0, t), 1e-8);
      // Differentiated, the series converge slowly on the surface and on the flap.
      expect(d(phi, 1)(1.3, 0, 0, t)).to.be.closeTo(d(zeta, 3)(1.3, 0, 0, t), 5e-3);
      expect(d(phi, 0)(0, -0.4, 0, t)).to.be.closeTo(0.6 * Math.sin(frequency * t), 5e-3);
      expect(d(phi, 0)(4, -0.4, 0, t)).to.be.closeTo(0, 1e-10);
      expect(d(phi, 1)(1.3, -1, 0, t)).to.be.closeTo(0, 1e-10);
    });
  }

  it("gives independently computed elevations at t = 20", () => {
    const { zeta } = solve("wave-maker");
    for (const [k, value] of [-0.03283, 0.02457, 0.01284, -0.03411, 0.01838].entries())
      expect(zeta(k + 1, 0, 0, 20)).to.be.closeTo(value, 1e-5);
  });
});

describe("the harmonic wave", () => {
  it("meets both surface conditions, and does not flow through the bed", () => {
    const { zeta, phi } = solve("harmonic-wave", { wavelength: 3, depth: 0.7 });
    expect(d(phi, 3)(1.3, 0, 0, 2)).to.be.closeTo(-zeta(1.3, 0, 0, 2), 1e-8);
    expect(d(phi, 1)(1.3, 0, 0, 2)).to.be.closeTo(d(zeta, 3)(1.3, 0, 0, 2), 1e-8);
    expect(d(phi, 1)(1.3, -0.7, 0, 2)).to.be.closeTo(0, 1e-10);
  });
});
