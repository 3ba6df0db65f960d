import { NORMS } from "../measure/norm-sums.js";
import { SAMPLINGS } from "../measure/norms.js";
import { REDUCTIONS } from "../measure/series.js";
import { STATISTICS } from "../measure/statistics.js";
import {
  amount,
  choice,
  count,
  described,
  flag,
  id,
  type Keys,
  list,
  mapping,
  object,
  PARAMETER,
  pair,
  positive,
  type Schema,
  symbols,
  text,
  textOrList,
} from "./schema-parts.js";
import { KINDS, type Kind, TIERS } from "./spec.js";

export const WITH: Schema = described("Parameters for these runs.", symbols(PARAMETER));

export const MEASURE: Keys = {
  field: text("An array of the solver's field. Alone or with norm, it means its error."),
  norm: choice("L2 by default. H1 is the whole broken norm.", NORMS),
  sample: choice("Where the error is taken: means for finite volumes, nodes for finite differences.", SAMPLINGS),
  relative: flag("Divide by the norm of the exact solution."),
  upToConstant: flag("Take the mean out of the error, as for a pressure."),
  statistic: choice("Of the field itself, not of its error.", STATISTICS),
  at: described("The field's value at this point.", { ...list(amount("A coordinate.")), maxItems: 3 }),
  component: count("Of a vector field, from 0."),
  region: text("Takes the error only where this condition holds, as in x < 0.5."),
  boundary: described("Takes the error on the boundary: all of it, or where a condition holds.", {
    type: ["boolean", "string"],
  }),
  quantity: text("A formula of parameters and of the values and series from the solver, the probe or from."),
  probe: text("A module that measures the solution; add #name for an export other than the default."),
  from: { $ref: "#/definitions/from" },
  reduce: choice("Turns a series into one number.", REDUCTIONS),
  with: WITH,
};

export const FROM: Schema = described(
  "Named measurements for the quantity, each with parameters of its own.",
  symbols(object({ ...MEASURE, problem: text("One of the suite's problems.") })),
);

const TOLERANCES: Keys = {
  tolerance: amount("Allowed difference."),
  relativeTolerance: amount("Allowed difference, as a fraction of the reference. The larger of the two counts."),
};
const BOUNDS: Keys = { min: amount("Lowest value allowed."), max: amount("Highest value allowed.") };
const TABLE_TOLERANCES: Keys = {
  ...TOLERANCES,
  withinFactor: amount("In place of a tolerance: ours may be this many times larger or smaller."),
};

export const RANGE: Keys = { expect: amount("The right value."), ...TOLERANCES, ...BOUNDS };

const REFINE: Schema = described("One value of each parameter for each level.", {
  ...symbols(list(PARAMETER, 2)),
  minProperties: 1,
});
const REFINEMENT: Keys = {
  refine: REFINE,
  in: choice("What is refined. By default time if only dt changes, else space.", ["space", "time", "degree"]),
  size: amount("The mesh size, time step or degree, as a formula of the parameters."),
  sameDomain: flag("false lets the levels cover different domains, or end at different times."),
};

const TABLE: Schema = {
  ...object(
    { columns: list({ type: "string" }), rows: list(list({ type: ["number", "string", "boolean", "null"] })) },
    ["columns", "rows"],
  ),
  description: "The figures to match, or the name of one of the claim's tables: published or recomputed.",
  type: ["string", "object"],
};

const COLUMN = object({
  ...MEASURE,
  ...REFINEMENT,
  ...TABLE_TOLERANCES,
  sets: {
    ...mapping(WITH),
    description: "The parameter that this column gives, or the parameters for each of its entries.",
    type: ["string", "object"],
  },
  problem: text("One of the suite's problems, for this column."),
  orderOf: text("This column is the order of that one, from the row above."),
  ignore: text("Why this column is not compared."),
});

const VIEW = object({
  component: count("Of a vector, from 0; by default its length."),
  range: described("Of the colours.", pair({ type: "number" })),
  size: described("Width and height in pixels.", pair({ type: "integer", minimum: 1 })),
  edges: flag("Draw the mesh."),
  contours: count("Number of contour lines."),
  slice: object({ axis: choice("Normal of the plane.", ["x", "y", "z"]), at: { type: "number" } }, ["axis", "at"]),
  window: described("The part of a 2D field to show: [[x0, x1], [y0, y1]].", pair(pair({ type: "number" }))),
  stretch: flag("Fill the frame, whatever the domain's proportions."),
  labels: described(
    "Names in place of x and y on a flat picture, such as [x, t].",
    pair({ type: "string", maxLength: 8 }),
  ),
  show: choice("both draws a 1D field over the exact one.", ["value", "error", "both"]),
});

