import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { PNG } from "pngjs";
import { readField } from "../../harness/formats/field/read.js";
import { plumbline } from "../support/cli.js";
import { textIn } from "../support/environment.js";
import { projectOf, TOY_SOLVER, toySuite, verifySuite } from "../support/suites.js";

// u plus h^2, and less h in the strip x > 0.9.
const STRIP = `export default ({ parameters: { n }, functions: { u } }) => {
  const all = Int32Array.from({ length: (n + 1) ** 2 }, (_, k) => k);
  const [xs, ys] = [[...all].map((k) => (k % (n + 1)) / n), [...all].map((k) => Math.floor(k / (n + 1)) / n)];
  const data = Float64Array.from(xs, (x, k) => u(x, ys[k]) + n ** -2 - (x > 0.9 ? x * Math.sin(Math.PI * ys[k]) / n : 0));
  const points = Float64Array.from(xs.flatMap((x, k) => [x, ys[k], 0]));
  return { fields: [{ points, blocks: [{ shape: "vertex", degree: 1, nodes: all, rows: all }], arrays: { u: { location: "point", components: 1, data } } }] };
};`;
const study = { id: "l2", kind: "order", field: "u", refine: { n: [32, 64, 128] }, expect: 2 };

describe("a check that does not pass", () => {
  it("shows the signed error, its maximum and the order by place, with no further run and no WebGL", () => {
    const checks = [study, { ...study, id: "control", must: "fail" }, { ...study, id: "first", expect: 1 }];
    const cwd = projectOf(toySuite(checks, { manufactured: { solution: { u: "sin(x)*y" } } }), { "solver.mjs": STRIP });
    const { json } = plumbline(["verify", "--json"], { cwd, env: { PLUMBLINE_WEBGL: "none" } });
    const [{ errorMap, verdict, message }, ...others] = json.checks.map(({ cases }) => cases[0]);
    expect([verdict, json.runs, ...others.map((other) => other.errorMap)]).to.deep.equal([
      "fail",
      3,
      undefined,
      undefined,
    ]);
    expect(message).to.include("largest at (1, 0.5)");
    expect(errorMap.largest).to.be.closeTo(128 ** -2 - 1 / 128, 1e-12);
    const orderOf = (name) => errorMap.zones.find((zone) => zone.name === name).order;
    expect(orderOf("interior")).to.be.closeTo(2, 1e-6);
    expect(orderOf("near x = 0")).to.be.closeTo(2, 1e-6);
    expect(orderOf("near x = 1")).to.be.closeTo(1, 0.1);
    const { data, width, height } = PNG.sync.read(readFileSync(join(cwd, "plumbline-out", errorMap.picture)));
    const [red, , blue] = data.subarray(4 * ((height >> 1) * width + 380));
    expect(blue).to.be.above(red + 50);
    expect(textIn(join(cwd, "plumbline-out/report.html")))
      .to.include('data-role="error"')
      .and.include("plumbline diagnose");
  });

  it("shows the error against time, of a module's snapshots and of a command's files", async () => {
    const check = { id: "a", kind: "exact", field: "u", sample: "nodes", with: { leak: 0.2 }, bound: 1e-3 };
    const { history } = (await verifySuite(toySuite([check]))).check("a").cases[0].errorMap;
    expect(history.times).to.deep.equal([0, 0.5, 1]);
    for (const [k, error] of history.errors.entries()) expect(error).to.be.closeTo(0.1 * k, 1e-12);

    const steps = [1, 2].map((t) => ({ name: `${t}.csv`, time: t }));
    const script = `for t in 1 2; do printf "x,u\\\\n0,$t\\\\n1,$t\\\\n" > $t.csv; done; echo '${JSON.stringify({ "file-series-version": "1.0", files: steps })}' > u.csv.series`;
    const solver = { steps: [["sh", "-c", script]], output: "u.csv.series" };
    const { cases } = (
      await verifySuite(toySuite([check], { solver, manufactured: { solution: { u: "0*t" } } }))
    ).check("a");
    expect(cases[0].errorMap?.history, cases[0].message).to.deep.equal({ times: [1, 2], errors: [1, 2] });
  });

  it("offers no time step for a steady run, and no Float32 for doubles", async () => {
    const floored = { ...study, refine: { n: [8, 16, 32, 64, 128, 256, 512] }, with: { dt: 0.1 } };
    const { check } = await verifySuite(toySuite([floored, { ...study, id: "flat", with: { dt: 1 } }]));
    expect(check("l2").message)
      .to.include("a solver tolerance")
      .and.not.match(/time step|Float32/);
    expect(check("flat").message).to.include("the boundary data").and.not.include("the time");
  });
});

describe("run", () => {
  it("writes the exact solution and the error beside the field", async () => {
    const cwd = projectOf(toySuite([study]), { "solver.mjs": TOY_SOLVER });
    const { json } = plumbline(["run", "toy/l2", "--set", "n=4", "--set", "bias=16", "--json"], { cwd });
    const { arrays } = await readField(join(cwd, json.files.at(-1)));
    expect(arrays.u_exact.data[4]).to.be.closeTo(Math.sin(3), 1e-15);
    for (const error of arrays.u_error.data) expect(error).to.be.closeTo(1, 1e-15);
  });
});
