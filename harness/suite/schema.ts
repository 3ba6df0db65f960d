import { EXACT_SOLUTIONS } from "../../references/exact/library.js";
import { READ_KEYS } from "../formats/field/keys.js";
import { HISTORY } from "../formats/table/history-spec.js";
import { LANGUAGE_NAMES } from "../mms/languages/index.js";
import { PDE_NAMES } from "../mms/pdes.js";
import { BENCHMARK } from "./schema-benchmarks.js";
import { CHECK, FROM } from "./schema-checks.js";
import {
  amount,
  choice,
  described,
  FORMULA,
  id,
  type Keys,
  list,
  mapping,
  object,
  PARAMETER,
  positive,
  type Schema,
  symbols,
  text,
  textOrList,
} from "./schema-parts.js";
import { SUITE_FORMAT } from "./spec.js";

const formulas = (description: string): Schema => described(description, symbols(FORMULA));

const SOLVER = object({
  module: text("A TypeScript or JavaScript file; add #name for an export other than the default."),
  command: described(
    "The program and its arguments, run without a shell. {name} is a parameter or a formula.",
    list(PARAMETER),
  ),
  steps: described("In place of command: argument lists that run one after another, in {out}.", list(list(PARAMETER))),
  template: text("A file, or a folder's contents, to copy into {out} with each @name@ filled in; @@ is a literal @."),
  build: described(
    "A command that runs once before the solver. {build} is a fresh folder for what it makes.",
    list(PARAMETER),
  ),
  output: textOrList(
    "The field files, folders or globs that the command writes. {out} is a fresh folder for each run.",
  ),
  ...READ_KEYS,
  history: HISTORY,
  prints: described(
    "For each value, the text that the command prints just before it.",
    symbols({ type: "string", minLength: 1 }),
  ),
  cwd: text("Where the command runs; by default in the suite's folder, and steps in {out}."),
  env: described("Further environment variables.", mapping(PARAMETER)),
  timeout: positive("Seconds after which a run is ended."),
  resources: described(
    "What a run asks of Slurm. Its time is the timeout.",
    object({
      tasks: amount("MPI processes; a number or a formula of the parameters."),
      cores: amount("Cores for each task."),
      memory: { description: "For each node, such as 500M or 4G.", type: "string", minLength: 1 },
    }),
  ),
});

const PROBLEM: Keys = {
  solver: described("What is being checked.", { $ref: "#/definitions/solver" }),
  parameters: described("Defaults. Once declared here, a misspelt parameter is refused.", symbols(PARAMETER)),
  derived: described("Parameters that are formulas of others.", symbols(amount("Such as 0.5/n."))),
  manufactured: object({
    pde: choice("A ready PDE, which supplies whatever the other keys leave out.", PDE_NAMES),
    solution: formulas("The solution that is to come out."),
    define: formulas("Coefficients and other named formulas."),
    sources: formulas("The PDE applied to the solution, such as -div(grad(u))."),
    boundary: formulas("Data for the written file that uses the outward normal n, such as dot(sigma, n)."),
    language: choice("Of the formulas in placeholders, and of the written file.", LANGUAGE_NAMES),
    write: id("A source file with the formulas as functions, written into {build} before the build."),
  }),
  exact: object({
    solution: formulas("An exact solution as formulas."),
    define: formulas("Named formulas that it uses."),
    satisfies: described("Residuals that must vanish, such as dt(u) - laplacian(u).", list(FORMULA)),
    language: choice("Of the formulas in placeholders.", LANGUAGE_NAMES),
    name: choice("An exact solution from the library.", Object.keys(EXACT_SOLUTIONS)),
    with: described("Its parameters.", symbols(amount("A number or a formula of the suite's parameters."))),
  }),
  functions: formulas("Further data for the solver."),
  arrays: described(
    "For each unknown, the file's name for it.",
    symbols(textOrList("An array, or a vector's components.")),
  ),
  time: amount("The time of the field, where its file does not say."),
  dimension: choice("Length of a gradient; by default, what the formulas use.", [1, 2, 3]),
  coordinates: choice("In axisymmetric ones, r is the mesh's x and z its y.", ["cartesian", "axisymmetric"]),
};

const DEFECT = object(
  {
    id: id("Unique within the suite."),
    title: text("The mistake, in words."),
    file: text("The source file to edit, in a copy."),
    text: text("What to replace. It must stand in the file exactly once."),
    replacement: { description: "What takes its place; may be empty.", type: "string" },
    checks: described(
      "Prefixes of the ids of the checks to run, in any tier; by default, all of the tier.",
      list({ type: "string", minLength: 1 }),
    ),
  },
  ["id", "file", "text", "replacement"],
);

/** Published as suite.schema.json, which `npm run generate` writes. */
export const SUITE_SCHEMA: Schema = {
  $schema: "http://json-schema.org/draft-07/schema#",
  title: "Plumbline suite",
  ...object(
    {
      $schema: { type: "string" },
      version: choice("Of the suite format.", [SUITE_FORMAT]),
      name: id("Starts the id of every check. Several files may share one name."),
      claims: text("A file of the claims that the checks name."),
      images: text("The folder of reference images; by default references/images/<name>."),
      ...PROBLEM,
      problems: described(
        "Named variants. Parameters and functions add to the suite's; other keys replace them.",
        mapping(object(PROBLEM)),
      ),
      checks: list(CHECK, 0),
      benchmarks: list(BENCHMARK, 0),
      defects: described("Mistakes that `challenge` plants, to see that a check fails.", list(DEFECT, 0)),
    },
    ["name"],
  ),
  definitions: {
    solver: SOLVER,
    formula: { ...list(FORMULA), type: ["string", "number", "array"] },
    from: FROM,
  },
};
