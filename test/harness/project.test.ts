import { spawnSync } from "node:child_process";
import { copyFileSync, existsSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { expect } from "chai";
import { select, suiteFilesIn } from "../../harness/suite/discover.js";
import { readSuite } from "../../harness/suite/suite.js";
import { generatedFiles } from "../../tools/generated-files.js";
import { need, root, scratch } from "../support/environment.js";

const program = join(root, JSON.parse(readFileSync(join(root, "package.json"), "utf8")).bin.plumbline);

describe("the built program", () => {
  let results;
  before(function () {
    need(this, existsSync(program), "the program is not built; run npm test");
    this.timeout(15 * 60 * 1000);
    results = JSON.parse(
      spawnSync(process.execPath, [program, "verify", "--json"], {
        cwd: scratch(),
        encoding: "utf8",
        maxBuffer: 1 << 28,
      }).stdout,
    );
  });

  for (const suite of new Set(select([root]).checks.map((check) => check.suite.name))) {
    it(`passes the quick tier of ${suite}, with an order and a picture in it`, () => {
      const own = results.checks.filter((check) => check.suite === suite);
      expect(
        own.filter(({ verdict }) => verdict !== "pass").map(({ id, message }) => `${id}: ${message}`),
      ).to.deep.equal([]);
      expect(own.map(({ kind }) => kind)).to.include.members(["order", "image"]);
    });
  }

  it("lets no built-in solver report its own errors", () => {
    expect(results.checks.filter(({ selfReported }) => selfReported).map(({ id }) => id)).to.deep.equal([]);
  });
});

describe("the repository", () => {
  it("has its generated files up to date (npm run generate)", () => {
    for (const [file, text] of generatedFiles()) expect(readFileSync(file, "utf8") === text, file).to.equal(true);
  });

  it("lists three defects or more for each scheme, whose text stands once in its file", () => {
    const all = suiteFilesIn(root).map(readSuite);
    for (const name of new Set(all.filter(({ spec }) => spec.claims).map((suite) => suite.name))) {
      const defects = all
        .filter((suite) => suite.name === name)
        .flatMap(({ file, spec }) => (spec.defects ?? []).map((defect) => ({ ...defect, folder: dirname(file) })));
      expect(defects.length, name).to.be.at.least(3);
      for (const { id, folder, file, text } of defects)
        expect(readFileSync(resolve(folder, file), "utf8").split(text), `${name}/${id}`).to.have.length(2);
    }
  });

  it("has a linter that keeps a solver from its judge", () => {
    const wrong = {
      "kernels/schemes/a/a.ts": "../../../references/exact/library.js",
      "references/exact/a.ts": "../../kernels/physics/euler.js",
      "harness/a.ts": "../kernels/schemes/a/a.js",
    };
    const cwd = scratch(
      Object.fromEntries(
        Object.entries(wrong).map(([file, path]) => [file, `import { a } from "${path}";\nexport const b = a;\n`]),
      ),
    );
    copyFileSync(join(root, "biome.json"), join(cwd, "biome.json"));
    const { stderr } = spawnSync(join(root, "node_modules/.bin/biome"), ["lint", "--vcs-enabled=false"], {
      cwd,
      encoding: "utf8",
    });
    for (const file of Object.keys(wrong))
      expect(stderr).to.match(new RegExp(`${file}:1:\\d+ lint/style/noRestrictedImports`));
  });
});
