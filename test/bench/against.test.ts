// Each kernel writes its version to a log, which shows whose code ran. No test looks at a time.
import { execFileSync, spawn } from "node:child_process";
import { existsSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { need, needProgram, scratch, until } from "../support/environment.js";
import { gitIn, MAIN, repository, suiteOf } from "./project.js";

const script = (version) => `#!/bin/sh\necho ${version} >> "$LOG"; echo one = 1\n`;
const library = (version) =>
  `import { appendFileSync } from "node:fs"; appendFileSync(process.env.LOG, "${version} "); export const one = 1;`;
const kernel = (source) =>
  `import { one } from "${source}"; export default () => ({ run() {}, calls: 8, result: () => ({ values: { one } }) });`;
const python = (version) => `import os\nopen(os.environ["LOG"], "a").write("${version} ")\none = 1\n`;
const SHELL = { "plumbline.json": suiteOf({ a: { command: ["sh", "kernel.sh"] } }), "kernel.sh": script("old") };

function expectBoth(project, env = {}) {
  const { json, stderr } = project.against(env);
  for (const result of json?.benchmarks ?? [{ message: stderr }])
    expect(result, result.message).to.have.property("against");
  expect(project.ran()).to.deep.equal(["new", "old"]);
}

function expectRefusal(project, cause, env = {}) {
  const { status, json } = project.against(env);
  expect(json.benchmarks[0]).to.include({ verdict: "inconclusive" }).and.not.have.property("against");
  expect(json.benchmarks[0].message).to.include(cause);
  expect(status).to.equal(1);
}

describe("bench --against reaches the old code", () => {
  it("through npm workspaces, also from an installed package, and builds them", function () {
    needProgram(this, "npm");
    const manifest = { name: "@toy/lib", type: "module", main: "dist.js", scripts: { build: "cp source.js dist.js" } };
    const project = repository({
      ".gitignore": "node_modules\ndist.js\n",
      "package.json": JSON.stringify({ workspaces: ["packages/*"] }),
      "packages/lib/package.json": JSON.stringify(manifest),
      "packages/lib/source.js": library("old"),
      "kernel.mjs": `${kernel("plugin")}\nconsole.log("one = " + one);`,
      "plumbline.json": suiteOf({ a: { command: ["node", "kernel.mjs"] } }),
    });
    execFileSync("npm", ["install", "--offline", "--no-audit", "--no-package-lock"], { cwd: project.cwd });
    project.write({
      "packages/lib/source.js": library("new"),
      "packages/lib/dist.js": library("new"),
      "node_modules/plugin/package.json": '{ "type": "module", "main": "index.js" }',
      "node_modules/plugin/index.js": 'export * from "@toy/lib";',
    });
    expectBoth(project);
  });

  it("through the path aliases of tsconfig.json, in a module that has been renamed", () => {
    const project = repository({
      "package.json": '{ "type": "module" }',
      "tsconfig.json": JSON.stringify({ compilerOptions: { baseUrl: ".", paths: { lib: ["./lib.ts"] } } }),
      "lib.ts": library("old"),
      "before.ts": kernel("lib"),
      "plumbline.json": suiteOf({ a: { module: "./before.ts" } }),
    });
    project.git("mv", "before.ts", "after.ts");
    project.write({ "lib.ts": library("new"), "plumbline.json": suiteOf({ a: { module: "./after.ts" } }) });
    expectBoth(project);
  });

  it("through the PATH, an absolute link and a script that spells out the project's folder", () => {
    const project = repository();
    symlinkSync(join(project.cwd, "kernel.sh"), join(project.cwd, "link.sh"));
    const first = project.commit({
      ...SHELL,
      "bin/toy-solver": `#!/bin/sh\nexec sh ${project.cwd}/link.sh\n`,
      "plumbline.json": suiteOf({ a: { command: ["toy-solver"] } }),
    });
    project.write({ "kernel.sh": script("new") });
    const against = (env) => project.against(env, "--against", first);
    expectBoth({ ...project, against }, { PATH: `${project.cwd}/bin:${process.env.PATH}` });
  });

  it("in a submodule, and from a git hook, and runs no hook itself", () => {
    const inner = repository({ "kernel.sh": script("old") });
    const project = repository({ "sub/plumbline.json": suiteOf({ a: { command: ["sh", "../lib/kernel.sh"] } }) });
    project.git("submodule", "add", inner.cwd, "lib");
    const first = project.commit();
    project.write({ "lib/kernel.sh": script("new") });
    gitIn(join(project.cwd, "lib"))("commit", "-qam", "Change");
    project.commit();
    project.write({ ".git/hooks/post-index-change": script("hook"), ".git/hooks/post-checkout": script("hook") });
    const index = readFileSync(join(project.cwd, ".git/index"));
    const against = (env) => project.against(env, "--against", first, "sub");
    expectBoth({ ...project, against }, { GIT_DIR: join(project.cwd, ".git"), GIT_INDEX_FILE: ".git/index" });
    expect(readFileSync(join(project.cwd, ".git/index")).equals(index)).to.equal(true);
  });

  it("with the build that its own suite gave, which may ask git", () => {
    const built = (version) => ({
      build: ["sh", "-c", `git log -1 && cp ${version}.sh {build}/k`],
      command: ["{build}/k"],
    });
    const project = repository({
      "old.sh": script("old"),
      "new.sh": script("new"),
      "plumbline.json": suiteOf({ a: built("old") }),
    });
    project.write({ "plumbline.json": suiteOf({ a: built("new") }) });
    expectBoth(project);
  });

  it("with the script, flags and variables that its own suite gave, but with today's numbers", () => {
    const files = { "old.sh": script("old$1$V"), "new.sh": script("new$1$V") };
    const suite = (command, env) => ({ "plumbline.json": suiteOf({ a: { command: ["sh", ...command], env } }) });
    for (const [before, after, ran] of [
      [suite(["old.sh"]), suite(["new.sh"]), ["new", "old"]],
      [suite(["old.sh"], { V: "a" }), suite(["old.sh"], { V: "b" }), ["olda", "oldb"]],
      [suite(["old.sh", "1"]), suite(["old.sh", "2"]), ["old2"]],
    ]) {
      const project = repository({ ...files, ...before });
      project.write(after);
      project.against();
      expect(project.ran()).to.deep.equal(ran);
    }
  });

  describe("through a Python project that is installed", () => {
    const PYTHON = "/usr/bin/python3";
    function installed(test, folder, install, command = [".venv/bin/python", "bench/run.py"]) {
      need(
        test,
        existsSync("/usr/lib/python3/dist-packages/wheel"),
        "Debian's python3-setuptools and python3-wheel are not installed",
      );
      const layout = `packages=["toy"], package_dir={"${folder === "src/toy" ? "" : "toy"}": "${folder.replace("/toy", "")}"}`;
      const project = repository({
        ".gitignore": ".venv\nbuild\n*.egg-info\n__pycache__\n",
        "setup.py": `from setuptools import setup\nsetup(name="toy", version="1", ${layout})\n`,
        [`${folder}/__init__.py`]: "from .core import one\n",
        [`${folder}/core.py`]: python("old"),
        "bench/run.py": 'import toy\nprint("one =", toy.one)\n',
        "plumbline.json": suiteOf({ a: { command } }),
      });
      const execute = (program, ...args) => execFileSync(program, args, { cwd: project.cwd, stdio: "pipe" });
      execute(PYTHON, "-m", "venv", "--without-pip", "--system-site-packages", ".venv");
      project.write({ [`${folder}/core.py`]: python("new") });
      execute(".venv/bin/python", "-c", install);
      return project;
    }
    /** What pip does: it asks the project's backend for a wheel, and unpacks it. */
    const wheel = (kind, settings = "") => `import setuptools.build_meta as b, sysconfig, zipfile
zipfile.ZipFile("build/" + b.build_${kind}("build", {${settings}})).extractall(sysconfig.get_path("purelib"))`;

    for (const [kind, folder, install] of [
      ["by a path file", "src/toy", wheel("editable")],
      ["by an import hook", "lib", wheel("editable")],
      ["by a tree of links", "src/toy", wheel("editable", '"editable-mode": "strict"')],
      [
        "by a link",
        "src/toy",
        'import os, sysconfig; os.symlink(os.path.abspath("src/toy"), sysconfig.get_path("purelib") + "/toy")',
      ],
    ]) {
      it(kind, function () {
        expectBoth(installed(this, folder, install));
      });
    }

    it("and refuses a copy, which is the same for both", function () {
      expectRefusal(installed(this, "src/toy", wheel("wheel")), "pip install -e");
    });

    it("and refuses a Python that is cut off from its environment", function () {
      expectRefusal(
        installed(this, "src/toy", wheel("editable"), [".venv/bin/python", "-I", "bench/run.py"]),
        "python -I",
      );
    });
  });
});

describe("a comparison that is not made", () => {
  it("is skipped for a new kernel, which the summary names", () => {
    const project = repository(SHELL);
    const kernels = { a: { command: ["sh", "kernel.sh"] }, b: { command: ["sh", "b.sh"] }, c: { module: "./c.mjs" } };
    project.write({
      "b.sh": script("b"),
      "lib.mjs": library("c"),
      "c.mjs": kernel("./lib.mjs"),
      "plumbline.json": suiteOf(kernels),
    });
    const { stdout } = project.run(["bench", "--seconds", "0.01", "--budget", "0.01", "--against", "HEAD"]);
    expect(stdout).to.include("2 skipped; new, so not compared: toy/b, toy/c");
  });

  it("is inconclusive for a kernel that git ignores", () => {
    const project = repository({
      ".gitignore": "dist\n",
      "plumbline.json": suiteOf({ a: { module: "./dist/k.mjs" } }),
    });
    project.write({ "dist/k.mjs": kernel("./lib.mjs"), "dist/lib.mjs": library("new") });
    expectRefusal(project, "dist/k.mjs");
  });

  it("is inconclusive where the old kernel crashes or is wrong", () => {
    for (const [old, cause] of [
      ["exit 3", "status 3"],
      ["echo one = 2", "its output is wrong"],
    ]) {
      const project = repository({ ...SHELL, "kernel.sh": old });
      project.write({ "kernel.sh": script("new") });
      expectRefusal(project, cause);
    }
  });

  it("is inconclusive for a program that is installed outside the project", () => {
    const bin = repository({ "toy-solver": script("installed") }).cwd;
    const env = { PATH: `${bin}:${process.env.PATH}` };
    const project = repository({
      ".gitignore": "build\n",
      "plumbline.json": suiteOf({ a: { command: ["toy-solver"] } }),
    });
    expectRefusal(project, "uses no file of the repository", env);
    project.write({ "build/toy-solver": script("built") });
    expectRefusal(project, "is an installed copy", env);
  });

  it("is inconclusive for a module that finds its own way to today's files", () => {
    const way = join(scratch(), "way");
    const project = repository({
      "lib.mjs": library("old"),
      "k.mjs": kernel(`${way}/lib.mjs`),
      "plumbline.json": suiteOf({ a: { module: "./k.mjs" } }),
    });
    symlinkSync(project.cwd, way);
    expectRefusal(project, "it loads today's");
  });

  it("is refused in a shallow clone, with the cure", () => {
    const origin = repository(SHELL);
    origin.commit();
    const project = repository();
    project.git("clone", "-q", "--depth=1", `file://${origin.cwd}`, "clone");
    const { status, stderr } = project.run(["bench", "clone", "--against", "HEAD~1"]);
    expect([status, stderr]).to.satisfy(([code, text]) => code === 2 && text.includes("git fetch --unshallow"));
  });
});

describe("bench", () => {
  it("takes only a whole id for --only", () => {
    const project = repository({
      ...SHELL,
      "plumbline.json": suiteOf({ a: { command: ["sh", "kernel.sh"] }, ab: { command: ["false"] } }),
    });
    const only = (id) => project.run(["bench", "--json", "--seconds", "0.01", "--only", id]);
    expect(only("toy/a").json.benchmarks.map(({ id }) => id)).to.deep.equal(["toy/a"]);
    for (const part of ["toy/", "a"]) expect(only(part).status).to.equal(2);
  });

  it("leaves no busy kernel behind when it is killed", async () => {
    const busy =
      'import fs from "node:fs"; export default () => { fs.writeFileSync("pid", String(process.pid)); for (;;); };';
    const cwd = scratch({ "k.mjs": busy, "plumbline.json": suiteOf({ a: { module: "./k.mjs" } }) });
    const child = spawn(process.execPath, [...MAIN, "bench"], { cwd, stdio: "ignore" });
    const pid = () => existsSync(join(cwd, "pid")) && readFileSync(join(cwd, "pid"), "utf8");
    await until(pid, () => "the kernel to start");
    child.kill("SIGKILL");
    const isAlive = () => existsSync(`/proc/${pid()}`) && !/\) Z/.test(readFileSync(`/proc/${pid()}/stat`, "utf8"));
    await until(
      () => !isAlive(),
      () => "the kernel to end",
      20,
    );
  });
});
