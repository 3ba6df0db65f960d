// Puts together the runs that a suite asks for, and finds their mistakes before any of them starts.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../kernels/core/errors.js";
import { FormulaError, formulaText } from "../../kernels/core/formula/scope.js";
import { namesIn } from "../../kernels/core/formula/syntax.js";
import { entriesOf } from "../../kernels/core/formula/tensor.js";
import type { Parameters } from "../../kernels/core/solver.js";
import { suggest } from "../../kernels/core/suggest.js";
import { readText } from "../formats/text.js";
import { sourceFileOf, withPde } from "../mms/in-suites.js";
import { locateModule } from "../run/modules.js";
import { expandCommand, placeholdersIn } from "../run/placeholders.js";
import { resourcesOf } from "../run/resources.js";
import { type Place, shown } from "./place.js";
import { requireVanishing } from "./residual.js";
import { formulaGroups, type RunSpec, Setup } from "./setup.js";
import type { ProblemSpec, SolverSpec } from "./spec.js";
import type { Suite } from "./suite.js";

const sorted = (parameters: Parameters): Parameters =>
  Object.fromEntries(Object.entries(parameters).sort(([a], [b]) => (a < b ? -1 : 1)));

/** A problem of a suite with some parameters set. `with` gives a narrower one; `setup` is the run itself. */
export class Scenario {
  private constructor(
    readonly suite: Suite,
    private readonly problem: ProblemSpec,
    private readonly place: Place,
    /** Parameters set on top of the problem's own. */
    readonly overrides: Parameters,
    private readonly solverPlace: Place = place.at("solver"),
  ) {}

  /** `from` is where the problem is named. */
  static of(suite: Suite, name: string | undefined, from: Place): Scenario {
    const {
      solver,
      parameters,
      manufactured,
      exact,
      functions,
      time,
      dimension,
      coordinates,
      problems = {},
    } = suite.spec;
    const base = { solver, parameters, manufactured, exact, functions, time, dimension, coordinates };
    if (name === undefined) return new Scenario(suite, base, suite.place, {});
    if (!Object.hasOwn(problems, name))
      from.fail(`there is no problem "${name}"${suggest(name, Object.keys(problems))}`);
    const own = problems[name];
    const problem = {
      ...base,
      // There is one truth: a problem's own replaces the suite's, of either kind.
      ...((own.manufactured || own.exact) && { manufactured: undefined, exact: undefined }),
      ...own,
      parameters: (parameters || own.parameters) && { ...parameters, ...own.parameters },
      functions: { ...functions, ...own.functions },
    };
    return new Scenario(suite, problem, suite.place.at("problems", name).over(suite.place), {});
  }

  get parameters(): Parameters {
    return { ...this.problem.parameters, ...this.overrides };
  }

  get isManufactured(): boolean {
    return this.problem.manufactured !== undefined;
  }

  get isCommand(): boolean {
    return this.problem.solver?.command !== undefined;
  }

  /** Where the suite declares its parameters, no others may be set: a misspelt one would be ignored in silence. */
  with(parameters: Parameters | undefined, from?: Place): Scenario {
    const declared = this.suite.spec.parameters && this.problem.parameters;
    for (const name of Object.keys(parameters ?? {})) {
      if (!declared || Object.hasOwn(declared, name) || this.mentioned().includes(name)) continue;
      const message = `unknown parameter "${name}"${suggest(name, Object.keys(declared))}`;
      if (from) from.at(name).fail(message);
      throw new InputError(message);
    }
    return new Scenario(this.suite, this.problem, this.place, { ...this.overrides, ...parameters }, this.solverPlace);
  }

  /** Another of the suite's problems, if one is named, with the same parameters set. */
  on(problem: string | undefined, from: Place): Scenario {
    return problem === undefined ? this : Scenario.of(this.suite, problem, from).with(this.overrides, from);
  }

  /** For --set, which is strict even where the suite declares nothing: only a module may read unseen parameters. */
  withUsed(parameters: Parameters): Scenario {
    const known = [...Object.keys(this.parameters), ...this.mentioned()];
    const unknown = Object.keys(parameters).find((name) => !known.includes(name));
    if (unknown !== undefined && this.isCommand)
      throw new InputError(`unknown parameter "${unknown}"${suggest(unknown, Object.keys(this.parameters))}`);
    return this.with(parameters);
  }