const OWN_KEYS: Readonly<Record<Kind, Keys>> = {
  order: {
    ...MEASURE,
    ...REFINEMENT,
    expect: amount("The order, or exact."),
    tolerance: amount("How far the order may fall short: by default 0.1 at orders 1 and 2, and 5% above."),
    sharp: flag("A higher order fails too."),
    floor: amount("An error that refinement is known not to remove."),
    scale: amount("Size of the solution, which sets the level of round-off."),
    against: choice("finer compares each level with the next, where there is no exact solution.", ["exact", "finer"]),
    extend: positive("Seconds that may be spent on finer levels while the verdict is open."),
  },
  exact: { ...MEASURE, bound: amount("The largest error allowed.") },
  table: {
    ...MEASURE,
    ...TABLE_TOLERANCES,
    table: TABLE,
    rows: described("Only these rows, from 1.", list({ type: "integer", minimum: 1 })),
    columns: described("What each column is.", mapping(COLUMN)),
  },
  factor: {
    ...MEASURE,
    ...RANGE,
    residuals: text("The series of residual norms from which the factor is measured."),
    refine: REFINE,
    spread: amount("How much the factor may differ among the levels."),
  },
  invariant: {
    ...MEASURE,
    ...TOLERANCES,
    ...BOUNDS,
    conserved: flag("It stays at its first value, within the tolerance."),
    monotone: choice("From each entry to the next.", [
      "decreasing",
      "increasing",
      "strictly-decreasing",
      "strictly-increasing",
    ]),
  },
  value: { ...MEASURE, ...RANGE, ...REFINEMENT },
  image: {
    field: text("The array to draw."),
    with: WITH,
    view: VIEW,
    budget: count("Pixels that may differ."),
    threshold: { ...positive("The colour difference from which a pixel differs."), exclusiveMaximum: 1 },
  },
  gci: {
    ...MEASURE,
    ...REFINEMENT,
    order: amount("The formal order."),
    max: amount("The largest index allowed, as a fraction."),
  },
};

const CURVE = object(
  {
    x: text("A series."),
    y: text("A series."),
    name: text("For the legend."),
    style: choice("line by default.", ["line", "dots"]),
    with: WITH,
  },
  ["y"],
);

const OF_A_CASE: Keys = {
  problem: textOrList("One of the suite's problems; a list makes a case of each."),
  each: described("Makes a case of every combination of these parameters.", symbols(list(PARAMETER))),
  must: choice("Makes this a control, which passes only if the check fails or the solver stops.", ["fail", "stop"]),
  because: text("Words that the failure's message must contain."),
  plot: described(
    "Series to draw in the report.",
    object(
      {
        curves: list(CURVE),
        xLabel: { type: "string" },
        yLabel: { type: "string" },
        log: flag("Logarithmic y."),
        equalAxes: flag("As in the complex plane."),
      },
      ["curves"],
    ),
  ),
};

const OF_A_CHECK: Keys = {
  id: id("Unique within the suite."),
  kind: choice("What is checked.", KINDS),
  title: text("What it shows, in a line."),
  claim: text("The claim that it tests."),
  tier: choice("The first tier that includes it; quick by default.", TIERS),
  skip: text("Skips it, for this reason."),
  requires: described("Programs without which it is skipped.", list({ type: "string" })),
};

export const CHECK: Schema = {
  type: "object",
  properties: OF_A_CHECK,
  required: ["id", "kind"],
  allOf: KINDS.map((kind) => {
    const keys = { ...OF_A_CASE, ...OWN_KEYS[kind] };
    const cases = described("Variants, each overriding some of the check's keys.", list(object(keys)));
    return {
      if: { properties: { kind: { const: kind } }, required: ["kind"] },
      // biome-ignore lint/suspicious/noThenProperty: a JSON Schema keyword
      then: object({ ...OF_A_CHECK, ...keys, cases }),
    };
  }),
};
