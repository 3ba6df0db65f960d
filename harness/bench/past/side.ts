// One side of a comparison: a run as it is made in today's tree or in another commit's.
import { existsSync, mkdirSync, statSync, symlinkSync } from "node:fs";
import { basename, delimiter, dirname, isAbsolute, join, relative, resolve } from "node:path";
import { leadsOutside, realPath } from "../../formats/paths.js";
import { packageRoot } from "../../package.js";
import { locateModule } from "../../run/modules.js";
import { findProgram } from "../../run/process.js";
import type { RunSpec } from "../../suite/setup.js";
import { type Checkout, isData } from "../checkout.js";
import { askGit, namesIn } from "../git.js";
import { PythonImports } from "./python.js";

const NOT_CODE = /^(HOME|TMPDIR|TMP|TEMP|GITHUB_\w+|CI_\w+)$/;

export interface Side {
  readonly run: RunSpec;
  /** After a run, which for a module has loaded these files: why it may not have been this side's code. */
  doubt(loaded?: readonly string[]): string | undefined;
}

function mapTexts<T>(value: T, change: (text: string) => string): T {
  if (typeof value === "string") return change(value) as T;
  if (Array.isArray(value)) return value.map((item) => mapTexts(item, change)) as T;
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, mapTexts(item, change)])) as T;
}

/** The argument lists of a kernel, with the placeholders that stand for today's paths and parameters filled in. */
export function commandsOf({ solver, folder, parameters }: RunSpec): string[][] {
  const { command, steps = [] } = solver;
  const known: Record<string, unknown> = { ...parameters, suite: folder };
  const fill = (word: unknown): string => String(word).replace(/\{(\w+)\}/g, (all, name) => String(known[name] ?? all));
  return [command ?? [], ...steps].filter(({ length }) => length > 0).map((words) => words.map(fill));
}

/** Today's files that a kernel's description names. */
export function filesNamedBy(run: RunSpec): string[] {
  const { solver, folder } = run;
  if (solver.module !== undefined) return [locateModule(folder, solver.module).file];
  const cwd = resolve(folder, (solver.cwd ?? ".").replace("{suite}", folder));
  const words = [...commandsOf(run).flat(), ...commandsOf({ ...run, solver: { command: solver.build } }).flat()];
  const pieces = [
    ...words,
    ...words.flatMap((word) => word.split(/[\s=;"']+/)),
    solver.template?.replace("{suite}", folder) ?? "",
  ].filter(Boolean);
  const paths = pieces.flatMap((piece) => [resolve(cwd, piece), resolve(folder, piece)]);
  return [...new Set(paths)].filter(existsSync);
}

export const isIgnored = (file: string): boolean => askGit(dirname(file), ["check-ignore", "-q", file]) !== undefined;

/** A program on the PATH that this project builds is the same for every commit. It may follow a launcher. */
export function installedCopy(run: RunSpec, checkout: Checkout): string | undefined {
  if (run.solver.build) return undefined;
  const programs = commandsOf(run)
    .flat()
    .flatMap((word) => (/^\/|^[\w.+-]+$/.test(word) && findProgram(word, run.folder)) || []);
  const copy = programs
    .filter((program) => checkout.moved(program) === program && statSync(program).isFile())
    .find((program) =>
      namesIn(askGit(checkout.top, ["ls-files", "-zco", "--", `:(glob)**/${basename(program)}`]))
        .map((name) => join(checkout.top, name))
        .filter((file) => ![...checkout.environments, "node_modules"].some((part) => file.includes(part)))
        .some((file) => ((statSync(file, { throwIfNoEntry: false })?.mode ?? 0) & 0o111) !== 0),
    );
  return copy && `${copy} is an installed copy, the same for both; give the solver a \`build\``;
}

/** A module's process takes `env` and `cwd` from its solver too, though a suite cannot give it those. */
function sideOf(run: RunSpec, inherited: Record<string, string>, checkout: Checkout, tree: string): Side {
  const python = new PythonImports(checkout, tree);
  const literal = (text: string): string => (run.solver.module ? text : text.replace(/\{\w+\}/g, "{$&}"));
  const env = { ...mapTexts({ PYTHONPATH: process.env.PYTHONPATH ?? "", ...inherited }, literal), ...run.solver.env };
  const PYTHONPATH = [python.folder, env.PYTHONPATH].filter(Boolean).join(delimiter);
  return {
    run: { ...run, solver: { ...run.solver, env: { ...env, PYTHONPATH, ...python.settings } } },
    doubt: () => python.doubt(commandsOf(run).flat(), filesNamedBy(run).filter(existsSync)),
  };
}

export const todaysSide = (run: RunSpec, checkout: Checkout): Side => sideOf(run, {}, checkout, checkout.top);

/** Plumbline may itself lie in the project, and its code is the same on both sides. */
function isPlumbline(file: string): boolean {
  const isSource = import.meta.url.endsWith(".ts");
  return !leadsOutside(realPath(join(packageRoot, isSource ? "." : "dist")), file);
}

/** The meshes and tables that a run names, and that git ignores, serve the old tree too. */
export function shareData(today: RunSpec, checkout: Checkout): void {
  for (const file of filesNamedBy(today).filter((path) => checkout.holds(path) && isData(path) && isIgnored(path))) {
    mkdirSync(dirname(checkout.moved(file)), { recursive: true });
    if (!existsSync(checkout.moved(file))) symlinkSync(file, checkout.moved(file));
  }
}

/** The variables that lead into today's tree, as they are for the commit's. */
export function movedEnvironment(checkout: Checkout): Record<string, string> {
  const all = Object.entries(process.env as Record<string, string>).filter(([name]) => !NOT_CODE.test(name));
  return Object.fromEntries(
    all.map(([name, value]) => [name, checkout.movedIn(value)]).filter(([name, value]) => value !== process.env[name]),
  );
}

/** Every path that leads into today's tree, in the kernel or the environment, leads into the commit's instead. */
export function pastSide(today: RunSpec, checkout: Checkout): Side {
  const move = (text: string): string => checkout.movedIn(text);
  shareData(today, checkout);
  const folder = checkout.counterpart(today.folder);
  let solver = mapTexts(today.solver, move);
  // The loader takes its path aliases from the tsconfig.json of the folder in which it starts.
  const cwd = checkout.moved(process.cwd());
  if (solver.module !== undefined) solver = { ...solver, cwd: existsSync(cwd) ? cwd : checkout.tree };
  const [program, ...rest] = solver.command ?? [];
  const found = typeof program === "string" && !program.includes("/") && findProgram(program, today.folder);
  if (found && checkout.moved(found) !== found) solver = { ...solver, command: [checkout.moved(found), ...rest] };

  const parameters = mapTexts(today.parameters, (text) => (isAbsolute(text) ? move(text) : text));
  const side = sideOf({ ...today, folder, solver, parameters }, movedEnvironment(checkout), checkout, checkout.tree);
  const isTodays = (file: string): boolean =>
    checkout.holds(file) && !relative(checkout.top, file).includes("node_modules") && !isPlumbline(file);
  return {
    run: side.run,
    doubt(loaded = []) {
      const [stray, copy] = [loaded.find(isTodays), installedCopy(today, checkout)];
      if (stray) return `it loads today's ${stray}`;
      return copy ?? side.doubt();
    },
  };
}
