import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import fc from "fast-check";
import { Domain } from "../../harness/diagnose/domain.js";
import { cancel } from "../../harness/diagnose/least-squares.js";
import { diagnose } from "../../harness/diagnose/session.js";
import { secondSolution } from "../../harness/diagnose/solutions.js";
import { select } from "../../harness/suite/discover.js";
import { addedBy, handedOf } from "../../harness/suite/handed.js";
import { setParameters } from "../../harness/suite/settings.js";
import { Setup } from "../../harness/suite/setup.js";
import { compilePointFunction } from "../../kernels/core/formula/compile.js";
import { Scope } from "../../kernels/core/formula/scope.js";
import { plumbline } from "../support/cli.js";
import { root, scratch, seeded, textIn } from "../support/environment.js";
import { projectOf, TOY_SOLVER, toySuite } from "../support/suites.js";

const planted = (suite, fault, options) =>
  diagnose(setParameters(select([join(root, "tools/planted", `${suite}.yaml`), `${suite}/l2`]), { fault }), {
    budget: 600,
    out: scratch(),
    ...options,
  });

// -u'' + 2u = f on a line, by Thomas's algorithm. Like a simple solver, it knows only arithmetic, sin, cos and exp.
const LINE = `BEGIN { pi = atan2(0, -1); h = 1/n
  for (i = 1; i < n; i++) { x = i*h; d[i] = 2/h^2 + c; r[i] = @f@ }
  x = 0; v[0] = @u@; x = 1; v[n] = @u@
  r[1] += v[0]/h^2; r[n-1] += v[n]/h^2
  for (i = 2; i < n; i++) { m = 1/h^2/d[i-1]; d[i] -= m/h^2; r[i] += m*r[i-1] }
  v[n-1] = r[n-1]/d[n-1]; for (i = n-2; i > 0; i--) v[i] = (r[i] + v[i+1]/h^2)/d[i]
  print "x,u" > "u.csv"; for (i = 0; i <= n; i++) printf "%.17g,%.17g\\n", i*h, v[i] > "u.csv" }`;
const ORDER = { id: "l2", kind: "order", field: "u", refine: { n: [16, 32, 64] }, expect: 2 };
const line = (c, rest = {}, solver = LINE) =>
  projectOf(
    {
      name: "line",
      parameters: { n: 64 },
      manufactured: { solution: { u: "sin(pi*x)" }, sources: { f: "-dx(dx(u)) + 2 * u" } },
      solver: {
        template: "line.awk",
        steps: [["awk", "-v", "n={n}", "-v", `c=${c}`, "-f", "line.awk"]],
        output: "u.csv",
      },
      checks: [ORDER, { id: "bound", kind: "exact", field: "u", bound: 1e-3 }],
      ...rest,
    },
    { "line.awk": solver },
  );
const findingsIn = async (cwd, id = "line/l2") =>
  diagnose(select([join(cwd, "plumbline.json"), id]), { budget: 600, out: scratch() });

