import { chmodSync, cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect } from "chai";
import { parse } from "yaml";
import { verify } from "../../harness/index.js";
import { startProject } from "../../harness/init/start.js";
import { STARTERS } from "../../harness/init/starters.js";
import { plumbline } from "../support/cli.js";
import { needProgram, root, scratch } from "../support/environment.js";
import { needPython, PYTHON } from "../support/solvers.js";

const ORDERS = {
  freefem: { l2: 2, h1: 1, picture: undefined },
  python: { l2: 2, h1: 1, picture: undefined },
  typescript: { l2: 2, h1: 1 },
  c: { "space-and-time": 2, time: 2 },
  fortran: { nodal: 4, middle: undefined },
};

/** Verifies a copy of an example with one piece of text replaced. */
async function withDefect(language, file, right, wrong, id) {
  const folder = scratch();
  cpSync(join(root, "examples", language), folder, { recursive: true });
  const text = readFileSync(join(folder, file), "utf8");
  expect(text).to.include(right);
  writeFileSync(join(folder, file), text.replace(right, wrong));
  return (await verify([folder, id], { out: scratch() })).checks[0];
}

describe("examples", () => {
  for (const [language, orders] of Object.entries(ORDERS)) {
    it(`${language} passes at its orders`, async function () {
      needProgram(this, STARTERS[language].program ?? "node");
      const { checks } = await verify([join(root, "examples", language)], { out: scratch() });
      expect(checks.map(({ id }) => id.split("/")[1])).to.deep.equal(Object.keys(orders));
      for (const [k, order] of Object.values(orders).entries()) {
        expect(checks[k].verdict, checks[k].message).to.equal("pass");
        if (order) expect(checks[k].cases[0].value).to.be.closeTo(order, 0.02);
      }
    });
  }

  for (const language of ["freefem", "python"]) {
    it(`${language} fails with the source's sign reversed`, async function () {
      needProgram(this, STARTERS[language].program);
      const { verdict, message } = await withDefect(
        language,
        "plumbline.yaml",
        '"-div',
        '"div',
        `${language}-poisson/l2`,
      );
      expect(verdict).to.equal("fail");
      expect(message).to.include("does not fall");
    });
  }

  it("c falls to first order in time with the source taken at the start of a step", async function () {
    needProgram(this, "cc");
    const { verdict, cases } = await withDefect("c", "heat.c", "t + dt / 2", "t", "c-heat/time");
    expect(verdict).to.equal("fail");
    expect(cases[0].value).to.be.closeTo(1, 0.1);
  });
});

describe("plumbline init", () => {
  it("writes a project that passes a bare verify", () => {
    const cwd = scratch();
    expect(plumbline(["init"], { cwd }).stdout).to.include("Run `plumbline verify`");
    const { status, json } = plumbline(["verify", "--json"], { cwd });
    expect([status, json.checks.length]).to.deep.equal([0, 2]);
  });

  it("falls back on TypeScript where there is no Python", () => {
    const [cwd, env] = [scratch(), { PATH: scratch() }];
    expect(plumbline(["init", "--json"], { cwd, env }).json).to.include({ language: "typescript", missing: null });
    expect(plumbline(["verify"], { cwd, env }).status).to.equal(0);
  });

  for (const language of Object.keys(STARTERS).filter((name) => STARTERS[name].extension)) {
    it(`gives ${language} its suite and solver, and no image check`, () => {
      const { files } = startProject(join(scratch(), "new", "project"), language);
      expect(files).to.have.length(2);
      const suite = readFileSync(files[0], "utf8");
      expect(suite)
        .to.include(files[1].split("/").at(-1))
        .and.not.match(/^ *-.*kind: image/m);
    });
  }

  it("adds nothing to a case that is there", () => {
    const folder = scratch({ "case/Allrun": "mine" });
    expect(() => startProject(folder, "openfoam")).to.throw("case exists");
    expect(readdirSync(folder, { recursive: true })).to.deep.equal(["case", "case/Allrun"]);
  });

  it("names the Python that has the module, or says that none has", () => {
    const bin = scratch({ "first/python3": "#!/bin/sh\nexit 1\n", '{n} "$&/python3': "#!/bin/sh\nexit 0\n" });
    const folders = ["first", '{n} "$&'].map((name) => join(bin, name));
    for (const folder of folders) chmodSync(join(folder, "python3"), 0o755);
    const start = (...path) =>
      plumbline(["init", scratch(), "--language", "numpy", "--json"], { env: { PATH: path.join(delimiter) } }).json;
    expect(start(folders[0]).missing).to.equal("numpy for python3");
    const { files, missing, note } = start(...folders);
    expect([missing, note.includes(folders[1])]).to.deep.equal([null, true]);
    expect(parse(readFileSync(files[0], "utf8")).solver.command[0]).to.equal(join(bin, '{{n}} "$&/python3'));
  });

  it("does not take a folder of the module's name for the module", function () {
    needPython(this);
    const bin = scratch({ python3: `#!/bin/sh\nexec ${PYTHON} -S "$@"\n` });
    chmodSync(join(bin, "python3"), 0o755);
    const where = { cwd: scratch({ "numpy/notes.txt": "" }), env: { PATH: bin } };
    expect(plumbline(["init", "--language", "numpy", "--json"], where).json.missing).to.equal("numpy for python3");
  });

  it("writes nothing if one of its files exists", () => {
    const folder = scratch({ "poisson.py": "mine" });
    expect(() => startProject(folder, "python")).to.throw("poisson.py exists");
    expect(readdirSync(folder)).to.deep.equal(["poisson.py"]);
    expect(readFileSync(join(folder, "poisson.py"), "utf8")).to.equal("mine");
  });
});
