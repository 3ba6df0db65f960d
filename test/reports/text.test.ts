import { spawnSync } from "node:child_process";
import { expect } from "chai";
import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { csvFiles } from "../../reports/csv.js";
import { htmlReport } from "../../reports/html/page.js";
import { junitReport } from "../../reports/junit.js";
import { latexFiles } from "../../reports/latex.js";
import { markdownClaims, markdownSummary } from "../../reports/markdown.js";
import { svgFiles } from "../../reports/plot/standalone.js";
import { headline, rerunCommand } from "../../reports/wording.js";
import { needProgram, seeded } from "../support/environment.js";
import { elementsOf, HOSTILE, named, stored } from "./support.js";

const awkward = fc.string({
  unit: fc.constantFrom(..."a <>&\"'`$\\%\n\r\t\0\x1b\x7f\uFFFFé𝑥", "\uD800", "]]>", "\x1b[31m"),
});

describe("JUnit XML", () => {
  it("counts an inconclusive check as a failure", () => {
    const elements = elementsOf(junitReport(stored()));
    expect(elements.find(({ tag }) => tag === "testsuite")).to.include({
      name: "heat",
      tests: "7",
      failures: "4",
      errors: "1",
      skipped: "1",
    });
    const outcomeOf = (id) => elements[elements.findIndex(({ name }) => name === id) + 1];
    expect(outcomeOf("heat/linear")).to.include({ tag: "failure", type: "inconclusive" });
    expect(["singular", "later", "control"].map((id) => outcomeOf(`heat/${id}`).tag)).to.eql([
      "error",
      "skipped",
      "system-out",
    ]);
  });

  it("has the same elements whatever the text, and so do the SVG files", () => {
    const shape = (results) =>
      [junitReport(results), ...svgFiles(results).map(({ content }) => content)].map((xml) =>
        elementsOf(xml)
          .map(({ tag }) => tag)
          .filter((tag) => !["text", "tspan"].includes(tag)),
      );
    const plain = shape(named("a"));
    fc.assert(
      fc.property(awkward, (text) => void expect(shape(named(`a${text}`))).to.eql(plain)),
      seeded,
    );
  });

  it("gives expat the message back, with forbidden characters replaced", function () {
    needProgram(this, "python3");
    const script =
      "import sys, json, xml.etree.ElementTree as E; print(json.dumps(E.parse(sys.stdin.buffer).find('.//failure').get('message')))";
    const input = junitReport(named(`${HOSTILE}\n\t\x1b[31mred\0\uD800𝑥`));
    const { stdout } = spawnSync("python3", ["-c", script], { input, encoding: "utf8" });
    expect(JSON.parse(stdout)).to.equal(`${HOSTILE}\n\tred\uFFFD\uFFFD𝑥`);
  });
});

describe("the headline", () => {
  const check = (verdict, cases = []) => ({ verdict, cases });
  it("is a pass only if something ran, to its end, and passed", () => {
    const isPass = (...checks) => headline({ checks }).isPass;
    expect(isPass(check("pass"), check("skipped"))).to.equal(true);
    expect(isPass()).to.equal(false);
    expect(isPass(check("skipped"))).to.equal(false);
    expect(isPass(check("pass"), check("inconclusive"))).to.equal(false);
    expect(isPass(check("pass"), check("skipped", [{ verdict: "skipped" }]))).to.equal(false);
  });
});

describe("the rerun command", () => {
  it("gives a shell its arguments back", function () {
    needProgram(this, "sh");
    const rerun = ["verify", "my suite's.yaml", "$HOME `a` *;\n", "", "'", "~"];
    const script = `plumbline() { printf '%s|' "$@"; }; ${rerunCommand({ rerun })}`;
    expect(spawnSync("sh", ["-c", script], { encoding: "utf8" }).stdout).to.equal(`${rerun.join("|")}|`);
  });
});

