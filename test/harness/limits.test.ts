import { spawnSync } from "node:child_process";
import { truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { deflateSync } from "node:zlib";
import { expect } from "chai";
import fc from "fast-check";
import { factorOf } from "../../harness/factor/factor.js";
import { readMesh } from "../../harness/formats/field/read.js";
import { parseTables } from "../../harness/formats/table/read.js";
import { select } from "../../harness/suite/discover.js";
import { planSelection } from "../../harness/verify/verify.js";
import { fromSources } from "../support/cli.js";
import { fixture, scratch, seeded, textIn } from "../support/environment.js";

/** With 200 MB of heap, and ended after a minute. */
function capped(cwd, ...args) {
  const options = { cwd, encoding: "utf8", timeout: 60_000 };
  return spawnSync(process.execPath, ["--max-old-space-size=200", ...fromSources, ...args], options);
}

function vtuOf(points, ...header) {
  const packed = deflateSync(Buffer.alloc(1 << 20));
  const data =
    Buffer.from(Uint32Array.from([...header, packed.length]).buffer).toString("base64") + packed.toString("base64");
  return `<VTKFile type="UnstructuredGrid" compressor="vtkZLibDataCompressor"><UnstructuredGrid>
<Piece NumberOfPoints="${points}" NumberOfCells="1"><Points>
<DataArray type="Float64" NumberOfComponents="3" format="binary">${data}</DataArray>
</Points></Piece></UnstructuredGrid></VTKFile>`;
}

describe("input past a limit, under a cap on memory and time", () => {
  const aliases = Array.from({ length: 12 }, (_, k) => `a${k + 1}: &a${k + 1} [${Array(9).fill(`*a${k}`)}]`);
  const formula = (u) =>
    JSON.stringify({
      name: "s",
      solver: { command: ["true"] },
      exact: { solution: { u } },
      checks: [{ id: "a", kind: "exact", field: "u", bound: 1 }],
    });
  const error = ["error", "a.vtu", "--field", "u", "--exact", "x"];
  for (const [name, args, file, content, words] of [
    ["a suite of a gigabyte", ["verify", "a.yaml"], "a.yaml", 1e9, "more than the limit"],
    ["a table of a gigabyte", ["order", "a.csv"], "a.csv", 1e9, "more than the limit"],
    ["a field of three gigabytes", error, "a.vtu", 3e9, "more than the limit"],
    ["aliases that multiply", ["verify", "a.yaml"], "a.yaml", ["a0: &a0 x", ...aliases].join("\n"), "alias"],
    ["a long formula", ["verify", "a.json"], "a.json", formula(`x${"+x".repeat(6e5)}`), "at most 1000000 characters"],
    [
      "a deep formula",
      ["verify", "a.json"],
      "a.json",
      formula(`${"(".repeat(1e5)}x${")".repeat(1e5)}`),
      "at most 200 brackets",
    ],
    ["too many points", error, "a.vtu", vtuOf(9e9, 1, 24, 0), "more than the limit"],
    ["data that unpack to more than they announce", error, "a.vtu", vtuOf(1, 1, 24, 0), "a.vtu"],
    ["data that announce four gigabytes", error, "a.vtu", vtuOf(1, 1, 2 ** 32 - 1, 0), "a.vtu"],
  ]) {
    it(`is refused clearly: ${name}`, () => {
      const cwd = scratch({ [file]: typeof content === "string" ? content : "" });
      if (typeof content === "number") truncateSync(join(cwd, file), content);
      const { status, stderr } = capped(cwd, ...args);
      expect(stderr)
        .to.contain(words)
        .and.to.contain(file)
        .and.not.to.match(/\n {4}at /);
      expect(status).to.equal(2);
    });
  }

  it("ends a module that runs out of memory and survives a flood, while the other checks go on", () => {
    const problems = {
      greedy: { solver: { module: "./greedy.mjs" } },
      flood: { solver: { command: ["sh", "-c", "yes | head -c 500000000; exit 1"] } },
      fine: { solver: { command: ["echo", "answer = 1"] } },
    };
    const checks = Object.keys(problems).map((problem) => ({
      id: problem,
      kind: "value",
      problem,
      quantity: "answer",
      max: 1,
    }));
    const cwd = scratch({
      "plumbline.json": JSON.stringify({ name: "s", problems, checks }),
      "greedy.mjs": "export default () => { for (const all = []; ; ) all.push(Array(1e4).fill(0.5)); };",
    });
    const found = JSON.parse(capped(cwd, "verify", "--json", "--jobs", "1").stdout).checks;
    expect(found.map(({ verdict }) => verdict)).to.deep.equal(["error", "error", "pass"]);
    expect(found[0].message).to.contain("memory");
  });
});

describe("damaged input", () => {
  const words = fc.constantFrom(
    "",
    "0",
    "-1",
    "1e999",
    "x",
    "[",
    "]",
    "{",
    "}",
    '"',
    ":",
    ",",
    "\n",
    "&",
    "\\\\",
    "null",
    "__proto__",
  );
  const damage = fc.array(fc.tuple(fc.noBias(fc.nat(1e6)), fc.nat(8), words), { minLength: 1, maxLength: 3 });
  const folder = scratch();
  const saved = (name, text) => {
    writeFileSync(join(folder, name), text);
    return join(folder, name);
  };
  for (const [name, texts, read] of [
    [
      "tables",
      ["dealii-step7-q2.tex", "dealii-step7.txt", "p1-right.csv"].map((file) => textIn(fixture("tables", file))),
      (text) => parseTables(text, "a"),
    ],
    [
      "suites",
      [textIn(fixture("../../examples/c/plumbline.yaml"))],
      (text) => planSelection(select([saved("a.yaml", text)])),
    ],
    [
      "meshes",
      [textIn(fixture("../../suites/vorticity/annulus.msh")), textIn(fixture("fields/gmsh-4.1-ascii.msh"))],
      (text) => readMesh(saved("a.msh", text)),
    ],
    [
      "stencils",
      [
        "stencil: [-1, 2, -1]\nsmoother: { type: chebyshev, degree: 2, interval: [1, 2] }\nrestriction: [0.25, 0.5, 0.25]\n",
      ],
      (text) => factorOf([saved("b.yaml", text)]),
    ],
    [
      "histories",
      ["n,cycle,residual\n8,0,1\n8,1,0.1\n8,2,0.01\n8,3,1e-3\n8,4,1e-4\n16,0,1\n16,1,0.2\n"],
      (text) => factorOf([saved("a.csv", text)]),
    ],
  ]) {
    it(`gives a result or an input error: ${name}`, () =>
      fc.assert(
        fc.asyncProperty(fc.constantFrom(...texts.keys()), damage, async (k, cuts) => {
          const text = cuts.reduce(
            (own, [at, length, word]) => own.slice(0, at % own.length) + word + own.slice((at % own.length) + length),
            texts[k],
          );
          try {
            await read(text);
          } catch (error) {
            expect(error.name, error.stack).to.equal("InputError");
          }
        }),
        { ...seeded, numRuns: 200 },
      ));
  }
});