describe("diagnose", () => {
  for (const [suite, fault, expected] of [
    [
      "steady",
      "y-diffusion",
      {
        cause: "term",
        term: "div(k*grad(u))",
        factor: 1.04,
        message: "the y part of div(k*grad(u)) is 1.040 times too large",
      },
    ],
    ["steady", "one-sided", { cause: "boundary", at: [1, 0.5, 0] }],
    ["transient", "step-short", { cause: "time" }],
    ["transient", "euler", { cause: "time-order", term: "dt(u)" }],
    ["shallow", "convection-sign", { cause: "term", term: "q^2/h", factor: -1 }],
  ]) {
    it(`confirms ${fault} in the ${suite} solver, and nothing else`, async () => {
      const { findings } = await planted(suite, fault);
      expect(findings[0]).to.deep.include({ ...expected, confirmed: true });
      expect(findings.filter(({ confirmed }) => confirmed)).to.have.length(1);
    });
  }

  it("gives a fault in one region as a lead, with its place", async () => {
    const [{ cause, confirmed, at }] = (await planted("steady", "patch-source")).findings;
    expect([cause, confirmed]).to.deep.equal(["local", false]);
    expect(Math.hypot(at[0] - 0.3, at[1] - 0.7)).to.be.below(0.12);
  });

  it("tells apart terms that one sine cannot, says so in the report, and leaves the verdict and the files", () => {
    const cwd = line(2.5);
    const verified = plumbline(["verify"], { cwd });
    expect(verified.stdout).to.include("plumbline diagnose line/l2");
    const { status, stdout } = plumbline(["diagnose", "line/l2"], { cwd });
    expect(stdout).to.match(
      /^line\/l2: the term 2 \* u is 1\.250 times too large\.\nConfirmed: against the PDE with that factor, the order is (2\.0|1\.9)\d on levels 1-3/,
    );
    expect(status).to.equal(1);
    const { checks } = JSON.parse(textIn(join(cwd, "plumbline-out/results.json")));
    expect(checks.map(({ verdict }) => verdict)).to.deep.equal(["fail", "fail"]);
    expect(textIn(join(cwd, "plumbline-out/report.html"))).to.include("1.250 times too large");
    expect(readdirSync(cwd)).to.have.members(["plumbline.json", "line.awk", "plumbline-out"]);
  });

  it("has no findings for a check that passes, and writes no report", () => {
    const cwd = line(2);
    const { status, json } = plumbline(["diagnose", "line/l2", "--json"], { cwd });
    expect([status, json.findings]).to.deep.equal([0, []]);
    expect(existsSync(join(cwd, "plumbline-out/report.html"))).to.equal(false);
  });

  it("makes up levels for an exact check, and blames no right solver for a bound that is too tight", async () => {
    expect((await findingsIn(line(0), "line/bound")).findings[0]).to.include({
      cause: "term",
      factor: 0,
      confirmed: true,
    });
    const tight = line(2, { checks: [{ id: "bound", kind: "exact", field: "u", bound: 1e-9 }] });
    expect((await findingsIn(tight, "line/bound")).findings.map(({ cause }) => cause)).to.deep.equal(["unknown"]);
  });

  it("does not confirm a term that fits one solution by chance", async () => {
    // A constant source of the same sine looks like a wrong factor, until the solution changes.
    const { findings } = await findingsIn(line(2, {}, LINE.replace("@f@", "@f@ + 0.3*sin(pi*x)")));
    expect(findings.filter(({ confirmed }) => confirmed)).to.deep.equal([]);
  });

  it("says what it could not try without a manufactured source", async () => {
    const cwd = line(
      3,
      { manufactured: undefined, exact: { solution: { u: "exp(sqrt(2)*x)" } } },
      LINE.replace("@f@", "0"),
    );
    const { findings, notTried } = await findingsIn(cwd);
    expect(notTried.join()).to.include("the suite has no manufactured source");
    expect(findings.map(({ confirmed }) => confirmed)).to.not.include(true).and.not.be.empty;
  });

  it("takes a ready PDE, and finds a term that it does not have", async () => {
    const { findings } = await findingsIn(
      line(3, { manufactured: { pde: "poisson", solution: { u: "sin(2*x + 1)" } } }),
    );
    expect(findings[0]).to.include({ cause: "term", confirmed: true });
    expect(Number(/a term (.*)\*u that/.exec(findings[0].message)[1])).to.be.closeTo(3, 0.01);
  });

  it("has a second solution that keeps the zeros of the first, and is no plane wave", () => {
    const run = { folder: ".", solver: {}, parameters: {}, manufactured: { solution: { u: "sin(x + 2*y)" } } };
    const profile = { extent: { low: [0, 0, 0], high: [1, 1, 0], widths: [0.1, 0.1, 0], thin: [false, false, false] } };
    const second = new Setup({ ...run, ...secondSolution(new Setup(run), new Domain(profile, profile)) });
    const at = (formula, x, y) => compilePointFunction(second.scope.parseScalar(formula))(x, y);
    expect(at("u", 0, 0)).to.equal(0);
    expect(Math.abs(at("dy(u) - 2*dx(u)", 0.3, 0.2))).to.be.above(0.01);
  });

  it("confirms a file that states an earlier time than the suite", async () => {
    const checks = [{ id: "l2", kind: "order", field: "u", refine: { n: [8, 16, 32] }, expect: 2 }];
    const cwd = projectOf(toySuite(checks, { time: 1.25, manufactured: { solution: { u: "sin(3*x + t)" } } }), {
      "solver.mjs": TOY_SOLVER,
    });
    expect((await findingsIn(cwd, "toy/l2")).findings[0]).to.include({ cause: "time", confirmed: true });
  });

  it("stops at its budget, and confirms nothing", async () => {
    const { findings } = await planted("steady", "reaction", { budget: 0.01 });
    expect(findings[0].message).to.include("--budget");
    expect(findings[0]).to.include({ cause: "unknown", confirmed: false });
  });
});

describe("challenge --data", () => {
  it("perturbs the data on each side, and sees which the solver ignores", () => {
    const cwd = line(2, { checks: [ORDER] }, LINE.replace("v[n] = @u@", "v[n] = 0"));
    const { defects } = plumbline(["challenge", "--data", "--json"], { cwd }).json;
    const data = defects.filter(({ kind }) => kind === "data");
    expect(data.map(({ title, outcome }) => [title, outcome])).to.deep.equal([
      ["the boundary data at x = 0", "caught"],
      ["the boundary data at x = 1", "survived"],
    ]);
    expect(defects.length).to.be.above(data.length);
  });
});

describe("the parts of a diagnosis", () => {
  it("carry a formula to the solver unchanged", () => {
    const expr = new Scope().parseScalar("x < 0.5 ? sin(pi*x)^2/(1 + t) : -exp(x*y) - min(x, 2)");
    expect(addedBy(JSON.parse(JSON.stringify(handedOf(new Map([["f", expr]]))))).get("f")).to.equal(expr);
  });

  it("find the amounts that made a target", () => {
    const amounts = fc.array(fc.double({ min: 0.1, max: 10, noNaN: true }), { minLength: 1, maxLength: 4 });
    fc.assert(
      fc.property(amounts, (given) => {
        const columns = given.map((_, power) => Float64Array.from({ length: 9 }, (_, k) => (k / 4 - 1) ** power));
        const target = columns[0].map((_, k) => given.reduce((sum, amount, j) => sum + amount * columns[j][k], 0));
        for (const [j, amount] of cancel(columns, target).amounts.entries())
          expect(amount).to.be.closeTo(-given[j], 1e-9);
      }),
      seeded,
    );
  });
});
