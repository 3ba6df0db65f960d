// A new project is a copy of one of the examples, which the tests run.
import { existsSync, lstatSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { InputError, messageOf } from "../../kernels/core/errors.js";
import { readText } from "../formats/text.js";
import { packageRoot } from "../package.js";
import { isOnPath } from "../run/process.js";
import { STARTERS, type Starter } from "./starters.js";

const SUITE_FILE = "plumbline.yaml";
/** A new project has no reference image, so this check would not pass. */
const IMAGE_CHECK = /^( *)(- \{.*kind: image.*)$/gm;

export interface Started {
  readonly folder: string;
  readonly language: Starter;
  readonly files: readonly string[];
  /** A program that the solver needs and this machine lacks. */
  readonly missing: string | null;
}

function filesOf(language: Starter): [name: string, text: string][] {
  const example = join(packageRoot, "examples", language);
  const solver = readdirSync(example).filter((name) => name.endsWith(STARTERS[language].extension));
  const suite = readText(join(example, SUITE_FILE)).replace(
    IMAGE_CHECK,
    "$1# To watch the picture too: uncomment, verify, look at it in the report, and run `plumbline approve`.\n$1# $2",
  );
  return [[SUITE_FILE, suite], ...solver.map((name): [string, string] => [name, readText(join(example, name))])];
}

/** Writes all of the files, or none if one of them exists. */
export function startProject(folder: string, asked?: Starter): Started {
  const language = asked ?? (isOnPath("python3", folder) ? "python" : "typescript");
  const files = filesOf(language).map(([name, text]) => [join(folder, name), text]);
  try {
    // lstat sees a dangling link too.
    const taken = existsSync(folder) && files.find(([file]) => lstatSync(file, { throwIfNoEntry: false }));
    if (taken) throw new Error(`${taken[0]} exists, and init overwrites nothing; give it another folder`);
    mkdirSync(folder, { recursive: true });
    for (const [file, text] of files) writeFileSync(file, text, { flag: "wx" });
  } catch (error) {
    throw new InputError(`cannot start a suite in ${folder}: ${messageOf(error)}`);
  }
  const { program } = STARTERS[language];
  const missing = program !== undefined && !isOnPath(program, folder) ? program : null;
  return { folder, language, files: files.map(([file]) => file), missing };
}
