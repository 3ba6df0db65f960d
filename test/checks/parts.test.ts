import { expect } from "chai";
import { errorNorms } from "../../harness/api/error-norms.js";
import { tuples } from "../../kernels/core/cells/shape.js";
import { ascii, at, read, sample, saved, vtu } from "../fields/support.js";
import { plumbline } from "../support/cli.js";
import { refusalOf, toySuite, verifySuite } from "../support/suites.js";

/** The unit square in 2 x 2 cells, or that slab 0.1 thick, with u = x + 2y + 3z and U = [x, 2y]. */
function square(slab = false) {
  const points = tuples([3, 3, slab ? 2 : 1]).map(([i, j, k]) => [i / 2, j / 2, k / 10]);
  const cells = [0, 1, 3, 4].map((first) => (slab ? [0, 1, 3, 4, 9, 10, 12, 13] : [0, 1, 3, 4]).map((k) => first + k));
  const arrays =
    ascii(
      "u",
      points.map(([x, y]) => x + 2 * y),
    ) +
    ascii(
      "U",
      points.map(([x, y]) => [x, 2 * y]),
      'NumberOfComponents="2"',
    );
  return vtu({ points, cells, type: slab ? 11 : 8, data: `<PointData>${arrays}</PointData>` });
}

describe("norms on a part", () => {
  const errorOn = (field, part, exact = "2*y") => errorNorms(field, "u", exact, part);

  it("take a region, by any sampling", async () => {
    const field = await read(square());
    const { L1, Linf, H1semi } = errorOn(field, { region: "x < 0.5" });
    for (const [found, right] of [
      [L1, 1 / 8],
      [Linf, 0.5],
      [H1semi, Math.SQRT1_2],
    ])
      expect(found).to.be.closeTo(right, 1e-9);
    expect(errorOn(field, { region: "x > 0.5 && y > 0.5", sample: "means" }).L1).to.be.closeTo(3 / 16, 1e-14);
    expect(() => errorOn(field, { region: "x > 2" })).to.throw(/holds nowhere/);
    expect(() => errorOn(field, { region: "x - 0.5" })).to.throw(/is no condition/);
  });

  it("take the boundary or a side of it, without a slab's front and back", async () => {
    expect(errorOn(await read(square()), { boundary: true }).L1).to.be.closeTo(2, 1e-13);
    expect(errorOn(await read(square()), { boundary: "x == 1" }).L2).to.be.closeTo(1, 1e-13);
    expect(errorOn(await read(square(true)), { boundary: true }).L1).to.be.closeTo(0.2, 1e-13);
  });

  it("find the boundary of curved cells, and none at a hanging node", async () => {
    const cells = [
      [0, 1, 2, 3],
      [1, 4, 5, 6],
      [5, 6, 3, 7],
    ];
    const hanging = await read(vtu({ points: at("00 20 02 22 30 21 31 32"), cells, type: 8 }));
    expect(errorOn(hanging, { boundary: true }, "x + 2*y + 1").L1).to.be.closeTo(10, 1e-12);
    const cube = await sample("dealii-hex-p2.vtu");
    const ones = { ...cube, arrays: { u: { ...cube.arrays.u, data: cube.arrays.u.data.map(() => 1) } } };
    expect(errorOn(ones, { boundary: true }, "0").L1).to.be.closeTo(6, 1e-5);
  });

  it("take one component, against the vector or against its own formula", async () => {
    const field = await read(square());
    expect(errorNorms(field, "U", "[x + 5, y]", { component: 1 })).to.satisfy(
      ({ L1, H1semi }) => Math.abs(L1 - 0.5) + Math.abs(H1semi - 1) < 1e-13,
    );
    expect(errorNorms(field, "U", "x + 5", { component: 0 }).L2).to.be.closeTo(5, 1e-13);
    expect(() => errorNorms(field, "U", "[x, y]", { component: 2 })).to.throw(/2 component/);
  });

  it("are keys of a check", async () => {
    const order = { kind: "order", field: "u", refine: { n: [8, 16, 32] }, with: { bias: 1, order: 1 } };
    const { checks } = await verifySuite(
      toySuite([
        {
          id: "end",
          kind: "value",
          field: "u",
          boundary: "x > L/2",
          with: { L: 1, bias: 8, order: 1 },
          expect: 1,
          tolerance: 1e-9,
        },
        { ...order, id: "left", region: "x < 0.5", with: {}, expect: 2 },
        { ...order, id: "ends", boundary: true, component: 0, expect: 1, sharp: true },
      ]),
    );
    expect(
      checks.map(({ verdict }) => verdict),
      checks.map(({ message }) => message).join("\n"),
    ).to.deep.equal(["pass", "pass", "pass"]);
    expect(checks[0].message).to.include("L2 error of u on the boundary where x > L/2");
    expect(
      refusalOf(toySuite([{ id: "a", kind: "value", field: "u", statistic: "mean", region: "x < 1", min: 0 }])),
    ).to.match(/"region" does not go with/);
  });
});

describe("a solution of the library", () => {
  it("is taken by name, with its parameters and variables", () => {
    const file = saved(plumbline(["exact", "taylor-green", "--n", "5", "--set", "nu=0.3", "--time", "1"]).stdout);
    const args = ["error", file, "--exact", "taylor-green", "--time", "1", "--json"];
    expect(
      plumbline([...args, "--field", "U", "--array", "U=u,v", "--variable", "u,v", "--set", "nu=0.3"]).json.Linf,
    ).to.be.below(1e-14);
    expect(plumbline([...args, "--field", "u"]).json.Linf).to.be.above(1e-2);
    expect(plumbline([...args, "--field", "U", "--array", "U=u,v"]).stderr).to.match(
      /no variable "U"; choose among u, v/,
    );
  });
});
