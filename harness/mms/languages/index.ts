import { extname } from "node:path";
import { InputError } from "../../../kernels/core/errors.js";
import { suggest } from "../../../kernels/core/suggest.js";
import { C, CPP } from "./c.js";
import { FORTRAN } from "./fortran.js";
import { FREEFEM } from "./freefem.js";
import { JULIA } from "./julia.js";
import { type Language, words } from "./language.js";
import { LATEX } from "./latex.js";
import { MATLAB } from "./matlab.js";
import { MUPARSER } from "./muparser.js";
import { OPENFOAM } from "./openfoam.js";
import { PYTHON } from "./python.js";
import { TYPESCRIPT } from "./typescript.js";
import { UFL } from "./ufl.js";

/** Each language with its names, the usual one first, and its files' extensions. */
const TABLE: readonly (readonly [Language, names: string, extensions: string])[] = [
  [C, "c", ".c .h"],
  [CPP, "cpp c++ cxx", ".cpp .cc .cxx .hpp .hh"],
  [FORTRAN, "fortran f90", ".f90 .f95 .f03 .f08"],
  [PYTHON, "python numpy py", ".py"],
  [JULIA, "julia", ".jl"],
  [MATLAB, "matlab octave", ".m"],
  [TYPESCRIPT, "typescript ts", ".ts .mts"],
  [FREEFEM, "freefem freefem++", ".idp .edp"],
  [MUPARSER, "muparser", ".muparser"],
  [UFL, "ufl", ".ufl"],
  [OPENFOAM, "openfoam", ".expr"],
  [LATEX, "latex tex", ".tex"],
];

export const LANGUAGE_NAMES: readonly string[] = TABLE.flatMap(([, names]) => [...words(names)]);
const USUAL_NAMES = TABLE.map(([, names]) => names.split(" ")[0]);

export function languageNamed(name: string): Language {
  const found = TABLE.find(([, names]) => words(names).has(name.toLowerCase()));
  if (!found) throw new InputError(`there is no language "${name}"${suggest(name, USUAL_NAMES)}`);
  return found[0];
}

export function languageOfFile(file: string): Language {
  const found = TABLE.find(([, , extensions]) => words(extensions).has(extname(file).toLowerCase()));
  if (!found)
    throw new InputError(`the name ${file} does not tell the language; give one of ${USUAL_NAMES.join(", ")}`);
  return found[0];
}