describe("Markdown", () => {
  it("lists failures first, worst first, and leaves passes to the totals", () => {
    const summary = markdownSummary(stored());
    expect(summary.match(/^\*\*\w+/gm).map((word) => word.slice(2))).to.eql([
      "error",
      "fail",
      "fail",
      "fail",
      "inconclusive",
    ]);
    expect(summary).to.include("$ plumbline verify heat.yaml heat/fluxes").and.not.include("heat/control");
  });

  it("keeps users' text inside code", () => {
    const outside = markdownSummary(named("@all\n```\n<b>`x`"))
      .replace(/^(`{3,})text\n.*?\n\1$/gms, "")
      .replace(/(`+) .*? \1(?!`)|`[^`]*`/g, "");
    expect(outside).not.to.match(/@all|<b>/);
  });

  it("fits in a comment when a thousand checks fail at length", () => {
    const results = named("a");
    const checks = Array(1000).fill({ ...results.checks[0], message: "x".repeat(10000) });
    expect(markdownSummary({ ...results, checks }))
      .to.include("And 980 more")
      .and.have.length.below(65536);
  });

  it("keeps a claim in its cell", () => {
    expect(markdownClaims(named("|G| <b>\n[a](b)"))).to.include("| \\|G\\| \\<b\\> \\[a\\](b) | corrected |");
  });
});

describe("CSV", () => {
  it("disarms formulas, and leaves negative numbers as numbers", () => {
    for (const text of ["=1+1", "+a", "-a", "@a", " =a", "\t=a", '=a,"b"\nc']) {
      const files = csvFiles(named(text));
      const cells = files.flatMap(({ content }) => parse(content).flat());
      expect(cells.filter((cell) => /^\s*[=+\-@]/.test(cell) && Number.isNaN(Number(cell)))).to.eql([]);
      expect(cells).to.include.members([`'${text}`, "-2"]);
    }
  });

  it("holds every digit", () => {
    const { content } = csvFiles(stored()).find(({ path }) => path === "tables/heat_table.csv");
    expect(parse(content, { columns: true })[2]).to.include({
      n: "16",
      "error (expected)": "0.0045",
      "error (ours)": String(1 / 256),
      "error matches": "no",
    });
  });
});

describe("LaTeX", () => {
  it("escapes text, and marks a miss", () => {
    const { content } = latexFiles(named("[a] \\input{b}\n5% $c_d^e$ & #~ε"))[1];
    expect(content).to.include(
      "  {[}a{]} \\textbackslash{}input\\{b\\} 5\\% \\$c\\_d\\textasciicircum{}e\\$ \\& \\#\\textasciitilde{}$\\varepsilon$ & $-1$ & $-2$\\dag \\\\\n",
    );
  });

  it("sets errors with powers of ten", () => {
    expect(latexFiles(stored())[0].content).to.include("n = 16 & $0.0625$ & $3.906 \\times 10^{-3}$ & $2.00$ \\\\");
  });
});

describe("exported files", () => {
  it("stay in their folder, and never share a name", () => {
    const checks = ["../../a", "/a", "_a", "_A", "_a+2", ""].flatMap((id) => named(id).checks);
    const paths = latexFiles({ ...stored(), checks }).map(({ path }) => path.toLowerCase());
    expect(new Set(paths).size).to.equal(4 * checks.length);
    for (const path of paths) expect(path).to.match(/^tables\/[\w+-]+\.tex$/);
  });
});

describe("numbers in reports", () => {
  it("never read NaN, Infinity, null or undefined", () => {
    const number = fc.oneof(fc.double(), fc.constantFrom(0, 1, 1 + 2e-16, -1, 1e-320, 1e308, Number.NaN, Infinity));
    const property = fc.property(
      fc.array(fc.tuple(number, number), { maxLength: 5 }),
      fc.boolean(),
      fc.boolean(),
      (pairs, isOn, isStored) => {
        const results = named("a");
        const [one] = results.checks[0].cases;
        const [study, table, plot] = one.evidence;
        Object.assign(study, {
          sizeName: isOn ? "p" : "h",
          levels: pairs.map(([size, error]) => ({ label: "a", size, error })),
          orders: [null],
        });
        table.rows = pairs.map(([reference, ours]) => [ours, { reference, ours, matches: false }]);
        Object.assign(plot, { logY: isOn, equalAxes: !isOn });
        Object.assign(plot.curves[0], { x: pairs.map(([x]) => x), y: pairs.map(([, y]) => y) });
        one.parameters = { a: pairs[0]?.[0] ?? 1 };
        const given = isStored ? JSON.parse(JSON.stringify(results)) : results;
        const files = [csvFiles, latexFiles, svgFiles].flatMap((write) => write(given)).map(({ content }) => content);
        for (const text of [htmlReport(given, () => undefined, []), junitReport(given), ...files])
          expect(text.match(/.{0,40}(NaN|Infinity|undefined|null)/)?.[0]).to.equal(undefined);
      },
    );
    fc.assert(property, seeded);
  });
});
