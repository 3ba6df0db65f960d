import { cpSync, readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { readResults } from "../../harness/verify/read-results.js";
import { writeFormats, writeReports } from "../../harness/verify/write-reports.js";
import { plumbline } from "../support/cli.js";
import { scratch } from "../support/environment.js";
import { named, STORED, stored } from "./support.js";

const reading = (text) => () => readResults(scratch({ "results.json": text }));

function edited(edit) {
  const results = stored();
  edit(results);
  return reading(JSON.stringify(results));
}

describe("stored results", () => {
  it("of format 1 open whole", () => {
    expect(stored()).to.eql(JSON.parse(readFileSync(join(STORED, "results.json"), "utf8")));
  });

  it("read back what writeReports wrote, numbers that are not finite included", async () => {
    const [results, out] = [named("a"), scratch()];
    results.checks[0].cases[0].evidence[2].curves[0].y[0] = Number.NaN;
    expect(await writeReports(results, out)).to.equal(join(out, "report.html"));
    expect(readdirSync(out)).to.have.members(["junit.xml", "report.html", "results.json", "summary.md"]);
    expect(readResults(out).results).to.eql(JSON.parse(JSON.stringify(results)));
  });

  it("are refused when newer, cut short or damaged, with the place", () => {
    expect(reading('{"version": 2}')).to.throw(/results\.json: format version 2 needs a newer Plumbline/);
    expect(reading('{"version": 1, "che')).to.throw(/results\.json: this is not JSON/);
    expect(reading("null")).to.throw("the file must be object");
    expect(edited((results) => Object.assign(results.checks[1], { verdict: "ok" }))).to.throw(
      /checks\[1\]\.verdict .*: error, fail/,
    );
    expect(edited((results) => delete results.checks[0].cases[1].evidence[0].levels)).to.throw(
      /checks\[0\]\.cases\[1\]\.evidence\[0\] .*levels/,
    );
  });

  it("are refused when a picture's path leads outside their folder", () => {
    for (const expected of ["../a.png", "images/../../a.png", join(scratch(), "a.png")]) {
      const edit = ({ checks }) =>
        Object.assign(checks.find(({ kind }) => kind === "image").cases[0].evidence[0], { expected });
      expect(edited(edit)).to.throw("of heat/picture leads outside");
    }
  });

  it("do without a missing picture, and take in none through a link", async () => {
    const folder = scratch();
    cpSync(STORED, folder, { recursive: true });
    const picture = "images/heat/picture.actual.png";
    rmSync(join(folder, picture));
    const [page] = await writeFormats(readResults(folder), folder, ["html"]);
    expect(readFileSync(page, "utf8")).to.include(`The picture ${picture} is missing`);
    symlinkSync(join(STORED, picture), join(folder, picture));
    expect(await writeFormats(readResults(folder), folder, ["html"]).catch(String)).to.match(
      /InputError.*leads outside/,
    );
  });
});

describe("plumbline report", () => {
  it("writes the formats asked for into another folder, pictures included", () => {
    const cwd = scratch();
    const { status, json } = plumbline(
      ["report", STORED, "--out", "o", "--json", "--format", "html", "latex", "--format", "csv", "svg", "claims"],
      { cwd },
    );
    expect(status).to.equal(0);
    expect(json.files)
      .to.include.members(["o/tables/heat_table.tex", "o/checks.csv", "o/plots/heat_fluxes.svg", "o/claims.md"])
      .and.not.include("o/junit.xml");
    expect(readFileSync(join(cwd, "o/report.html"), "utf8").match(/data:image\/png/g)).to.have.length(3);
  });

  it("exits with 2 where there are no results", () => {
    const { status, stderr } = plumbline(["report"]);
    expect([status, stderr]).to.eql([2, "plumbline: plumbline-out: there is no such file\n"]);
  });
});
