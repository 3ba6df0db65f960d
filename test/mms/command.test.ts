import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { verify } from "../../harness/index.js";
import { negligibleTermsOf } from "../../harness/mms/in-suites.js";
import { expandCommand } from "../../harness/run/placeholders.js";
import { Scenario } from "../../harness/suite/scenario.js";
import { readSuite } from "../../harness/suite/suite.js";
import { plumbline } from "../support/cli.js";
import { scratch } from "../support/environment.js";

describe("plumbline mms", () => {
  const args = ["mms", "--solution", "u=sin(pi*x)", "--define", "k=2", "--source", "f=dt(u) - k*laplacian(u)"];

  it("prints the file, and warns on standard error", () => {
    const { status, stdout, stderr } = plumbline([...args, "--to", "C++"]);
    expect(status).to.equal(0);
    expect(stdout).to.include("double f(double x, double y, double z, double t) {").and.not.include("warning");
    expect(stderr).to.match(/^warning: in f, the term dt\(u\) adds zero/);
  });

  it("writes the language of a file's extension, and warns in JSON", () => {
    const cwd = scratch();
    const { json } = plumbline([...args, "-o", "mms.f90", "--json"], { cwd });
    expect(readFileSync(join(cwd, "mms.f90"), "utf8"))
      .to.equal(json.code)
      .and.include("module mms");
    expect(json.warnings).to.have.length(1);
  });

  it("exits 2 on a language that it does not have", () => {
    const { status, stderr } = plumbline([...args, "--to", "fortan"]);
    expect([status, stderr]).to.deep.equal([2, 'plumbline: there is no language "fortan"; did you mean "fortran"?\n']);
  });
});

describe("manufactured in a suite", () => {
  const fileOf = (keys) =>
    join(
      scratch({ "suite.json": JSON.stringify({ name: "s", solver: { command: ["echo", "{f}"] }, ...keys }) }),
      "suite.json",
    );
  function setupOf(keys) {
    const suite = readSuite(fileOf(keys));
    return Scenario.of(suite, undefined, suite.place).setup();
  }
  const argumentOf = (keys) => expandCommand(setupOf(keys), { out: "", build: "" }).run.argv[1];
  const stated = { solution: { u: "x" }, sources: { f: "u^2/3" } };

  it("gives placeholders in the language asked for", () => {
    const inEach = [undefined, "python", "c", "fortran"].map((language) =>
      argumentOf({ manufactured: { ...stated, language } }),
    );
    expect(inEach).to.deep.equal(["x^2/3.0", "x**2/3.0", "pow(x, 2.0)/3.0", "x**2/3.0d0"]);
  });

  it("lets a parameter replace a ready PDE's default", () => {
    const manufactured = { pde: "poisson", solution: { u: "-x^2" } };
    expect([argumentOf({ manufactured }), argumentOf({ manufactured, parameters: { k: 4 } })]).to.deep.equal([
      "2.0",
      "8.0",
    ]);
  });

  it("warns of a term that a parameter turns off", () => {
    const warningsAt = (k) => negligibleTermsOf(setupOf({ manufactured: { pde: "heat" }, parameters: { k } }));
    expect(warningsAt(1)).to.deep.equal([]);
    expect(warningsAt(0).join()).to.include("the term div(k*grad(u)) adds zero");
  });

  it("writes the file before the build, and builds again only when it changes", async () => {
    const log = join(scratch(), "builds");
    const script = (code) => [process.execPath, "-e", code, "{build}/mms.muparser", log];
    const read = 'fs.readFileSync(process.argv[1], "utf8").match(/^f = .*/m)[0]';
    const file = fileOf({
      manufactured: { pde: "poisson", solution: { u: "-x^2" }, write: "mms.muparser" },
      solver: {
        build: script(`fs.appendFileSync(process.argv[2], ${read} + ";")`),
        command: [...script(`console.log(${read})`), "{n}"],
      },
      checks: [
        { id: "f", kind: "value", quantity: "f", expect: "2*k", tolerance: 1e-12, each: { k: [1, 3], n: [4, 8] } },
      ],
    });
    const { passed, checks } = await verify([file], { out: scratch(), jobs: 1 });
    expect(passed, checks[0].message).to.equal(true);
    expect(readFileSync(log, "utf8")).to.equal("f = 2.0;f = 6.0;");
  });

  for (const [keys, cause] of [
    [{ manufactured: { ...stated, write: "../mms.c" } }, "may have only letters"],
    [{ manufactured: { ...stated, write: "mms.dat" } }, "does not tell the language"],
    [{ manufactured: { solution: { y0: "x" }, write: "mms.c" } }, 'cannot be called "y0"'],
    [{ manufactured: { sources: { f: "x" } } }, "give a solution, or a ready PDE"],
    [{ manufactured: { ...stated, language: "c", write: "suite.json" } }, "could be used in its place"],
    [{ manufactured: { pde: "compressible-navier-stokes" }, parameters: { T: 1 } }, '"T" is defined twice'],
    [{ manufactured: { pde: "poison" } }, 'did you mean "poisson"'],
    [{ manufactured: { ...stated, write: "mms.c" }, solver: { module: "suite.json" } }, "goes with a command"],
    [{ exact: { solution: { u: "x" }, language: "c" }, solver: { module: "suite.json" } }, "its formulas as functions"],
  ]) {
    it(`says where "${cause}" before anything runs`, () => {
      expect(() => setupOf(keys)).to.throw(new RegExp(`suite.json:1:\\d+: .*${cause}`));
    });
  }
});
