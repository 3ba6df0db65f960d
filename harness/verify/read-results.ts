// Reads a stored results.json. Unknown keys are kept, as a later release may add some within one format.
import { existsSync, statSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import { Ajv, type ErrorObject } from "ajv";
import { InputError, messageOf, within } from "../../kernels/core/errors.js";
import { METER_KEYS } from "../../reports/history.js";
import { type CheckResult, RESULTS_FORMAT, type Results, VERDICTS } from "../../reports/record.js";
import { STATUSES } from "../../reports/wording.js";
import { leadsOutside } from "../formats/paths.js";
import { readText } from "../formats/text.js";
import { type Keys, mapping, pair, type Schema } from "../suite/schema-parts.js";
import { RESULTS_FILE } from "./write-reports.js";

const [TEXT, FLAG, NUMBER] = [{ type: "string" }, { type: "boolean" }, { type: "number" }];
/** JSON writes null for a number that is not finite. */
const MEASURED = { type: ["number", "null"] };
const TEXT_OR_NULL = { type: ["string", "null"] };

const listOf = (items: Schema): Schema => ({ type: "array", items });
const record = (required: Keys, optional: Keys = {}): Schema => ({
  type: "object",
  properties: { ...required, ...optional },
  required: Object.keys(required),
});

const CELL = {
  ...record({ reference: MEASURED, ours: MEASURED, matches: FLAG }),
  type: ["object", "number", "string", "null"],
};

const EVIDENCE = {
  type: "object",
  discriminator: { propertyName: "type" },
  oneOf: [
    record({
      type: { const: "convergence" },
      name: TEXT,
      sizeName: TEXT,
      levels: listOf(record({ label: TEXT, size: MEASURED, error: MEASURED }, { seconds: MEASURED })),
      orders: listOf(MEASURED),
      expected: MEASURED,
      observed: MEASURED,
      judged: { ...pair({ type: "integer" }), type: ["array", "null"] },
      diagnosis: TEXT,
    }),
    record({ type: { const: "table" }, source: TEXT, columns: listOf(TEXT), rows: listOf(listOf(CELL)) }),
    record(
      {
        type: { const: "plot" },
        xLabel: TEXT,
        yLabel: TEXT,
        logY: FLAG,
        curves: listOf(
          record({ name: TEXT, style: { enum: ["line", "dots"] }, x: listOf(MEASURED), y: listOf(MEASURED) }),
        ),
      },
      { equalAxes: FLAG },
    ),
    record(
      { type: { const: "image" }, state: { enum: ["same", "changed", "new"] }, actual: TEXT, reference: TEXT },
      { expected: TEXT, difference: TEXT, candidate: TEXT },
    ),
  ],
};

const ERROR_MAP = record(
  {
    field: TEXT,
    picture: TEXT,
    largest: MEASURED,
    place: TEXT,
    zones: listOf(record({ name: TEXT, error: MEASURED, order: MEASURED })),
  },
  { history: record({ times: listOf(MEASURED), errors: listOf(MEASURED) }) },
);
const DIAGNOSIS = record({
  findings: listOf(record({ cause: TEXT, message: TEXT }, { confirmation: TEXT })),
  notTried: listOf(TEXT),
});

const JUDGEMENT = { verdict: { enum: VERDICTS }, message: TEXT };

const CASE = record(
  { ...JUDGEMENT, label: TEXT, parameters: mapping({ type: ["number", "string", "boolean", "null"] }) },
  {
    evidence: listOf(EVIDENCE),
    value: MEASURED,
    control: FLAG,
    blewUp: FLAG,
    errorMap: ERROR_MAP,
    roundOff: MEASURED,
    factors: listOf(MEASURED),
  },
);

const CHECK = record(
  {
    id: TEXT,
    suite: TEXT,
    kind: TEXT,
    claim: TEXT_OR_NULL,
    ...JUDGEMENT,
    seconds: NUMBER,
    selfReported: FLAG,
    rerun: listOf(TEXT),
    cases: listOf(CASE),
  },
  { title: TEXT, diagnosis: DIAGNOSIS },
);

const CLAIM = record(
  { id: TEXT, status: { enum: STATUSES }, statement: TEXT, where: TEXT, citation: TEXT, checks: listOf(TEXT) },
  { note: TEXT, setup: TEXT, accept: TEXT, published: record({ columns: listOf(TEXT), rows: listOf(listOf(CELL)) }) },
);

const SHARD = record({
  index: { type: "integer", minimum: 1 },
  count: { type: "integer", minimum: 1 },
  checks: listOf(TEXT),
  demands: listOf(record({ id: TEXT, status: { enum: STATUSES }, checks: listOf(TEXT) })),
});

const DRIFT = record({
  baseline: TEXT,
  commit: TEXT_OR_NULL,
  threshold: NUMBER,
  compared: NUMBER,
  moved: listOf(
    record({ check: TEXT, name: TEXT, kind: TEXT, before: NUMBER, after: NUMBER, change: MEASURED, fails: FLAG }),
  ),
  new: listOf(TEXT),
});

const STEP = record({ index: NUMBER, commit: TEXT_OR_NULL, change: NUMBER }, { confirm: listOf(TEXT) });
const HISTORY = record(
  { id: TEXT, machine: TEXT, points: listOf(record({ commit: TEXT_OR_NULL, date: TEXT })), steps: listOf(STEP) },
  { meter: { enum: Object.keys(METER_KEYS) }, verdict: { enum: VERDICTS }, unconfirmed: STEP },
);

const RESULTS = record(
  {
    version: { enum: [RESULTS_FORMAT] },
    started: TEXT,
    seconds: NUMBER,
    tier: TEXT,
    environment: record({
      plumbline: TEXT,
      node: TEXT,
      platform: TEXT,
      cpu: TEXT,
      cores: NUMBER,
      commit: TEXT_OR_NULL,
      dirty: FLAG,
    }),
    runs: NUMBER,
    checks: listOf(CHECK),
    claims: listOf(CLAIM),
  },
  {
    shard: SHARD,
    sources: record({ changes: TEXT_OR_NULL, files: mapping(TEXT) }),
    notes: listOf(TEXT),
    against: DRIFT,
    histories: listOf(HISTORY),
  },
);

/** The file is one long line, so a path of keys says more than a line number. */
function explain({ instancePath, message, params }: ErrorObject): string {
  const place = instancePath
    .replace(/\/(\d+)/g, "[$1]")
    .replaceAll("/", ".")
    .slice(1);
  return `${place || "the file"} ${message}${params.allowedValues ? `: ${params.allowedValues.join(", ")}` : ""}`;
}

function parse(text: string): Results {
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch (error) {
    throw new InputError(`this is not JSON, or it is cut short: ${messageOf(error)}`);
  }
  const stated = (data as { version?: unknown } | null)?.version;
  if (typeof stated === "number" && stated > RESULTS_FORMAT)
    throw new InputError(`format version ${stated} needs a newer Plumbline; this one reads up to ${RESULTS_FORMAT}`);
  const validate = new Ajv({ allowUnionTypes: true, discriminator: true, validateSchema: false }).compile(RESULTS);
  if (validate(data)) return data as Results;
  throw new InputError(`these are not whole Plumbline results: ${(validate.errors ?? []).map(explain).join("; ")}`);
}

/** The paths of a check's pictures, relative to the results. */
export const picturesOf = ({ cases }: CheckResult): string[] =>
  cases
    .flatMap(({ evidence = [] }) => evidence)
    .flatMap((item) => (item.type === "image" ? [item.actual, item.expected, item.difference, item.candidate] : []))
    .concat(cases.map(({ errorMap }) => errorMap?.picture))
    .filter((path) => path !== undefined);

function checkPictures({ checks }: Results, folder: string): void {
  for (const check of checks) {
    const stray = picturesOf(check).find((path) => isAbsolute(path) || leadsOutside(folder, path));
    if (stray) throw new InputError(`the picture "${stray}" of ${check.id} leads outside the folder of the results`);
  }
}

/** `path` is a results file, or a folder that holds results.json. */
export function readResults(path: string): { results: Results; folder: string } {
  const file = existsSync(path) && statSync(path).isDirectory() ? join(path, RESULTS_FILE) : path;
  const [text, folder] = [readText(file), dirname(file)];
  return within(file, () => {
    const results = parse(text);
    checkPictures(results, folder);
    return { results, folder };
  });
}
