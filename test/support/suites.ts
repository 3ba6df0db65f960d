import { join } from "node:path";
import { select } from "../../harness/suite/discover.js";
import { planSelection, runChecks } from "../../harness/verify/verify.js";
import "./cli.js";
import { scratch } from "./environment.js";

/** A module solver without a PDE: linear cells through `u` plus the offset `bias * h^order`, and a few series. */
export const TOY_SOLVER = `
import { appendFileSync } from "node:fs";
export default function solve({ parameters, functions: { u } }) {
  const { n = 8, bias = 0, order = 2, dt = 0, fault, rate = 0.5, leak = 0, log } = parameters;
  if (log) appendFileSync(log, n + "\\n");
  console.log("a solver's own chatter");
  if (fault === "crash") throw new TypeError("no such thing");
  if (fault === "stop") throw Object.assign(new Error("the depth is negative at t = 1"), { name: "Breakdown" });
  if (fault === "hang") for (;;);
  if (fault === "exit") process.exit(3);
  const cells = fault === "fixed" ? 8 : n;
  const snapshot = (time) => ({
    time,
    points: new Float64Array(3 * (cells + 1)).map((_, k) => (k % 3 === 0 ? k / 3 / cells : 0)),
    blocks: [{ shape: "line", degree: 1, nodes: new Int32Array(2 * cells).map((_, k) => (k + 1) >> 1), rows: new Int32Array(cells).map((_, k) => k) }],
    arrays: { u: { location: "point", components: 1, data: new Float64Array(cells + 1).map((_, k) =>
      fault === "nan" && n === 16 && k === 8 ? NaN : u(k / cells, 0, 0, time) + bias / cells ** order + dt ** 3 + leak * time) } },
  });
  const residual = Array.from({ length: 25 }, (_, k) => 3 * (rate ** k + 5 * 0.01 ** k));
  return { fields: [0, 0.5, 1].map(snapshot), values: { drag: 1 + bias / n ** order, predicted: 0.5, bias: 99 }, series: { residual } };
}`;

function written(spec, files) {
  const folder = scratch({
    "solver.mjs": TOY_SOLVER,
    "suite.yaml": typeof spec === "string" ? spec : JSON.stringify(spec, null, 1),
    ...files,
  });
  return { folder, selection: () => select([join(folder, "suite.yaml")]) };
}

export const toySuite = (checks, rest = {}) => ({
  name: "toy",
  solver: { module: "./solver.mjs", timeout: 60 },
  manufactured: { solution: { u: "sin(3*x)" } },
  checks,
  ...rest,
});

/** Runs a suite, given as text or as data, beside the toy solver. `check(id)` finds a result. */
export async function verifySuite(spec, { files, ...options } = {}) {
  const { folder, selection } = written(spec, files);
  const results = await runChecks(selection(), { out: join(folder, "out"), jobs: 2, ...options });
  return { ...results, folder, check: (id) => results.checks.find((check) => check.id.endsWith(`/${id}`)) };
}

/** The message with which a suite is refused before anything runs. */
export function refusalOf(spec, files) {
  try {
    planSelection(written(spec, files).selection());
  } catch (error) {
    if (error.name === "InputError") return error.message;
    throw error;
  }
  throw new Error("the suite was accepted");
}

/** A check that the solver of the problem `id` prints or returns `answer` = 42. */
export const answerCheck = (id, rest = {}) => ({
  id,
  kind: "value",
  problem: id,
  quantity: "answer",
  expect: 42,
  tolerance: 0,
  ...rest,
});

/** A suite with a problem and an answer check for each solver. */
export const answerSuite = (solvers, rest = {}) => ({
  name: "s",
  problems: Object.fromEntries(Object.entries(solvers).map(([name, solver]) => [name, { solver }])),
  checks: Object.keys(solvers).map((name) => answerCheck(name)),
  ...rest,
});

export const shell = (script, more = {}) => ({ command: ["sh", "-c", script], ...more });

/** A folder that holds the suite as plumbline.json. */
export const projectOf = (suite, files = {}) => scratch({ "plumbline.json": JSON.stringify(suite), ...files });
