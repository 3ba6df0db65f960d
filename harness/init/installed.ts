// Fits a starter's suite to the way in which its programs are installed on this machine.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, dirname, isAbsolute, join } from "node:path";
import { isOnPath } from "../run/process.js";
import { STARTERS, type Starter } from "./starters.js";

export interface Fitted {
  readonly suite: string;
  /** What the solver needs and this machine lacks. */
  readonly missing: string | null;
  /** Says which path of this machine the suite now holds. */
  readonly note?: string;
}

/** Every program of this name, in the order of the PATH. */
const programsNamed = (name: string): string[] =>
  (process.env.PATH ?? "")
    .split(delimiter)
    .filter((folder) => isAbsolute(folder) && isOnPath(join(folder, name), folder))
    .map((folder) => join(folder, name));

/** A YAML string in which Plumbline finds no placeholder. */
const literal = (path: string): string => JSON.stringify(path.replace(/\{\w+\}/g, "{$&}"));

/** A system's packages belong to its own Python, which pyenv or conda may hide. */
function withPython(suite: string, program: string, module: string): Fitted {
  // Importing dolfinx would start MPI. A mere folder of the module's name has no origin.
  const probe = "import importlib.util as u, sys; sys.exit(not u.find_spec(sys.argv[1]).origin)";
  const pythons = programsNamed(program);
  const found = pythons.find((python) => spawnSync(python, ["-c", probe, module], { stdio: "ignore" }).status === 0);
  if (found === undefined) return { suite, missing: `${module} for ${program}` };
  if (found === pythons[0]) return { suite, missing: null };
  return {
    suite: suite.replaceAll(`[${program},`, () => `[${literal(found)},`),
    missing: null,
    note: `The suite runs ${found}, since the first ${program} on the PATH lacks ${module}.`,
  };
}

/** Debian puts OpenFOAM on the PATH, where it does not start until it is told of its shared folder. */
function withOpenFoam(suite: string, program: string): Fitted {
  const shared = programsNamed(program)
    .map((path) => join(dirname(path), "../share/openfoam"))
    .find((folder) => existsSync(join(folder, "etc/controlDict")));
  if (process.env.WM_PROJECT_DIR || shared === undefined) return { suite, missing: null };
  return {
    suite: suite.replace(/^solver:\n/m, (line) => `${line}  env: { WM_PROJECT_DIR: ${literal(shared)} }\n`),
    missing: null,
    note: `The suite sets WM_PROJECT_DIR to ${shared}, since OpenFOAM needs it and it is not set.`,
  };
}

export function fitToMachine(language: Starter, suite: string, folder: string): Fitted {
  const { program, module } = STARTERS[language];
  if (program === undefined) return { suite, missing: null };
  if (module !== undefined) return withPython(suite, program, module);
  if (!isOnPath(program, folder)) return { suite, missing: program };
  return language === "openfoam" ? withOpenFoam(suite, program) : { suite, missing: null };
}
