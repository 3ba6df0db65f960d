import { expect } from "chai";
import { verifySuite } from "../support/suites.js";

/**
 * Cell values of x + 1/n^order on n x m hexahedra, one cell thick. The options turn, shorten, thin or hole the slab,
 * or give its values in single precision.
 */
const SLAB = `
import { writeFileSync } from "node:fs";
const { n, m = 1, order = 1, size = 1, turn = 0, length = 1, depth = 0.1, type = "double", time, at = "CELL" } =
  Object.fromEntries(process.argv.slice(3).map((word) => word.split("=")).filter(([, v]) => v !== "-").map(([k, v]) => [k, Number(v) || v]));
const [points, values] = [[], []];
const place = (i, j) => [(length * i) / n, j / m].map((_, d, [a, b]) => (d ? a * Math.sin(turn) + b * Math.cos(turn) : a * Math.cos(turn) - b * Math.sin(turn)));
const round = type === "float" ? Math.fround : Number;
for (const z of [0, depth]) for (let j = 0; j <= m; j++) for (let i = 0; i <= n; i++) points.push([...place(i, j), z]);
if (at === "CELL") for (let j = 0; j < m; j++) for (let i = 0; i < n; i++) values.push(round(Math.exp(place(i + 0.5, j + 0.5)[0]) + size / n ** order));
else for (const [x] of points) values.push(Math.exp(x));
writeFileSync(process.argv[2], ["# vtk DataFile Version 2.0", "slab", "ASCII", "DATASET STRUCTURED_GRID",
  ...(time === undefined ? [] : ["FIELD f 1", "TIME 1 1 double", time]),
  "DIMENSIONS " + [n + 1, m + 1, 2].join(" "), "POINTS " + points.length + " double", ...points.map((p) => p.join(" ")),
  at + "_DATA " + values.length, "SCALARS u " + type, "LOOKUP_TABLE default", ...values, ""].join("\\n"));
`;
const KEYS = ["m", "order", "size", "turn", "length", "depth", "type", "time", "at"];
const n = [8, 16, 32];
const study = (expected, given = {}, rest = {}) => ({
  kind: "order",
  field: "u",
  sample: "centres",
  refine: { n },
  expect: expected,
  with: given,
  ...rest,
});

const CASES = {
  "first order on a row of cells": [study(2), "fail", /1\.00/],
  "what it has": [study(1), "pass"],
  "a direction that is not refined": [study(2, { m: 4 }), "fail"],
  "second order beside such a direction": [study(2, { m: 4, order: 2 }), "pass"],
  "a slab refined in both directions": [study(2, { order: 2 }, { refine: { n, m: n } }), "pass"],
  "a turned slab": [
    study(2, { turn: 0.5 }),
    "inconclusive",
    /fields it falls by 1\.41, 1\.41, which gives .* by n it falls by 2/,
  ],
  "a turned slab with its size given": [study(1, { turn: 0.5 }, { size: "1/n" }), "pass"],
  "a turned slab whose parameter says nothing": [
    { ...study(2, { turn: 0.5 }), refine: { level: n } },
    "inconclusive",
    /the cells change shape/,
  ],
  "a level on half the domain": [
    study(1, {}, { size: "1/n", refine: { n, length: [1, 1, 0.5] } }),
    "inconclusive",
    /different domains: x runs from 0 to 1 in one/,
  ],
  "a thickness that shrinks": [
    study(1.5, {}, { refine: { n, depth: [0.4, 0.2, 0.1] } }),
    "inconclusive",
    /different domains: z/,
  ],
  "domains that are meant to differ": [
    study(1.5, {}, { sameDomain: false, size: "1/n", refine: { n, depth: [0.4, 0.2, 0.1] } }),
    "pass",
  ],
  "errors that reach Float32's rounding": [
    study(4, { type: "float", order: 4, size: 0.1 }, { refine: { n: [4, 8, 16, 32, 64, 128] } }),
    "pass",
    /until the Float32 floor/,
  ],
  "a lower order in Float32": [study(4, { type: "float", order: 2 }), "fail"],
  "Float32 that is exact": [study("exact", { type: "float", size: 1e-30 }), "pass", /Float32 rounds/],
  "a bound below Float32's rounding": [
    { kind: "exact", field: "u", sample: "centres", with: { n: 8, type: "float", size: 1e-30 }, bound: 1e-12 },
    "inconclusive",
    /Float32 alone rounds/,
  ],
  "linear cells where order 3 is expected": [
    study(3, { at: "POINT" }, { sample: "quadrature" }),
    "fail",
    /cells are linear/,
  ],
  "levels that end ever earlier": [
    study(1, {}, { field: "v", refine: { n, time: [4, 2, 1] } }),
    "inconclusive",
    /end at different times/,
  ],
  "a grid convergence index on a turned slab": [
    { kind: "gci", field: "u", statistic: "mean", with: { turn: 0.5, size: 1000 }, refine: { n }, order: 2, max: 100 },
    "inconclusive",
    /mesh size is in doubt/,
  ],
  "a point without the coordinate that matters": [
    { kind: "value", field: "u", at: [0.5], with: { n: 4, m: 4 }, min: 0 },
    "error",
    /extends along y/,
  ],
};

