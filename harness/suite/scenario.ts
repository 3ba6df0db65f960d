// Puts together the runs that a suite asks for, and finds their mistakes before any of them starts.
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { InputError, within } from "../../kernels/core/errors.js";
import { FormulaError, formulaText } from "../../kernels/core/formula/scope.js";
import { namesIn } from "../../kernels/core/formula/syntax.js";
import { entriesOf } from "../../kernels/core/formula/tensor.js";
import type { Parameters } from "../../kernels/core/solver.js";
import { suggest } from "../../kernels/core/suggest.js";
import { readOptionsOf } from "../formats/field/keys.js";
import { LAYOUT_OPTIONS } from "../formats/field/options.js";
import { readText } from "../formats/text.js";
import { sourceFileOf, withPde } from "../mms/in-suites.js";
import { locateModule } from "../run/modules.js";
import { expandCommand, Fillings, placeholdersIn } from "../run/placeholders.js";
import { resourcesOf } from "../run/resources.js";
import { namesInTemplate } from "../run/template.js";
import { inputsOf, refuseDoubles, requireDerived, withDerived, without } from "./derived.js";
import type { Handed } from "./handed.js";
import { type Place, shown } from "./place.js";
import { requireVanishing } from "./residual.js";
import { formulaGroups, quotedNumberIn, type RunSpec, Setup } from "./setup.js";
import { isCommand, type ProblemSpec, type SolverSpec } from "./spec.js";
import type { Suite } from "./suite.js";

const sorted = (parameters: Parameters): Parameters =>
  Object.fromEntries(Object.entries(parameters).sort(([a], [b]) => (a < b ? -1 : 1)));

/** A problem whose solver may be handed other formulas than it states. */
export type Experiment = ProblemSpec & { readonly hand?: (run: RunSpec) => Handed | undefined };

const templates = new WeakMap<Suite, Map<string, ReadonlyMap<string, string>>>();

/** A problem of a suite with some parameters set. `with` gives a narrower one; `setup` is the run itself. */
export class Scenario {
  private known?: Parameters;
  private checked?: Setup;

