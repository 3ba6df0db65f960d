import { expect } from "chai";
import { toySuite, verifySuite } from "../support/suites.js";

const refine = { n: [8, 16, 32, 64] };
const order = (rest) => ({ kind: "order", field: "u", refine, expect: 2, ...rest });
const factor = (rest) => ({ kind: "factor", residuals: "residual", ...rest });
const mass = (rest) => ({ kind: "invariant", field: "u", statistic: "integral", ...rest });
const drag = (rest) => ({ kind: "gci", quantity: "drag", refine, with: { bias: 1 }, max: 0.01, ...rest });
const table = (rows, rest) => ({
  kind: "table",
  table: { columns: ["N", "drag", "order"], rows },
  with: { bias: 4 },
  columns: {
    N: { sets: "n" },
    drag: { quantity: "drag - 1", relativeTolerance: 0.01 },
    order: { orderOf: "drag", tolerance: 0.01 },
  },
  ...rest,
});

// Each check, the verdict that it must get, and words of its message.
const CHECKS = {
  "second order": [order(), "pass", "order 2.00"],
  "first order in H1": [order({ norm: "H1", expect: 1 }), "pass", "order 1.00"],
  "a first-order term": [order({ with: { bias: 30, order: 1 } }), "fail", "wrong order 1.00"],
  "a constant error": [order({ with: { bias: 1, order: 0 } }), "fail", "the error does not fall"],
  "a constant error, up to a constant": [
    order({ with: { bias: 1, order: 0 }, upToConstant: true }),
    "pass",
    "order 2.00",
  ],
  "fourth order at the nodes": [
    order({ with: { bias: 1, order: 4 }, sample: "nodes", expect: 4 }),
    "pass",
    "order 4.00",
  ],
  "exactness at the nodes": [order({ sample: "nodes" }), "inconclusive", "exact, order not measurable"],
  "expected exactness": [order({ sample: "nodes", expect: "exact" }), "pass", "exact"],
  "third order in time": [
    order({ refine: { dt: [0.3, 0.2, 0.05] }, sample: "nodes", expect: 3 }),
    "pass",
    "order 3.00",
  ],
  "a mesh that ignores n": [order({ with: { fault: "fixed" } }), "fail", "identical"],
  "NaN on one level": [order({ with: { fault: "nan" } }), "error", 'level 2 (n = 16): "u" is NaN at (0.5, 0, 0)'],
  "a crash": [order({ with: { fault: "crash" } }), "error", "no such thing (solver.mjs:"],
  "a solver that exits": [order({ with: { fault: "exit" }, refine: { n: [2, 4] } }), "error", "crashed"],
  "two levels": [order({ refine: { n: [8, 16] } }), "inconclusive", "run a level finer than n = 16"],
  "two levels and time for more": [order({ refine: { n: [8, 16] }, extend: 1000 }), "pass", "added n = 32"],
  "self-convergence": [order({ against: "finer" }), "pass", "order 2.00"],
  "self-convergence of a value": [
    order({ field: undefined, quantity: "drag", against: "finer", with: { bias: 1, order: 1 } }),
    "fail",
    "order 1.00",
  ],
  "self-convergence of equal outputs": [
    order({ against: "finer", refine: { steps: [1, 2, 4, 8] }, in: "time", field: undefined, quantity: "drag" }),
    "fail",
    "identical",
  ],
  "self-convergence at unequal ratios": [
    order({ against: "finer", refine: { n: [8, 12, 32, 64] } }),
    "inconclusive",
    "one ratio",
  ],
  "a control that fails": [order({ with: { bias: 30, order: 1 }, must: "fail" }), "pass", "fails as it must"],
  "a control that fails otherwise": [
    order({ with: { bias: 30, order: 1 }, must: "fail", because: "grows" }),
    "fail",
    "not with",
  ],
  "a control that passes": [order({ must: "fail" }), "fail", "must fail, and does not"],
  "a control that crashes": [order({ with: { fault: "crash" }, must: "fail" }), "error", "crashed"],
  "a control that stops": [
    order({ with: { fault: "stop" }, must: "stop", because: "negative" }),
    "pass",
    "stops as it must",
  ],
  "a crash where a stop is wanted": [
    order({ with: { fault: "crash" }, must: "stop", because: "thing" }),
    "error",
    "crashed",
  ],
  "one bad case among good ones": [
    order({ each: { order: [2, 1, 3] }, with: { bias: 30 } }),
    "fail",
    "order = 1: wrong",
  ],
  "an error within its bound": [
    { kind: "exact", field: "u", norm: "Linf", bound: "9/(8*n^2)", with: { n: 10 } },
    "pass",
    "at most",
  ],
  "an error beyond it": [
    { kind: "exact", field: "u", norm: "Linf", bound: "1/n^2", with: { n: 10 } },
    "fail",
    "at most 0.01",
  ],
  "a relative error against 0": [
    { kind: "exact", problem: "zero", field: "u", relative: true, bound: 1 },
    "error",
    "no relative error",
  ],
  "a table that matches": [
    table([
      [2, 1, null],
      [6, 1 / 9, 2],
    ]),
    "pass",
    "3 of 3",
  ],
  "a table with one wrong cell": [
    table([
      [2, 1, null],
      [6, 0.12, 2],
    ]),
    "fail",
    '"drag" in row 2 is 0.11111',
  ],
  "a measured factor": [factor({ expect: 0.5, tolerance: 1e-6 }), "pass", "is 0.5,"],
  "a wrong factor": [factor({ max: 0.3 }), "fail", "at most 0.3"],
  "a factor as predicted": [factor({ quantity: "predicted", tolerance: 0.01 }), "pass", "the predicted 0.5"],
  "a factor unlike its prediction": [
    factor({ quantity: "predicted", tolerance: 0.01, with: { rate: 0.6 } }),
    "fail",
    "the predicted 0.5",
  ],
  "an unstable cycle": [factor({ expect: 1.2, tolerance: 0.1, with: { rate: 1.2 } }), "fail", "unstable"],
  "a factor that depends on the mesh": [
    factor({ refine: { rate: [0.3, 0.5] }, spread: 0.05 }),
    "fail",
    "differ by 0.2",
  ],
  "a conserved integral": [mass({ conserved: true, tolerance: 1e-14 }), "pass", "drifts by 0"],
  "a leak": [mass({ conserved: true, relativeTolerance: 1e-9, with: { leak: -1e-6 } }), "fail", "drifts by 1e-6"],
  "a falling integral": [mass({ monotone: "strictly-decreasing", with: { leak: -1 } }), "pass", "strictly decreasing"],
  "steps that add up past the tolerance": [
    mass({ monotone: "decreasing", tolerance: 0.6, with: { leak: 1 } }),
    "fail",
    "rises by 1 at t = 1",
  ],
  "a bound that is broken late": [mass({ statistic: "max", max: 1.2, with: { leak: 0.3 } }), "fail", "at entry 3"],
  "an invariant with no history": [{ kind: "invariant", quantity: "drag", max: 2 }, "inconclusive", "one entry"],
  "a point value": [
    { kind: "value", field: "u", at: [0.25], expect: "sin(0.75)", tolerance: 1e-12 },
    "pass",
    "0.681639",
  ],
  "a point outside": [{ kind: "value", field: "u", at: [1.01], max: 9 }, "error", "outside the mesh"],
  "a ratio of two runs": [
    {
      kind: "value",
      quantity: "a/b",
      from: { a: { field: "u", with: { n: 50 } }, b: { field: "u", with: { n: 100 } } },
      expect: 4,
      tolerance: 0.01,
    },
    "pass",
    "a/b is 3.99",
  ],
  "a fitted slope": [
    {
      kind: "value",
      quantity: "drag - 1",
      refine: { n: [3, 5, 11] },
      with: { bias: 2, order: 1.5 },
      expect: 1.5,
      tolerance: 1e-9,
    },
    "pass",
    "slope of drag - 1 is 1.5",
  ],
  "a probe": [
    { kind: "value", probe: "./probe.ts#cells", quantity: "count", expect: 8, tolerance: 0 },
    "pass",
    "count is 8",
  ],
  "a value that is not a number": [{ kind: "value", quantity: "sqrt(-drag)", max: 1 }, "error", "not a number"],
  "a value that the solver lacks": [{ kind: "value", quantity: "darg", max: 1 }, "error", 'did you mean "drag"?'],
  "a parameter that hides a value": [
    { kind: "value", quantity: "drag*bias", with: { bias: 0 }, max: 1 },
    "error",
    "both a parameter and a result",
  ],
  "a small grid convergence index": [drag(), "pass", "order 2.00"],
  "a large one": [drag({ max: 1e-5 }), "fail", "allowed 0.001%"],
  "one from three grids alone": [drag({ refine: { n: [8, 16, 32] } }), "inconclusive", "asymptotic range"],
  "a skipped check": [order({ skip: "not today" }), "skipped", "not today"],
  "a missing program": [order({ requires: ["no-such-program"] }), "skipped", "no-such-program is not installed"],
};

describe("the kinds of check", () => {
  let results;
  before(async () => {
    const checks = Object.values(CHECKS).map(([check], k) => ({ id: `c${k}`, ...check }));
    const files = {
      "probe.ts": 'export const cells = ({ field }): object => ({ count: field("u").blocks[0].rows.length });',
    };
    results = await verifySuite(toySuite(checks, { problems: { zero: { manufactured: { solution: { u: 0 } } } } }), {
      files,
    });
  });

  for (const [k, [name, [, verdict, words]]] of Object.entries(CHECKS).entries()) {
    it(`gives ${verdict} for ${name}`, () => {
      const found = results.check(`c${k}`);
      expect(found.message).to.include(words);
      expect(found.verdict).to.equal(verdict);
    });
  }

  it("leaves no number in the results that JSON cannot hold", () => {
    JSON.stringify(results.checks, (_, value) => {
      if (typeof value === "number") expect(Number.isFinite(value)).to.equal(true);
      return value;
    });
  });

  it("marks an error as self-reported only where the solver gave it", () => {
    const flags = ["second order", "self-convergence of a value"].map(
      (name) => results.check(`c${Object.keys(CHECKS).indexOf(name)}`).selfReported,
    );
    expect(flags).to.deep.equal([false, true]);
  });
});
