import { join } from "node:path";
import { expect } from "chai";
import { readField } from "../../harness/formats/field/read.js";
import { fixture, scratch } from "../support/environment.js";
import { FOAM_ENV, needOpenFoam, needPython, PYTHON, runIn } from "../support/solvers.js";
import { verifySuite } from "../support/suites.js";
import { errorOf } from "./support.js";

describe("OpenFOAM on a mesh that is one cell thick", () => {
  it("fails order 2 and passes order 1 with upwind, and passes order 2 with linear", async function () {
    needOpenFoam(this);
    const study = (scheme, order) => ({
      id: `${scheme}-${order}`,
      kind: "order",
      field: "T",
      sample: "centres",
      with: { scheme },
      refine: { n: [20, 40, 80, 160] },
      expect: order,
    });
    const { checks } = await verifySuite({
      name: "channel",
      exact: { solution: { T: "(exp(4*x) - 1)/(exp(4) - 1)" } },
      solver: {
        command: [fixture("solvers/channel.sh"), "{out}", "{n}", "{scheme}"],
        output: "{out}/internal.vtu",
        env: FOAM_ENV,
      },
      checks: [study("upwind", 2), study("upwind", 1), study("linear", 2)],
    });
    expect(
      checks.map(({ verdict }) => verdict),
      checks.map(({ message }) => message).join("\n"),
    ).to.deep.equal(["fail", "pass", "pass"]);
  });
});

describe("dolfinx", function () {
  // It compiles each form the first time that it sees it.
  this.timeout(600_000);
  const [DEGREES, LEVELS] = [
    [1, 2, 3, 4],
    [8, 16, 32],
  ];
  const OTHERS = ["quadrilateral-4-3", "bent-3-3", "tetrahedron-3-2"];
  let folder, errors;
  function solve(test) {
    needPython(test, "dolfinx");
    folder ??= scratch();
    const names = [...DEGREES.flatMap((p) => LEVELS.map((n) => `triangle-${p}-${n}`)), ...OTHERS];
    errors ??= JSON.parse(runIn(folder, PYTHON, fixture("solvers/projection.py"), ...names));
  }

  it("gets its own L2 errors at degrees 1 to 4, on straight and curved cells", async function () {
    solve(this);
    for (const [name, own] of Object.entries(errors)) {
      const field = await readField(join(folder, `${name}.pvd`));
      expect(errorOf(field, "sin(3*x + 1)*cos(2*y)").L2 / own, name).to.be.closeTo(1, 1e-3);
    }
  });

  it("gets its own orders", async function () {
    solve(this);
    const { checks } = await verifySuite({
      name: "projection",
      exact: { solution: { u: "sin(3*x + 1)*cos(2*y)" } },
      solver: { command: ["cp", "-r", `${folder}/.`, "{out}"], output: "{out}/triangle-{p}-{n}.pvd" },
      checks: [
        {
          id: "l2",
          kind: "order",
          field: "u",
          each: { p: DEGREES },
          refine: { n: LEVELS },
          expect: "p + 1",
          sharp: true,
        },
      ],
    });
    expect(checks[0].verdict, checks[0].message).to.equal("pass");
  });
});
