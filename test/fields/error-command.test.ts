import { expect } from "chai";
import { plumbline } from "../support/cli.js";
import { fixture } from "../support/environment.js";
import { ascii, at, saved, vtu } from "./support.js";

const error = (file, exact, ...rest) => plumbline(["error", file, "--field", "u", "--exact", exact, ...rest]);
/** u = x on [0, 2]. */
const segment = { points: at("0 2"), type: 3 };

describe("plumbline error", () => {
  it("gives the norms, with definitions and a time", () => {
    const { status, json } = error(saved(vtu(segment)), "k*t*x", "--define", "k=4", "--time", "0.5", "--json");
    expect(status).to.equal(0);
    const expected = { L1: 2, L2: Math.sqrt(8 / 3), Linf: 2, H1: Math.sqrt(14 / 3), H1semi: Math.SQRT2, h: 2 };
    for (const [key, value] of Object.entries(expected)) expect(json[key], key).to.be.closeTo(value, 1e-9);
    expect(json).to.include({ cells: 1, time: 0.5, sample: "quadrature" });
  });

  it("takes the file's time, and compares relatively and up to a constant", () => {
    const file = fixture("fields/vtk/box.vti");
    const { stdout } = error(file, "8*t*(x + 2*y + 3*z) + 9", "--relative", "--up-to-constant", "--sample", "means");
    expect(stdout).to.match(/in cell means: 6 cells, h = 0.7071, t = 0.25.*\n {2}L1 +5.000000e-1/);
  });

  it("never assumes that the time is 0", () => {
    const { status, stderr } = error(saved(vtu(segment)), "x*exp(t)");
    expect([status, /states no time; give --time/.test(stderr)]).to.deep.equal([2, true]);
  });

  it("fails on NaN in the field, and says where", () => {
    const { status, stdout } = error(
      saved(vtu({ ...segment, data: `<PointData>${ascii("u", [0, "nan"])}</PointData>` })),
      "x",
    );
    expect(status).to.equal(1);
    expect(stdout).to.contain('"u" is NaN at (2, 0, 0)');
  });

  it("explains a relative error against 0, and an exact solution that is not finite", () => {
    const [zero, root] = [error(saved(vtu(segment)), "0", "--relative"), error(saved(vtu(segment)), "sqrt(x - 1)")];
    expect([zero.status, root.status]).to.deep.equal([2, 2]);
    expect(zero.stderr).to.contain("no relative error");
    expect(root.stderr).to.contain("not finite");
  });
});
