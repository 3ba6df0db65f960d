import { expect } from "chai";
import { march } from "../../kernels/core/time/march.js";
import { CLASSICAL_RK4, LOW_STORAGE_RK4, RungeKutta, SSP_RK2, SSP_RK3 } from "../../kernels/core/time/runge-kutta.js";

describe("time stepping", () => {
  for (const [tableau, order] of [
    [SSP_RK2, 2],
    [SSP_RK3, 3],
    [CLASSICAL_RK4, 4],
    [LOW_STORAGE_RK4, 4],
  ]) {
    it(`has order ${order} on u' = -2tu², whose solution is 1/(1 + t²)`, () => {
      const rate = (out, u, t) => out.fill(-2 * t * u[0] ** 2);
      const [coarse, fine] = [0.02, 0.01].map((dt) => {
        const u = Float64Array.of(1);
        const stepper = new RungeKutta(tableau, rate, 1);
        march({ end: 2, stepSize: () => dt, step: (t, size) => stepper.step(u, t, size) });
        return u[0] - 0.2;
      });
      expect(Math.log2(coarse / fine)).to.be.closeTo(order, 0.1);
    });
  }

  it("lands on the recorded times without slivers of steps", () => {
    const times = [];
    expect(march({ end: 1, snapshots: 2, stepSize: () => 0.1, step: () => {}, record: (t) => times.push(t) })).to.equal(
      10,
    );
    expect(times).to.deep.equal([0, 0.5, 1]);
  });

  it("stops when the step collapses", () => {
    expect(() => march({ end: 1, stepSize: (t) => (t < 0.5 ? 0.25 : NaN), step: () => {} })).to.throw("at t = 0.5");
  });
});