describe("the sizes and domains of levels", () => {
  const results = {};
  before(async () => {
    const solver = (count) => ({
      command: [process.execPath, "slab.mjs", "{out}/u.vtk", `n={${count}}`, ...KEYS.map((key) => `${key}={${key}}`)],
      output: "{out}/u.vtk",
    });
    const checks = Object.values(CASES).map(([check], k) => ({
      ...check,
      id: `case-${k}`,
      ...(check.refine?.level && { problem: "level" }),
      ...(check.field === "v" && { field: "u", problem: "unsteady" }),
    }));
    const { check } = await verifySuite(
      {
        name: "slab",
        parameters: Object.fromEntries(KEYS.map((key) => [key, "-"])),
        exact: { solution: { u: "exp(x)" } },
        solver: solver("n"),
        problems: { level: { solver: solver("level") }, unsteady: { exact: { solution: { u: "exp(x) + 1e-9*t" } } } },
        checks,
      },
      { files: { "slab.mjs": SLAB } },
    );
    for (const [k, name] of Object.keys(CASES).entries()) results[name] = check(`case-${k}`);
  });

  for (const [name, [, verdict, message = /./]] of Object.entries(CASES)) {
    it(`gives ${verdict} for ${name}`, () => {
      expect(results[name].verdict, results[name].message).to.equal(verdict);
      expect(results[name].message).to.match(message, results[name].message);
    });
  }
});

describe("a solver that writes a table of points", () => {
  /** First order along a line that may be slanted; `cut` bytes are missing at the end. */
  const LINE = `
import { writeFileSync } from "node:fs";
const [level, slant, cut] = process.argv.slice(3).map(Number);
const rows = Array.from({ length: level + 1 }, (_, i) => [i / level, (slant * i) / level, Math.sin(i / level) + Math.cos(i / level) / level]);
const text = ["x,y,u", ...rows, ""].join("\\n");
writeFileSync(process.argv[2], text.slice(0, text.length - cut));`;

  it("is warned of a missing line break, and gets no pass from a cut or from points along a slanted line", async () => {
    const order = (id, expected, given) => ({
      id,
      kind: "order",
      field: "u",
      refine: { level: [32, 64, 128] },
      expect: expected,
      with: given,
    });
    const { checks } = await verifySuite(
      {
        name: "line",
        parameters: { slant: 0, cut: 0 },
        exact: { solution: { u: "sin(x)" } },
        solver: {
          command: [process.execPath, "line.mjs", "{out}/u.csv", "{level}", "{slant}", "{cut}"],
          output: "{out}/u.csv",
        },
        checks: [order("open", 1, { cut: 1 }), order("cut", 1, { cut: 8 }), order("slanted", 2, { slant: 1 })],
      },
      { files: { "line.mjs": LINE } },
    );
    expect(
      checks.map(({ verdict }) => verdict),
      checks.map(({ message }) => message).join("\n"),
    ).to.deep.equal(["pass", "error", "inconclusive"]);
    expect(checks[0].message).to.match(/; warning: u\.csv: the last line has no line break[^;]*$/);
  });
});
