import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { MAIN, plumbline } from "../support/cli.js";
import { textIn, until } from "../support/environment.js";
import { answerSuite, projectOf, shell, verifySuite } from "../support/suites.js";

const array = (type, name, components, values) =>
  `<DataArray type="${type}" Name="${name}" NumberOfComponents="${components}" format="ascii">${values}</DataArray>`;
const PIECE = `<VTKFile type="UnstructuredGrid"><UnstructuredGrid><Piece NumberOfPoints="2" NumberOfCells="1">
<Points>${array("Float64", "p", 3, "0 0 0 1 0 0")}</Points><PointData>${array("Float64", "u", 1, "0 1")}</PointData>
<Cells>${array("Int32", "connectivity", 1, "0 1")}${array("Int32", "offsets", 1, 2)}${array("UInt8", "types", 1, 3)}</Cells>
</Piece></UnstructuredGrid></VTKFile>\n`;
const INDEXES = {
  pvtu: '<VTKFile type="PUnstructuredGrid"><PUnstructuredGrid><Piece Source="part.vtu"/></PUnstructuredGrid></VTKFile>\n',
  pvd: '<VTKFile type="Collection"><Collection><DataSet timestep="1" file="part.vtu"/></Collection></VTKFile>\n',
};
const exactness = (solver) => ({
  name: "s",
  exact: { solution: { u: "x" } },
  solver,
  checks: [{ id: "a", kind: "exact", field: "u", bound: 1e-12 }],
});

describe("what an earlier run left", () => {
  for (const [extension, index] of Object.entries(INDEXES)) {
    it(`is no part of a .${extension}`, async () => {
      const files = { index, piece: PIECE, "part.vtu": PIECE };
      const output = `u.${extension}`;
      const whole = await verifySuite(exactness(shell(`cp index ${output}; cp piece part.vtu`, { output })), { files });
      expect(whole.check("a").verdict).to.equal("pass");
      const stale = await verifySuite(exactness(shell(`cp index ${output}`, { output })), { files });
      expect(stale.check("a").verdict).to.equal("error");
      expect(stale.check("a").message).to.include("part.vtu is older than this run");
    });
  }

  for (const [what, solver] of [
    ["through a link", { command: ["ln", "-s", "{suite}/old.vtu", "{out}/old.vtu"] }],
    ["from the template", { template: "old.vtu", steps: [["true"]] }],
  ]) {
    it(`is not judged ${what}`, async () => {
      const { check } = await verifySuite(exactness({ ...solver, output: "{out}/old.vtu" }), {
        files: { "old.vtu": PIECE },
      });
      expect(check("a").verdict).to.equal("error");
      expect(check("a").message).to.include("did not write old.vtu");
    });
  }

  it("is no part of a history that the solver appends to", async () => {
    const suite = answerSuite({ a: shell("echo 1,42 >> h.csv", { history: "h.csv" }) });
    const { check } = await verifySuite(suite, { files: { "h.csv": "t,answer\n0,42\n" } });
    expect(check("a").verdict).to.equal("error");
    expect(check("a").message).to.include("earlier run");
  });
});

describe("two processes whose solvers write one file", () => {
  it("each judge their own", async () => {
    // The wrong one lingers after writing, for long enough that the right one would overwrite its file.
    const writer = (answer, linger) =>
      shell(`printf 't,answer\\n0,${answer}\\n1,${answer}\\n' > h.csv; touch ${answer}.log; ${linger}`, {
        history: "h.csv",
      });
    const cwd = projectOf(
      answerSuite({
        wrong: writer(41, "for k in $(seq 60); do [ -e 42.log ] || sleep 0.1; done"),
        right: writer(42, "true"),
      }),
    );
    const first = spawn(process.execPath, [...MAIN, "verify", "s/wrong", "--out", "a"], {
      cwd,
      stdio: "ignore",
    });
    const ended = once(first, "exit");
    await until(
      () => existsSync(join(cwd, "41.log")),
      () => "the first solver",
    );
    expect(plumbline(["verify", "s/right", "--out", "b"], { cwd }).status).to.equal(0);
    await ended;
    expect(JSON.parse(textIn(join(cwd, "a/results.json"))).checks[0].verdict).to.equal("fail");
  });
});
