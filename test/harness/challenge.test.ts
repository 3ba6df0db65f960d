import { existsSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { challenge } from "../../harness/challenge/challenge.js";
import { select } from "../../harness/suite/discover.js";
import { plumbline } from "../support/cli.js";
import { needProgram, scratch } from "../support/environment.js";

// Solves -u'' + 3 u' + 2 u = f by central differences, and gives the largest error at the nodes.
const SOLVER = `export default ({ parameters: { n }, functions: { u, f } }) => {
  const h = 1 / n;
  const [low, mid, high] = [-1 / h ** 2 - 3 / (2 * h), 2 / h ** 2 + 2, -1 / h ** 2 + 3 / (2 * h)];
  const [c, d] = [[0], [u(0)]];
  for (let i = 1; i < n; i++) {
    const pivot = mid - low * c[i - 1];
    c[i] = high / pivot;
    d[i] = (f(i * h) - low * d[i - 1]) / pivot;
  }
  let [value, error] = [u(1), 0];
  for (let i = n - 1; i > 0; i--) {
    value = d[i] - c[i] * value;
    error = Math.max(error, Math.abs(value - u(i * h)));
  }
  return { values: { error } }; // the end
};\n`;

function project(defects, solution = "sin(3*x)", solver = SOLVER) {
  const suite = {
    name: "line",
    manufactured: { solution: { u: solution }, sources: { f: "-dx(dx(u)) + 3*dx(u) + 2*u" } },
    solver: { module: "./solver.mjs" },
    checks: [
      { id: "order", kind: "order", quantity: "error", refine: { n: [16, 32, 64, 128] }, expect: 2 },
      { id: "small", kind: "exact", quantity: "error", with: { n: 128 }, bound: 1e-3, tier: "full" },
    ],
    defects: defects?.map(([id, text, replacement, more]) => ({ id, file: "solver.mjs", text, replacement, ...more })),
  };
  return scratch({ "plumbline.json": JSON.stringify(suite), "solver.mjs": solver });
}

const tried = async (folder, options = {}) =>
  Object.fromEntries(
    (await challenge(select([folder]), { tier: "quick", perturb: 0.1, ...options })).map((trial) => [trial.id, trial]),
  );

describe("challenge", function () {
  this.timeout(120_000);

  it("tells catches and blow-ups from survivors and errors, and leaves the tree alone", async () => {
    const folder = project([
      ["sign", "h ** 2 + 2,", "h ** 2 - 2,"],
      ["nan", "high / pivot", "high / 0"],
      ["harmless", "// the end", ""],
      ["throws", "const h = 1 / n;", "throw new Error('no');"],
      ["syntax", "const h = 1 / n;", "const = ;"],
      ["stale", "no such text", ""],
      ["twice", "low *", ""],
      ["named", "f(i * h)", "1.1 * f(i * h)", { checks: ["small"] }],
    ]);
    const found = await tried(folder);
    expect(
      Object.values(found)
        .map(({ outcome }) => outcome)
        .join(),
    ).to.equal("caught,caught,survived,error,error,error,error,caught");
    expect(found["line/sign"]).to.deep.include({ caughtBy: ["line/order"], blewUp: [] });
    expect(found["line/nan"].blewUp).to.deep.equal(["line/order"]);
    expect(found["line/stale"].message).to.contain("no longer applies");
    expect(found["line/twice"].message).to.contain("more than once");
    expect(found["line/named"].caughtBy).to.deep.equal(["line/small"]);
    expect(readFileSync(join(folder, "solver.mjs"), "utf8")).to.equal(SOLVER);
  });

  it("takes no catch from a check that fails already", async () => {
    const found = await tried(project([["any", "// the end", ""]], undefined, SOLVER.replace("+ 2,", "+ 3,")));
    expect(found["line/any"]).to.deep.include({ outcome: "error", caughtBy: [] });
  });

  it("edits the copy of a linked file, and matches lines that end in CRLF", async () => {
    const crlf = SOLVER.replaceAll("\n", "\r\n");
    const folder = project(
      [["sign", "1 / n;\n  const [low", "1.1 / n;\n  const [low", { file: "link.mjs" }]],
      undefined,
      crlf,
    );
    symlinkSync(join(folder, "solver.mjs"), join(folder, "link.mjs"));
    expect((await tried(folder))["line/sign"].outcome).to.equal("caught");
    expect(readFileSync(join(folder, "solver.mjs"), "utf8")).to.equal(crlf);
  });

  it("perturbs each term without a list, and names the one that the study would miss", async () => {
    expect(Object.values(await tried(project())).map(({ outcome }) => outcome)).to.deep.equal(Array(3).fill("caught"));
    const flat = scratch({
      "solver.mjs": SOLVER,
      "plumbline.yaml": `name: flat
manufactured: { solution: { u: "1 + x" }, sources: { f: "-dx(dx(u)) + 3*dx(u) + 2*u" } }
solver: { module: ./solver.mjs }
checks: [{ id: exact, kind: exact, quantity: error, with: { n: 8 }, bound: 1.0e-12 }]`,
    });
    const { status, json } = plumbline(["challenge", "--json"], { cwd: flat });
    expect(status).to.equal(1);
    expect(json.defects.filter(({ caughtBy }) => caughtBy.length === 0).map(({ title }) => title)).to.deep.equal([
      "in f, the term -dx(dx(u))",
    ]);
  });

  it("rebuilds a compiled solver, and takes neither a failed build nor an exit status for a catch", function () {
    needProgram(this, "cc");
    const cwd = scratch({
      "sum.c": '#include <stdio.h>\nint main(void) { printf("sum = %d\\n", 2 + 2); return 0; }\n',
      "plumbline.yaml": `name: c
solver: { build: [cc, sum.c, -o, sum], command: [./sum] }
checks: [{ id: four, kind: value, quantity: sum, expect: 4, tolerance: 0 }]
defects:
  - { id: wrong, file: sum.c, text: "2 + 2", replacement: "2 + 3" }
  - { id: broken, file: sum.c, text: "2 + 2", replacement: "2 +" }
  - { id: exits, file: sum.c, text: "return 0", replacement: "return 3" }`,
    });
    const { status, json } = plumbline(["challenge", "--json"], { cwd });
    expect(json.defects.map(({ outcome }) => outcome)).to.deep.equal(["caught", "error", "error"]);
    expect(status).to.equal(1);
    expect(existsSync(join(cwd, "sum"))).to.equal(false);
    expect(plumbline(["challenge", "c/wrong"], { cwd }).status).to.equal(0);
  });
});