  /** The same problem for a benchmark's kernel. */
  solvedBy(solver: SolverSpec, from: Place): Scenario {
    return new Scenario(this.suite, { ...this.problem, solver }, this.place, this.overrides, from);
  }

  setup(): Setup {
    const { problem, place, solverPlace } = this;
    const solver = problem.solver ?? place.fail('the key "solver" is missing');
    const run: RunSpec = { ...this.stated(), solver, folder: this.suite.folder };
    const setup = this.derive(run);
    this.checkSourceFile(setup);
    checkExact(setup, place.at("exact"));
    if (run.manufactured && run.exact) place.at("exact").fail('give "manufactured" or "exact", not both');
    if ((solver.module === undefined) === (solver.command === undefined))
      solverPlace.fail('give either "module" or "command"');
    solverPlace.at("resources").blame(() => resourcesOf(run));
    if (solver.module === undefined)
      solverPlace.at("command").blame(() => expandCommand(setup, { out: "", build: "" }));
    else {
      const stray = Object.keys(solver).find((key) => !["module", "timeout", "resources"].includes(key));
      if (stray) solverPlace.at(stray).fail(`"${stray}" goes with a command, not with a module`);
      this.requireModule(solver.module, solverPlace.at("module"));
    }
    return setup;
  }

  requireModule(reference: string, from: Place): void {
    const { file } = locateModule(this.suite.folder, reference);
    if (!existsSync(file)) from.fail(`there is no file ${shown(file)}`);
  }

  private stated(): ProblemSpec & Pick<RunSpec, "parameters"> {
    return this.place.at("manufactured").blame(() => withPde({ ...this.problem, parameters: sorted(this.parameters) }));
  }

  private checkSourceFile(setup: Setup): void {
    const { write, language, boundary } = this.problem.manufactured ?? {};
    const place = this.place.at("manufactured");
    if (!this.isCommand && (write ?? language))
      place.at(write ? "write" : "language").fail("a module gets its formulas as functions; this goes with a command");
    if (boundary && !write) place.at("boundary").fail('"boundary" goes with "write"');
    const source = place.at("write").blame(() => sourceFileOf(setup));
    const beside = source && join(this.suite.folder, source.name);
    // An import or an include looks beside the solver first.
    if (beside && existsSync(beside) && readText(beside) !== source.text)
      place
        .at("write")
        .fail(
          `${shown(beside)} differs from the file to be written and could be used in its place; remove it or write another name`,
        );
  }

  private derive(run: RunSpec): Setup {
    try {
      return new Setup(run);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const name = error instanceof FormulaError ? error.definition : undefined;
      if (name === undefined) return this.place.at(run.exact?.name ? "exact" : "time").fail(error.message);
      const [path] = formulaGroups(run).findLast(([, formulas]) => Object.hasOwn(formulas, name)) ?? [["parameters"]];
      return this.place.at(...path, name).fail(error.message);
    }
  }

  /** Names that the command and the formulas use. */
  private mentioned(): string[] {
    const inFormulas = formulaGroups(this.stated()).flatMap(([path, formulas]) =>
      Object.entries(formulas).flatMap(([name, formula]) =>
        this.place.at(...path, name).blame(() => namesIn(formulaText(formula))),
      ),
    );
    return [...placeholdersIn(this.problem.solver ?? {}), ...inFormulas];
  }
}

function checkExact(setup: Setup, place: Place): void {
  const { exact } = setup.run;
  if (!exact) return;
  if ((exact.solution === undefined) === (exact.name === undefined)) place.fail('give either "solution" or "name"');
  if (exact.name === undefined && exact.with) place.at("with").fail('"with" goes with "name"');
  if (exact.name !== undefined && exact.satisfies) place.at("satisfies").fail('"satisfies" goes with "solution"');
  const solution = Object.keys(exact.solution ?? {}).flatMap((name) => entriesOf(setup.scope.get(name)));
  for (const [k, formula] of (exact.satisfies ?? []).entries()) {
    place.at("satisfies", k).blame(() => {
      for (const residual of entriesOf(setup.scope.parse(formula))) requireVanishing(residual, solution);
    });
  }
}