  private constructor(
    readonly suite: Suite,
    private readonly problem: Experiment,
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
      derived,
      manufactured,
      exact,
      functions,
      arrays,
      time,
      dimension,
      coordinates,
      problems = {},
    } = suite.spec;
    refuseDoubles(suite.spec, suite.place);
    const base = { solver, parameters, derived, manufactured, exact, functions, arrays, time, dimension, coordinates };
    if (name === undefined) return new Scenario(suite, base, suite.place, {});
    if (!Object.hasOwn(problems, name))
      from.fail(`there is no problem "${name}"${suggest(name, Object.keys(problems))}`);
    const own = problems[name];
    refuseDoubles(own, suite.place.at("problems", name));
    const problem = {
      ...base,
      // There is one truth: a problem's own replaces the suite's, of either kind.
      ...((own.manufactured || own.exact) && { manufactured: undefined, exact: undefined }),
      ...own,
      parameters: (parameters || own.parameters) && { ...parameters, ...own.parameters },
      derived: { ...without(derived, own.parameters), ...own.derived },
      functions: { ...functions, ...own.functions },
    };
    return new Scenario(suite, problem, suite.place.at("problems", name).over(suite.place), {});
  }

  get parameters(): Parameters {
    this.known ??= withDerived(this.given, without(this.problem.derived, this.overrides), this.place.at("derived"));
    return this.known;
  }

  /** Whether setting the parameter could change the run. A module may read any, unless its suite declares them. */
  takes(name: string): boolean {
    const isOpen = !this.isCommand && !this.suite.spec.parameters;
    return isOpen || Object.hasOwn(this.parameters, name) || this.mentioned().includes(name);
  }

  isDerived(name: string): boolean {
    return Object.hasOwn(without(this.problem.derived, this.overrides), name);
  }

  private get given(): Parameters {
    return { ...this.problem.parameters, ...this.overrides };
  }

  get isManufactured(): boolean {
    return this.problem.manufactured !== undefined;
  }

  get isCommand(): boolean {
    return isCommand(this.problem.solver ?? {});
  }

  /** Where the suite declares its parameters, no others may be set: a misspelt one would be ignored in silence. */
  with(parameters: Parameters | undefined, from?: Place): Scenario {
    if (parameters === undefined) return this;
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
    const unknown = Object.keys(parameters).find((name) => !this.takes(name));
    if (unknown !== undefined)
      throw new InputError(`unknown parameter "${unknown}"${suggest(unknown, Object.keys(this.parameters))}`);
    return this.with(parameters);
  }

  /** The same solver on a problem that differs in these keys. */
  altered(keys: Experiment): Scenario {
    return new Scenario(this.suite, { ...this.problem, ...keys }, this.place, this.overrides, this.solverPlace);
  }

  /** The same problem for a benchmark's kernel. */
  solvedBy(solver: SolverSpec, from: Place): Scenario {
    return new Scenario(this.suite, { ...this.problem, solver }, this.place, this.overrides, from);
  }

  setup(): Setup {
    this.checked ??= this.check();
    return this.checked;
  }

  private check(): Setup {
    const { problem, place, solverPlace } = this;
    const solver = problem.solver ?? place.fail('the key "solver" is missing');
    requireDerived(this.parameters, problem.derived ?? {}, place.at("derived"));
    const { derived: _, hand, ...stated } = this.stated();
    const plain: RunSpec = { ...stated, solver, folder: this.suite.folder };
    const handed = hand?.(plain);
    const run = handed ? { ...plain, handed } : plain;
    const setup = this.derive(run);
    this.checkSourceFile(setup);
    checkExact(setup, place.at("exact"));
    if (run.manufactured && run.exact) place.at("exact").fail('give "manufactured" or "exact", not both');
    if ([solver.module, solver.command, solver.steps].filter((way) => way !== undefined).length !== 1)
      solverPlace.fail(`give either "module" or "command"${solver.steps ? ' or "steps"' : ""}`);
    solverPlace.at("resources").blame(() => resourcesOf(run));
    if (solver.module === undefined) this.checkCommand(setup);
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

  private stated(): Experiment & Pick<RunSpec, "parameters"> {
    return this.place.at("manufactured").blame(() => withPde({ ...this.problem, parameters: sorted(this.parameters) }));
  }

  private checkCommand(setup: Setup): void {
    const folders = { out: "", build: "" };
    const { template } = this.solverPlace
      .at(setup.run.solver.steps ? "steps" : "command")
      .blame(() => expandCommand(setup, folders));
    const { solver, parameters } = setup.run;
    this.solverPlace.blame(() => readOptionsOf(solver, parameters));
    const idle = solver.output === undefined && LAYOUT_OPTIONS.find((key) => solver[key] !== undefined);
    if (idle) this.solverPlace.at(idle).fail(`"${idle}" goes with "output"`);
    const fillings = new Fillings(setup, folders);
    for (const [name, where] of template ? this.namesIn(template) : [])
      if (!fillings.has(name)) within(where, () => fillings.textOf(name, `@${name}@`));
  }

  /** A template is read once for all the runs of a suite. */
  private namesIn(template: string): ReadonlyMap<string, string> {
    const known = templates.get(this.suite) ?? new Map<string, ReadonlyMap<string, string>>();
    const names = known.get(template) ?? this.solverPlace.at("template").blame(() => namesInTemplate(template));
    templates.set(this.suite, known.set(template, names));
    return names;
  }

  private checkSourceFile(setup: Setup): void {
    const { write, language, boundary } = this.problem.manufactured ?? {};
    const place = this.place.at("manufactured");
    const forCommands = "a module gets its formulas as functions; this goes with a command";
    if (!this.isCommand && (write ?? language)) place.at(write ? "write" : "language").fail(forCommands);
    if (!this.isCommand && this.problem.exact?.language) this.place.at("exact", "language").fail(forCommands);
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
      return this.place.at(...path, name).fail(error.message + quotedNumberIn(error.message, run.parameters));
    }
  }

  /** Names that the command and the formulas use. */
  private mentioned(): string[] {
    const inFormulas = formulaGroups(this.stated()).flatMap(([path, formulas]) =>
      Object.entries(formulas).flatMap(([name, formula]) =>
        this.place.at(...path, name).blame(() => namesIn(formulaText(formula))),
      ),
    );
    const { solver = {}, derived = {} } = this.problem;
    const inDerived = Object.keys(derived).flatMap((name) => [
      name,
      ...inputsOf(derived, name, this.place.at("derived")),
    ]);
    const path = solver.template?.replace(/\{(\w+)\}/g, (whole, name) => String(this.parameters[name] ?? whole));
    const template = path && resolve(this.suite.folder, path.replace("{suite}", "."));
    const inTemplate = template && existsSync(template) ? this.namesIn(template).keys() : [];
    return [...placeholdersIn(solver), ...inFormulas, ...inDerived, ...inTemplate];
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
