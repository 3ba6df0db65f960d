// The files that make each check a test of pytest or ctest. They are copied as they stand in runner-files/.
import { join } from "node:path";
import { InputError } from "../../kernels/core/errors.js";
import { readText } from "../formats/text.js";
import { packageRoot } from "../package.js";
import { isTaken, type NewFile, writeNew } from "./files.js";
import type { Runner } from "./starters.js";

const PROJECT = "CMakeLists.txt";

export interface Written {
  readonly files: readonly string[];
  /** What is left for the user to do. */
  readonly steps: readonly string[];
}

function partsOf(folder: string, runner: Runner): { names: string[]; steps: string[] } {
  if (runner === "pytest") return { names: ["test_plumbline.py"], steps: ["Run `pytest`. Each check is a test."] };
  const run = "Run `cmake -B build`, then `ctest --output-on-failure` in build. Each check is a test.";
  const project = join(folder, PROJECT);
  return isTaken(project)
    ? { names: ["plumbline.cmake"], steps: [`Add \`include(plumbline.cmake)\` to ${project}.`, run] }
    : {
        names: ["plumbline.cmake", PROJECT],
        steps: [
          run,
          "Within a larger project, call `enable_testing()` at its top, and `add_subdirectory` on this folder.",
        ],
      };
}

/** Refuses at once if a file exists. The function that it returns writes them. */
export function planRunner(folder: string, runner: Runner): () => Written {
  const { names, steps } = partsOf(folder, runner);
  const files = names.map(
    (name): NewFile => [join(folder, name), readText(join(packageRoot, "harness/init/runner-files", name))],
  );
  const paths = files.map(([path]) => path);
  const taken = paths.find(isTaken);
  if (taken) throw new InputError(`${taken} exists, and init overwrites nothing`);
  return () => {
    writeNew(files);
    return { files: paths, steps };
  };
}
