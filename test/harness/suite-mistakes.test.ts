import { expect } from "chai";
import { refusalOf } from "../support/suites.js";

const GOOD = `name: toy
parameters: { n: 8 }
manufactured:
  solution: { u: sin(x) }
  sources: { f: -div(grad(u)) }
solver:
  command: [cat, "{n}", "{f}"]
  output: "{out}/u.vtk"
checks:
  - id: l2
    kind: order
    field: u
    refine: { n: [8, 16, 32] }
    expect: 2
`;
const SECOND = "  - { id: b, kind: value, quantity: drag, max: 1 }\n";

describe("a mistake in a suite", () => {
  for (const [what, from, to, line, words] of [
    ["a misspelt key", "expect:", "expct:", 14, 'unknown key "expct"; did you mean "expect"?'],
    ["a misspelt key at the top", "checks:", "cheks:", 9, 'did you mean "checks"?'],
    ["a misspelt required key", "kind:", "knid:", 11, 'did you mean "kind"?'],
    ["a key of another kind", "expect: 2", "expect: 2\n    bound: 1", 15, 'unknown key "bound"'],
    ["a misspelt kind", "order", "ordre", 11, 'did you mean "order"?'],
    ["a missing expectation", "    expect: 2\n", "", 10, 'the key "expect" is missing'],
    [
      "a tolerance that lets anything pass",
      "expect: 2",
      "expect: 2\n    tolerance: 2",
      15,
      "no convergence at all would pass",
    ],
    ["a misspelt parameter", "refine: { n:", "refine: { N:", 13, 'unknown parameter "N"; did you mean "n"?'],
    ["a repeated level", "16, 32", "16, 16", 13, "given twice"],
    ["a field without a solution", "field: u", "field: v", 12, 'no exact or manufactured solution for "v"'],
    ["a broken formula", "sin(x)", "sin(x", 4, "expected )"],
    ["an unknown name in a formula", "grad(u)", "grad(w)", 5, 'unknown name "w"'],
    ["an unknown placeholder", "{f}", "{ff}", 7, '{ff} has no value; did you mean "f"?'],
    ["an unquoted placeholder", '"{n}"', "{n}", 7, "put a placeholder in quotes"],
    ["a command as one string", '[cat, "{n}", "{f}"]', "cat x", 7, '"command" must be a list'],
    ["broken YAML", "    kind: order", "   kind: order", 11, ""],
    ["a key given twice", "    field: u", "    field: u\n    field: u", 13, "unique"],
    ["an id that leaves its folder", "id: l2", "id: ../l2", 10, "may have only"],
    ["a repeated id", "expect: 2\n", `expect: 2\n${SECOND.replace("id: b", "id: l2")}`, 15, "already used"],
    [
      "a check that cannot fail",
      "expect: 2\n",
      `expect: 2\n${SECOND.replace(", max: 1", "")}`,
      15,
      'give "expect", "min" or "max"',
    ],
    ["a quantity that no run gives", "expect: 2\n", `expect: 2\n${SECOND.replace("drag", "n")}`, 15, "only parameters"],
    [
      "a mistake in one case",
      "expect: 2",
      "cases:\n      - { expect: 2 }\n      - { expect: q + 1 }",
      16,
      'unknown name "q"',
    ],
    ["a mistake in a later tier", "expect: 2", "tier: paper", 10, '"expect" is missing'],
    ["a missing module", /solver:.*vtk"/s, "solver: { module: ./gone.ts }", 6, "there is no file"],
    ["a newer format", "name: toy", "name: toy\nversion: 2", 2, "needs a newer Plumbline"],
    [
      "an exact solution that is not one",
      /manufactured:.*\(u\)\) }/s,
      "functions: { f: 0 }\nexact:\n  solution: { u: exp(-t)*sin(pi*x) }\n  satisfies: [dt(u) - laplacian(u)]",
      6,
      "8.87 times the solution",
    ],
  ]) {
    it(`is named with its line: ${what}`, () => {
      const message = refusalOf(GOOD.replace(from, to));
      expect(message).to.include(`suite.yaml:${line}:`).and.include(words);
    });
  }

  it("is named with its line in JSON too", () => {
    const text = JSON.stringify({ name: "toy", solver: { modul: "./solver.mjs" } }, null, 2);
    expect(refusalOf(text)).to.include('suite.yaml:4:5: unknown key "modul"; did you mean "module"?');
  });

  it("is not made up for a true exact solution, or a file saved by Windows", () => {
    const exact =
      "functions: { f: 0 }\nexact:\n  solution: { u: exp(-pi^2*t)*sin(pi*x) }\n  satisfies: [dt(u) - laplacian(u)]";
    const text = `\ufeff${GOOD.replace(/manufactured:.*\(u\)\) }/s, exact).replaceAll("\n", "\r\n")}`;
    expect(() => refusalOf(text)).to.throw("the suite was accepted");
  });

  it("includes a table's column that nothing describes", () => {
    const table =
      "  - { id: t, kind: table, tolerance: 0, table: { columns: [a, b], rows: [[1, 2]] }, columns: { a: { quantity: a } } }\n";
    expect(refusalOf(GOOD + table)).to.include('the column "b" is not described');
  });
});
