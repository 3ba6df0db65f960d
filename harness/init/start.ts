// A new project is a copy of one of the examples, which the tests run.
import { join } from "node:path";
import { globSync } from "tinyglobby";
import { InputError } from "../../kernels/core/errors.js";
import { readText } from "../formats/text.js";
import { packageRoot } from "../package.js";
import { isOnPath } from "../run/process.js";
import { isTaken, type NewFile, writeNew } from "./files.js";
import { fitToMachine } from "./installed.js";
import { STARTERS, type Starter } from "./starters.js";

const SUITE_FILE = "plumbline.yaml";
/** A new project has no reference image, so this check would not pass. */
const IMAGE_CHECK = /^( *)(- \{.*kind: image.*)$/gm;

export interface Started {
  readonly folder: string;
  readonly language: Starter;
  /** The suite, then the solver's. */
  readonly files: readonly string[];
  /** What the solver needs and this machine lacks. */
  readonly missing: string | null;
  /** Says which path of this machine the suite holds. */
  readonly note?: string;
}

/** Writes all of the files, or none if one of them exists. */
export function startProject(folder: string, asked?: Starter): Started {
  const language = asked ?? (isOnPath("python3", folder) ? "python" : "typescript");
  const { extension, folder: caseFolder } = STARTERS[language];
  const example = join(packageRoot, "examples", language);
  const solver = globSync(caseFolder ? `${caseFolder}/**` : `*${extension}`, { cwd: example }).sort();
  // Files that were added to a user's own case would change it.
  const taken = [SUITE_FILE, ...(caseFolder ? [caseFolder] : solver)].map((name) => join(folder, name)).find(isTaken);
  if (taken) {
    const cause = `${taken} exists, and init overwrites nothing; give it another folder`;
    throw new InputError(`cannot start a suite in ${folder}: ${cause}`);
  }

  const text = readText(join(example, SUITE_FILE)).replace(
    IMAGE_CHECK,
    "$1# To watch the picture too: uncomment, verify, look at it in the report, and run `plumbline approve`.\n$1# $2",
  );
  const { suite, ...found } = fitToMachine(language, text, folder);
  const files: NewFile[] = [
    [join(folder, SUITE_FILE), suite],
    ...solver.map((name): NewFile => [join(folder, name), readText(join(example, name))]),
  ];
  writeNew(files);
  return { folder, language, files: files.map(([path]) => path), ...found };
}
