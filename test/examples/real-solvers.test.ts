import { expect } from "chai";
import { plumbline } from "../support/cli.js";
import { scratch } from "../support/environment.js";
import { MPI_ENV, needOpenFoam, needPython } from "../support/solvers.js";

/** As a user would, who has not set up OpenFOAM's environment: init, verify, challenge. */
function tryStarter(language) {
  const where = { cwd: scratch(), env: { ...MPI_ENV, WM_PROJECT_DIR: undefined } };
  const [started, verified, challenged] = [["init", "--language", language], ["verify"], ["challenge"]].map((args) => {
    const { status, stdout, stderr, json } = plumbline([...args, "--json"], where);
    expect(status, stdout.slice(0, 3000) + stderr).to.equal(0);
    return json;
  });
  expect(started.missing).to.equal(null);
  const own = (id) => id.split("/").at(-1);
  return {
    checks: Object.fromEntries(verified.checks.map(({ id, cases }) => [own(id), cases[0]])),
    caught: Object.fromEntries(challenged.defects.map(({ id, caughtBy }) => [own(id), caughtBy.map(own)])),
  };
}

describe("starters for real solvers, straight after init", function () {
  // dolfinx compiles each form the first time that it sees it.
  this.timeout(600_000);

  it("dolfinx has orders 3 and 2, and loses both with half of the stress", function () {
    needPython(this, "dolfinx");
    const { checks, caught } = tryStarter("dolfinx");
    expect(checks.velocity.value).to.be.closeTo(3, 0.03);
    expect(checks.pressure.value).to.be.closeTo(2, 0.03);
    expect(caught).to.deep.equal({ "half-the-stress": ["velocity", "pressure"] });
  });

  it("OpenFOAM has order 2 and a GCI that covers the true error, and fails with Euler's steps", function () {
    needOpenFoam(this);
    const { checks, caught } = tryStarter("openfoam");
    expect(checks.order.value).to.be.closeTo(2, 0.02);
    const finest = checks.probe.evidence
      .find(({ type }) => type === "table")
      .rows.at(-1)
      .at(-1);
    const error = Math.abs(finest / (Math.exp(-1.3) * Math.sin(1.9) * Math.cos(0.4)) - 1);
    expect(checks.probe.value / error).to.be.closeTo(1.25, 0.02);
    expect(caught["euler-in-time"]).to.include("order");
  });

  it("NumPy has order 4, and loses it with a stage at the wrong time or the axes swapped", function () {
    needPython(this, "numpy");
    const { checks, caught } = tryStarter("numpy");
    for (const { value } of [checks.l2, checks.max]) expect(value).to.be.closeTo(4, 0.03);
    expect(caught).to.deep.equal({ "stage-time": ["l2", "max"], "swapped-axes": ["l2", "max"] });
  });
});
